import { PERIOD_S, clamp, floorMod, lesser, signOf } from "../../control/numbers";
import { Control } from "../motion";
import { Mode } from "./mode";

/** The filter's tail is cut off this close to its end, in 2^-32 counts. */
const NEAR: i64 = 1 << 28;
/** A gap of more counts than this is at top speed anyway. */
const FAR: i64 = 1 << 30;

/** An electronic gear that carries its remainder, so that no pulse is lost. */
export class PulseGear {
  private numerator: i64 = 1;
  private denominator: i64 = 1;
  private remainder: i64 = 0;

  /** The denominator must be positive. */
  configure(numerator: i32, denominator: i32): void {
    if (denominator != this.denominator) this.remainder = (this.remainder * denominator) / this.denominator;
    this.numerator = numerator;
    this.denominator = denominator;
  }

  convert(pulses: i32): i64 {
    const total = this.numerator * pulses + this.remainder;
    this.remainder = floorMod(total, this.denominator);
    return (total - this.remainder) / this.denominator;
  }
}

/** Follows a train of position increments through a low-pass filter. A halt keeps them, and a limit drops them. */
export class PulseFollower extends Mode {
  canHalt: bool = true;
  private gain: f32 = 1;
  /** The increments so far, in the master's units, and the position that they count from. */
  private units: i64 = 0;
  private start: i64 = 0;
  private goal: i64 = 0;

  setFilter(timeConstant_s: f32): void {
    this.gain = PERIOD_S / (timeConstant_s + PERIOD_S);
  }

  add(units: i64): void {
    this.units += units;
    const wanted = this.start + this.motion.coordinates.distanceInCounts(this.units);
    this.goal = this.motion.limits.confine(wanted);
    if (this.goal != wanted) this.countFrom(this.goal);
  }

  /** Drops the increments that have not been carried out. */
  clear(): void {
    this.countFrom(this.motion.positionDemand);
  }

  reset(): void {
    this.clear();
  }

  engage(isResuming: bool): void {
    this.motion.use(Control.Position);
    if (!isResuming) this.clear();
  }

  step(): void {
    const motion = this.motion;
    const trajectory = motion.trajectory;
    const gap = (min(max(this.goal - trajectory.position, -FAR), FAR) << 32) - <i64>trajectory.fraction;
    if (abs(gap) < NEAR) {
      trajectory.setVelocity(0);
      trajectory.moveTo(this.goal);
      return;
    }
    const top = <f32>(
      trajectory.speedLimitOf(lesser(motion.profile.maxSpeed_rad_s, motion.plate.maxSpeed_rad_s))
    );
    trajectory.setVelocity(<i64>clamp(<f32>gap * this.gain, -top, top));
    trajectory.advance();
  }

  wish(): i32 {
    return signOf(this.goal - this.motion.positionDemand);
  }

  abandon(): void {
    this.clear();
  }

  private countFrom(position: i64): void {
    this.start = this.goal = position;
    this.units = 0;
  }
}
