import { TWO_PI } from "../../control/numbers";
import { COGGING_HARMONICS } from "../../control/refinements";
import { cosineOf, sineOf } from "../../control/rotation";
import { Failure, Stage } from "./codes";
import { Outcome, Session, Step } from "./session";

const BIN_BITS = 6;
const BINS = 1 << BIN_BITS;
const HIGHEST_ORDER = 24;
/** Slow enough that the loop's torque answers the cogging, and the inertia does not. */
const CYCLES_PER_S: f32 = 0.25;
/** The passes run on beyond one electrical cycle, to leave out their start. */
const RUN_UP: f32 = 0.1;

/** Creeps through one electrical cycle each way, and finds the two strongest harmonics of the torque that takes. */
export class CoggingSurvey extends Step {
  private torques_Nm: StaticArray<f32> = new StaticArray<f32>(BINS);
  private passes: i32 = 0;
  private harmonics: i32 = 0;
  private lastOrder: i32 = 0;
  private bin: i32 = 0;
  private binsLeft: i32 = 0;
  private sum_Nm: f32 = 0;
  private samples: i32 = 0;
  private passStart: i64 = 0;
  private cosine_Nm: f32 = 0;
  private sine_Nm: f32 = 0;

  constructor(session: Session) {
    super(session, Stage.Cogging, 10);
  }

  begin(): void {
    const session = this.session;
    this.torques_Nm.fill(0);
    this.passes = this.harmonics = this.lastOrder = this.binsLeft = 0;
    if (session.span_rad < (1 + 3 * RUN_UP) * this.cycle_rad) session.failure = Failure.TravelTooShort;
    const middle = (session.low + session.high) >> 1;
    const from =
      session.orders.direction == 0
        ? middle - session.counts((0.5 + 1.5 * RUN_UP) * this.cycle_rad)
        : session.start;
    session.shuttle.moveTo(from, session.orders.speed_rad_s, 0.25 * session.acceleration_rad_s2);
  }

  poll(): Outcome {
    const session = this.session;
    if (session.shuttle.isMoving) {
      if (abs(session.radians(session.motion.feedback.position - this.passStart)) > RUN_UP * this.cycle_rad)
        this.sample();
      return Outcome.Waiting;
    }
    if (this.binsLeft > 0) session.failure = Failure.Blocked;
    if (this.passes == 2) return this.harmonics == COGGING_HARMONICS ? Outcome.Done : Outcome.Computing;
    const direction = session.orders.direction != 0 ? session.orders.direction : 1 - 2 * this.passes;
    this.passStart = session.shuttle.target;
    this.binsLeft = BINS + 1;
    this.bin = -1;
    this.progress = 0.5 * <f32>this.passes;
    this.passes++;
    const distance = session.counts((1 + 3 * RUN_UP) * this.cycle_rad) * direction;
    session.shuttle.moveTo(
      this.passStart + distance,
      CYCLES_PER_S * this.cycle_rad,
      session.acceleration_rad_s2,
    );
    return Outcome.Waiting;
  }

  compute(): void {
    let best = 0;
    let most: f32 = -1;
    for (let order = 1; order <= HIGHEST_ORDER; order++) {
      const power = this.analyse(order);
      if (order == this.lastOrder || power <= most) continue;
      best = order;
      most = power;
    }
    this.analyse(best);
    this.lastOrder = best;
    this.session.device.adoptCogging(this.harmonics++, best, this.cosine_Nm, this.sine_Nm);
  }

  private get cycle_rad(): f32 {
    return TWO_PI / <f32>this.session.motion.plate.polePairs;
  }

  /** Averages within each bin of the angle. The first bin of a pass is a part of one, and is dropped. */
  private sample(): void {
    const motion = this.session.motion;
    const bin = <i32>(motion.feedback.angle >> (32 - BIN_BITS));
    const onward = motion.feedback.direction * (motion.trajectory.velocity > 0 ? 1 : -1);
    if (this.binsLeft == 0) return;
    if (this.bin < 0 || (((bin - this.bin) * onward - 1) & (BINS - 1)) < BINS / 4) {
      if (this.bin >= 0 && --this.binsLeft < BINS)
        this.torques_Nm[this.bin] += (0.5 * this.sum_Nm) / <f32>this.samples;
      this.bin = this.bin < 0 ? bin : (this.bin + onward) & (BINS - 1);
      this.sum_Nm = 0;
      this.samples = 0;
    }
    this.sum_Nm += motion.motor.torque_Nm * <f32>motion.feedback.direction;
    this.samples++;
  }

  private analyse(order: i32): f32 {
    this.cosine_Nm = this.sine_Nm = 0;
    const half: f32 = (0.5 * <f32>order) / <f32>BINS;
    // The mean over a bin's width has weakened the harmonic by sin x / x.
    const scale: f32 = (2 * TWO_PI * half) / (sineOf(half) * <f32>BINS);
    for (let bin = 0; bin < BINS; bin++) {
      const cycles = half * <f32>((bin << 1) + 1);
      this.cosine_Nm += scale * this.torques_Nm[bin] * cosineOf(cycles);
      this.sine_Nm += scale * this.torques_Nm[bin] * sineOf(cycles);
    }
    return this.cosine_Nm * this.cosine_Nm + this.sine_Nm * this.sine_Nm;
  }
}
