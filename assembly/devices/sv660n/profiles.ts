// From the objects that shape a move (ramps, limits, windows, homing) to the core's settings.
import { lesser } from "../../control/numbers";
import { ProfileTorque } from "../../drive/modes/profile-torque";
import { ProfileVelocity } from "../../drive/modes/profile-velocity";
import { coordinates, motion, protection } from "../common/core";
import { torqueOfPermille } from "../common/monitors";
import { AbsoluteMode, absoluteMode } from "./absolute";
import { od } from "./generated/objects";
import { homing } from "./homing";
import { applyFollowingWindow, cyclicPosition, cyclicTorque, localSpeed, localTorque } from "./modes";
import { profileTorque, profileVelocity } from "./modes";
import { requestSettingChecks } from "./setting-checks";
import { applyLocalTargets, setTorqueTargets, setVelocityTargets } from "./targets";
import { applyGear, fromRpm, inRadians, rateInRadians } from "./units";

const LAST_SINGLE_TURN_METHOD = 14;
const NO_METHOD = 0;

export function applyUnits(): void {
  applyGear();
  applyProfile();
  applyWindows();
  applyHoming();
  applySoftLimits();
  setTorqueTargets();
}

export function applyProfile(): void {
  const profile = motion.profile;
  const quickScale: f32 = od.quickDecelerationScale == 0 ? 1 : od.quickDecelerationScale == 1 ? 10 : 100;
  profile.speed_rad_s = inRadians(od.profileSpeed);
  profile.maxSpeed_rad_s = inRadians(od.maxSpeed);
  profile.acceleration_rad_s2 = rateInRadians(od.acceleration, od.maxAcceleration);
  profile.deceleration_rad_s2 = rateInRadians(od.deceleration, od.maxDeceleration);
  profile.quickDeceleration_rad_s2 = quickScale * rateInRadians(od.quickDeceleration, od.maxDeceleration);
  profile.torqueSlope_Nm_s = <f32>max<u32>(od.torqueSlope, 1) * torqueOfPermille(1);
  profileVelocity.setRamps(profile.acceleration_rad_s2, profile.deceleration_rad_s2);
  profileTorque.setSpeedLimits(profile.maxSpeed_rad_s, profile.maxSpeed_rad_s);
  cyclicTorque.setSpeedLimits(profile.maxSpeed_rad_s, profile.maxSpeed_rad_s);
  homing.acceleration_rad_s2 = rateInRadians(od.homingAcceleration, od.maxAcceleration);
  setVelocityTargets();
  applyLocalTargets();
}

function setSpeedWindows(mode: ProfileVelocity): void {
  mode.reachedWindow_rad_s = fromRpm(od.velocityWindow);
  mode.reached.time_ms = od.velocityWindowTime;
  mode.zeroWindow_rad_s = fromRpm(od.zeroSpeed);
  mode.zero.time_ms = od.zeroSpeedTime;
}

function setTorqueWindow(mode: ProfileTorque): void {
  mode.reachedOn_Nm = torqueOfPermille(od.torqueReachedBase + od.torqueReachedOn);
  mode.reachedOff_Nm = torqueOfPermille(od.torqueReachedBase + od.torqueReachedOff);
}

export function applyWindows(): void {
  motion.profile.window = coordinates.lengthInCounts(od.positionWindow);
  motion.profile.windowTime_ms = od.positionWindowTime;
  // An axis that is in position on a soft limit must not flicker on and off it.
  motion.limits.hysteresis = min(motion.profile.window, <i64>(motion.feedback.countsPerTurn >> 8));
  protection.guard.following.time_ms = od.followingTime;
  cyclicPosition.toleratedTooFast = od.toleratedTooFast;
  applyFollowingWindow();
  setSpeedWindows(profileVelocity);
  setSpeedWindows(localSpeed);
  setTorqueWindow(profileTorque);
  setTorqueWindow(localTorque);
}

export function applyTorqueLimits(): void {
  const most_Nm = torqueOfPermille(od.maxTorque);
  motion.setTorqueLimits(
    lesser(most_Nm, torqueOfPermille(min(od.positiveTorque, od.forwardTorqueLimit))),
    lesser(most_Nm, torqueOfPermille(min(od.negativeTorque, od.reverseTorqueLimit))),
  );
}

export function applyHoming(): void {
  const isBarred = absoluteMode == AbsoluteMode.SingleTurn && od.homingMethod > LAST_SINGLE_TURN_METHOD;
  homing.methodNumber = isBarred ? NO_METHOD : od.homingMethod;
  homing.searchSpeed_rad_s = inRadians(od.homingSearchSpeed);
  homing.approachSpeed_rad_s = inRadians(od.homingApproachSpeed);
  homing.acceleration_rad_s2 = rateInRadians(od.homingAcceleration, od.maxAcceleration);
  homing.offset = od.homeOffset;
  homing.isRelative = od.homingIsRelative != 0;
  homing.timeLimit_ms = od.homingTimeLimit * 100;
  requestSettingChecks();
}

export function applySoftLimits(): void {
  motion.limits.setSoftLimits(od.softLimitUse, od.lowestPosition, od.highestPosition);
  requestSettingChecks();
}
