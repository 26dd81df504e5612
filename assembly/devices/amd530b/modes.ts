// The five modes, and the controlword.
import { CyclicPosition } from "../../drive/modes/cyclic-position";
import { CyclicVelocity } from "../../drive/modes/cyclic-velocity";
import { Mode } from "../../drive/modes/mode";
import { ProfilePosition } from "../../drive/modes/profile-position";
import { ProfileVelocity } from "../../drive/modes/profile-velocity";
import { ControlBit, ModeNumber } from "../../drive/words";
import { axis, machine, motion } from "../common/core";
import { od } from "./generated/objects";
import { homing } from "./homing";

const hold = machine.mode;
export const profilePosition = new ProfilePosition(motion);
export const profileVelocity = new ProfileVelocity(motion);
export const cyclicPosition = new CyclicPosition(motion, axis.cycle);
export const cyclicVelocity = new CyclicVelocity(motion, axis.cycle);
cyclicVelocity.canHalt = true;

export function modeDisplay(): i32 {
  return od.mode;
}

function chosenMode(): Mode {
  switch (od.mode) {
    case ModeNumber.ProfilePosition:
      return profilePosition;
    case ModeNumber.ProfileVelocity:
      return profileVelocity;
    case ModeNumber.Homing:
      return homing;
    case ModeNumber.CyclicPosition:
      return cyclicPosition;
    case ModeNumber.CyclicVelocity:
      return cyclicVelocity;
    default:
      return hold;
  }
}

export function applyMode(): void {
  machine.selectMode(chosenMode());
}

/** Whether a parameter that the mode needs for a move is 0. */
export function lacksParameter(): bool {
  if (od.mode == ModeNumber.Homing) return od.homingMethod == 0 || od.homingAcceleration == 0;
  return (
    od.mode == ModeNumber.ProfilePosition &&
    (od.profileSpeed == 0 || od.acceleration == 0 || od.deceleration == 0)
  );
}

export function applyControlword(): void {
  machine.command(lacksParameter() ? od.controlword & ~ControlBit.Start : od.controlword);
}
