// From the gain parameters to the loops.
import { TWO_PI } from "../../control/numbers";
import { motion, plate } from "../common/core";
import { od } from "./generated/objects";

const NO_INTEGRAL = 51200;

export function applyGains(): void {
  const cascade = motion.cascade;
  const inertia_kgm2 = plate.rotorInertia_kgm2 * (1 + <f32>od.inertiaRatio * 0.01);
  const integralTime_s = od.integralTime == NO_INTEGRAL ? <f32>0 : <f32>od.integralTime * 1e-5;
  cascade.speedLoop.configure(inertia_kgm2, TWO_PI * 0.1 * <f32>od.speedGain, integralTime_s);
  cascade.speedLoop.filter.configure(<f32>od.torqueFilter * 1e-5);
  cascade.positionGain_per_s = 0.1 * <f32>od.positionGain;
}

export function applyFeedforward(): void {
  const cascade = motion.cascade;
  const speedFilter_s = <f32>od.speedFeedforwardFilter * 1e-5 + <f32>od.speedFeedforwardSmoothing * 1e-6;
  const torqueFilter_s = <f32>od.torqueFeedforwardFilter * 1e-5;
  cascade.speedFeedforward.configure(
    od.speedFeedforwardSource,
    <f32>od.speedFeedforwardGain * 0.001,
    speedFilter_s,
  );
  cascade.torqueFeedforward.configure(
    od.torqueFeedforwardSource,
    <f32>od.torqueFeedforwardGain * 0.001,
    torqueFilter_s,
  );
}
