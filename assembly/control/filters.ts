// The optional filters of the speed loop. Each starts from its first input, so it comes in without a bump.
import { Feature } from "./feature";
import { LowPass } from "./low-pass";
import { PERIOD_S, TWO_PI } from "./numbers";
import { SecondOrder } from "./second-order";

export const BUTTERWORTH: f32 = 0.7071;

export class Filter extends Feature {
  /** How late a slow signal comes out. */
  delay_s: f32 = 0;
  protected isFresh: bool = true;

  /** Makes it start again from its next input. */
  reset(): void {
    this.isFresh = true;
  }

  /** Whether this input is the first since it was reset. */
  @inline
  protected takeFresh(): bool {
    if (!this.isFresh) return false;
    this.isFresh = false;
    return true;
  }

  protected engage(isOn: bool, delay_s: f32): void {
    if (!this.isOn) this.isFresh = true;
    this.delay_s = isOn ? delay_s : 0;
    this.turn(isOn);
  }

  switchOff(): void {
    this.engage(false, 0);
  }
}

/** Takes out a band of frequencies. */
export class Notch extends Filter {
  private core: SecondOrder = new SecondOrder();
  private cut: f32 = 0;

  /** `width` is the -3 dB band of a full notch over its frequency, and `depth` the share that passes there. 0 Hz is off. */
  configure(frequency_Hz: f32, width: f32, depth: f32): void {
    this.core.configure(frequency_Hz, 0.5 * width);
    this.cut = width * (1 - depth);
    this.engage(frequency_Hz > 0 && this.cut > 0, this.cut / (TWO_PI * frequency_Hz));
  }

  @inline
  step(input: f32): f32 {
    if (this.takeFresh()) this.core.settle(input);
    this.core.step(input);
    return input - this.cut * this.core.band;
  }
}

/** A low-pass of the first or second order. */
export class Smoother extends Filter {
  private first: LowPass = new LowPass();
  private second: SecondOrder = new SecondOrder();
  private isSecondOrder: bool = false;

  /** The corner is at 1 / `timeConstant_s` rad/s, and 0 is off. With a `damping` it is of the second order. */
  configure(timeConstant_s: f32, damping: f32 = 0): void {
    if (this.isSecondOrder != damping > 0) this.isFresh = true;
    this.isSecondOrder = damping > 0;
    this.first.configure(timeConstant_s);
    if (damping > 0 && timeConstant_s > 0) this.second.configure(1 / (TWO_PI * timeConstant_s), damping);
    this.engage(timeConstant_s > 0, damping > 0 ? 2 * damping * timeConstant_s : timeConstant_s);
  }

  @inline
  step(input: f32): f32 {
    if (this.takeFresh()) this.second.settle((this.first.output = input));
    if (!this.isSecondOrder) return this.first.step(input);
    this.second.step(input);
    return this.second.low;
  }
}

const LONGEST_MEAN = 16;

/** The mean of the last few samples. */
export class ShortMean extends Filter {
  private samples: StaticArray<f32> = new StaticArray<f32>(LONGEST_MEAN);
  private count: i32 = 1;
  private place: i32 = 0;
  /** The running sum, and the one that replaces it after each round, so that rounding cannot add up. */
  private sum: f32 = 0;
  private freshSum: f32 = 0;
  /** The first input stands in for the samples before it. */
  private first: f32 = 0;
  private isFull: bool = false;

  /** Up to 16 samples. One is off. */
  configure(count: i32): void {
    count = min(max(count, 1), LONGEST_MEAN);
    if (count != this.count) this.reset();
    this.count = count;
    this.engage(count > 1, <f32>(count - 1) * 0.5 * PERIOD_S);
  }

  step(input: f32): f32 {
    if (this.takeFresh()) {
      this.first = input;
      this.sum = input * <f32>this.count;
      this.freshSum = 0;
      this.place = 0;
      this.isFull = false;
    }
    this.sum += input - (this.isFull ? this.samples[this.place] : this.first);
    this.samples[this.place] = input;
    this.freshSum += input;
    if (++this.place == this.count) {
      this.sum = this.freshSum;
      this.freshSum = 0;
      this.place = 0;
      this.isFull = true;
    }
    return this.sum / <f32>this.count;
  }
}
