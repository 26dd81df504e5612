import { greater, signOf } from "../../control/numbers";
import { Mode } from "../modes/mode";
import { Control } from "../motion";
import { Failure } from "./codes";

/** Of each tick's sample in the means that show a vibration. */
const SHAKING_WEIGHT: f32 = 0.02;
/** A loop is ringing when it is at its limit this often, or its torque jumps by this share of rated in a tick. */
const RINGING_SATURATION: f32 = 0.3;
const RINGING_JUMP: f32 = 0.7;

/** The tuner's hand on the axis: it runs moves, keeps them within the travel, and times their settling. */
export class Shuttle extends Mode {
  /** The ends of the travel, in counts. */
  lowest: i64 = 0;
  highest: i64 = 0;
  failure: Failure = Failure.None;
  /** Whether the motor is powered and the brake open. */
  isEngaged: bool = false;
  isMoving: bool = false;
  now_ms: i32 = 0;
  target: i64 = 0;
  /** Counts from the target that are near enough. */
  window: i64 = 0;
  /** Steps since the profile's end, and how many of them had passed when the axis last left the window. */
  stepsSinceEnd: i32 = 0;
  settlingSteps: i32 = 0;
  peakError: i64 = 0;
  /** The highest speed each way, until somebody clears it. */
  forward_rad_s: f32 = 0;
  reverse_rad_s: f32 = 0;
  private speed: i64 = 0;
  private acceleration: i64 = 1;
  private isBraking: bool = false;
  private saturation: f32 = 0;
  private jump_Nm: f32 = 0;
  private lastTorque_Nm: f32 = 0;

  reset(): void {
    this.isEngaged = this.isMoving = this.isBraking = false;
    this.failure = Failure.None;
    this.now_ms = 0;
    this.forgetRinging();
  }

  engage(_isResuming: bool): void {
    this.motion.use(Control.Position);
    this.target = this.motion.positionDemand;
    this.isEngaged = true;
  }

  moveTo(target: i64, speed_rad_s: f32, acceleration_rad_s2: f32): void {
    const trajectory = this.motion.trajectory;
    this.target = target;
    this.speed = trajectory.speedLimitOf(speed_rad_s);
    this.acceleration = trajectory.accelerationOf(acceleration_rad_s2);
    this.isMoving = true;
    this.isBraking = false;
    this.peakError = 0;
    this.stepsSinceEnd = this.settlingSteps = 0;
  }

  /** Ends the move where it can. */
  stopSoon(): void {
    this.isBraking = this.isMoving;
  }

  get isHeadingForTarget(): bool {
    return signOf(this.motion.trajectory.velocity) == this.wish();
  }

  get isCruising(): bool {
    return this.isMoving && abs(this.motion.trajectory.velocity) == this.speed;
  }

  get isRinging(): bool {
    return (
      this.saturation > RINGING_SATURATION || this.jump_Nm > RINGING_JUMP * this.motion.plate.ratedTorque_Nm
    );
  }

  forgetRinging(): void {
    this.saturation = this.jump_Nm = 0;
  }

  step(): void {
    const motion = this.motion;
    const trajectory = motion.trajectory;
    if (this.isBraking) {
      trajectory.ramp(0, this.acceleration, this.acceleration);
      this.isMoving = this.isBraking = trajectory.velocity != 0;
      this.target = trajectory.position;
    } else if (this.isMoving) {
      this.isMoving = !trajectory.approach(this.target, this.speed, this.acceleration, this.acceleration);
    } else {
      this.stepsSinceEnd++;
      if (abs(this.target - motion.feedback.position) > this.window) this.settlingSteps = this.stepsSinceEnd;
    }
    this.peakError = max(this.peakError, abs(motion.followingError));
  }

  tick(): void {
    const motion = this.motion;
    const loop = motion.cascade.speedLoop;
    const position = motion.feedback.position;
    this.now_ms++;
    if (position < this.lowest || position > this.highest) this.failure = Failure.LeftTravel;
    this.forward_rad_s = greater(this.forward_rad_s, motion.feedback.smoothSpeed_rad_s);
    this.reverse_rad_s = greater(this.reverse_rad_s, -motion.feedback.smoothSpeed_rad_s);
    this.saturation += SHAKING_WEIGHT * (<f32>i32(loop.saturated) - this.saturation + 1e-9);
    this.jump_Nm += SHAKING_WEIGHT * (abs(loop.torque_Nm - this.lastTorque_Nm) - this.jump_Nm + 1e-9);
    this.lastTorque_Nm = loop.torque_Nm;
  }

  wish(): i32 {
    return this.isMoving ? signOf(this.target - this.motion.positionDemand) : 0;
  }

  abandon(): void {
    this.isMoving = false;
    this.failure = Failure.LimitReached;
  }
}
