import { STEPS_PER_TICK, TWO_PI, clamp, lesser } from "../../control/numbers";
import { InductanceMeter, OperatingPoint } from "../../control/winding-meter";
import { Motion } from "../motion";
import { ALIGNMENT_STEPS, Alignment } from "./alignment";

export const CURRENT_BANDWIDTH_RAD_S: f32 = TWO_PI * 1000;
const INDUCTANCE_STEPS = 256;
/** The test wave changes the current by this share of the lock current in a step. */
const TEST_SLOPE: f32 = 0.2;
/** At each of two currents: the first half settles, and the second is averaged. */
const RESISTANCE_STEPS = 1024;
/** Resistance over inductance, until the resistance is known. */
const GUESSED_POLE_PER_S: f32 = 200;
/** A sixteenth of a cycle. A rotor that rests exactly opposite angle 0 would feel no pull toward it. */
const FIRST_ANGLE: f32 = 0x10000000;

export enum SetUpStage {
  Waiting,
  Inductance,
  /** The current rises over the first half, and then turns from `FIRST_ANGLE` to 0. */
  Lock,
  Align,
  /** The full current holds the load while a holding brake closes. */
  FullCurrent,
  HalfCurrent,
  Done,
}

/** What a stepper drive does at power-on: it locks the shaft, measures the winding and aligns the encoder. */
export class SetUp {
  measures: bool = false;
  aligns: bool = false;
  /** An amplitude. */
  lock_A: f32 = 0;
  lock_ms: i32 = 0;
  brakeTime_ms: i32 = 0;
  stage: SetUpStage = SetUpStage.Waiting;
  /** Whether the nameplate's resistance and inductance have been replaced by measurements. */
  hasMeasured: bool = false;
  private hasInductance: bool = false;
  private steps: i32 = 0;
  private length: i32 = 0;
  private meter: InductanceMeter = new InductanceMeter();
  private full: OperatingPoint = new OperatingPoint();
  private half: OperatingPoint = new OperatingPoint();
  private alignment: Alignment;

  constructor(private motion: Motion) {
    this.alignment = new Alignment(motion);
  }

  /** Only a rotor that is free to turn can be aligned. */
  get opensBrake(): bool {
    return this.aligns && (this.stage == SetUpStage.Lock || this.stage == SetUpStage.Align);
  }

  /** Call it each step, with the power to do it, until the stage is `Done`. Returns the duties. */
  step(bus_V: f32): u64 {
    const motor = this.motion.motor;
    const loop = motor.loop;
    if (this.stage == SetUpStage.Waiting) this.begin();
    while (this.steps == this.length && this.stage != SetUpStage.Done) this.advance();
    const n = this.steps++;
    const stage = this.stage;
    if (stage == SetUpStage.Inductance)
      return motor.impose(
        this.meter.step(motor.currentU_A, TEST_SLOPE * this.lock_A, motor.reach_V(bus_V)),
        bus_V,
      );

    let share: f32 = stage >= SetUpStage.HalfCurrent && this.hasInductance ? 0.5 : 1;
    motor.forcedAngle = stage == SetUpStage.Align ? this.alignment.step(n) : 0;
    if (stage == SetUpStage.Lock) {
      const progress = <f32>n / <f32>this.length;
      share = lesser(2 * progress, 1);
      motor.forcedAngle = <i32>(FIRST_ANGLE * clamp(3 - 4 * progress, 0, 1));
    }
    loop.demandD_A = share * this.lock_A;
    if (stage >= SetUpStage.FullCurrent && 2 * n >= this.length)
      (stage == SetUpStage.FullCurrent ? this.full : this.half).add(loop.voltageD_V, loop.currentD_A);
    return motor.driveFast(bus_V, false);
  }

  private begin(): void {
    const motor = this.motion.motor;
    motor.loop.reset();
    motor.isForced = true;
    motor.forcedAngle = 0;
    motor.forcedSpeed_rad_s = 0;
    this.steps = this.length = 0;
    this.hasInductance = false;
    this.meter.reset();
    this.full.reset();
    this.half.reset();
  }

  private advance(): void {
    if (this.length > 0) this.conclude();
    this.stage++;
    this.steps = 0;
    this.length = this.lengthOf(this.stage);
  }

  private lengthOf(stage: SetUpStage): i32 {
    const resistanceSteps = this.hasInductance ? RESISTANCE_STEPS : 0;
    switch (stage) {
      case SetUpStage.Inductance:
        return this.measures ? INDUCTANCE_STEPS : 0;
      case SetUpStage.Lock:
        return this.lock_ms * STEPS_PER_TICK;
      case SetUpStage.Align:
        return this.aligns ? ALIGNMENT_STEPS : 0;
      case SetUpStage.FullCurrent:
        return max(resistanceSteps, this.aligns ? this.brakeTime_ms * STEPS_PER_TICK : 0);
      default:
        return resistanceSteps;
    }
  }

  /** A result that no winding could give, as with a broken wire, is not used. */
  private conclude(): void {
    const plate = this.motion.plate;
    if (this.stage == SetUpStage.Align) this.alignment.finish();
    if (this.stage == SetUpStage.Inductance) {
      const inductance_H = this.meter.inductance_H;
      this.hasInductance = inductance_H > 5e-5 && inductance_H < 0.2;
      if (!this.hasInductance) return;
      plate.inductanceD_H = plate.inductanceQ_H = inductance_H;
      plate.resistance_ohm = GUESSED_POLE_PER_S * inductance_H;
      this.motion.motor.setBandwidth(CURRENT_BANDWIDTH_RAD_S);
    } else if (this.stage == SetUpStage.HalfCurrent) {
      const resistance_ohm = this.full.resistanceAbove(this.half);
      if (resistance_ohm > 0.01 && resistance_ohm < 200) plate.resistance_ohm = resistance_ohm;
      this.motion.motor.setBandwidth(CURRENT_BANDWIDTH_RAD_S);
      this.hasMeasured = true;
    }
  }
}
