import { lesser, signOf } from "../../control/numbers";
import { Cause } from "../cause";
import { Dwell } from "../dwell";
import { ControlBit, StatusBit } from "../words";
import { Mode } from "./mode";

/** A target with the limits that stood when it was given. */
export class SetPoint {
  /** In the master's units, unwrapped, so that relative moves add up without rounding. */
  units: i64 = 0;
  counts: i64 = 0;
  isCutShort: bool = false;
  speed: i64 = 0;
  acceleration: i64 = 1;
  deceleration: i64 = 1;
}

/** Profile position mode: trapezoidal moves, with a buffer of one and the set-point handshake. */
export class ProfilePosition extends Mode {
  canHalt: bool = true;
  /** In the master's units. */
  target: i32 = 0;
  isMoving: bool = false;
  private active: SetPoint = new SetPoint();
  private waiting: SetPoint = new SetPoint();
  private isWaiting: bool = false;
  private isAcknowledged: bool = false;
  /** Whether `active` is a target to measure relative moves from. */
  private hasTarget: bool = false;
  private wasAbandoned: bool = false;
  private revision: u32 = 0;
  private speedCap: i64 = 0;
  private settled: Dwell = new Dwell();

  reset(): void {
    this.isMoving = this.isWaiting = this.isAcknowledged = this.hasTarget = this.wasAbandoned = false;
    this.active.isCutShort = false;
    this.settled.reset();
  }

  command(controlword: u32, risen: u32): void {
    if (!(controlword & ControlBit.Start)) this.isAcknowledged = false;
    if (!(risen & ControlBit.Start)) return;
    const isRelative = (controlword & ControlBit.Relative) != 0;
    if (this.take(isRelative, (controlword & ControlBit.ChangeImmediately) != 0)) this.isAcknowledged = true;
  }

  /** Takes `target` as a new set-point. Returns false if there is no room for it, or it is out of range. */
  take(isRelative: bool, isImmediate: bool): bool {
    const motion = this.motion;
    const coordinates = motion.coordinates;
    const mustWait = this.isMoving && !isImmediate;
    if (mustWait && this.isWaiting) return false;

    const here = motion.positionDemand;
    const isKnown = this.hasTarget && this.revision == coordinates.revision;
    const units = isRelative
      ? (isKnown ? this.active.units : coordinates.toUnits(here)) + <i64>this.target
      : coordinates.absoluteUnits(this.target, here);
    const isWrapping = isRelative && coordinates.isRotary;
    if (!isWrapping && !coordinates.allowsTarget(isRelative ? <i32>units : this.target)) {
      motion.faults.raise(Cause.TargetOutOfRange);
      return false;
    }

    this.fill(mustWait ? this.waiting : this.active, units);
    this.revision = coordinates.revision;
    this.isWaiting = mustWait;
    this.isMoving = this.hasTarget = true;
    this.wasAbandoned = false;
    this.settled.reset();
    return true;
  }

  /** Heads for an absolute target at once, unless that is the set-point already. */
  follow(target: i32): void {
    const coordinates = this.motion.coordinates;
    this.target = target;
    if (!this.hasTarget || this.revision != coordinates.revision || <i32>this.active.units != target)
      this.take(false, true);
  }

  /** Gives the move under way the profile's present speed and ramps. */
  retime(): void {
    if (this.isMoving) this.time(this.active);
  }

  step(): void {
    if (!this.isMoving) {
      this.slowToRest();
      return;
    }
    const move = this.active;
    if (!this.advance(move, min(move.speed, this.speedCap))) return;
    this.isMoving = this.isWaiting;
    if (this.isWaiting) {
      this.active = this.waiting;
      this.waiting = move;
      this.isWaiting = false;
    }
  }

  tick(): void {
    const motion = this.motion;
    this.followSpeedLimit();
    this.settled.time_ms = motion.profile.windowTime_ms;
    const isStill = !this.isMoving && motion.trajectory.velocity == 0;
    this.settled.update(isStill && motion.isInWindow);
  }

  wish(): i32 {
    return this.isMoving ? signOf(this.active.counts - this.motion.positionDemand) : 0;
  }

  abandon(): void {
    this.isMoving = this.isWaiting = this.hasTarget = false;
    this.wasAbandoned = true;
  }

  status(isEnabled: bool, isHalted: bool): u32 {
    if (!isEnabled) return this.followingErrorBit;
    const isReached = isHalted || (this.settled.isMet && !this.wasAbandoned);
    return (
      (isReached ? StatusBit.TargetReached : 0) |
      (this.active.isCutShort ? StatusBit.InternalLimit : 0) |
      (this.isAcknowledged || this.isWaiting ? StatusBit.SetPointAcknowledge : 0)
    );
  }

  /** One step of a move. Returns true when at rest on its target. */
  protected advance(move: SetPoint, speed: i64): bool {
    return this.motion.trajectory.approach(move.counts, speed, move.acceleration, move.deceleration);
  }

  private fill(move: SetPoint, units: i64): void {
    const motion = this.motion;
    const wanted = motion.coordinates.toCounts(units);
    move.counts = motion.limits.confine(wanted);
    move.isCutShort = move.counts != wanted;
    move.units = move.isCutShort ? motion.coordinates.toUnits(move.counts) : units;
    this.time(move);
  }

  private time(move: SetPoint): void {
    const motion = this.motion;
    move.speed = motion.trajectory.speedLimitOf(motion.profile.speed_rad_s);
    move.acceleration = motion.trajectory.accelerationOf(motion.profile.acceleration_rad_s2);
    move.deceleration = motion.trajectory.accelerationOf(motion.profile.deceleration_rad_s2);
    this.followSpeedLimit();
  }

  private followSpeedLimit(): void {
    const motion = this.motion;
    this.speedCap = motion.trajectory.speedLimitOf(
      lesser(motion.profile.maxSpeed_rad_s, motion.plate.maxSpeed_rad_s),
    );
  }
}
