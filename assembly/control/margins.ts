import { decay, greater, lesser } from "./numbers";
import { cosineOf, sineOf } from "./rotation";

/** No point may come nearer than this to -1, which keeps the sensitivity under 6 dB. A small phase margin allows more. */
const CLEARANCE: f32 = 0.5;
const NEPERS_PER_DB: f32 = 0.11512925;

/**
 * Walks along an open loop's Nyquist curve, from below its first crossover upward, and keeps its worst
 * margins. A curve that never cuts the real axis left of -1 is stable, so a gain margin above 0 dB says that too.
 */
export class Margins {
  /** Where the gain first falls through 1. */
  crossover_Hz: f32 = 0;
  /** Of the smallest phase margin. */
  private cosine: f32 = -1;
  /** The largest gain at a phase of 180 degrees. */
  private reversedGain: f32 = 0;
  private nearestSquared: f32 = 1;
  private lastFrequency_Hz: f32 = 0;
  private lastReal: f32 = 0;
  private lastImaginary: f32 = 0;
  private lastSize: f32 = 0;

  reset(): void {
    this.crossover_Hz = this.reversedGain = this.lastFrequency_Hz = 0;
    this.cosine = -1;
    this.nearestSquared = 1;
  }

  add(frequency_Hz: f32, real: f32, imaginary: f32): void {
    const size = sqrt(real * real + imaginary * imaginary);
    const lastReal = this.lastReal;
    const lastImaginary = this.lastImaginary;
    this.nearestSquared = lesser(this.nearestSquared, (1 + real) * (1 + real) + imaginary * imaginary);
    if (this.lastFrequency_Hz != 0 && size > 1 != this.lastSize > 1) {
      const part: f32 = (1 - this.lastSize) / (size - this.lastSize);
      const x = lastReal + part * (real - lastReal);
      const y = lastImaginary + part * (imaginary - lastImaginary);
      this.cosine = greater(this.cosine, -x / sqrt(x * x + y * y));
      if (this.crossover_Hz == 0)
        this.crossover_Hz = this.lastFrequency_Hz + part * (frequency_Hz - this.lastFrequency_Hz);
    }
    if (this.lastFrequency_Hz != 0 && imaginary > 0 != lastImaginary > 0) {
      const part = lastImaginary / (lastImaginary - imaginary);
      if (lastReal + part * (real - lastReal) < 0)
        this.reversedGain = greater(this.reversedGain, this.lastSize + part * (size - this.lastSize));
    }
    // A curve that starts past 180 degrees has cut the axis already.
    if (this.lastFrequency_Hz == 0 && real < 0 && imaginary > 0) this.reversedGain = greater(size, 1);
    this.lastFrequency_Hz = frequency_Hz;
    this.lastReal = real;
    this.lastImaginary = imaginary;
    this.lastSize = size;
  }

  areAtLeast(phase_deg: f32, gain_dB: f32): bool {
    const clearance = lesser(CLEARANCE, 1.6 * sineOf(phase_deg / 720));
    const hasGain = this.crossover_Hz > 0 && this.reversedGain <= decay(gain_dB * NEPERS_PER_DB);
    return (
      hasGain && this.cosine <= cosineOf(phase_deg / 360) && this.nearestSquared >= clearance * clearance
    );
  }

  get phase_deg(): f32 {
    let phase_deg: f32 = 0;
    for (let step: f32 = 90; step > 0.01; step *= 0.5) {
      if (cosineOf((phase_deg + step) / 360) >= this.cosine) phase_deg += step;
    }
    return phase_deg;
  }

  /** From 0 to 64. */
  get gain_dB(): f32 {
    let gain_dB: f32 = 0;
    for (let step: f32 = 32; step > 0.01; step *= 0.5) {
      if (decay((gain_dB + step) * NEPERS_PER_DB) >= this.reversedGain) gain_dB += step;
    }
    return gain_dB;
  }
}
