import { PERIOD_S, STEP_RATE_HZ, clamp } from "./numbers";
import { cosineOf, sineOf } from "./rotation";

/** Keeps a filter that is left at zero out of the slow subnormal numbers. */
const ABOVE_SUBNORMAL: f32 = 1e-18;

/** A frequency as the bilinear transform sees it: tan(pi f T). */
export function warped(frequency_Hz: f32): f32 {
  const half = <f32>0.5 * clamp(frequency_Hz, 0.01, 0.49 * STEP_RATE_HZ) * PERIOD_S;
  return sineOf(half) / cosineOf(half);
}

/**
 * A state-variable filter with trapezoidal integrators (Zavalishin). Its outputs are 1, s and s^2 over
 * s^2 + 2 damping s + 1. Unlike a direct-form biquad it is exact at 1 Hz in f32, and its state keeps its
 * meaning when the coefficients change.
 */
export class SecondOrder {
  low: f32 = 0;
  band: f32 = 0;
  high: f32 = 0;
  /** The warped natural frequency. */
  rate: f32 = 0;
  private feedback: f32 = 0;
  private scale: f32 = 1;
  private bandState: f32 = 0;
  private lowState: f32 = 0;

  configure(frequency_Hz: f32, damping: f32): void {
    this.tune(warped(frequency_Hz), damping);
  }

  /** The same, for a frequency that is already warped. */
  tune(rate: f32, damping: f32): void {
    this.rate = rate;
    this.feedback = 2 * damping + rate;
    this.scale = 1 / (1 + rate * this.feedback);
  }

  /** Jumps to the steady state for an input. */
  settle(input: f32): void {
    this.low = this.lowState = input;
    this.band = this.bandState = this.high = 0;
  }

  @inline
  step(input: f32): void {
    const rate = this.rate;
    const high = (input + ABOVE_SUBNORMAL - this.feedback * this.bandState - this.lowState) * this.scale;
    const band = this.bandState + rate * high;
    const low = this.lowState + rate * band;
    this.bandState = band + rate * high + ABOVE_SUBNORMAL;
    this.lowState = low + rate * band;
    this.high = high;
    this.band = band;
    this.low = low;
  }
}
