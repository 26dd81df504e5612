import { PERIOD_S } from "./numbers";

/** Added to each step, so that a filter left at zero never decays into slow subnormal numbers. */
const ABOVE_SUBNORMAL: f32 = 1e-20;

/** First-order low-pass, backward Euler: stable for any time constant, and a wire at zero. */
export class LowPass {
  private gain: f32 = 1;
  output: f32 = 0;

  configure(timeConstant_s: f32, period_s: f32 = PERIOD_S): void {
    this.gain = period_s / (timeConstant_s + period_s);
  }

  get timeConstant_s(): f32 {
    return PERIOD_S / this.gain - PERIOD_S;
  }

  @inline
  step(input: f32): f32 {
    const output = this.output + this.gain * (input - this.output + ABOVE_SUBNORMAL);
    this.output = output;
    return output;
  }

  /** Takes back the last step, which had this input. The time constant must not be zero. */
  undo(input: f32): void {
    this.output = (this.output - this.gain * input) / (1 - this.gain);
  }
}

export function lowPass(timeConstant_s: f32, period_s: f32): LowPass {
  const filter = new LowPass();
  filter.configure(timeConstant_s, period_s);
  return filter;
}
