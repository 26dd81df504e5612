import { lock, unlock } from "../../board";
import { Analyser } from "../../control/analyser";
import { Response } from "../../control/codes";
import { TWO_PI, greater, lesser } from "../../control/numbers";
import { MOST_POINTS } from "../../control/response-table";
import { Stage } from "./codes";
import { Outcome, Session, Step } from "./session";

/** The first pass has this many points, evenly spaced in octaves. The rest go where the curve bends. */
const COARSE_POINTS = 49;
const CRUISE_RAD_S: f32 = 2 * TWO_PI;
/** The swing of the speed as a share of the cruise: the aim, and the most before friction might turn round. */
const SWING: f32 = 0.4;
const TOO_MUCH_SWING: f32 = 0.8;
const SLOWEST_PACE: f32 = 0.7;
const MOST_RETRIES = 4;
const STEADY_MS = 60;
/** A doubtful point is measured again for up to this many times as long, which shuts out a nearby ringing. */
const MOST_DURATIONS: f32 = 4;
const DOUBTFUL: f32 = 0.99;
/** Enough to turn round and become steady. */
const TURNING_S: f32 = 0.3;

/** Measures a frequency response while the axis cruises to and fro, so that friction is only a constant. */
export class Survey extends Step {
  protected response: Response = Response.Plant;
  /** Whether it measures again at the frequencies that the table has. */
  protected repeats: bool = false;
  protected isOver: bool = false;
  private frequency_Hz: f32 = 0;
  private spacing: f32 = 1;
  private points: i32 = 0;
  private cruise_rad_s: f32 = 0;
  private amplitude: f32 = 0;
  private isMeasuring: bool = false;
  /** Where the measurement began. */
  private shaftFrom: i64 = 0;
  private commandFrom: i64 = 0;
  private retries: i32 = 0;
  private durations: f32 = 1;
  /** The longest measurement that the travel has room for. */
  private longest_s: f32 = 0;
  private unsteady_ms: i32 = 0;

  constructor(session: Session, stage: Stage = Stage.Response) {
    super(session, stage, 12);
  }

  begin(): void {
    const session = this.session;
    const orders = session.orders;
    if (!this.repeats) {
      this.response = orders.response;
      session.table.count = 0;
    }
    this.frequency_Hz = this.repeats ? session.table.frequency_Hz(0) : orders.lowest_Hz;
    // Four square roots and a cube root, by Newton's method, make the 48th.
    const root = sqrt(sqrt(sqrt(sqrt(orders.highest_Hz / orders.lowest_Hz))));
    this.spacing = 1;
    for (let n = 0; n < 6; n++) this.spacing = (2 * this.spacing + root / (this.spacing * this.spacing)) / 3;
    this.points = this.retries = 0;
    this.isOver = this.isMeasuring = false;
    this.unsteady_ms = session.shuttle.now_ms;
    this.durations = 1;
    this.longest_s = Analyser.duration_s(this.frequency_Hz);
    const reachable_rad_s: f32 = 0.1 * session.acceleration_rad_s2;
    this.cruise_rad_s = lesser(
      lesser(CRUISE_RAD_S, orders.speed_rad_s),
      lesser(session.span_rad / (this.longest_s + TURNING_S), reachable_rad_s),
    );
  }

  poll(): Outcome {
    const session = this.session;
    const shuttle = session.shuttle;
    if (this.isMeasuring) return session.motion.refined.analyser.isOn ? Outcome.Waiting : Outcome.Computing;
    if (this.isOver) {
      shuttle.stopSoon();
      return shuttle.isMoving ? Outcome.Waiting : Outcome.Done;
    }
    const braking_s: f32 = (0.5 * this.cruise_rad_s) / session.acceleration_rad_s2;
    const needed_rad =
      this.cruise_rad_s * (this.durations * Analyser.duration_s(this.frequency_Hz) + braking_s);
    const here = session.motion.trajectory.position;
    const hasRoom = abs(session.radians(shuttle.target - here)) > needed_rad;
    // It turns round early only where the way back is surely long enough.
    const wayBack_rad = abs(session.radians(session.farEnd - here));
    if (!shuttle.isMoving || (!hasRoom && wayBack_rad > needed_rad + TURNING_S * this.cruise_rad_s))
      shuttle.moveTo(session.farEnd, this.cruise_rad_s, session.acceleration_rad_s2);
    if (!shuttle.isCruising || !shuttle.isHeadingForTarget) this.unsteady_ms = shuttle.now_ms;
    if (!hasRoom || shuttle.now_ms - this.unsteady_ms < STEADY_MS) return Outcome.Waiting;

    if (this.retries == 0) this.amplitude = this.plannedAmplitude();
    session.motion.refined.analyser.begin(this.response, this.frequency_Hz, this.amplitude, this.durations);
    this.isMeasuring = true;
    this.shaftFrom = session.motion.feedback.position;
    this.commandFrom = here;
    return Outcome.Waiting;
  }

  compute(): void {
    const session = this.session;
    const table = session.table;
    const analyser = session.motion.refined.analyser;
    this.isMeasuring = false;
    const swing = analyser.swing_rad_s / this.cruise_rad_s;
    const room = floor(this.longest_s / Analyser.duration_s(this.frequency_Hz));
    if (!analyser.isComplete) return;
    const motion = session.motion;
    lock();
    const shaftTravel = motion.feedback.position - this.shaftFrom;
    const commandTravel = motion.trajectory.position - this.commandFrom;
    unlock();
    // After a turn, weak gains leave the load stuck for a while, and it is then another machine.
    const pace = session.radians(shaftTravel) / session.radians(commandTravel);
    if ((swing > TOO_MUCH_SWING || pace < SLOWEST_PACE) && ++this.retries <= MOST_RETRIES) {
      // The ringing that this try has left would drown the next.
      this.unsteady_ms = session.shuttle.now_ms;
      if (swing > TOO_MUCH_SWING) this.amplitude *= SWING / swing;
      return;
    }
    if (analyser.coherence < DOUBTFUL && room > 1 && this.durations == 1) {
      this.durations = lesser(room, MOST_DURATIONS);
      this.retries++;
      return;
    }
    this.retries = 0;
    this.durations = 1;

    table.put(this.frequency_Hz, analyser.real, analyser.imaginary, analyser.coherence);
    this.points++;
    this.progress = <f32>this.points / <f32>(this.repeats ? table.count : MOST_POINTS);
    if (this.repeats) this.frequency_Hz = this.points < table.count ? table.frequency_Hz(this.points) : 0;
    else
      this.frequency_Hz =
        this.points < COARSE_POINTS ? this.frequency_Hz * this.spacing : table.roughest_Hz();
    this.isOver = this.frequency_Hz == 0;
  }

  /** As much as the orders allow, unless a rigid machine would then swing too far. */
  private plannedAmplitude(): f32 {
    const session = this.session;
    const loop = session.motion.cascade.speedLoop;
    const swing_rad_s = SWING * this.cruise_rad_s;
    const inertial_Nms = TWO_PI * this.frequency_Hz * session.findings.inertia_kgm2;
    // The bus can change the current only so fast. At 1 kHz, this leaves the current loop linear.
    const most_Nm =
      lesser(session.orders.excitation_Nm, 0.3 * session.torqueLimit_Nm) *
      lesser(1, 1000 / this.frequency_Hz);
    if (this.response == Response.ClosedLoop)
      return lesser(swing_rad_s, most_Nm / lesser(inertial_Nms, loop.gain_Nms) / 2);
    return lesser(most_Nm, swing_rad_s * greater(inertial_Nms, loop.gain_Nms));
  }
}
