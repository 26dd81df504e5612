// EtherCAT with its station address, and Modbus RTU on the RS-485 port.
import { Sensor, SerialParity } from "../../codes";
import { AlState, Register } from "../../comm/ethercat/codes";
import { Trouble } from "../../comm/ethercat/device";
import { readRegister } from "../../comm/ethercat/esc";
import { EthercatSlave } from "../../comm/ethercat/slave";
import { SerialLine } from "../../comm/serial/line";
import { ModbusServer } from "../../comm/serial/modbus";
import { Registers } from "../../comm/serial/registers";
import { NO_FAULT } from "../../drive/faults";
import { Abort } from "../../od/codes";
import { Entry } from "../../od/entry";
import { refuseMapping } from "../../od/pdo-rules";
import { axis } from "../common/core";
import { EthercatAxis, refusePdoAssignment } from "../common/ethercat";
import { Alarm } from "./generated/faults";
import { MODBUS_COUNT, MODBUS_MAP, dictionary, od } from "./generated/objects";
import { CLOSED_LOOP_SWITCH } from "./motor";

const MAX_PDO_BYTES = 32;
const SHORTEST_CYCLE_NS = 250000;
/** ETG.1020: what a missed cycle adds to the sync error counter. */
const MISSED_CYCLE_WEIGHT = 3;
/** With no limit set the watchdog finds a lost master, and this many cycles do if there is none. */
const MOST_MISSED_CYCLES = 100;
const SYNC0_TYPE = 2;
/** Switches 1 to 7, of which those that are off count. */
const ADDRESS_SWITCHES = 0x7f;
/** 2151h */
const FROM_SWITCHES = 0;
const BAUD = 115200;

class Port extends EthercatAxis {
  constructor() {
    super(axis);
    this.hasFreeRun = this.completeAccess = this.sdoInformation = true;
    this.cycleUnit_ns = SHORTEST_CYCLE_NS;
  }

  /** The drive has no alarm for the rest, which the AL status code tells. */
  alarmOf(trouble: Trouble): i32 {
    return trouble <= Trouble.SyncJumped ? Alarm.Communication : NO_FAULT;
  }
}

const port = new Port();
export const slave = new EthercatSlave(dictionary, port);
const line = new SerialLine();
const modbus = new ModbusServer(new Registers(dictionary, MODBUS_MAP, MODBUS_COUNT));
let hasMaster: bool = false;

/** Call it once the parameters are applied. */
export function startBuses(): void {
  slave.poll();
  line.open(BAUD, SerialParity.None, 1);
  line.speak(modbus);
}

/** True if more work waits. */
export function serveBuses(): bool {
  const hasMore = slave.poll();
  if (slave.state != AlState.Init) hasMaster = true;
  return line.poll(axis.cycle.now) || hasMore;
}

/** Outputs are forced in OP only. Until a master has come, whoever writes the objects stands in for one. */
export function allowsForcing(): bool {
  return !hasMaster || slave.state == AlState.Op;
}

function switchedAddress(): u32 {
  return ~axis.sensors.bits(Sensor.Switches) & ADDRESS_SWITCHES;
}

export function switchStates(): u32 {
  return switchedAddress() | (axis.sensors.bits(Sensor.Switches) & CLOSED_LOOP_SWITCH);
}

export function stationAddress(): u32 {
  return od.addressSource == FROM_SWITCHES ? port.stationAlias : readRegister<u16>(Register.StationAddress);
}

export function applyEthercat(): void {
  port.stationAlias = od.addressSource == FROM_SWITCHES ? switchedAddress() : 0;
  port.missedCyclesAllowed =
    od.syncErrorLimit == 0 ? MOST_MISSED_CYCLES : od.syncErrorLimit / MISSED_CYCLE_WEIGHT;
}

export function checkPdoMapping(entry: Entry, value: i32): Abort {
  return refuseMapping(dictionary, entry, value, MAX_PDO_BYTES);
}

export function checkPdoAssignment(entry: Entry, value: i32): Abort {
  return refusePdoAssignment(dictionary, entry, value);
}

export function syncType(_n: i32): u32 {
  return slave.cycle.isSynchronous ? SYNC0_TYPE : 0;
}

export function syncCycleTime(_n: i32): u32 {
  return slave.cycle.cycle_ns;
}

export function missedCycles(_n: i32): u32 {
  return min<u32>(slave.cycle.missedCycles, u16.MAX_VALUE);
}
