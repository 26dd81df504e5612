// Torques that are added to the speed loop's, for loads and vibrations that are known beforehand.
import { Feature, Features } from "./feature";
import { Filter } from "./filters";
import { LowPass } from "./low-pass";
import { clamp, greater } from "./numbers";
import { TORQUE_DELAY_S } from "./observers";
import { Rotation, cosineOf, sineOf } from "./rotation";
import { SecondOrder } from "./second-order";
import { SpeedLoop } from "./speed-loop";

/** The speed that tells friction's direction. */
export enum FrictionSource {
  Command,
  Model,
  Feedback,
}

/** Gravity, and Coulomb friction in each direction. */
export class LoadCompensation extends Feature {
  source: FrictionSource = FrictionSource.Command;
  gravity_Nm: f32 = 0;
  private forward_Nm: f32 = 0;
  private reverse_Nm: f32 = 0;
  private perSpeed_s_rad: f32 = 1;
  private friction: LowPass = new LowPass();

  constructor(
    features: Features,
    private loop: SpeedLoop,
  ) {
    super(features);
  }

  /** Both frictions are magnitudes, reached at `sliding_rad_s`. The integral hands over the gravity it held. */
  configure(gravity_Nm: f32, forward_Nm: f32, reverse_Nm: f32, sliding_rad_s: f32, filter_s: f32): void {
    if (!this.isOn) this.reset();
    this.loop.integral_Nm += this.gravity_Nm - gravity_Nm;
    this.gravity_Nm = gravity_Nm;
    this.forward_Nm = forward_Nm;
    this.reverse_Nm = reverse_Nm;
    this.perSpeed_s_rad = 1 / greater(sliding_rad_s, 1e-3);
    this.friction.configure(filter_s);
    this.turn(gravity_Nm != 0 || forward_Nm != 0 || reverse_Nm != 0);
  }

  switchOff(): void {
    this.configure(0, 0, 0, 0, 0);
  }

  reset(): void {
    this.friction.output = 0;
  }

  @inline
  step(speed_rad_s: f32): f32 {
    const sliding = clamp(speed_rad_s * this.perSpeed_s_rad, -1, 1);
    return this.gravity_Nm + this.friction.step(sliding * (sliding > 0 ? this.forward_Nm : this.reverse_Nm));
  }
}

/** One harmonic of the motor's cogging, by electrical angle. */
export class Cogging extends Feature {
  private order: u32 = 0;
  private cosine_Nm: f32 = 0;
  private sine_Nm: f32 = 0;
  private rotation: Rotation = new Rotation();

  /** The torque to add, in the direction in which the angle rises. Order 0 is off. */
  configure(order: u32, cosine_Nm: f32, sine_Nm: f32): void {
    this.order = order;
    this.cosine_Nm = order != 0 ? cosine_Nm : 0;
    this.sine_Nm = sine_Nm;
    this.turn(order != 0);
  }

  switchOff(): void {
    this.configure(0, 0, 0);
  }

  @inline
  step(angle: u32): f32 {
    this.rotation.set(angle * this.order);
    return this.cosine_Nm * this.rotation.cos + this.sine_Nm * this.rotation.sin;
  }
}

/**
 * Damps a vibration of up to a few hundred hertz, too near the loop's bandwidth for a notch. It picks that
 * band out of the speed error and answers it past the torque filters, whose lag would turn damping into drive.
 */
export class Damper extends Filter {
  private core: SecondOrder = new SecondOrder();
  private inPhase: f32 = 0;
  private ahead: f32 = 0;

  /** `gain` is a share of the speed loop's. A `phase` of 1 makes up for the current loop's delay. */
  configure(frequency_Hz: f32, gain: f32, phase: f32): void {
    const lead_cycles = frequency_Hz * TORQUE_DELAY_S * phase;
    this.core.configure(frequency_Hz, 0.5);
    this.inPhase = gain * cosineOf(lead_cycles);
    this.ahead = gain * sineOf(lead_cycles);
    this.engage(frequency_Hz > 0 && gain > 0, 0);
  }

  @inline
  step(error_rad_s: f32): f32 {
    if (this.isFresh) this.core.settle(error_rad_s);
    this.isFresh = false;
    this.core.step(error_rad_s);
    return this.inPhase * this.core.band + this.ahead * this.core.high;
  }
}
