import { lesser, signOf } from "../../control/numbers";
import { Cause } from "../cause";
import { Dwell } from "../dwell";
import { Motion } from "../motion";
import { endToward } from "../travel-limits";
import { ControlBit, StatusBit } from "../words";
import { HomingTable } from "./homing-method";
import { HomingSearch, SearchStage } from "./homing-search";
import { Mode } from "./mode";

export enum HomingPhase {
  Idle,
  Searching,
  /** Home is known, and the axis is on its way back to it, or on to the zero. */
  Returning,
  Done,
  Failed,
}

/** Homing mode: it follows a search to home, sets the coordinates there, and settles. */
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

  private search: HomingSearch;
  private acceleration: i64 = 1;
  private end: i64 = 0;
  private startedRelative: bool = false;
  private elapsed_ms: i32 = 0;
  private settled: Dwell = new Dwell();

  constructor(
    motion: Motion,
    private table: HomingTable,
  ) {
    super(motion);
    this.canHalt = true;
    this.search = new HomingSearch(motion);
  }

  get isRunning(): bool {
    return this.phase == HomingPhase.Searching || this.phase == HomingPhase.Returning;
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
    const search = this.search;
    this.startedRelative = this.isRelative;
    this.elapsed_ms = 0;
    this.acceleration = motion.trajectory.accelerationOf(this.acceleration_rad_s2);
    motion.coordinates.isHomed = false;
    motion.limits.excuse(0, 0);
    this.enter(HomingPhase.Searching);
    search.fastVelocity = this.velocityAt(this.searchSpeed_rad_s);
    search.slowVelocity = this.velocityAt(this.approachSpeed_rad_s);
    search.blindZone = this.blindZone;
    search.begin(method);
    if (search.stage == SearchStage.Found) this.arrive();
  }

  step(): void {
    const trajectory = this.motion.trajectory;
    const search = this.search;
    if (this.phase == HomingPhase.Searching) {
      search.step();
      if (search.stage == SearchStage.Found) this.arrive();
      else if (search.stage == SearchStage.Lost) this.fail(Cause.HomingSwitch);
    }
    if (this.phase == HomingPhase.Searching)
      trajectory.ramp(search.velocity, this.acceleration, this.acceleration);
    else if (this.phase == HomingPhase.Returning)
      trajectory.approach(
        this.end,
        this.velocityAt(this.approachSpeed_rad_s),
        this.acceleration,
        this.acceleration,
      );
    else this.slowToRest();
  }

  tick(): void {
    if (!this.isRunning) return;
    if (this.timeLimit_ms > 0 && ++this.elapsed_ms > this.timeLimit_ms) this.fail(Cause.HomingTimeout);
    else if (this.phase == HomingPhase.Searching) this.search.tick();
    else this.watchReturn();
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

  private arrive(): void {
    const search = this.search;
    this.motion.limits.excuse(search.endAtHome, search.home);
    this.declareHome(search.home, this.offset, this.startedRelative);
    this.indexDistance = search.indexDistance;
    this.end = this.endsAtZero ? this.motion.coordinates.origin : search.home;
    this.enter(HomingPhase.Returning);
  }

  private watchReturn(): void {
    const motion = this.motion;
    const heading = signOf(motion.trajectory.velocity);
    const isThere = heading == 0 && motion.trajectory.position == this.end;
    if (heading == signOf(this.end - this.home) && motion.limits.switches & endToward(heading))
      this.fail(Cause.HomingSwitch);
    this.settled.time_ms = motion.profile.windowTime_ms;
    if (this.settled.update(isThere && motion.isInWindow)) this.enter(HomingPhase.Done);
  }
}
