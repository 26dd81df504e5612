// The steps that find the load's inertia, friction and weight.
import { Response } from "../../control/codes";
import { TICK_S, TWO_PI, greater, lesser } from "../../control/numbers";
import { Failure, Stage } from "./codes";
import { Outcome, Session, Step } from "./session";

const CREEP_RAD_S: f32 = TWO_PI;
const CREEP_RAD_S2: f32 = 20;

/** Takes hold of a machine of which nothing is known, and creeps to the middle of the travel. */
export class TakeHold extends Step {
  constructor(session: Session) {
    super(session, Stage.Starting, 1);
  }

  begin(): void {
    const session = this.session;
    if (session.orders.direction == 0)
      session.shuttle.moveTo((session.low + session.high) >> 1, CREEP_RAD_S, CREEP_RAD_S2);
  }

  poll(): Outcome {
    return this.session.shuttle.isMoving ? Outcome.Waiting : Outcome.Done;
  }
}

const SHAKE_HZ: f32 = 8;
const CYCLE_MS = 125;
const STEADY_CYCLES = 3;
const GROWTH_PER_MS: f32 = 0.004;
const SWING_RAD_S: f32 = 5;

/** Rocks the machine with a growing torque until it slides both ways, for a first estimate. */
export class Shake extends Step {
  private amplitude_Nm: f32 = 0;
  private last_ms: i32 = 0;
  private cycleEnd_ms: i32 = 0;
  private steadyCycles: i32 = 0;
  private isSolved: bool = false;

  constructor(session: Session) {
    super(session, Stage.Inertia, 2);
  }

  begin(): void {
    const session = this.session;
    this.amplitude_Nm = 0.01 * session.motion.plate.ratedTorque_Nm;
    this.last_ms = session.shuttle.now_ms;
    this.cycleEnd_ms = this.last_ms + CYCLE_MS;
    this.steadyCycles = 0;
    session.shuttle.forward_rad_s = session.shuttle.reverse_rad_s = 0;
    this.isSolved = false;
    session.watch.begin(0, 0, session.device.count_rad);
  }

  poll(): Outcome {
    const session = this.session;
    const shuttle = session.shuttle;
    const analyser = session.motion.refined.analyser;
    if (session.orders.direction != 0) return Outcome.Done;
    if (this.isSolved) {
      session.probe(true);
      session.motion.cascade.speedLoop.integral_Nm = 0;
      return Outcome.Done;
    }
    const most_Nm = lesser(1.5 * session.motion.plate.ratedTorque_Nm, 0.7 * session.torqueLimit_Nm);
    const swing_rad_s = lesser(shuttle.forward_rad_s, shuttle.reverse_rad_s);
    const countNoise_rad_s: f32 = (3 * session.device.count_rad) / TICK_S;
    const isSliding = swing_rad_s > lesser(SWING_RAD_S, 2 * session.span_rad) + countNoise_rad_s;
    if (!isSliding && this.steadyCycles == 0)
      this.amplitude_Nm *= 1 + GROWTH_PER_MS * <f32>(shuttle.now_ms - this.last_ms);
    this.amplitude_Nm = lesser(this.amplitude_Nm, most_Nm);
    this.last_ms = shuttle.now_ms;
    if (!analyser.isOn) analyser.begin(Response.Plant, SHAKE_HZ, 0);
    analyser.amplitude = this.amplitude_Nm;
    if (shuttle.now_ms < this.cycleEnd_ms) return Outcome.Waiting;

    this.cycleEnd_ms += CYCLE_MS;
    shuttle.forward_rad_s = shuttle.reverse_rad_s = 0;
    if (isSliding || this.steadyCycles > 0 || this.amplitude_Nm >= most_Nm) this.steadyCycles++;
    if (this.steadyCycles <= STEADY_CYCLES) return Outcome.Waiting;
    analyser.switchOff();
    session.watch.estimator.freeze();
    return Outcome.Computing;
  }

  compute(): void {
    this.isSolved = this.session.watch.estimator.solve();
    if (this.isSolved) this.session.learnLoad();
    else this.session.failure = Failure.Blocked;
  }
}

const STROKES = 5;
/** How far the last stroke may still move the estimate. */
const STEADINESS: f32 = 0.1;

/** Moves through the travel, and improves the estimate and the gains after each stroke. */
export class Weigh extends Step {
  private strokes: i32 = 0;
  private isSolved: bool = false;

  constructor(session: Session) {
    super(session, Stage.Inertia, 3);
  }

  begin(): void {
    this.strokes = 0;
    this.isSolved = true;
    this.session.watch.begin(0, 0, this.session.device.count_rad);
  }

  poll(): Outcome {
    const session = this.session;
    const shuttle = session.shuttle;
    if (!this.isSolved) {
      if (shuttle.isMoving || shuttle.stepsSinceEnd >> 4 < session.orders.pause_ms) return Outcome.Waiting;
      session.watch.estimator.freeze();
      return Outcome.Computing;
    }
    if (this.strokes > 0) session.probe(true);
    if (this.strokes == STROKES) return Outcome.Done;
    // The first stroke is gentle, for the inertia may still be unknown.
    const effort: f32 = this.strokes == 0 ? 0.25 : 1;
    shuttle.moveTo(session.farEnd, session.orders.speed_rad_s, effort * session.acceleration_rad_s2);
    this.isSolved = false;
    return Outcome.Waiting;
  }

  compute(): void {
    const session = this.session;
    const before_kgm2 = session.findings.inertia_kgm2;
    const isGood = session.watch.estimator.solve();
    if (isGood) session.learnLoad();
    this.isSolved = true;
    this.strokes++;
    this.progress = <f32>this.strokes / <f32>STROKES;
    if (this.strokes < STROKES) return;
    const change = abs(session.findings.inertia_kgm2 - before_kgm2) / greater(before_kgm2, 1e-12);
    if (!isGood) session.failure = Failure.Blocked;
    else if (change > STEADINESS) session.failure = Failure.InertiaUnsteady;
  }
}

/** Hands the inertia to the device. */
export class AdoptInertia extends Step {
  private isAdopted: bool = false;

  constructor(session: Session) {
    super(session, Stage.Inertia, 0);
  }

  begin(): void {
    this.isAdopted = false;
  }

  poll(): Outcome {
    return this.isAdopted ? Outcome.Done : Outcome.Computing;
  }

  compute(): void {
    this.session.device.adoptInertia(this.session.findings.inertia_kgm2);
    this.isAdopted = true;
  }
}
