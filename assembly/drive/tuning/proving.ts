// The steps that try the device's parameters on the machine itself.
import { lock, unlock } from "../../board";
import { Response } from "../../control/codes";
import { PERIOD_S, TWO_PI, lesser } from "../../control/numbers";
import { Column } from "../../control/response-table";
import { STEPS_PER_SECOND } from "../../codes";
import { Failure, Stage } from "./codes";
import { Outcome, Session, Step } from "./session";
import { Survey } from "./survey";

/** What the measured margins may lack of the design's, before the gain is lowered by `RETREAT`. */
const SLACK_DEG: f32 = 2;
const SLACK_DB: f32 = 1;
const RETREAT: f32 = 0.8;
const MOST_RETREATS = 4;

/** Gives the design to the device, and measures the open loop that its parameters really make. */
export class ProveMargins extends Survey {
  private isAdopted: bool = false;
  private isSurveyed: bool = false;
  private isProven: bool = false;

  constructor(session: Session) {
    super(session, Stage.Margins);
    this.response = Response.OpenLoop;
    this.repeats = true;
  }

  begin(): void {
    this.isAdopted = this.isProven = false;
    this.session.retreats = 0;
  }

  poll(): Outcome {
    if (this.isProven) return Outcome.Done;
    if (!this.isAdopted || this.isSurveyed) return Outcome.Computing;
    if (this.session.shuttle.isRinging) {
      this.retreat(RETREAT * RETREAT);
      return Outcome.Computing;
    }
    const outcome = super.poll();
    this.isSurveyed = outcome == Outcome.Done;
    return this.isSurveyed ? Outcome.Waiting : outcome;
  }

  compute(): void {
    if (!this.isAdopted) this.adopt();
    else if (this.isSurveyed) this.judge();
    else super.compute();
  }

  private adopt(): void {
    const session = this.session;
    session.device.adopt(session.design, session.findings);
    session.table.dropBelow(session.design.judgedFrom_Hz);
    lock();
    session.stopProbing();
    session.shuttle.forgetRinging();
    super.begin();
    unlock();
    session.device.apply();
    this.isAdopted = true;
    this.isSurveyed = false;
  }

  private judge(): void {
    const session = this.session;
    const table = session.table;
    const margins = session.margins;
    margins.reset();
    for (let point = 0; point < table.count; point++) {
      if (!table.isTrusted(point)) continue;
      margins.add(
        table.frequency_Hz(point),
        table.cell(point, Column.Real),
        table.cell(point, Column.Imaginary),
      );
    }
    this.isProven = margins.areAtLeast(
      session.orders.phaseMargin_deg - SLACK_DEG,
      session.orders.gainMargin_dB - SLACK_DB,
    );
    if (!this.isProven) this.retreat(RETREAT);
  }

  private retreat(factor: f32): void {
    const session = this.session;
    session.design.bandwidth_Hz *= factor;
    this.isAdopted = false;
    if (++session.retreats > MOST_RETREATS) session.failure = Failure.GainTooLow;
  }
}

const TEST_RAD: f32 = TWO_PI;
const TEST_RAD_S2: f32 = 100 * TWO_PI;
/** A move has settled when it has stayed in its window this long. It may take `PATIENCE_STEPS` to get there. */
const STILL_STEPS = STEPS_PER_SECOND / 5;
const PATIENCE_STEPS = 2 * STEPS_PER_SECOND;

function hasEnded(session: Session): bool {
  const shuttle = session.shuttle;
  const steps = shuttle.stepsSinceEnd;
  return !shuttle.isMoving && (steps - shuttle.settlingSteps > STILL_STEPS || steps > PATIENCE_STEPS);
}

/** Times a move of one turn at 100 turns/s^2, or what the travel, the speed and the torque allow of that. */
export class TestMove extends Step {
  private isUnderWay: bool = false;

  constructor(
    session: Session,
    private mustSettle: bool,
  ) {
    super(session, Stage.TestMove, 2);
  }

  begin(): void {
    const session = this.session;
    this.isUnderWay = false;
    const from = session.orders.direction == 0 ? session.low : session.motion.trajectory.position;
    session.shuttle.moveTo(from, session.orders.speed_rad_s, 0.5 * session.acceleration_rad_s2);
  }

  poll(): Outcome {
    const session = this.session;
    const shuttle = session.shuttle;
    if (!hasEnded(session)) return Outcome.Waiting;
    if (!this.isUnderWay) {
      this.isUnderWay = true;
      const distance =
        session.counts(lesser(TEST_RAD, session.span_rad)) * (session.orders.direction < 0 ? -1 : 1);
      shuttle.moveTo(
        shuttle.target + distance,
        session.orders.speed_rad_s,
        lesser(TEST_RAD_S2, session.safeAcceleration_rad_s2),
      );
      return Outcome.Waiting;
    }
    const hasSettled = shuttle.stepsSinceEnd - shuttle.settlingSteps > STILL_STEPS;
    session.settling_s = hasSettled ? <f32>shuttle.settlingSteps * PERIOD_S : -1;
    session.peakError_rad = session.radians(shuttle.peakError);
    if (!hasSettled && this.mustSettle) session.failure = Failure.NotSettled;
    return Outcome.Done;
  }
}

/** On a low position gain, a faster way back would lag so far that the axis looked lost. */
const CALM_LAG_RAD: f32 = 0.1 * TWO_PI;

/** Goes back to where the job began. */
export class GoBack extends Step {
  constructor(session: Session) {
    super(session, Stage.Returning, 1);
  }

  begin(): void {
    const session = this.session;
    const calm_rad_s = session.motion.cascade.positionGain_per_s * CALM_LAG_RAD;
    if (session.orders.direction != 0) session.shuttle.stopSoon();
    else
      session.shuttle.moveTo(
        session.start,
        lesser(session.orders.speed_rad_s, calm_rad_s),
        0.25 * session.acceleration_rad_s2,
      );
  }

  poll(): Outcome {
    return hasEnded(this.session) ? Outcome.Done : Outcome.Waiting;
  }
}
