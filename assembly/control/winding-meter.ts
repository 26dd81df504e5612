import { PERIOD_S, lesser } from "./numbers";

/** The square wave changes sign every so many steps, and grows by this factor a step from this start. */
const HALF_WAVE_STEPS = 2;
const GROWTH: f32 = 1.04;
const FIRST_VOLTAGE_V: f32 = 0.5;

/**
 * Measures a winding's inductance with a square wave of voltage, too quick to move the rotor. The result is
 * the least-squares fit of the current's slope. Resistance and dead time act a quarter wave apart, and drop out.
 */
export class InductanceMeter {
  private steps: i32 = 0;
  private amplitude_V: f32 = 0;
  private last_A: f32 = 0;
  /** A voltage acts in the second period after it is chosen. */
  private coming_V: f32 = 0;
  private acting_V: f32 = 0;
  private squares_V2: f32 = 0;
  private products_VA: f32 = 0;

  reset(): void {
    this.steps = 0;
    this.amplitude_V = FIRST_VOLTAGE_V;
    this.coming_V = this.acting_V = this.squares_V2 = this.products_VA = 0;
  }

  /** Infinite, negative or NaN if no current flowed. */
  get inductance_H(): f32 {
    return (PERIOD_S * this.squares_V2) / this.products_VA;
  }

  /** Returns the voltage to apply. It grows until one step changes the current by `slope_A`. */
  step(current_A: f32, slope_A: f32, reach_V: f32): f32 {
    const change_A = current_A - this.last_A;
    this.last_A = current_A;
    this.squares_V2 += this.acting_V * this.acting_V;
    this.products_VA += this.acting_V * change_A;
    this.amplitude_V = lesser(this.amplitude_V * (abs(change_A) < slope_A ? GROWTH : 1), reach_V);
    this.acting_V = this.coming_V;
    this.coming_V = ++this.steps & HALF_WAVE_STEPS ? -this.amplitude_V : this.amplitude_V;
    return this.coming_V;
  }
}

/** The mean voltage and current of one steady operating point. */
export class OperatingPoint {
  private sum_V: f32 = 0;
  private sum_A: f32 = 0;
  private count: f32 = 0;

  reset(): void {
    this.sum_V = this.sum_A = this.count = 0;
  }

  add(voltage_V: f32, current_A: f32): void {
    this.sum_V += voltage_V;
    this.sum_A += current_A;
    this.count++;
  }

  /** The slope down to a lower point, in which the bridge's own drop cancels, if the two are far enough apart. */
  resistanceAbove(lower: OperatingPoint): f32 {
    const current_A = this.sum_A / this.count;
    const rise_A = current_A - lower.sum_A / lower.count;
    const rise_V = this.sum_V / this.count - lower.sum_V / lower.count;
    return rise_A > 0.2 * current_A ? rise_V / rise_A : this.sum_V / this.sum_A;
  }
}
