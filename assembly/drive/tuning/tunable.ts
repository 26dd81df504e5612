import { LoopDesign } from "../../control/loop-design";
import { Failure, Job } from "./codes";

/** What the tuner has learned of the machine, and what it proposes beside the loops' design. */
export class Findings {
  inertia_kgm2: f32 = 0;
  friction_Nm: f32 = 0;
  viscous_Nms: f32 = 0;
  /** The torque that holds the load still. */
  gravity_Nm: f32 = 0;
  resonance_Hz: f32 = 0;
  antiresonance_Hz: f32 = 0;
  secondAntiresonance_Hz: f32 = 0;
  /** The length of a moving average for the position command. */
  smoothing_s: f32 = 0;
}

/** What the tuner needs of a device: the limits of its parameters, and their translation. Background only. */
export abstract class Tunable {
  /** The notches that its parameters can express. */
  notchWidths: StaticArray<f32> = [1];
  notchDepths: StaticArray<f32> = [0];
  lowestNotch_Hz: f32 = 100;
  highestNotch_Hz: f32 = 0;
  longestFilter_s: f32 = 0;
  highestPositionGain_per_s: f32 = 2000;
  highestGain_Nms: f32 = f32.MAX_VALUE;
  /** Whether its torque feedforward derives from the speed demand. */
  feedsDemandForward: bool = false;

  /** The angle of one count of the real encoder, and the low-pass that the measured speed has passed already. */
  count_rad: f32 = 0;
  speedSmoothing_s: f32 = 0;
  /** The torque that the encoder's steps may cause, RMS, as a share of rated. */
  noiseShare: f32 = 0.03;

  /** The phase margin to settle for, step by step, if the ordered one is out of reach. */
  leastPhaseMargin_deg: f32 = 90;

  /** Counts by which a filter of the device's own holds the position command back. */
  commandLag(): i64 {
    return 0;
  }

  /** Gives a design the nth choice of a spring beside the loops, the best first. Returns false past the last. */
  offerSpring(_design: LoopDesign, n: i32): bool {
    return n == 0;
  }

  /** Gets ready for a job. Returns false if the axis has no encoder to tune by. */
  prepare(): bool {
    return true;
  }

  /** Puts all the parameters of the loops into force again. */
  abstract apply(): void;

  /** Each of these writes parameters. They are on trial until `finish`. */
  abstract adopt(design: LoopDesign, findings: Findings): void;
  abstract adoptInertia(inertia_kgm2: f32): void;
  abstract adoptCogging(harmonic: i32, order: i32, cosine_Nm: f32, sine_Nm: f32): void;

  /** Keeps what was adopted, or after a failure takes it back. */
  abstract finish(job: Job, failure: Failure): void;
}
