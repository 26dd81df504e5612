import { Trouble } from "../../../comm/ethercat/device";
import { EthercatSlave } from "../../../comm/ethercat/slave";
import { NO_FAULT } from "../../../drive/faults";
import { Abort } from "../../../od/codes";
import { Entry } from "../../../od/entry";
import { axis } from "../../common/core";
import { EthercatAxis, refusePdoAssignment } from "../../common/ethercat";
import { Alarm } from "../generated/faults";
import { dictionary } from "../generated/objects";

/** Eight entries of any length. */
export const MAX_PDO_BYTES = 32;

class Port extends EthercatAxis {
  constructor() {
    super(axis);
    this.hasFreeRun = true;
  }

  /** The drive has no codes for the rest, which the AL status code tells. */
  alarmOf(trouble: Trouble): i32 {
    switch (trouble) {
      case Trouble.LeftOp:
        return Alarm.BusInterrupted;
      case Trouble.FramesLost:
      case Trouble.SyncLost:
      case Trouble.SyncJumped:
        return Alarm.BusTimeout;
      default:
        return NO_FAULT;
    }
  }
}

export const slave = new EthercatSlave(dictionary, new Port());

export function checkPdoAssignment(entry: Entry, value: i32): Abort {
  return refusePdoAssignment(dictionary, entry, value);
}
