import { InputFunction } from "../../codes";
import { lesser, signOf } from "../../control/numbers";
import { Cause } from "../cause";
import { Dwell } from "../dwell";
import { NO_INPUT } from "../inputs";
import { Motion } from "../motion";
import { End, endToward } from "../travel-limits";
import { ControlBit, StatusBit } from "../words";
import { HARD_STOP, HomingMethod, HomingTable } from "./homing-method";
import { Mode } from "./mode";

export enum HomingPhase {
  Idle,
  Searching,
  SeekingIndex,
  /** Home is known, and the axis is on its way back to it, or on to the zero. */
  Returning,
  Done,
  Failed,
}

const FORWARD = 0x46; // F
const LOWER_CASE = 0x20;
/** Shorter than any stall protection. */
const HARD_STOP_TIME_MS = 50;

/** Homing mode: one sequencer that walks the paths of a table. */
export class Homing extends Mode {
  methodNumber: i32 = 0;
  searchSpeed_rad_s: f32 = 0;
  approachSpeed_rad_s: f32 = 0;
  acceleration_rad_s2: f32 = 0;
  /** The master's position at home; or, if relative, what is added to it. */
  offset: i32 = 0;
  isRelative: bool = false;
  /** Whether the axis ends at the master's zero, and not at home. */
  endsAtZero: bool = false;
  /** An index within so many counts after a switch's edge is passed over. */
  blindZone: i32 = 0;
  /** From the switch's edge to the index that was last taken, or 0 if the method did not use both. */
  indexDistance: i32 = 0;
  /** 0 for no limit. */
  timeLimit_ms: i32 = 0;
  phase: HomingPhase = HomingPhase.Idle;
  /** Where home was last found, and a count of the times. */
  home: i64 = 0;
  foundCount: u32 = 0;

  private method: HomingMethod = new HomingMethod(0, InputFunction.None, false, "");
  private path: string = "";
  private leg: i32 = 0;
  private direction: i32 = 0;
  private velocity: i64 = 0;
  private acceleration: i64 = 1;
  private wasOn: bool = false;
  private awaitsOn: bool = false;
  private mayTurnAtLimit: bool = false;
  private reference: i64 = 0;
  private end: i64 = 0;
  private startedRelative: bool = false;
  private elapsed_ms: i32 = 0;
  private stalled: Dwell = new Dwell(HARD_STOP_TIME_MS);
  private settled: Dwell = new Dwell();

  constructor(
    motion: Motion,
    private table: HomingTable,
  ) {
    super(motion);
    this.canHalt = true;
  }

  get isRunning(): bool {
    return this.phase >= HomingPhase.Searching && this.phase <= HomingPhase.Returning;
  }

  reset(): void {
    this.enter(HomingPhase.Idle);
  }

  leave(): void {
    if (this.isRunning) this.enter(HomingPhase.Idle);
  }

  command(controlword: u32, risen: u32): void {
    if (risen & ControlBit.Start) this.start();
    else if (!(controlword & ControlBit.Start) && this.phase != HomingPhase.Returning) this.leave();
  }

  start(): void {
    const motion = this.motion;
    motion.faults.withdraw(Cause.HomingTimeout);
    motion.faults.withdraw(Cause.HomingSwitch);
    motion.faults.withdraw(Cause.HomingMethod);
    const method = this.table.find(this.methodNumber);
    if (!method) {
      this.fail(Cause.HomingMethod);
      return;
    }
    this.method = method;
    this.startedRelative = this.isRelative;
    this.elapsed_ms = 0;
    this.acceleration = motion.trajectory.accelerationOf(this.acceleration_rad_s2);
    motion.coordinates.isHomed = false;
    motion.limits.excuse(0, 0);
    this.enter(HomingPhase.Searching);
    this.wasOn = method.signal > InputFunction.None && motion.inputs.isActive(method.signal);
    this.follow(this.wasOn ? method.whenOn : method.whenOff);
    this.mayTurnAtLimit = !this.wasOn && method.afterLimit.length > 0;
    if (method.signal == InputFunction.None) this.passReference(motion.positionDemand);
  }

  step(): void {
    const trajectory = this.motion.trajectory;
    if (this.phase == HomingPhase.Searching) this.watchSwitch();
    if (this.phase == HomingPhase.SeekingIndex) this.watchIndex();
    if (this.phase == HomingPhase.Searching || this.phase == HomingPhase.SeekingIndex) this.watchLimits();

    if (this.phase == HomingPhase.Returning) {
      trajectory.approach(
        this.end,
        this.velocityAt(this.approachSpeed_rad_s),
        this.acceleration,
        this.acceleration,
      );
    } else if (this.isRunning) {
      trajectory.ramp(this.velocity, this.acceleration, this.acceleration);
    } else {
      this.slowToRest();
    }
  }

  tick(): void {
    if (!this.isRunning) return;
    const motion = this.motion;
    if (this.phase == HomingPhase.Returning) {
      const isThere = motion.trajectory.velocity == 0 && motion.trajectory.position == this.end;
      const heading = signOf(motion.trajectory.velocity);
      if (heading == signOf(this.end - this.home) && motion.limits.switches & endToward(heading))
        this.fail(Cause.HomingSwitch);
      this.settled.time_ms = motion.profile.windowTime_ms;
      if (this.settled.update(isThere && motion.isInWindow)) this.enter(HomingPhase.Done);
    } else if (this.timeLimit_ms > 0 && ++this.elapsed_ms > this.timeLimit_ms) {
      this.fail(Cause.HomingTimeout);
    } else if (this.phase == HomingPhase.Searching && this.method.signal == HARD_STOP) {
      const loop = motion.cascade.speedLoop;
      const isPushing = loop.saturated && loop.torque_Nm * <f32>this.direction > 0;
      if (this.stalled.update(isPushing && motion.isAtRest)) this.leaveHardStop();
    }
  }

  status(_isEnabled: bool, _isHalted: bool): u32 {
    if (this.phase == HomingPhase.Done) return StatusBit.HomingAttained | StatusBit.TargetReached;
    if (this.phase == HomingPhase.Returning) return StatusBit.HomingAttained;
    return this.phase == HomingPhase.Failed ? StatusBit.HomingError : 0;
  }

  get deceleration_rad_s2(): f32 {
    return this.acceleration_rad_s2;
  }

  /** Gives a position the master's coordinate `offset`, or shifts the coordinates by it. */
  declareHome(position: i64, offset: i32, isRelative: bool): void {
    const coordinates = this.motion.coordinates;
    coordinates.isHomed = true;
    coordinates.setOrigin(
      (isRelative ? coordinates.origin : position) - coordinates.distanceInCounts(offset),
    );
    this.home = position;
    this.foundCount++;
  }

  private enter(phase: HomingPhase): void {
    this.phase = phase;
    this.ownsLimits = this.isRunning;
    this.stalled.reset();
    this.settled.reset();
  }

  protected fail(cause: Cause): void {
    this.motion.faults.raise(cause);
    this.enter(HomingPhase.Failed);
  }

  private velocityAt(speed_rad_s: f32): i64 {
    const motion = this.motion;
    return motion.trajectory.speedLimitOf(
      lesser(speed_rad_s, lesser(motion.profile.maxSpeed_rad_s, motion.plate.maxSpeed_rad_s)),
    );
  }

  private follow(path: string): void {
    this.path = path;
    this.awaitsOn = !this.wasOn;
    this.beginLeg(0);
  }

  private beginLeg(leg: i32): void {
    this.leg = leg;
    if (leg >= this.path.length) return;
    const letter = this.path.charCodeAt(leg);
    this.direction = (letter & ~LOWER_CASE) == FORWARD ? 1 : -1;
    this.velocity =
      this.velocityAt(letter & LOWER_CASE ? this.approachSpeed_rad_s : this.searchSpeed_rad_s) *
      this.direction;
  }

  private watchSwitch(): void {
    const inputs = this.motion.inputs;
    const signal = this.method.signal;
    if (signal == HARD_STOP || inputs.isActive(signal) == this.wasOn) return;
    this.wasOn = !this.wasOn;
    const n = inputs.find(signal);
    if (n == NO_INPUT || this.wasOn != this.awaitsOn) return;
    // Braking can carry the axis right across a narrow switch: only an edge met the leg's way counts.
    if (this.leg > 0 && inputs.at(n).edgeDirection == -this.direction) return;
    this.awaitsOn = !this.awaitsOn;
    this.mayTurnAtLimit = false;
    this.beginLeg(this.leg + 1);
    if (this.leg == this.path.length) this.passReference(inputs.at(n).edgePosition);
  }

  private leaveHardStop(): void {
    this.motion.release();
    this.engage(false);
    this.beginLeg(1);
    this.passReference(this.motion.feedback.position);
  }

  private passReference(position: i64): void {
    this.reference = position;
    if (this.method.usesIndex) this.enter(HomingPhase.SeekingIndex);
    else this.arrive(position);
  }

  /** The index may have gone by while the switch's edge was still in the input filter. */
  private watchIndex(): void {
    const feedback = this.motion.feedback;
    const index = feedback.indexPosition;
    const blindZone = this.method.signal == InputFunction.None ? 0 : this.blindZone;
    const isBeyondReference = (index - this.reference) * this.direction > blindZone;
    if (feedback.indexCount != 0 && isBeyondReference && (feedback.position - index) * this.direction >= 0)
      this.arrive(index);
  }

  private watchLimits(): void {
    const signal = this.method.signal;
    const switches = this.motion.limits.switches;
    if (switches == 0 || signal == HARD_STOP) return;
    const isOnHomeToo = signal == InputFunction.HomeSwitch && this.motion.inputs.isActive(signal);
    if (switches == (End.Positive | End.Negative) || isOnHomeToo) {
      this.fail(Cause.HomingSwitch);
    } else if (switches & endToward(this.direction)) {
      if (this.mayTurnAtLimit) this.follow(this.method.afterLimit);
      else this.fail(Cause.HomingSwitch);
      this.mayTurnAtLimit = false;
    }
  }

  private arrive(home: i64): void {
    const signal = this.method.signal;
    const isOnLimit = signal == InputFunction.PositiveLimit || signal == InputFunction.NegativeLimit;
    if (isOnLimit && !this.method.usesIndex) this.motion.limits.excuse(endToward(-this.direction), home);
    this.declareHome(home, this.offset, this.startedRelative);
    this.indexDistance = signal == InputFunction.None ? 0 : <i32>abs(home - this.reference);
    this.end = this.endsAtZero ? this.motion.coordinates.origin : home;
    this.enter(HomingPhase.Returning);
  }
}
