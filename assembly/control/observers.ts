import { Feature, Features } from "./feature";
import { Filter } from "./filters";
import { LowPass, lowPass } from "./low-pass";
import { PERIOD_S, STEP_RATE_HZ, lesser } from "./numbers";
import { SpeedLoop } from "./speed-loop";

/** From a torque demand to its effect on the measured speed: sampling, computation and the current loop. */
export const TORQUE_DELAY_S: f32 = 2.2 * PERIOD_S;

/**
 * A Luenberger observer of speed and load. Above its bandwidth the estimate comes from the torque demand
 * and not from the encoder, so it has neither the encoder's noise, nor a resonance, nor their delay.
 */
export class SpeedObserver extends Filter {
  private speed_rad_s: f32 = 0;
  private load_Nm: f32 = 0;
  private error: LowPass = new LowPass();
  private inertiaShare: f32 = 1;
  private speedGain: f32 = 0;
  private loadGain_per_s: f32 = 0;

  /** A bandwidth of 0 is off. The model's inertia is a share of the speed loop's. */
  configure(bandwidth_rad_s: f32, inertiaShare: f32, filter_s: f32): void {
    this.inertiaShare = inertiaShare;
    this.error.configure(filter_s);
    this.speedGain = lesser(bandwidth_rad_s * PERIOD_S, 1);
    this.loadGain_per_s = (this.speedGain * 0.25) / (1 / bandwidth_rad_s + filter_s);
    this.engage(bandwidth_rad_s > 0, 0);
  }

  @inline
  step(measured_rad_s: f32, loop: SpeedLoop): f32 {
    if (this.isFresh) {
      this.speed_rad_s = measured_rad_s;
      this.load_Nm = loop.torque_Nm;
      this.error.output = 0;
      this.isFresh = false;
    }
    const inertia_kgm2 = loop.inertia_kgm2 * this.inertiaShare;
    const expected_rad_s = this.speed_rad_s + ((loop.torque_Nm - this.load_Nm) * PERIOD_S) / inertia_kgm2;
    const error_rad_s = this.error.step(measured_rad_s - expected_rad_s);
    this.load_Nm -= inertia_kgm2 * this.loadGain_per_s * error_rad_s;
    this.speed_rad_s = expected_rad_s + this.speedGain * error_rad_s;
    return this.speed_rad_s;
  }
}

/** Estimates the load as the torque that did not accelerate the inertia, and answers a share of it. */
export class DisturbanceObserver extends Feature {
  private acting: LowPass = lowPass(TORQUE_DELAY_S - PERIOD_S, PERIOD_S);
  private estimate: LowPass = new LowPass();
  private smoothing: LowPass = new LowPass();
  private share: f32 = 0;
  private inertiaShare: f32 = 1;
  private lastSpeed_rad_s: f32 = 0;
  private isFresh: bool = true;

  constructor(
    features: Features,
    private loop: SpeedLoop,
  ) {
    super(features);
  }

  /** A share of 0 is off. The integral hands over whatever the observer now carries, or takes it back. */
  configure(share: f32, bandwidth_rad_s: f32, inertiaShare: f32, smoothing_s: f32): void {
    if (!this.isOn) this.reset();
    this.loop.integral_Nm += (this.share - share) * this.smoothing.output;
    this.share = share;
    this.inertiaShare = inertiaShare;
    this.estimate.configure(1 / bandwidth_rad_s);
    this.smoothing.configure(smoothing_s);
    this.turn(share > 0);
  }

  switchOff(): void {
    this.configure(0, 1, 1, 0);
  }

  get torque_Nm(): f32 {
    return this.share * this.smoothing.output;
  }

  reset(): void {
    this.smoothing.output = 0;
    this.isFresh = true;
  }

  /** `known_Nm` is the load that other compensation answers already. */
  @inline
  step(speed_rad_s: f32, known_Nm: f32): f32 {
    const loop = this.loop;
    if (this.isFresh) {
      this.lastSpeed_rad_s = speed_rad_s;
      this.acting.output = loop.torque_Nm;
      this.estimate.output = this.smoothing.output = loop.integral_Nm;
      loop.integral_Nm -= this.torque_Nm;
      this.isFresh = false;
    }
    const acceleration_rad_s2 = (speed_rad_s - this.lastSpeed_rad_s) * STEP_RATE_HZ;
    this.lastSpeed_rad_s = speed_rad_s;
    const accelerating_Nm = loop.inertia_kgm2 * this.inertiaShare * acceleration_rad_s2;
    this.smoothing.step(this.estimate.step(this.acting.step(loop.torque_Nm) - accelerating_Nm - known_Nm));
    return this.torque_Nm;
  }
}
