// The real drive never runs without its master, so here neither does one that is let run free.
import { STEPS_PER_SECOND } from "../../codes";
import { Channel, Register, SyncManagerControl, SyncManagerField } from "../../comm/ethercat/codes";
import { readRegister } from "../../comm/ethercat/esc";
import { axis } from "../common/core";

/** As long as the watchdog's default. */
const LONGEST_GAP_STEPS: u32 = STEPS_PER_SECOND / 10;
const OUTPUTS = Register.SyncManagers + Channel.Outputs * SyncManagerField.Size;

let lastSerial: u32 = 0;
let lastStep: u32 = 0;

function hasUnwatchedOutputs(): bool {
  const isWatched =
    (readRegister<u8>(OUTPUTS + SyncManagerField.Control) & SyncManagerControl.Watchdog) != 0 &&
    readRegister<u16>(Register.WatchdogTime) != 0;
  return !isWatched && readRegister<u16>(OUTPUTS + SyncManagerField.Length) != 0;
}

/** Whether an enabled drive has had no outputs for too long, with no watchdog to say so. Call it in free run. */
export function isAbandoned(isEnabled: bool): bool {
  const cycle = axis.cycle;
  if (!isEnabled || cycle.serial != lastSerial) {
    lastSerial = cycle.serial;
    lastStep = cycle.now;
  }
  return cycle.now - lastStep > LONGEST_GAP_STEPS && hasUnwatchedOutputs();
}
