import { SerialParity } from "../../../codes";
import { SerialLine } from "../../../comm/serial/line";
import { ModbusServer } from "../../../comm/serial/modbus";
import { Registers } from "../../../comm/serial/registers";
import { TenByteServer } from "../../../comm/serial/ten-byte";
import { axis } from "../../common/core";
import { MODBUS_COUNT, MODBUS_MAP, Slot, dictionary, od } from "../generated/objects";

/** 2FE2h divides this to give the baud rate. */
const BAUD_CLOCK: u32 = 10368000;
const FD1X5_BAUD: u32 = 38400;

/** The bits of 6510h:0C. */
const enum Choice {
  TenByte = 1,
  AfterRestart = 2,
}

const line = new SerialLine();
const modbus = new ModbusServer(new Registers(dictionary, MODBUS_MAP, MODBUS_COUNT));
const tenByte = new TenByteServer(dictionary);

/** The FD1X5's defaults. Call it before the parameters are loaded. */
export function useModbusDefaults(): void {
  dictionary.setDefault(Slot.serialProtocol, 0);
  dictionary.setDefault(Slot.serialBaud, BAUD_CLOCK / FD1X5_BAUD);
}

export function startSerial(): void {
  modbus.station = od.nodeId;
  tenByte.station = od.nodeId;
  line.open(BAUD_CLOCK / od.serialBaud, SerialParity.None, 1);
}

export function serveSerial(): bool {
  return line.poll(axis.cycle.now);
}

export function applySerialProtocol(): void {
  if (dictionary.started && od.serialProtocol & Choice.AfterRestart) return;
  if (od.serialProtocol & Choice.TenByte) line.speak(tenByte);
  else line.speak(modbus);
}
