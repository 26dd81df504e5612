// From the objects that shape a move (units, ramps, stops, targets) to the core's settings.
import { RAD_S_PER_RPM, lesser } from "../../control/numbers";
import { FINE_COUNTS } from "../../drive/stepper/encoder-scale";
import { Rest, Slowdown, StopRule } from "../../drive/stop-rule";
import { axis, coordinates, feedback, motion, plate, sequencer } from "../common/core";
import { od } from "./generated/objects";
import { homing } from "./homing";
import { cyclicPosition, cyclicVelocity, profilePosition, profileVelocity } from "./modes";
import { stepper } from "./motor";
import { applyFollowing } from "./watchers";

/** 605Ah from 0. */
const QUICK_STOP: StaticArray<StopRule> = [
  Slowdown.ZeroSpeed | Rest.Free,
  Slowdown.ProfileRamp | Rest.Free,
  Slowdown.QuickRamp | Rest.Free,
  Slowdown.QuickRamp | Rest.Free,
  Slowdown.ZeroSpeed | Rest.Free,
  Slowdown.ProfileRamp | Rest.Locked,
  Slowdown.QuickRamp | Rest.Locked,
  Slowdown.QuickRamp | Rest.Locked,
  Slowdown.ZeroSpeed | Rest.Locked,
];
/** The options, a bit each, whose ramp is 60C6h. */
const AT_MAX_DECELERATION = (1 << 3) | (1 << 7);

/** Estimates, as the drive has no objects for them. In closed loop one count makes the speed flicker by 15 rpm. */
const OPEN_LOOP_SPEED_WINDOW_RAD_S: f32 = 0.5 * RAD_S_PER_RPM;
const CLOSED_LOOP_SPEED_WINDOW_RAD_S: f32 = 30 * RAD_S_PER_RPM;
const CLOSED_LOOP_WINDOW_COUNTS = 2;
const CLOSED_LOOP_SETTLING_MS = 5;

function inRadians(pulses: u32): f32 {
  return <f32>pulses * coordinates.rad_per_unit;
}

/** A rate of 0 is as steep as its limit allows. */
function rateOf(pulses_s2: u32, most_pulses_s2: u32): f32 {
  return inRadians(pulses_s2 == 0 ? most_pulses_s2 : min(pulses_s2, most_pulses_s2));
}

export function applyUnits(): void {
  coordinates.setGear(FINE_COUNTS, od.microsteps, false, feedback.rad_per_count);
  applyWindows();
  applyProfile();
  applyFollowing();
}

function applyWindows(): void {
  const profile = motion.profile;
  const isClosedLoop = stepper.isClosedLoop;
  const speedWindow_rad_s = isClosedLoop ? CLOSED_LOOP_SPEED_WINDOW_RAD_S : OPEN_LOOP_SPEED_WINDOW_RAD_S;
  profile.window = isClosedLoop ? CLOSED_LOOP_WINDOW_COUNTS * (stepper.scale.pitch + 1) : 0;
  profile.windowTime_ms = profileVelocity.reached.time_ms = isClosedLoop ? CLOSED_LOOP_SETTLING_MS : 0;
  profile.standstill_rad_s = speedWindow_rad_s;
  profileVelocity.reachedWindow_rad_s = profileVelocity.zeroWindow_rad_s = speedWindow_rad_s;
  // A shaft that is homed on a limit switch's edge may rest up to a full step from it.
  motion.limits.hysteresis = FINE_COUNTS / (4 * plate.polePairs);
}

export function applyProfile(): void {
  const profile = motion.profile;
  const isAtMost = (AT_MAX_DECELERATION >> od.quickStopOption) & 1;
  profile.speed_rad_s = inRadians(od.profileSpeed);
  profile.maxSpeed_rad_s = lesser(inRadians(od.maxSpeed), plate.maxSpeed_rad_s);
  profile.acceleration_rad_s2 = rateOf(od.acceleration, od.maxAcceleration);
  profile.deceleration_rad_s2 = rateOf(od.deceleration, od.maxDeceleration);
  profile.quickDeceleration_rad_s2 = rateOf(isAtMost ? 0 : od.quickDeceleration, od.maxDeceleration);
  profileVelocity.setRamps(profile.acceleration_rad_s2, profile.deceleration_rad_s2);
  sequencer.rules.quickStop = QUICK_STOP[od.quickStopOption];
  stepper.command.setSpeedLimit(profile.maxSpeed_rad_s);

  homing.choose(od.homingMethod, stepper.isClosedLoop);
  homing.searchSpeed_rad_s = inRadians(od.homingSearchSpeed);
  homing.approachSpeed_rad_s = inRadians(od.homingApproachSpeed);
  homing.acceleration_rad_s2 = rateOf(od.homingAcceleration, min(od.maxAcceleration, od.maxDeceleration));
  homing.offset = od.homeOffset;
  setVelocityTargets();
}

export function setVelocityTargets(): void {
  const target_rad_s = (<f32>od.targetVelocity + <f32>od.velocityOffset) * coordinates.rad_per_unit;
  const most_rad_s = motion.profile.maxSpeed_rad_s;
  profileVelocity.setTarget(target_rad_s, most_rad_s, most_rad_s);
  cyclicVelocity.setTarget(target_rad_s, most_rad_s, most_rad_s);
}

export function takePosition(): void {
  profilePosition.target = cyclicPosition.target = od.targetPosition;
  axis.cycle.arrive();
}

export function takeVelocity(): void {
  setVelocityTargets();
  axis.cycle.arrive();
}
