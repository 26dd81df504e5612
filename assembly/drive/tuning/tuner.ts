import { lock, unlock } from "../../board";
import { Response } from "../../control/codes";
import { TWO_PI, greater, lesser } from "../../control/numbers";
import { COGGING_HARMONICS } from "../../control/refinements";
import { Sequencer } from "../sequencer";
import { StateMachine } from "../state-machine";
import { Failure, Job, Stage } from "./codes";
import { CoggingSurvey } from "./cogging-survey";
import { Designer } from "./designer";
import { GoBack, ProveMargins, TestMove } from "./proving";
import { Outcome, Session, Step } from "./session";
import { Survey } from "./survey";
import { AdoptInertia, Shake, TakeHold, Weigh } from "./weighing";

const SHORTEST_TRAVEL_RAD: f32 = TWO_PI / 8;
/** Moves keep this share of the travel clear at each end, for their errors. */
const CLEARANCE: f32 = 0.12;
/** An axis that starts at an end of its travel may sag this far past it. */
const SAG_RAD: f32 = 0.01 * TWO_PI;
const WINDOW_RAD: f32 = 0.0007 * TWO_PI;
const MOST_RETREATS = 2;
/** After a failure, how long the axis has to come to rest before it is let go anyway. */
const STOPPING_MS = 1000;
const PATIENCE_MS = 120000;
/** More travel than this, to each side or in one move, would only take longer. */
const USEFUL_RAD: f32 = 4 * TWO_PI;

/** Runs a job, step by step, from the background. The drive must be disabled, and is again afterwards. */
export class Tuner {
  job: Job = Job.None;
  private steps: StaticArray<Step>;
  private place: i32 = 0;
  private hasBegun: bool = false;
  private failed_ms: i32 = -1;
  private lastProgress: f32 = 0;
  private progressed_ms: i32 = 0;
  private tuning: StaticArray<Step>;
  private weighing: StaticArray<Step>;
  private testing: StaticArray<Step>;
  private probing: StaticArray<Step>;
  private surveying: StaticArray<Step>;
  private cogging: StaticArray<Step>;

  constructor(
    readonly session: Session,
    private machine: StateMachine,
    private sequencer: Sequencer,
  ) {
    const hold: Step = new TakeHold(session);
    const shake: Step = new Shake(session);
    const weigh: Step = new Weigh(session);
    const survey: Step = new Survey(session);
    const back: Step = new GoBack(session);
    const tuning: StaticArray<Step> = [
      hold,
      shake,
      weigh,
      survey,
      new Designer(session, true),
      new ProveMargins(session),
      new TestMove(session, true),
      back,
    ];
    this.steps = this.tuning = tuning;
    this.weighing = [hold, shake, weigh, new AdoptInertia(session), back];
    this.probing = [hold, shake, weigh, survey, new Designer(session, false), back];
    this.surveying = [survey, back];
    this.testing = [new TestMove(session, false), back];
    this.cogging = [new CoggingSurvey(session), back];
  }

  get stage(): Stage {
    return this.job == Job.None ? Stage.Idle : this.steps[min(this.place, this.steps.length - 1)].stage;
  }

  /** From 0 to 1. */
  get progress(): f32 {
    let done: f32 = 0;
    let all: f32 = 0;
    for (let n = 0; n < this.steps.length; n++) {
      const step = this.steps[n];
      all += step.weight;
      if (n < this.place) done += step.weight;
      else if (n == this.place && this.hasBegun) done += step.weight * step.progress;
    }
    return done / all;
  }

  /** Starts a job on the session's orders. If it cannot, the job has failed and is over at once. */
  begin(job: Job): void {
    const session = this.session;
    const isKnown =
      job == Job.TestMove ||
      job == Job.Cogging ||
      (job == Job.Response && session.orders.response != Response.Plant);
    if (job == Job.Tune) this.steps = this.tuning;
    else if (job == Job.Inertia) this.steps = this.weighing;
    else if (job == Job.Response) this.steps = isKnown ? this.surveying : this.probing;
    else this.steps = job == Job.Cogging ? this.cogging : this.testing;
    this.job = job;
    this.place = 0;
    this.hasBegun = false;
    this.failed_ms = -1;
    session.device.count_rad = session.motion.feedback.rad_per_count;
    session.failure = session.device.prepare() ? Failure.None : Failure.NoFeedback;
    lock();
    if (session.failure == Failure.None) this.layOutTravel();
    if (session.failure == Failure.None && !this.machine.beginProcedure(session.shuttle))
      session.failure = Failure.NotReady;
    if (session.failure == Failure.None) {
      session.reset(isKnown);
      if (!isKnown) session.probe(false);
      for (let n = 0; job == Job.Cogging && n < COGGING_HARMONICS; n++)
        session.motion.refined.cogging[n].switchOff();
    }
    unlock();
    if (session.failure != Failure.None) this.finish();
  }

  cancel(): void {
    if (this.job != Job.None && this.session.failure == Failure.None)
      this.session.failure = Failure.Cancelled;
  }

  /** Call it from the background while there is a job. Returns true if it has more to compute. */
  serve(): bool {
    lock();
    const isRunning = this.machine.procedure == this.session.shuttle;
    const outcome = isRunning ? this.advance() : Outcome.Waiting;
    const isOver =
      !isRunning &&
      (!this.sequencer.isPowered || this.sequencer.mode != this.session.shuttle || this.sequencer.hasStopped);
    unlock();
    if (outcome == Outcome.Computing) this.steps[this.place].compute();
    if (isOver) this.finish();
    return outcome == Outcome.Computing;
  }

  private layOutTravel(): void {
    const session = this.session;
    const motion = session.motion;
    const shuttle = session.shuttle;
    const start = motion.feedback.position;
    const lowest = motion.limits.confine(
      start + session.counts(greater(session.orders.negativeTravel_rad, -USEFUL_RAD)),
    );
    const highest = motion.limits.confine(
      start + session.counts(lesser(session.orders.positiveTravel_rad, USEFUL_RAD)),
    );
    const isOneWay = session.orders.direction != 0;
    const clearance = isOneWay ? <i64>0 : <i64>(<f32>(highest - lowest) * CLEARANCE);
    const sag = session.counts(SAG_RAD);
    session.start = start;
    session.low = lowest + clearance;
    session.high = highest - clearance;
    shuttle.lowest = isOneWay ? i64.MIN_VALUE : min(lowest + (clearance >> 2), start - sag);
    shuttle.highest = isOneWay ? i64.MAX_VALUE : max(highest - (clearance >> 2), start + sag);
    shuttle.window = session.counts(greater(WINDOW_RAD, 2.5 * session.device.count_rad));
    if (session.radians(highest - lowest) < 0.999 * SHORTEST_TRAVEL_RAD)
      session.failure = Failure.TravelTooShort;
  }

  private advance(): Outcome {
    const session = this.session;
    const shuttle = session.shuttle;
    if (session.failure == Failure.None) session.failure = shuttle.failure;
    if (session.failure != Failure.None) return this.abort();
    if (!shuttle.isEngaged) return Outcome.Waiting;
    const step = this.steps[this.place];
    if (shuttle.isRinging && step.stage != Stage.Margins) {
      if (!session.isProbing || ++session.retreats > MOST_RETREATS) session.failure = Failure.Vibration;
      else session.probe(step.stage > Stage.Inertia);
      shuttle.forgetRinging();
    }
    if (!this.hasBegun) {
      step.progress = 0;
      this.lastProgress = -1;
      step.begin();
      this.hasBegun = true;
    }
    if (step.progress != this.lastProgress) this.progressed_ms = shuttle.now_ms;
    this.lastProgress = step.progress;
    if (shuttle.now_ms - this.progressed_ms > PATIENCE_MS) session.failure = Failure.Stalled;
    const outcome = step.poll();
    if (outcome != Outcome.Done || session.failure != Failure.None) return outcome;
    this.hasBegun = false;
    if (++this.place == this.steps.length) this.machine.endProcedure();
    return outcome;
  }

  /** Whatever went wrong, the axis moves no further than it takes to stop. */
  private abort(): Outcome {
    const session = this.session;
    const shuttle = session.shuttle;
    if (this.failed_ms < 0) {
      this.failed_ms = shuttle.now_ms;
      session.motion.refined.analyser.switchOff();
      shuttle.stopSoon();
    }
    const isAtRest = !shuttle.isMoving && session.motion.isAtRest;
    const isRinging = session.failure == Failure.Vibration || shuttle.isRinging;
    if (isAtRest || isRinging || shuttle.now_ms - this.failed_ms > STOPPING_MS) this.machine.endProcedure();
    return Outcome.Waiting;
  }

  private finish(): void {
    const session = this.session;
    const job = this.job;
    if (session.failure == Failure.None && this.place < this.steps.length)
      session.failure = Failure.Interrupted;
    lock();
    session.stopProbing();
    unlock();
    this.job = Job.None;
    session.device.finish(job, session.failure);
    session.device.apply();
  }
}
