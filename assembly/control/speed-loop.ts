import { LowPass } from "./low-pass";
import { PERIOD_S, STEP_RATE_HZ, clamp, lesser } from "./numbers";

/** With the integral switched off, the load estimate of torque mode still has to follow. */
const SLOWEST_LOAD_ESTIMATE: f32 = PERIOD_S / 0.05;

/** What is left of the integral after each tick with it switched off. */
const FADE: f32 = 0.9;

/** The speed regulator: a PI from speed error to torque, and the torque limits. Its user steps the filter. */
export class SpeedLoop {
  inertia_kgm2: f32 = 0;
  /** Both are magnitudes. */
  positiveLimit_Nm: f32 = 0;
  negativeLimit_Nm: f32 = 0;
  /** In steady state, the load. It carries over between modes, so that a change makes no bump. */
  integral_Nm: f32 = 0;
  /** Whether a torque limit cut the last output. */
  saturated: bool = false;
  /** Whether an integral that is switched off stays as it is. Otherwise it fades. */
  keepsIntegral: bool = false;
  readonly filter: LowPass = new LowPass();
  gain_Nms: f32 = 0;
  /** The period over the integral time. */
  integralRate: f32 = 0;
  private lastSpeed_rad_s: f32 = 0;

  /** The loop crosses over at `bandwidth_rad_s` if the inertia is right. An integral time of 0 means none. */
  configure(inertia_kgm2: f32, bandwidth_rad_s: f32, integralTime_s: f32): void {
    this.inertia_kgm2 = inertia_kgm2;
    this.gain_Nms = inertia_kgm2 * bandwidth_rad_s;
    this.integralRate = integralTime_s > 0 ? lesser(PERIOD_S / integralTime_s, 1) : 0;
  }

  /** Call it each tick: an integral that has been switched off goes gently. */
  fadeIntegral(): void {
    if (this.integralRate == 0 && !this.keepsIntegral)
      this.integral_Nm = abs(this.integral_Nm) > 1e-9 ? this.integral_Nm * FADE : 0;
  }

  @inline
  limit(torque_Nm: f32): f32 {
    return clamp(torque_Nm, -this.negativeLimit_Nm, this.positiveLimit_Nm);
  }

  get torque_Nm(): f32 {
    return this.filter.output;
  }

  reset(): void {
    this.integral_Nm = 0;
    this.filter.output = 0;
    this.saturated = false;
  }

  @inline
  step(error_rad_s: f32, feedforward_Nm: f32): f32 {
    const proportional_Nm = this.gain_Nms * error_rad_s;
    const wanted_Nm = proportional_Nm + this.integral_Nm + feedforward_Nm;
    const torque_Nm = this.limit(wanted_Nm);
    this.saturated = torque_Nm != wanted_Nm;
    // Conditional integration: at a limit, the integral only moves away from it.
    if ((wanted_Nm - torque_Nm) * error_rad_s <= 0) this.integral_Nm += this.integralRate * proportional_Nm;
    return torque_Nm;
  }

  beginTorqueMode(speed_rad_s: f32): void {
    this.lastSpeed_rad_s = speed_rad_s;
  }

  endTorqueMode(): void {
    if (this.integralRate == 0) this.integral_Nm = 0;
  }

  /**
   * Passes a torque through, but no more than holds the speed within its limits. Meanwhile the integral
   * tracks the load (torque less inertia times acceleration), so a limit is met without overshoot.
   */
  stepTorque(demand_Nm: f32, speed_rad_s: f32, lowest_rad_s: f32, highest_rad_s: f32): f32 {
    const accelerating_Nm = this.inertia_kgm2 * (speed_rad_s - this.lastSpeed_rad_s) * STEP_RATE_HZ;
    this.lastSpeed_rad_s = speed_rad_s;
    const rate = this.integralRate > 0 ? this.integralRate : SLOWEST_LOAD_ESTIMATE;
    this.integral_Nm += rate * (this.filter.output - accelerating_Nm - this.integral_Nm);

    const least_Nm = this.integral_Nm + this.gain_Nms * (lowest_rad_s - speed_rad_s);
    const most_Nm = this.integral_Nm + this.gain_Nms * (highest_rad_s - speed_rad_s);
    const wanted_Nm = clamp(demand_Nm, least_Nm, most_Nm);
    const torque_Nm = this.limit(wanted_Nm);
    this.saturated = torque_Nm != wanted_Nm;
    return torque_Nm;
  }
}
