// Who commands the axis: the master through controlword and mode, or a local mode.
import { CyclicPosition } from "../../drive/modes/cyclic-position";
import { CyclicTorque } from "../../drive/modes/cyclic-torque";
import { CyclicVelocity } from "../../drive/modes/cyclic-velocity";
import { Mode } from "../../drive/modes/mode";
import { ProfilePosition } from "../../drive/modes/profile-position";
import { ProfileTorque } from "../../drive/modes/profile-torque";
import { ProfileVelocity } from "../../drive/modes/profile-velocity";
import { State } from "../../drive/state-machine";
import { ModeNumber, StatusBit } from "../../drive/words";
import { axis, coordinates, machine, motion, protection } from "../common/core";
import { od } from "./generated/objects";
import { homing } from "./homing";

/** H02-00 */
enum Source {
  LocalSpeed = 0,
  LocalPosition = 1,
  LocalTorque = 2,
  Bus = 9,
}

const HOMED_BIT = 0x8000;

const hold = machine.mode;
export const profilePosition = new ProfilePosition(motion);
export const profileVelocity = new ProfileVelocity(motion);
export const profileTorque = new ProfileTorque(motion);
export const cyclicPosition = new CyclicPosition(motion, axis.cycle);
export const cyclicVelocity = new CyclicVelocity(motion, axis.cycle);
export const cyclicTorque = new CyclicTorque(motion, axis.cycle);
export const localSpeed = new ProfileVelocity(motion);
export const localTorque = new ProfileTorque(motion);
localTorque.isRamped = false;

/** H02-00 as the state machine has last followed it. */
let wasLocal: bool = false;

export function isLocal(): bool {
  return od.controlSource != Source.Bus;
}

/** 6061h. A local mode shows as the profile mode of the same quantity. */
export function modeDisplay(): i32 {
  if (!isLocal()) return od.mode;
  if (od.controlSource == Source.LocalSpeed) return ModeNumber.ProfileVelocity;
  return od.controlSource == Source.LocalTorque ? ModeNumber.ProfileTorque : ModeNumber.ProfilePosition;
}

function chosenMode(): Mode {
  if (od.controlSource == Source.LocalSpeed) return localSpeed;
  if (od.controlSource == Source.LocalTorque) return localTorque;
  switch (isLocal() ? ModeNumber.None : od.mode) {
    case ModeNumber.ProfilePosition:
      return profilePosition;
    case ModeNumber.ProfileVelocity:
      return profileVelocity;
    case ModeNumber.ProfileTorque:
      return profileTorque;
    case ModeNumber.Homing:
      return homing;
    case ModeNumber.CyclicPosition:
      return cyclicPosition;
    case ModeNumber.CyclicVelocity:
      return cyclicVelocity;
    case ModeNumber.CyclicTorque:
      return cyclicTorque;
    default:
      return hold;
  }
}

export function applyMode(): void {
  machine.selectMode(chosenMode());
  applyFollowingWindow();
  if (wasLocal == isLocal()) return;
  wasLocal = isLocal();
  // The new source must enable the drive itself.
  machine.command(0);
}

export function applyFollowingWindow(): void {
  const window = isLocal() ? od.localFollowingWindow : od.followingWindow;
  const counts = isLocal() ? <i64>window : coordinates.lengthInCounts(window);
  protection.guard.followingWindow = min<i64>(counts, i32.MAX_VALUE);
}

export function applyControlword(): void {
  if (!isLocal()) machine.command(od.controlword);
}

export function statusword(): u32 {
  let word = machine.statusword;
  if (protection.supply.hasMainPower) word |= StatusBit.VoltageEnabled;
  if (coordinates.isHomed && !homing.isRunning) word |= HOMED_BIT;
  if (motion.limits.softReached != 0) word |= StatusBit.InternalLimit;
  if (machine.state == State.Fault) word |= machine.faultedFrom & StatusBit.QuickStop;
  if (isLocal()) return word;
  // The real drive sets these two in the cyclic modes whatever its state.
  if (od.mode >= ModeNumber.CyclicPosition) word |= StatusBit.TargetReached | StatusBit.FollowsCommand;
  return word | StatusBit.Remote;
}
