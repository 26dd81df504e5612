import { Margins } from "./margins";
import { PERIOD_S, TWO_PI, lesser } from "./numbers";
import { Column, ResponseTable } from "./response-table";
import { cosineOf, sineOf } from "./rotation";
import { warped } from "./second-order";

/** The position gain and the integral's corner, as shares of the speed loop's crossover. */
export const POSITION_SHARE: f32 = 1.6 / TWO_PI;
export const INTEGRAL_SHARE: f32 = 0.2;
/** Further below the crossover, the three integrators take the phase past 180 degrees, as they should. */
export const JUDGED_FROM: f32 = 1.0 / 3;

/** One candidate for the loops' settings, which can be tried on a measured plant without running it. */
export class LoopDesign {
  inertia_kgm2: f32 = 1;
  bandwidth_Hz: f32 = 1;
  highestPositionGain_per_s: f32 = 1;
  torqueFilter_s: f32 = 0;
  /** 0 for none. Both have the same width and depth. */
  notch_Hz: f32 = 0;
  secondNotch_Hz: f32 = 0;
  notchWidth: f32 = 1;
  notchDepth: f32 = 0;
  /** Whether the torque feedforward derives from the speed demand, and so carries the position loop's output too. */
  feedsDemandForward: bool = false;
  private real: f32 = 0;
  private imaginary: f32 = 0;

  get positionGain_per_s(): f32 {
    return lesser(POSITION_SHARE * TWO_PI * this.bandwidth_Hz, this.highestPositionGain_per_s);
  }

  get integralTime_s(): f32 {
    return 1 / (INTEGRAL_SHARE * TWO_PI * this.bandwidth_Hz);
  }

  get gain_Nms(): f32 {
    return TWO_PI * this.bandwidth_Hz * this.inertia_kgm2;
  }

  /** Finds the margins around a plant, with the notches off their mark by the factor `drift`. */
  judge(plant: ResponseTable, drift: f32, margins: Margins): void {
    const lowest_Hz = JUDGED_FROM * this.bandwidth_Hz;
    const notch = this.notch_Hz > 0 ? warped(this.notch_Hz * drift) : <f32>0;
    const secondNotch = this.secondNotch_Hz > 0 ? warped(this.secondNotch_Hz * drift) : <f32>0;
    margins.reset();
    // Below the lowest point that was measured, the machine is one rigid body.
    for (let frequency_Hz = lowest_Hz; frequency_Hz < plant.frequency_Hz(0); frequency_Hz *= 1.3) {
      this.real = 0;
      this.imaginary = -1 / (TWO_PI * frequency_Hz * this.inertia_kgm2);
      this.control(frequency_Hz, notch, secondNotch, margins);
    }
    for (let point = 0; point < plant.count; point++) {
      if (plant.frequency_Hz(point) < lowest_Hz) continue;
      this.real = plant.cell(point, Column.Real);
      this.imaginary = plant.cell(point, Column.Imaginary);
      this.control(plant.frequency_Hz(point), notch, secondNotch, margins);
    }
  }

  /** Multiplies the plant's value by the controller's, and hands the product on. */
  private control(frequency_Hz: f32, notch: f32, secondNotch: f32, margins: Margins): void {
    const gain_Nms = this.gain_Nms;
    const position = this.positionGain_per_s / (TWO_PI * frequency_Hz);
    const integral = (INTEGRAL_SHARE * this.bandwidth_Hz) / frequency_Hz;
    const forward_Nms = this.feedsDemandForward ? this.inertia_kgm2 * this.positionGain_per_s : <f32>0;
    this.multiply(gain_Nms * (1 - position * integral) + forward_Nms, -gain_Nms * (position + integral));

    const sin = sineOf(0.5 * frequency_Hz * PERIOD_S);
    const cos = cosineOf(0.5 * frequency_Hz * PERIOD_S);
    const filterSteps = this.torqueFilter_s / PERIOD_S;
    this.divide(1 + 2 * filterSteps * sin * sin, 2 * filterSteps * sin * cos);
    if (notch > 0) this.notch(sin / (cos * notch));
    if (secondNotch > 0) this.notch(sin / (cos * secondNotch));
    margins.add(frequency_Hz, this.real, this.imaginary);
  }

  private notch(relative: f32): void {
    this.multiply(1 - relative * relative, this.notchWidth * this.notchDepth * relative);
    this.divide(1 - relative * relative, this.notchWidth * relative);
  }

  private multiply(real: f32, imaginary: f32): void {
    const product = this.real * real - this.imaginary * imaginary;
    this.imaginary = this.real * imaginary + this.imaginary * real;
    this.real = product;
  }

  private divide(real: f32, imaginary: f32): void {
    const scale: f32 = 1 / (real * real + imaginary * imaginary);
    this.multiply(real * scale, -imaginary * scale);
  }
}
