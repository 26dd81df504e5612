// The tuner's result as the AMD530B's parameters. It has three gains and a command filter, and no more.
import { lock, unlock } from "../../board";
import { LoopDesign } from "../../control/loop-design";
import { TWO_PI } from "../../control/numbers";

import { Findings } from "../../drive/tuning/tunable";
import { plate } from "../common/core";
import { TunableDevice } from "../common/tunable-device";
import { TuningTask, applyCogging, installTuner, serveTuner } from "../common/tuner";
import { INTEGRAL_GAIN_PER_S, SPEED_GAIN_RAD_S, applyGains } from "./gains";
import { Slot, dictionary, od } from "./generated/objects";
import { applyFilter, stepper } from "./motor";

const HIGHEST_GAIN = 200;
const COUNTS_PER_LINE: f32 = 4;

class TunableStepper extends TunableDevice {
  highestPositionGain_per_s: f32 = <f32>HIGHEST_GAIN;
  speedSmoothing_s: f32 = 0.001;
  /** Its own detent torque is as large. */
  noiseShare: f32 = 0.08;

  prepare(): bool {
    this.count_rad = TWO_PI / (COUNTS_PER_LINE * <f32>max(od.encoderLines, 1));
    this.highestGain_Nms = <f32>HIGHEST_GAIN * SPEED_GAIN_RAD_S * plate.rotorInertia_kgm2;
    return stepper.isClosedLoop;
  }

  apply(): void {
    lock();
    applyGains();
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
