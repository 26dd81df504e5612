// From the objects that shape a move (ramps, limits, windows, homing) to the core's settings.
import { SQRT2, TICK_S } from "../../control/numbers";
import { SoftLimitUse } from "../../drive/travel-limits";
import { ControlBit } from "../../drive/words";
import { coordinates, feedback, motion, protection } from "../common/core";
import { isAngleKnown } from "./commutation";
import { od } from "./generated/objects";
import { Din, isActive } from "./inputs";
import { homing, positionMode, speedMode, torqueMode, unrampedSpeed } from "./modes";
import { inPosition, speedReached, torqueReached, windows, zeroSpeed } from "./states";
import { setSpeedTargets, topSpeed_rad_s } from "./targets";
import { accelerationOf, inCurrentUnits, speedOf, torqueOfCurrent } from "./units";

const S_CURVE = 3;
/** The position loop may ask for a little over the speed limit, or it could never catch up. */
const CATCH_UP: f32 = 1.05;

export function applyProfile(): void {
  const profile = motion.profile;
  profile.speed_rad_s = speedOf(<f32>od.profileSpeed);
  profile.maxSpeed_rad_s = speedOf(<f32>od.maxSpeed);
  profile.acceleration_rad_s2 = accelerationOf(od.acceleration);
  profile.deceleration_rad_s2 = accelerationOf(od.deceleration);
  profile.quickDeceleration_rad_s2 = accelerationOf(od.quickDeceleration);
  motion.cascade.speedLimit_rad_s = CATCH_UP * topSpeed_rad_s();
  speedMode.setRamps(profile.acceleration_rad_s2, profile.deceleration_rad_s2);
  unrampedSpeed.setUnramped(profile.deceleration_rad_s2);
  torqueMode.setSpeedLimits(profile.maxSpeed_rad_s, profile.maxSpeed_rad_s);
  positionMode.usesSCurve = od.rampShape == S_CURVE;
  if (od.controlword & ControlBit.ChangeImmediately) positionMode.retime();
  setSpeedTargets();
}

export function applyWindows(): void {
  const profile = motion.profile;
  profile.window = coordinates.lengthInCounts(od.positionWindow);
  profile.windowTime_ms = inPosition.time_ms = speedReached.time_ms = od.windowTime;
  // An axis that is in position on a soft limit must not flicker on and off it.
  motion.limits.hysteresis = min(profile.window, <i64>(feedback.countsPerTurn >> 8));
  protection.guard.followingWindow = coordinates.lengthInCounts(od.followingWindow);
  windows.speed_rad_s = speedOf(<f32>od.speedWindow);
  windows.zero_rad_s = (<f32>od.zeroSpeedWindow * coordinates.rad_per_unit) / TICK_S;
  zeroSpeed.time_ms = od.zeroSpeedTime;
  torqueReached.time_ms = od.torqueTime;
}

/** Call it also when homing starts or ends, and when the second limit's input changes. */
export function applyCurrentLimit(): void {
  let limit = isActive(Din.SecondCurrentLimit) ? od.secondCurrentLimit : od.currentLimit;
  limit = min(limit, inCurrentUnits(<f32>od.peakCurrent * 0.1 * SQRT2));
  if (homing.isRunning) limit = min(limit, od.homingCurrent);
  // At a wrong angle the loops would run away.
  const limit_Nm = isAngleKnown ? torqueOfCurrent(limit) : <f32>0;
  motion.setTorqueLimits(limit_Nm, limit_Nm);
}

export function applySoftLimits(): void {
  const use = od.positiveLimit > od.negativeLimit ? SoftLimitUse.OnceHomed : SoftLimitUse.Never;
  motion.limits.setSoftLimits(use, od.negativeLimit, od.positiveLimit);
}
