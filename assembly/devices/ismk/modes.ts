// The modes of 6060h.
import { CyclicPosition } from "../../drive/modes/cyclic-position";
import { CyclicVelocity } from "../../drive/modes/cyclic-velocity";
import { Homing } from "../../drive/modes/homing";
import { HARD_STOP, HomingMethod, HomingTable, STANDARD_METHODS } from "../../drive/modes/homing-method";
import { Mode } from "../../drive/modes/mode";
import { ProfileTorque } from "../../drive/modes/profile-torque";
import { ProfileVelocity } from "../../drive/modes/profile-velocity";
import { PulseFollower } from "../../drive/modes/pulse-follower";
import { ShapedPosition } from "../../drive/modes/shaped-position";
import { ControlBit, ModeNumber } from "../../drive/words";
import { Abort } from "../../od/codes";
import { Entry } from "../../od/entry";
import { axis, machine, motion } from "../common/core";
import { od } from "./generated/objects";

export enum VendorMode {
  Pulses = -4,
  UnrampedSpeed = -3,
}

/** Mode 7 follows its targets only while bit 4 of the controlword is set. */
class Interpolation extends CyclicPosition {
  private wasActive: bool = false;

  engage(isResuming: bool): void {
    super.engage(isResuming);
    this.wasActive = this.isActive;
  }

  step(): void {
    if (this.isActive && !this.wasActive) {
      this.reset();
      this.engage(false);
    }
    this.wasActive = this.isActive;
    if (this.wasActive) super.step();
    else this.slowToRest();
  }

  wish(): i32 {
    return this.isActive ? super.wish() : 0;
  }

  status(isEnabled: bool, isHalted: bool): u32 {
    return super.status(isEnabled && this.isActive, isHalted);
  }

  private get isActive(): bool {
    return (od.controlword & ControlBit.Start) != 0;
  }
}

const methods = new HomingTable(STANDARD_METHODS + 2);
methods.addStandard();
methods.add(new HomingMethod(-17, HARD_STOP, false, "Rf"));
methods.add(new HomingMethod(-18, HARD_STOP, false, "Fr"));

const hold = machine.mode;
export const homing = new Homing(motion, methods);
export const positionMode = new ShapedPosition(motion);
export const speedMode = new ProfileVelocity(motion);
export const unrampedSpeed = new ProfileVelocity(motion);
export const torqueMode = new ProfileTorque(motion);
export const pulseMode = new PulseFollower(motion);
export const interpolation = new Interpolation(motion, axis.cycle);
export const cyclicPosition = new CyclicPosition(motion, axis.cycle);
export const cyclicSpeed = new CyclicVelocity(motion, axis.cycle);
speedMode.holdsPosition = true;
torqueMode.isRamped = torqueMode.canHalt = false;
interpolation.canHalt = cyclicPosition.canHalt = cyclicSpeed.canHalt = true;

export function modeOf(number: i32): Mode {
  switch (number) {
    case VendorMode.Pulses:
      return pulseMode;
    case VendorMode.UnrampedSpeed:
      return unrampedSpeed;
    case ModeNumber.ProfilePosition:
      return positionMode;
    case ModeNumber.ProfileVelocity:
      return speedMode;
    case ModeNumber.ProfileTorque:
      return torqueMode;
    case ModeNumber.Homing:
      return homing;
    case ModeNumber.InterpolatedPosition:
      return interpolation;
    case ModeNumber.CyclicPosition:
      return cyclicPosition;
    case ModeNumber.CyclicVelocity:
      return cyclicSpeed;
    default:
      return hold;
  }
}

export function isSpeedMode(): bool {
  return machine.mode == speedMode || machine.mode == unrampedSpeed;
}

export function modeDisplay(): i32 {
  return od.mode;
}

export function checkMode(_entry: Entry, number: i32): Abort {
  return number == ModeNumber.None || modeOf(number) != hold ? Abort.None : Abort.InvalidValue;
}

export function checkHomingMethod(_entry: Entry, number: i32): Abort {
  return number == 0 || methods.find(number) ? Abort.None : Abort.InvalidValue;
}
