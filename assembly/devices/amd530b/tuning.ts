// The tuner's result as the AMD530B's parameters. It has three gains, a holding current and a command filter.
import { lock, unlock } from "../../board";
import { LoopDesign } from "../../control/loop-design";
import { TWO_PI } from "../../control/numbers";

import { RELIEF_SHARE, SPRING_LEAD_S } from "../../drive/stepper/closed-loop";
import { SPEED_SMOOTHING_S } from "../../drive/stepper/stepper";
import { Findings } from "../../drive/tuning/tunable";
import { motion, plate } from "../common/core";
import { TunableDevice } from "../common/tunable-device";
import { TuningTask, applyCogging, installTuner, serveTuner } from "../common/tuner";
import { INTEGRAL_GAIN_PER_S, SPEED_GAIN_RAD_S, applyGains } from "./gains";
import { Slot, dictionary, od } from "./generated/objects";
import { applyCurrents, applyFilter, stepper } from "./motor";

const HIGHEST_GAIN = 200;
const COUNTS_PER_LINE: f32 = 4;
const LEAST_HOLDING_PERCENT = 10;
const HOLDING_STEP_PERCENT = 5;

class TunableStepper extends TunableDevice {
  highestPositionGain_per_s: f32 = <f32>HIGHEST_GAIN;
  speedSmoothing_s: f32 = SPEED_SMOOTHING_S;
  /** Its own detent torque is as large. */
  noiseShare: f32 = 0.08;

  /** On a light load, even the least holding current is too stiff a spring for more. */
  leastPhaseMargin_deg: f32 = 15;
  private holding_percent: i32 = 0;

  commandLag(): i64 {
    return motion.shapedDemand - stepper.positionDemand;
  }

  /** The holding current stays as it is, unless its spring is too stiff for the speed loop to damp. */
  offerSpring(design: LoopDesign, n: i32): bool {
    this.holding_percent = max(od.holdingShare - n * HOLDING_STEP_PERCENT, LEAST_HOLDING_PERCENT);
    design.spring_Nm_rad =
      (stepper.closedLoop.stiffness_Nm_rad * <f32>this.holding_percent) / <f32>od.holdingShare;
    design.springLead_s = SPRING_LEAD_S + SPEED_SMOOTHING_S;
    design.springRelief = RELIEF_SHARE;
    return od.holdingShare - (n - 1) * HOLDING_STEP_PERCENT > LEAST_HOLDING_PERCENT;
  }

  prepare(): bool {
    this.count_rad = TWO_PI / (COUNTS_PER_LINE * <f32>max(od.encoderLines, 1));
    this.highestGain_Nms = <f32>HIGHEST_GAIN * SPEED_GAIN_RAD_S * plate.rotorInertia_kgm2;
    return stepper.isClosedLoop;
  }

  apply(): void {
    lock();
    applyGains();
    applyCurrents();
    applyFilter();
    applyCogging();
    unlock();
  }

  adopt(design: LoopDesign, findings: Findings): void {
    this.proposeWithin(
      Slot.speedGain,
      design.gain_Nms / (SPEED_GAIN_RAD_S * plate.rotorInertia_kgm2),
      1,
      HIGHEST_GAIN,
    );
    this.proposeWithin(
      Slot.speedIntegralGain,
      1 / (INTEGRAL_GAIN_PER_S * design.integralTime_s),
      1,
      HIGHEST_GAIN,
    );
    this.proposeWithin(Slot.positionGain, design.positionGain_per_s, 1, HIGHEST_GAIN);
    this.propose(Slot.holdingShare, this.holding_percent);
    this.proposeWithin(Slot.filterTime, 1000 * findings.smoothing_s, 4, 50);
  }

  /** No parameter holds it. 5F11h shows it. */
  adoptInertia(_inertia_kgm2: f32): void {}
}

export function startTuning(): void {
  installTuner(new TunableStepper(dictionary), new TuningTask());
}

export function serveTuning(): bool {
  return serveTuner();
}
