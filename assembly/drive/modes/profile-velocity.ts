import { clamp, lesser, signOf } from "../../control/numbers";
import { Dwell } from "../dwell";
import { Control } from "../motion";
import { StatusBit } from "../words";
import { Mode } from "./mode";

/** Ramps to a speed. It serves profile velocity mode, and local and jog modes with ramps of their own. */
export class ProfileVelocity extends Mode {
  canHalt: bool = true;
  /** Whether the position loop stays closed around the ramp. */
  holdsPosition: bool = false;
  reachedWindow_rad_s: f32 = 0;
  zeroWindow_rad_s: f32 = 0;
  readonly reached: Dwell = new Dwell();
  readonly zero: Dwell = new Dwell();
  private target_rad_s: f32 = 0;
  private slowing_rad_s2: f32 = 0;
  private goal: i64 = 0;
  private acceleration: i64 = 1;
  private deceleration: i64 = 1;

  setRamps(acceleration_rad_s2: f32, deceleration_rad_s2: f32): void {
    this.slowing_rad_s2 = deceleration_rad_s2;
    this.acceleration = this.motion.trajectory.accelerationOf(acceleration_rad_s2);
    this.deceleration = this.motion.trajectory.accelerationOf(deceleration_rad_s2);
  }

  /** Makes the demand jump to each target. A stop by the mode's own ramp still has this one. */
  setUnramped(stopping_rad_s2: f32): void {
    this.setRamps(f32.MAX_SAFE_INTEGER, f32.MAX_SAFE_INTEGER);
    this.slowing_rad_s2 = stopping_rad_s2;
  }

  /** The limits are magnitudes. The motor's top speed applies too. */
  setTarget(target_rad_s: f32, negativeLimit_rad_s: f32, positiveLimit_rad_s: f32): void {
    const top_rad_s = this.motion.plate.maxSpeed_rad_s;
    const limited_rad_s = clamp(
      target_rad_s,
      -lesser(negativeLimit_rad_s, top_rad_s),
      lesser(positiveLimit_rad_s, top_rad_s),
    );
    if (limited_rad_s != this.target_rad_s) this.reached.reset();
    this.target_rad_s = limited_rad_s;
    this.goal = this.motion.trajectory.velocityOf(limited_rad_s);
  }

  engage(_isResuming: bool): void {
    this.motion.use(this.holdsPosition ? Control.Position : Control.Speed);
    this.reached.reset();
  }

  step(): void {
    this.motion.trajectory.ramp(this.goal, this.acceleration, this.deceleration);
  }

  tick(): void {
    const speed_rad_s = this.motion.feedback.smoothSpeed_rad_s;
    this.reached.update(abs(speed_rad_s - this.target_rad_s) <= this.reachedWindow_rad_s);
    this.zero.update(abs(speed_rad_s) <= this.zeroWindow_rad_s);
  }

  wish(): i32 {
    return signOf(this.goal);
  }

  status(isEnabled: bool, isHalted: bool): u32 {
    const isReached = isHalted || (isEnabled && this.reached.isMet);
    return (isReached ? StatusBit.TargetReached : 0) | (this.zero.isMet ? StatusBit.ZeroSpeed : 0);
  }

  get deceleration_rad_s2(): f32 {
    return this.slowing_rad_s2;
  }
}
