// The SV660N's EtherCAT port: its options and faults, the PDO objects and group H0E.
import { AlState, Register } from "../../comm/ethercat/codes";
import { Trouble } from "../../comm/ethercat/device";
import { readRegister } from "../../comm/ethercat/esc";
import { EthercatSlave } from "../../comm/ethercat/slave";
import { Abort } from "../../od/codes";
import { Entry } from "../../od/entry";
import { directionOf, listed, refuseMapping } from "../../od/pdo-rules";
import { axis } from "../common/core";
import { EthercatAxis, refusePdoAssignment } from "../common/ethercat";
import { isAbandoned } from "./free-run";
import { Alarm } from "./generated/faults";
import { dictionary, od } from "./generated/objects";
import { raise } from "./storage";

const MAX_PDO_ENTRIES = 10;
const MAX_PDO_BYTES = 40;
/** In the data link status: port 0 has a link. The other ports follow. */
const FIRST_LINK_BIT = 4;

/** What H0E-25 to H0E-29 show: pairs of the slave controller's counters. */
const ERROR_COUNTERS = memory.data<u16>([0x0300, 0x0302, 0x0308, 0x030c, 0x0310]);

class Port extends EthercatAxis {
  constructor() {
    super(axis);
    this.maxMappedEntries = MAX_PDO_ENTRIES;
  }

  alarmOf(trouble: Trouble): i32 {
    switch (trouble) {
      case Trouble.LeftOp:
        return Alarm.LeftOp;
      case Trouble.FramesLost:
        return Alarm.FramesLost;
      case Trouble.SyncLost:
        return Alarm.SyncLost;
      case Trouble.SyncJumped:
        return Alarm.SyncJumped;
      case Trouble.NoSync:
        return Alarm.NoSync;
      case Trouble.BadSyncCycle:
        return Alarm.BadSyncCycle;
      case Trouble.TooManyMapped:
        return Alarm.TooManyMapped;
      case Trouble.EepromCorrupt:
        return Alarm.SiiCorrupt;
      case Trouble.EepromUnreadable:
        return Alarm.SiiUnreadable;
      default:
        return Alarm.SiiUnwritable;
    }
  }
}

const port = new Port();
const slave = new EthercatSlave(dictionary, port);

/** Call it once the parameters are applied. */
export function startEthercat(): void {
  slave.poll();
}

export function serveEthercat(): bool {
  const isBusy = slave.poll();
  const runsFree = slave.state == AlState.Op && !slave.cycle.isSynchronous;
  if (runsFree && isAbandoned(port.isEnabled())) raise(Alarm.FramesLost);
  return isBusy;
}

export function syncEthercat(): void {
  slave.syncStep();
}

export function isPreOperational(): bool {
  return slave.state == AlState.PreOp;
}

export function ethercatState(): AlState {
  return slave.state;
}

/** Bit 0 for a link on the IN port, bit 1 for one on the OUT port. For the background. */
export function ethercatLinks(): u32 {
  return ((<u32>readRegister<u8>(Register.DlStatus)) >> FIRST_LINK_BIT) & 3;
}

export function applyEthercat(): void {
  port.stationAlias = od.stationAlias;
  port.missedCyclesAllowed = od.missedCyclesAllowed;
  port.syncErrorAllowed_us = od.syncErrorAllowed;
}

export function checkPdoMapping(entry: Entry, value: i32): Abort {
  return refuseMapping(dictionary, entry, value, MAX_PDO_BYTES);
}

export function checkPdoAssignment(entry: Entry, value: i32): Abort {
  return refusePdoAssignment(dictionary, entry, value);
}

/** For the access policy: the entries of a PDO beyond its count cannot be read. */
export function refuseUnmappedRead(entry: Entry): Abort {
  const isUnmapped = directionOf(entry.index) != 0 && entry.sub > listed(dictionary, entry.index, 0);
  return isUnmapped ? Abort.NoSubindex : Abort.None;
}

export function syncCycleTime(_n: i32): u32 {
  return slave.cycle.cycle_ns;
}

export function missedCycles(_n: i32): u32 {
  return min<u32>(slave.cycle.missedCycles, u16.MAX_VALUE);
}

export function isCycleLate(_n: i32): bool {
  return slave.cycle.isLate;
}

export function stationAddress(): u32 {
  return readRegister<u16>(Register.StationAddress);
}

export function portErrors(n: i32): u32 {
  return readRegister<u16>(load<u16>(ERROR_COUNTERS + (n << 1)));
}

export function networkStatus(): u32 {
  return slave.state | (ethercatLinks() << 8);
}
