import { lock, report, unlock } from "../../../board";
import { CanReport, NmtState } from "../../../comm/canopen/codes";
import { CanopenDevice } from "../../../comm/canopen/device";
import { CanopenNode } from "../../../comm/canopen/node";
import { refuseCobId, refuseTransmission } from "../../../comm/canopen/parameters";
import { STEPS_PER_MS } from "../../../comm/timer";
import { Abort } from "../../../od/codes";
import { Entry } from "../../../od/entry";
import { axis, faults, sequencer } from "../../common/core";
import { Alarm } from "../generated/faults";
import { dictionary, od } from "../generated/objects";
import { requestRestart, store } from "../storage";

const PDOS_EACH_WAY = 8;
const ERROR_CODE: u32 = 0x603f;
const ERROR_WORD: u32 = 0x2601;
const SECOND_ERROR_WORD: u32 = 0x2602;
/** 2F81h counts in 10 kbit/s, and drops the half of 12.5. */
const RATE_UNIT: u32 = 10000;
const RATE_125K = 12;
/** After this long without a SYNC, the master has stopped sending them. */
const SYNC_PAUSE_STEPS: u32 = 100 * STEPS_PER_MS;

class Port extends CanopenDevice {
  hasSync: bool = false;
  lastSync: u32 = 0;
  private isOffCycle: bool = false;
  private code: Entry = changetype<Entry>(dictionary.find(ERROR_CODE, 0));
  private word: Entry = changetype<Entry>(dictionary.find(ERROR_WORD, 0));
  private secondWord: Entry = changetype<Entry>(dictionary.find(SECOND_ERROR_WORD, 0));

  constructor() {
    super();
    this.pdoCount = PDOS_EACH_WAY;
    this.inhibitUnit_us = 1000;
    this.fillsSpareBytes = true;
  }

  steps(): u32 {
    return axis.cycle.now;
  }

  powerOnValue(slot: i32): i32 {
    return store.powerOnValue(slot);
  }

  renumber(nodeId: u32): u32 {
    const savedFor = od.cobIdNode;
    od.cobIdNode = nodeId;
    return savedFor;
  }

  restart(): void {
    requestRestart();
  }

  errorCode(): u32 {
    return dictionary.peek(this.code);
  }

  /** A spare byte, and then both error words. */
  errorDetail(): u64 {
    return (<u64>(<u32>(dictionary.peek(this.word) | (dictionary.peek(this.secondWord) << 16)))) << 8;
  }

  masterLost(): void {
    if (od.lostMasterOption != 0) faults.raiseRow(Alarm.BusInterrupted);
  }

  masterLeft(): void {
    if (sequencer.isPowered) this.masterLost();
  }

  synchronised(): void {
    const period = od.syncClock ? STEPS_PER_MS << od.syncPeriod : 0;
    const gap = axis.cycle.now - this.lastSync;
    if (period == 0) this.isOffCycle = false;
    else if (hasRecentSync() && (4 * gap < 3 * period || 2 * gap > 3 * period)) this.countLost(gap, period);
    lock();
    this.hasSync = true;
    this.lastSync += gap;
    axis.cycle.fixedSteps = period;
    axis.cycle.arrive();
    unlock();
  }

  /** Only the first is reported, as a busy host loses many. */
  private countLost(gap: u32, period: u32): void {
    od.lostSyncs = (od.lostSyncs + 1) & u16.MAX_VALUE;
    if (!this.isOffCycle) report(CanReport.SyncOffCycle, microseconds(gap), microseconds(period), 0, 0);
    this.isOffCycle = true;
  }
}

function microseconds(steps: u32): u32 {
  return (steps * 1000) / STEPS_PER_MS;
}

const port = new Port();
const node = new CanopenNode(dictionary, port);

export function startCanopen(): void {
  node.start(od.nodeId, od.canBitRate * RATE_UNIT + (od.canBitRate == RATE_125K ? RATE_UNIT / 2 : 0));
}

/** True if more frames may wait. */
export function serveCanopen(): bool {
  if (axis.cycle.now - port.lastSync >= SYNC_PAUSE_STEPS) port.hasSync = false;
  return node.poll();
}

export function hasRecentSync(): bool {
  return port.hasSync && node.state == NmtState.Operational;
}

export function applyCanopen(): void {
  node.isStale = true;
}

export function checkCobId(entry: Entry, value: i32): Abort {
  return refuseCobId(dictionary, entry, value);
}

export function checkTransmission(entry: Entry, value: i32): Abort {
  return refuseTransmission(entry, value);
}
