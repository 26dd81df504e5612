// From the gain parameters to the loops. The manual gives them no units, so the units are estimates.
import { FeedforwardSource } from "../../control/feedforward";
import { rounded } from "../../control/numbers";
import { motion, plate } from "../common/core";
import { isProbing } from "../common/tuner";
import { od } from "./generated/objects";

const CURRENT_GAIN_V_A: f32 = 0.1;
const CURRENT_INTEGRAL_GAIN_V_A: f32 = 0.01;
export const SPEED_GAIN_RAD_S: f32 = 40;
export const INTEGRAL_GAIN_PER_S: f32 = 2;

export function applyCurrentGains(): void {
  motion.motor.loop.setGains(
    <f32>od.currentGain * CURRENT_GAIN_V_A,
    <f32>od.currentIntegralGain * CURRENT_INTEGRAL_GAIN_V_A,
  );
}

function asParameter(value: f32): i32 {
  return min(max(rounded(value), 1), u16.MAX_VALUE);
}

/** Puts the gains that the set-up has derived into their objects. */
export function adoptCurrentGains(): void {
  const loop = motion.motor.loop;
  od.currentGain = asParameter(loop.proportionalGain_V_A / CURRENT_GAIN_V_A);
  od.currentIntegralGain = asParameter(loop.integralGain_V_A / CURRENT_INTEGRAL_GAIN_V_A);
  applyCurrentGains();
}

export function applyGains(): void {
  if (isProbing()) return;
  const cascade = motion.cascade;
  cascade.speedLoop.configure(
    plate.rotorInertia_kgm2,
    SPEED_GAIN_RAD_S * <f32>od.speedGain,
    1 / (INTEGRAL_GAIN_PER_S * <f32>od.speedIntegralGain),
  );
  cascade.speedLoop.filter.configure(0);
  cascade.positionGain_per_s = <f32>od.positionGain;
  // A stepper is expected to keep up with its command, in closed loop as in open loop.
  cascade.speedFeedforward.configure(FeedforwardSource.Internal, 1, 0);
}
