import { Setting } from "./codes";
import { Random } from "./random";
import { setting, within } from "./settings";

/** A converter of 14 bits. */
const FULL_SCALE: f64 = 8192;
const LARGEST_OFFSET: f64 = 0.002 * FULL_SCALE;
/** Of the difference of two uniform 16-bit numbers. */
const NOISE_RMS: f64 = 26755;

/** One phase's current as the firmware sees it: offset, noisy, quantised and clipped. */
export class CurrentSensor {
  private offset: f64 = 0;
  private noise: f64 = 0;
  private counts_per_A: f64 = 1;
  private count_A: f64 = 1;

  configure(): void {
    this.count_A = setting(Setting.CurrentRange_A) / FULL_SCALE;
    this.counts_per_A = 1 / this.count_A;
    this.noise = (setting(Setting.CurrentNoise_A) * this.counts_per_A) / NOISE_RMS;
  }

  drawOffset(random: Random): void {
    this.offset = LARGEST_OFFSET * (2 * random.fraction() - 1);
  }

  @inline
  sample(current_A: f64, randomBits: u32): f32 {
    const error = this.offset + this.noise * <f64>(<i32>(randomBits & 0xffff) - <i32>(randomBits >> 16));
    return <f32>(within(nearest(current_A * this.counts_per_A + error), FULL_SCALE) * this.count_A);
  }
}
