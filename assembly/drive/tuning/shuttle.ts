import { LowPass, lowPass } from "../../control/low-pass";
import { PERIOD_S, TWO_PI, greater, saturated, signOf } from "../../control/numbers";
import { Mode } from "../modes/mode";
import { Control, Motion } from "../motion";
import { Failure } from "./codes";
import { Tunable } from "./tunable";

/** A loop is ringing when it is at its limit this often, or its torque swings by this share of rated on average. */
const RINGING_SATURATION: f32 = 0.3;
const RINGING_SWING: f32 = 0.4;
const RINGING_TIME_S: f32 = 0.05;
/** A swing is measured from the torque's mean over this time. */
const TREND_S: f32 = 0.002;
/** Even the probing gains keep closer than this to a machine that is free to move. */
const LOST_RAD: f32 = 0.35 * TWO_PI;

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
  private saturation: LowPass = lowPass(RINGING_TIME_S, PERIOD_S);
  private swing_Nm: LowPass = lowPass(RINGING_TIME_S, PERIOD_S);
  private trend_Nm: LowPass = lowPass(TREND_S, PERIOD_S);

  constructor(
    motion: Motion,
    private device: Tunable,
  ) {
    super(motion);
  }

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
      this.saturation.output > RINGING_SATURATION ||
      this.swing_Nm.output > RINGING_SWING * this.motion.plate.ratedTorque_Nm
    );
  }

  forgetRinging(): void {
    this.saturation.output = this.swing_Nm.output = 0;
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
    const loop = motion.cascade.speedLoop;
    const error = abs(motion.followingError - this.device.commandLag());
    this.peakError = max(this.peakError, error);
    if (<f32>saturated(error) * motion.feedback.rad_per_count > LOST_RAD && this.failure == Failure.None)
      this.failure = motion.isAtRest ? Failure.Blocked : Failure.Vibration;
    this.saturation.step(<f32>i32(loop.saturated));
    this.swing_Nm.step(abs(loop.torque_Nm - this.trend_Nm.step(loop.torque_Nm)));
  }

  tick(): void {
    const motion = this.motion;
    const position = motion.feedback.position;
    this.now_ms++;
    if (position < this.lowest || position > this.highest) this.failure = Failure.LeftTravel;
    this.forward_rad_s = greater(this.forward_rad_s, motion.feedback.smoothSpeed_rad_s);
    this.reverse_rad_s = greater(this.reverse_rad_s, -motion.feedback.smoothSpeed_rad_s);
  }

  wish(): i32 {
    return this.isMoving ? signOf(this.target - this.motion.positionDemand) : 0;
  }

  abandon(): void {
    this.isMoving = false;
    this.failure = Failure.LimitReached;
  }
}
