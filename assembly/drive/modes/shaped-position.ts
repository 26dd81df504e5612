import { Control, Motion } from "../motion";
import { ProfilePosition, SetPoint } from "./profile-position";
import { SCurve } from "./s-curve";

/** Profile position mode with two options: S-shaped ramps, and holding a target as a stepper motor would. */
export class ShapedPosition extends ProfilePosition {
  /** A move that is changed on its way ends as a trapezoid. */
  usesSCurve: bool = false;
  /** The amplitude of the direct current that holds the shaft, or 0 to leave the loops closed. */
  private holding_A: f32 = 0;
  private isClamped: bool = false;
  private clampedAt: i64 = 0;
  private curve: SCurve;
  /** The move that was last planned. */
  private planned: SetPoint = new SetPoint();
  private hasPlan: bool = false;

  constructor(motion: Motion) {
    super(motion);
    this.curve = new SCurve(motion.trajectory);
  }

  engage(isResuming: bool): void {
    this.isClamped = this.hasPlan = false;
    super.engage(isResuming);
  }

  leave(): void {
    this.unclamp();
  }

  /** Call it while this mode has the axis, with a current once the target is reached and with 0 otherwise. */
  hold(current_A: f32): void {
    this.holding_A = current_A;
  }

  step(): void {
    if (this.holding_A > 0 && !this.isMoving && !this.isSlipping) {
      this.clamp();
      return;
    }
    this.holding_A = 0;
    this.unclamp();
    super.step();
  }

  protected advance(move: SetPoint, speed: i64): bool {
    if (!this.hasPlan || !this.isPlanned(move, speed)) this.plan(move, speed);
    if (this.curve.isRunning) {
      this.curve.step();
      return false;
    }
    this.hasPlan = !super.advance(move, speed);
    return !this.hasPlan;
  }

  private isPlanned(move: SetPoint, speed: i64): bool {
    const planned = this.planned;
    return (
      move.counts == planned.counts && speed == planned.speed && move.deceleration == planned.deceleration
    );
  }

  private plan(move: SetPoint, speed: i64): void {
    this.hasPlan = true;
    this.planned.counts = move.counts;
    this.planned.speed = speed;
    this.planned.deceleration = move.deceleration;
    if (this.usesSCurve && this.motion.trajectory.velocity == 0)
      this.curve.begin(move.counts, speed, move.acceleration, move.deceleration);
    else this.curve.cancel();
  }

  /** Beyond a quarter of an electrical cycle the current loses its grip, so the loops must take over. */
  private get isSlipping(): bool {
    const feedback = this.motion.feedback;
    const grip = feedback.countsPerTurn / (4 * this.motion.plate.polePairs);
    return this.isClamped && abs(feedback.position - this.clampedAt) > grip;
  }

  private clamp(): void {
    const motor = this.motion.motor;
    if (!this.isClamped) {
      this.isClamped = motor.isForced = true;
      this.clampedAt = this.motion.positionDemand;
      this.motion.use(Control.Current);
      motor.forcedAngle = this.motion.feedback.angle;
      motor.forcedSpeed_rad_s = 0;
      motor.loop.demandQ_A = 0;
    }
    motor.loop.demandD_A = this.holding_A;
  }

  private unclamp(): void {
    if (!this.isClamped) return;
    this.isClamped = false;
    if (this.motion.control != Control.Current) return;
    this.motion.motor.isForced = false;
    this.motion.motor.loop.demandD_A = 0;
    this.motion.use(Control.Position);
    this.motion.trajectory.setVelocity(0);
    this.motion.trajectory.moveTo(this.clampedAt);
  }
}
