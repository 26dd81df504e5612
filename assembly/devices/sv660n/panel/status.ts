// What the display shows when no menu is open: the states, or a fault.
import { Digit } from "../../../codes";
import { AlState } from "../../../comm/ethercat/codes";
import { State } from "../../../drive/state-machine";
import { faults, machine, motion, sequencer } from "../../common/core";
import { ethercatLinks, ethercatState } from "../ethercat";
import { Alarm } from "../generated/faults";
import { od } from "../generated/objects";
import { modeDisplay } from "../modes";
import { DIGITS, Screen } from "./screen";

/** The first digit: a low bar for a link on the IN port, and a high one for the OUT port. */
const LINK_MARKS = " _^=";

export function drawStatus(screen: Screen): void {
  if (machine.state == State.NotReady) {
    screen.write(0, "rESEt");
    return;
  }
  const busState = ethercatState();
  screen.set(0, LINK_MARKS.charCodeAt(ethercatLinks()));
  screen.writeDigits(1, 1, busState, 16);
  if (busState == AlState.PreOp || busState == AlState.SafeOp) screen.mark(1, Digit.Blinking);
  screen.writeDigits(2, 1, modeDisplay(), 16);
  screen.write(3, sequencer.isPowered ? "rn" : machine.isReady ? "ry" : "nr");
  if (!motion.isAtRest) screen.mark(4, Digit.Blinking);
}

/** The leading fault or warning. */
export function drawFault(screen: Screen, row: i32, blinks: bool): void {
  if (row == Alarm.safeTorqueOff && !od.showsStoAsFault) {
    screen.write(1, "Sto");
    return;
  }
  const number = faults.row(row).number;
  screen.write(0, "E");
  screen.writeDigits(1, 3, number, 16);
  screen.mark(3, Digit.Point);
  screen.writeDigits(4, 1, number >> 12, 16);
  for (let digit = 0; blinks && digit < DIGITS; digit++) screen.mark(digit, Digit.Blinking);
}
