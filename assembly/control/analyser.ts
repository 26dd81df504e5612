import { Response } from "./codes";
import { Feature } from "./feature";
import { PERIOD_S, STEP_RATE_HZ, greater, rounded } from "./numbers";
import { Rotation, angleOf } from "./rotation";

/** A block is whole cycles, and at least this long. The first is left for the transient. */
const SHORTEST_BLOCK_S: f32 = 0.01;
const BLOCKS = 5;

/** One signal's component at the test frequency, through triangular windows that overlap by half. */
class Demodulator {
  /** Of the window that has just closed. */
  real: f32 = 0;
  imaginary: f32 = 0;
  /** Over all windows. */
  sumReal: f32 = 0;
  sumImaginary: f32 = 0;
  power: f32 = 0;
  offset: f32 = 0;
  private risingReal: f32 = 0;
  private risingImaginary: f32 = 0;
  private wholeReal: f32 = 0;
  private wholeImaginary: f32 = 0;

  reset(): void {
    this.sumReal = this.sumImaginary = this.power = 0;
    this.risingReal = this.risingImaginary = 0;
  }

  add(value: f32, phase: Rotation, rise: f32): void {
    const real = (value - this.offset) * phase.cos;
    const imaginary = (this.offset - value) * phase.sin;
    this.risingReal += rise * real;
    this.risingImaginary += rise * imaginary;
    this.wholeReal += real - rise * real;
    this.wholeImaginary += imaginary - rise * imaginary;
  }

  /** Ends a block: its falling half completes one window, and its rising half begins the next. */
  closeBlock(counts: bool): void {
    this.real = counts ? this.wholeReal : 0;
    this.imaginary = counts ? this.wholeImaginary : 0;
    this.sumReal += this.real;
    this.sumImaginary += this.imaginary;
    this.power += this.real * this.real + this.imaginary * this.imaginary;
    this.wholeReal = this.risingReal;
    this.wholeImaginary = this.risingImaginary;
    this.risingReal = this.risingImaginary = 0;
  }
}

/**
 * Measures a response at one frequency: it adds a sine to a demand, and correlates two signals with it. That
 * needs no buffer, is unbiased in a closed loop, and puts all the excitation where it is measured.
 */
export class Analyser extends Feature {
  response: Response = Response.Plant;
  amplitude: f32 = 0;
  private angle: u32 = 0;
  private angleStep: u32 = 0;
  private phase: Rotation = new Rotation();
  private blockSteps: i32 = 1;
  private perStep: f32 = 1;
  private steps: i32 = 0;
  private block: i32 = 0;
  private input: Demodulator = new Demodulator();
  private output: Demodulator = new Demodulator();
  private speed: Demodulator = new Demodulator();
  private crossReal: f32 = 0;
  private crossImaginary: f32 = 0;

  static duration_s(frequency_Hz: f32): f32 {
    return (<f32>BLOCKS * ceil(frequency_Hz * SHORTEST_BLOCK_S)) / frequency_Hz;
  }

  /**
   * The amplitude is a speed for the closed loop, else a torque. It listens for a whole number of times its
   * usual duration, and then switches itself off.
   */
  begin(response: Response, frequency_Hz: f32, amplitude: f32, durations: f32 = 1): void {
    this.response = response;
    this.amplitude = amplitude;
    this.angleStep = angleOf(frequency_Hz * PERIOD_S);
    this.blockSteps = rounded((durations * Analyser.duration_s(frequency_Hz) * STEP_RATE_HZ) / <f32>BLOCKS);
    this.perStep = 1 / <f32>this.blockSteps;
    this.angle = this.steps = this.block = 0;
    this.crossReal = this.crossImaginary = 0;
    this.input.reset();
    this.output.reset();
    this.speed.reset();
    this.turn(true);
  }

  get isComplete(): bool {
    return this.block == BLOCKS;
  }

  /** This step's excitation. It fades in over half a block, so that it does not kick the axis. */
  excite(): f32 {
    this.phase.set(this.angle);
    this.angle += this.angleStep;
    const rise = <f32>(this.steps << 1) * this.perStep;
    return this.amplitude * this.phase.sin * (this.block == 0 && rise < 1 ? rise : 1);
  }

  record(input: f32, output: f32, speed_rad_s: f32): void {
    const from = this.input;
    const to = this.output;
    if (this.block == 0) {
      from.offset = input;
      to.offset = output;
      this.speed.offset = speed_rad_s;
    }
    const rise = <f32>this.steps * this.perStep;
    from.add(input, this.phase, rise);
    to.add(output, this.phase, rise);
    this.speed.add(speed_rad_s, this.phase, rise);
    if (++this.steps < this.blockSteps) return;
    from.closeBlock(this.block >= 2);
    to.closeBlock(this.block >= 2);
    this.speed.closeBlock(this.block >= 2);
    this.crossReal += to.real * from.real + to.imaginary * from.imaginary;
    this.crossImaginary += to.imaginary * from.real - to.real * from.imaginary;
    this.steps = 0;
    if (++this.block == BLOCKS) this.turn(false);
  }

  /** The output over the input. */
  get real(): f32 {
    return (
      (this.output.sumReal * this.input.sumReal + this.output.sumImaginary * this.input.sumImaginary) /
      this.inputPower
    );
  }

  get imaginary(): f32 {
    return (
      (this.output.sumImaginary * this.input.sumReal - this.output.sumReal * this.input.sumImaginary) /
      this.inputPower
    );
  }

  /** From 0 to 1: how well the windows agree. */
  get coherence(): f32 {
    const cross = this.crossReal * this.crossReal + this.crossImaginary * this.crossImaginary;
    return cross / greater(this.input.power * this.output.power, 1e-30);
  }

  /** The amplitude of the speed, whichever response was measured. */
  get swing_rad_s(): f32 {
    return 2 * sqrt(this.speed.power / <f32>(BLOCKS - 2)) * this.perStep;
  }

  private get inputPower(): f32 {
    return greater(
      this.input.sumReal * this.input.sumReal + this.input.sumImaginary * this.input.sumImaginary,
      1e-30,
    );
  }
}
