// From the gain parameters to the loops.
import { FeedforwardSource } from "../../control/feedforward";
import { RAD_S_PER_RPM, TWO_PI } from "../../control/numbers";
import { Condition, GainSet, GainSwitch } from "../../drive/tuning/gain-switch";
import { motion, plate } from "../common/core";
import { isProbing } from "../common/tuner";
import { od } from "./generated/objects";
import { applyShaping } from "./refinements";

export const NO_INTEGRAL = 51200;
export const ZERO_PHASE = 3;

export const gainSwitch = new GainSwitch(motion);

function integralTime_s(value: i32): f32 {
  return value == NO_INTEGRAL ? 0 : <f32>value * 1e-5;
}

function fill(
  set: GainSet,
  n: i32,
  speedGain: i32,
  integralTime: i32,
  positionGain: i32,
  torqueFilter: i32,
): void {
  set.bandwidth_rad_s = TWO_PI * 0.1 * <f32>speedGain;
  set.integralTime_s = integralTime_s(integralTime);
  set.positionGain_per_s = 0.1 * <f32>positionGain;
  set.positionIntegralTime_s = integralTime_s(od.positionIntegralTime(n));
  set.torqueFilter_s = <f32>torqueFilter * 1e-5;
  set.filterDamping = od.torqueFilterType ? 0.55 + 0.01 * <f32>od.torqueFilterDamping : 0;
}

/** What one unit of H08-11 and H08-12 is. */
function levelUnit(condition: Condition): f32 {
  if (condition == Condition.Torque) return 0.01 * plate.ratedTorque_Nm;
  if (condition == Condition.Acceleration) return 10 * RAD_S_PER_RPM;
  return condition == Condition.FollowingError ? 1 : RAD_S_PER_RPM;
}

export function applyGains(): void {
  if (isProbing()) return;
  fill(gainSwitch.first, 0, od.speedGain, od.integralTime, od.positionGain, od.torqueFilter);
  fill(
    gainSwitch.second,
    1,
    od.secondSpeedGain,
    od.secondIntegralTime,
    od.secondPositionGain,
    od.secondTorqueFilter,
  );
  gainSwitch.inertia_kgm2 = plate.rotorInertia_kgm2 * (1 + <f32>od.inertiaRatio * 0.01);
  gainSwitch.condition = od.switchesGains ? od.switchCondition : Condition.Never;
  gainSwitch.level = <f32>od.switchLevel * levelUnit(od.switchCondition);
  gainSwitch.hysteresis = <f32>od.switchHysteresis * levelUnit(od.switchCondition);
  gainSwitch.delay_s = <f32>od.switchDelay * 1e-4;
  gainSwitch.rampTime_s = <f32>od.switchRampTime * 1e-4;
  if (od.switchesGains) gainSwitch.dropsIntegral = false;
  gainSwitch.apply();
  // The model waits for the torque filter.
  if (od.followsModel) applyShaping();
}

export function applyFeedforward(): void {
  if (isProbing()) return;
  const cascade = motion.cascade;
  const speedFilter_s = <f32>od.speedFeedforwardFilter * 1e-5 + <f32>od.speedFeedforwardSmoothing * 1e-6;
  if (od.speedFeedforwardSource == ZERO_PHASE)
    cascade.speedFeedforward.configure(FeedforwardSource.Internal, 1, speedFilter_s);
  else
    cascade.speedFeedforward.configure(
      od.speedFeedforwardSource,
      <f32>od.speedFeedforwardGain * 0.001,
      speedFilter_s,
    );
  cascade.torqueFeedforward.configure(
    od.torqueFeedforwardSource,
    <f32>od.torqueFeedforwardGain * 0.001,
    <f32>od.torqueFeedforwardFilter * 1e-5,
  );
  applyShaping();
}
