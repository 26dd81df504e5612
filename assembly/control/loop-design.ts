import { Margins } from "./margins";
import { PERIOD_S, TWO_PI, greater, lesser } from "./numbers";
import { Column, ResponseTable } from "./response-table";
import { cosineOf, sineOf } from "./rotation";
import { warped } from "./second-order";

/** The position gain and the integral's corner, as shares of the speed loop's crossover. */
const POSITION_SHARE: f32 = 1.6 / TWO_PI;
export const INTEGRAL_SHARE: f32 = 0.2;
/** A spring does most of the work of both, and leaves them this share. */
const LEFT_BY_SPRING: f32 = 0.25;
/** Further below the crossover, the three integrators take the phase past 180 degrees, as they should. */
const JUDGED_FROM: f32 = 1.0 / 3;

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
  /** A stepper's holding current: its stiffness, the time by which it looks ahead, and its share in the integral. */
  spring_Nm_rad: f32 = 0;
  springLead_s: f32 = 0;
  springRelief: f32 = 0;
  private real: f32 = 0;
  private imaginary: f32 = 0;

  get positionGain_per_s(): f32 {
    const usual_per_s = POSITION_SHARE * TWO_PI * this.bandwidth_Hz;
    const left_per_s = greater(
      usual_per_s - this.spring_Nm_rad / this.gain_Nms,
      LEFT_BY_SPRING * usual_per_s,
    );
    return lesser(left_per_s, this.highestPositionGain_per_s);
  }

  get integralTime_s(): f32 {
    return 1 / (INTEGRAL_SHARE * TWO_PI * this.bandwidth_Hz * (this.spring_Nm_rad > 0 ? LEFT_BY_SPRING : 1));
  }

  get gain_Nms(): f32 {
    return TWO_PI * this.bandwidth_Hz * this.inertia_kgm2;
  }

  get judgedFrom_Hz(): f32 {
    const spring_Hz = sqrt(this.spring_Nm_rad / this.inertia_kgm2) / TWO_PI;
    return greater(JUDGED_FROM * this.bandwidth_Hz, 0.6 * spring_Hz);
  }

  /** Finds the margins around a plant, with the notches off their mark by the factor `drift`. */
  judge(plant: ResponseTable, drift: f32, margins: Margins): void {
    const lowest_Hz = this.judgedFrom_Hz;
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
    const integral = <f32>1 / (TWO_PI * frequency_Hz * this.integralTime_s);
    const forward_Nms = this.feedsDemandForward ? this.inertia_kgm2 * this.positionGain_per_s : <f32>0;
    const spring_Nms = this.spring_Nm_rad / (TWO_PI * frequency_Hz);
    const springDamping_Nms =
      this.spring_Nm_rad * this.springLead_s - spring_Nms * this.springRelief * integral;
    this.multiply(
      gain_Nms * (1 - position * integral) + forward_Nms + springDamping_Nms,
      -gain_Nms * (position + integral) - spring_Nms,
    );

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
