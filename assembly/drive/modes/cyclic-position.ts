import { PERIOD_S, lesser, saturated, signOf } from "../../control/numbers";
import { Cause } from "../cause";
import { Control, Motion } from "../motion";
import { StatusBit } from "../words";
import { Cycle } from "./cycle";
import { Mode } from "./mode";

/** One target that asks for this many times top speed is a jump, not a move. */
const JUMP_FACTOR: f32 = 3;
/** Top speed itself must pass, rounding and all. */
const SPEED_TOLERANCE: f32 = 1.01;
/** How quickly the gap between the demand and the master's targets is closed after a takeover. */
const BLEND_TIME_S: f32 = 0.05;

/** Cyclic synchronous position mode: a straight line to each target, over one cycle. */
export class CyclicPosition extends Mode {
  /** In the master's units, with any offset added. */
  target: i32 = 0;
  /** So many targets in a row beyond top speed are a fault. */
  toleratedTooFast: i32 = 3;
  /** Whether travel that a limit refused must be taken back before the axis moves again. */
  keepsCoordinates: bool = true;
  private serial: u32 = 0;
  private lastTarget: i32 = 0;
  /** Where the master wants the axis, and how far that is from its last wish. */
  private wanted: i64 = 0;
  private increment: i64 = 0;
  /** The end of this cycle's line is `wanted` + `blend` - `refused`, within the soft limits. */
  private blend: i64 = 0;
  private refused: i64 = 0;
  private end: i64 = 0;
  private stepsLeft: i32 = 0;
  private tooFastCount: i32 = 0;
  private isCutShort: bool = false;
  private hasWrapped: bool = false;

  constructor(
    motion: Motion,
    private cycle: Cycle,
  ) {
    super(motion);
  }

  reset(): void {
    this.wanted = this.motion.feedback.position;
    this.refused = 0;
    this.tooFastCount = 0;
    this.isCutShort = false;
    this.lastTarget = this.target;
  }

  engage(isResuming: bool): void {
    const motion = this.motion;
    const wasAtRest = motion.isAtRest;
    motion.use(Control.Position);
    // A master aligns its target with the actual position, which a moving demand is ahead of.
    this.blend = isResuming || !wasAtRest ? motion.trajectory.position - (this.wanted - this.refused) : 0;
    this.serial = this.cycle.serial - 1;
    this.increment = 0;
    this.stepsLeft = 0;
  }

  step(): void {
    const trajectory = this.motion.trajectory;
    if (this.serial != this.cycle.serial) this.plan();
    if (this.stepsLeft > 1) {
      this.stepsLeft--;
      trajectory.advance();
    } else if (this.stepsLeft == 1) {
      this.stepsLeft = 0;
      trajectory.moveTo(this.end);
    } else if (this.blend != 0) {
      this.serial--;
    } else if (trajectory.velocity != 0) {
      trajectory.setVelocity(0);
    }
  }

  wish(): i32 {
    if (this.target != this.lastTarget && this.stepsLeft == 0 && this.serial != this.cycle.serial)
      this.readTarget();
    return signOf(this.motion.limits.confine(this.wanted - this.refused) - this.motion.positionDemand);
  }

  abandon(): void {
    this.stepsLeft = 0;
    if (this.hasWrapped) this.motion.faults.raise(Cause.TargetOverflow);
    if (!this.keepsCoordinates) this.refused = this.wanted - this.motion.positionDemand;
  }

  status(isEnabled: bool, _isHalted: bool): u32 {
    const following = isEnabled
      ? StatusBit.FollowsCommand | (this.isCutShort ? StatusBit.InternalLimit : 0)
      : 0;
    return following | this.followingErrorBit;
  }

  private readTarget(): void {
    const wanted = this.motion.coordinates.nearest(this.target, this.wanted);
    this.increment += wanted - this.wanted;
    this.wanted = wanted;
    this.hasWrapped = abs(<i64>this.target - <i64>this.lastTarget) > i32.MAX_VALUE;
    this.lastTarget = this.target;
  }

  private plan(): void {
    const motion = this.motion;
    const trajectory = motion.trajectory;
    this.serial = this.cycle.serial;
    this.readTarget();
    const isPlausible = this.isPlausible();
    this.increment = 0;
    if (!isPlausible) {
      this.stepsLeft = 0;
      this.blend = 0;
      return;
    }
    const steps = this.cycle.steps;
    if (this.blend != 0)
      this.blend = <i64>(<f32>this.blend * (1 - lesser((<f32>steps * PERIOD_S) / BLEND_TIME_S, 1)));
    const end = this.wanted + this.blend - this.refused;
    this.end = motion.limits.confine(end);
    this.isCutShort = this.end != end;
    this.stepsLeft = steps;
    // 2^32 / steps, rounded up, without a 64-bit division. The last step lands on the end itself.
    const share = <i64>(u32.MAX_VALUE / <u32>steps) + 1;
    const counts = <i64>saturated(this.end - trajectory.position);
    trajectory.setVelocity(counts * share - <i64>(trajectory.fraction / <u32>steps));
  }

  private isPlausible(): bool {
    const motion = this.motion;
    const asked_rad = <f32>abs(saturated(this.increment) | 1) * motion.feedback.rad_per_count;
    const possible_rad =
      motion.plate.maxSpeed_rad_s * PERIOD_S * <f32>this.cycle.coveredSteps + motion.coordinates.rad_per_unit;
    this.tooFastCount = asked_rad > SPEED_TOLERANCE * possible_rad ? this.tooFastCount + 1 : 0;
    if (!motion.coordinates.allowsTarget(this.target)) motion.faults.raise(Cause.TargetOutOfRange);
    else if (asked_rad > JUMP_FACTOR * possible_rad) motion.faults.raise(Cause.TargetJump);
    else if (this.tooFastCount >= this.toleratedTooFast) motion.faults.raise(Cause.TargetTooFast);
    return !motion.faults.isTripped;
  }
}
