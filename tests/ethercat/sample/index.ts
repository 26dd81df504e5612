// The image of the sample device. Its inputs echo its outputs, and its error code is set by writing 603Fh.
import { EthercatDevice, Trouble } from "../../../assembly/comm/ethercat/device";
import { EthercatSlave } from "../../../assembly/comm/ethercat/slave";
import { Abort, EntryFlag } from "../../../assembly/od/codes";
import { Entry } from "../../../assembly/od/entry";
import { refuseAssignment, refuseMapping } from "../../../assembly/od/pdo-rules";
import { TableBindings } from "./generated/bindings";
import { dictionary, od } from "./generated/objects";

const MAX_PDO_BYTES = 12;
let now: u32 = 0;

class Sample extends EthercatDevice {
  constructor() {
    super();
    this.completeAccess = true;
    this.sdoInformation = true;
    this.maxMappedEntries = 6;
  }

  steps(): u32 {
    return now;
  }

  isEnabled(): bool {
    return false;
  }

  allowsFreeRun(): bool {
    return true;
  }

  forgivesJitter(): bool {
    return false;
  }

  errorCode(): u32 {
    return od.errorCode;
  }

  troubled(_trouble: Trouble): void {}

  setCycleSteps(_steps: u32): void {}

  outputsArrived(): void {
    od.arrivals++;
  }
}

const slave = new EthercatSlave(dictionary, new Sample());

export function checkMapping(entry: Entry, value: i32): Abort {
  return refuseMapping(dictionary, entry, value, MAX_PDO_BYTES);
}

export function checkAssignment(entry: Entry, value: i32): Abort {
  return refuseAssignment(
    dictionary,
    entry,
    value,
    entry.index == 0x1c12 ? EntryFlag.RxPdo : EntryFlag.TxPdo,
  );
}

export function start(firstStep: u32): void {
  now = firstStep;
  dictionary.bindings = new TableBindings();
  dictionary.start();
}

export function fastStep(): void {
  now++;
}

export function syncStep(): void {
  slave.syncStep();
}

export function background(): bool {
  return slave.poll();
}
