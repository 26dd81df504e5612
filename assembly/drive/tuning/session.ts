import { Response } from "../../control/codes";
import { FrictionSource } from "../../control/compensation";
import { FeedforwardSource } from "../../control/feedforward";
import { LoopDesign } from "../../control/loop-design";
import { Margins } from "../../control/margins";
import { PERIOD_S, STEP_RATE_HZ, TWO_PI, clamp, greater, lesser } from "../../control/numbers";
import { ResponseTable } from "../../control/response-table";
import { Motion } from "../motion";
import { Failure, Stage } from "./codes";
import { LoadWatch } from "./load-watch";
import { Shuttle } from "./shuttle";
import { Findings, Tunable } from "./tunable";

/** The probing gain makes a bare rotor cross over here, or the whole machine here, whichever is more. */
const ROTOR_PROBE_HZ: f32 = 80;
const MACHINE_PROBE_HZ: f32 = 4;
const PROBE_POSITION_GAIN_PER_S: f32 = 100;
/** The share of the spare torque that moves may use. */
const EFFORT: f32 = 0.5;

/** What a job is asked to do. */
export class Orders {
  /** From where the axis stands. With a `direction`, their difference is the length of each move. */
  negativeTravel_rad: f32 = 0;
  positiveTravel_rad: f32 = 0;
  /** 0 for to and fro. */
  direction: i32 = 0;
  speed_rad_s: f32 = 1;
  rampTime_s: f32 = 1;
  pause_ms: i32 = 0;
  phaseMargin_deg: f32 = 0;
  gainMargin_dB: f32 = 0;
  response: Response = Response.Plant;
  lowest_Hz: f32 = 1;
  highest_Hz: f32 = 1;
  excitation_Nm: f32 = 0;
}

/** All that the steps of a job share. */
export class Session {
  readonly orders: Orders = new Orders();
  readonly findings: Findings = new Findings();
  readonly design: LoopDesign = new LoopDesign();
  readonly table: ResponseTable = new ResponseTable();
  readonly margins: Margins = new Margins();
  readonly shuttle: Shuttle;
  failure: Failure = Failure.None;
  /** Where the job began, and the part of the travel that moves use. */
  start: i64 = 0;
  low: i64 = 0;
  high: i64 = 0;
  /** How often the gains in use have been lowered because they rang. */
  retreats: i32 = 0;
  /** Of the test move. A time below 0 means that it never settled. */
  settling_s: f32 = 0;
  peakError_rad: f32 = 0;

  constructor(
    readonly motion: Motion,
    readonly device: Tunable,
    readonly watch: LoadWatch,
  ) {
    this.shuttle = new Shuttle(motion, device);
  }

  /** Forgets the last job. A machine that is not to be weighed is taken to be what the parameters say. */
  reset(trustsParameters: bool): void {
    const findings = this.findings;
    const motion = this.motion;
    findings.inertia_kgm2 = trustsParameters
      ? motion.cascade.speedLoop.inertia_kgm2
      : motion.plate.rotorInertia_kgm2;
    findings.friction_Nm = findings.viscous_Nms = findings.gravity_Nm = 0;
    findings.resonance_Hz = findings.antiresonance_Hz = 0;
    this.settling_s = this.peakError_rad = 0;
    this.retreats = this.table.count = 0;
    this.margins.reset();
  }

  get isProbing(): bool {
    return this.motion.refined.isProbing;
  }

  counts(angle_rad: f32): i64 {
    return <i64>(angle_rad / this.motion.feedback.rad_per_count);
  }

  radians(counts: i64): f32 {
    return <f32>counts * this.motion.feedback.rad_per_count;
  }

  get span_rad(): f32 {
    return this.radians(this.high - this.low);
  }

  /** The end of the next long move. */
  get farEnd(): i64 {
    const here = this.motion.trajectory.position;
    if (this.orders.direction != 0) return here + (this.high - this.low) * this.orders.direction;
    return here - this.low <= this.high - here ? this.high : this.low;
  }

  get torqueLimit_Nm(): f32 {
    const loop = this.motion.cascade.speedLoop;
    return lesser(loop.positiveLimit_Nm, loop.negativeLimit_Nm);
  }

  /** The most that the machine can be asked for with torque to spare. */
  get safeAcceleration_rad_s2(): f32 {
    const findings = this.findings;
    const most_Nm = lesser(this.torqueLimit_Nm, 2.5 * this.motion.plate.ratedTorque_Nm);
    const spare_Nm = greater(most_Nm - abs(findings.gravity_Nm) - findings.friction_Nm, 0.1 * most_Nm);
    return (EFFORT * spare_Nm) / findings.inertia_kgm2;
  }

  get acceleration_rad_s2(): f32 {
    return lesser(this.orders.speed_rad_s / this.orders.rampTime_s, this.safeAcceleration_rad_s2);
  }

  /** The shortest torque filter that keeps the encoder's steps quiet at a gain. */
  quietFilter_s(gain_Nms: f32): f32 {
    const noise_Nm: f32 = 0.4 * gain_Nms * this.device.count_rad * STEP_RATE_HZ;
    const steps = noise_Nm / (this.device.noiseShare * this.motion.plate.ratedTorque_Nm) - 1;
    return greater(steps * PERIOD_S - this.device.speedSmoothing_s, 0);
  }

  /**
   * Closes the loops with gains that hold any machine: weak, and with no filter's lag, so that they damp a
   * resonance and do not drive it. Feedforward of what is known so far does the moving. Call it under the lock.
   */
  probe(isWeighed: bool): void {
    const motion = this.motion;
    const cascade = motion.cascade;
    const findings = this.findings;
    const inertia_kgm2 = findings.inertia_kgm2;
    const firm_Nms =
      TWO_PI * greater(ROTOR_PROBE_HZ * motion.plate.rotorInertia_kgm2, MACHINE_PROBE_HZ * inertia_kgm2);
    const gain_Nms = firm_Nms / <f32>(1 << this.retreats);
    const crossover_rad_s = gain_Nms / inertia_kgm2;
    if (!this.isProbing) motion.refined.features.switchOff();
    motion.refined.isProbing = true;
    cascade.speedLoop.configure(
      inertia_kgm2,
      crossover_rad_s,
      isWeighed ? greater(8 / crossover_rad_s, 0.05) : 0.3,
    );
    cascade.speedLoop.filter.configure(this.quietFilter_s(gain_Nms));
    cascade.positionGain_per_s = lesser(PROBE_POSITION_GAIN_PER_S, 0.5 * crossover_rad_s);
    cascade.speedFeedforward.configure(FeedforwardSource.Internal, 1, 0);
    cascade.torqueFeedforward.configure(FeedforwardSource.None, 0, 0);
    motion.refined.load.source = FrictionSource.Model;
    motion.refined.load.configure(
      findings.gravity_Nm,
      findings.friction_Nm,
      findings.friction_Nm,
      0.1,
      0.002,
    );
    motion.refined.shaper.model.gain_per_s = isWeighed ? 500 : 0;
    motion.refined.modelFeedforward = 1;
    motion.reshape();
  }

  /** Call it under the lock, and then have the device apply its parameters. */
  stopProbing(): void {
    if (this.isProbing) this.motion.refined.features.switchOff();
    this.motion.refined.analyser.switchOff();
    this.motion.refined.isProbing = this.watch.isOn = false;
  }

  /** Takes the load estimator's solution for the findings. */
  learnLoad(): void {
    const findings = this.findings;
    const estimator = this.watch.estimator;
    const most_Nm = this.torqueLimit_Nm;
    findings.inertia_kgm2 = greater(estimator.inertia_kgm2, this.motion.plate.rotorInertia_kgm2);
    findings.friction_Nm = clamp(estimator.friction_Nm, 0, most_Nm);
    findings.gravity_Nm = clamp(estimator.gravity_Nm, -most_Nm, most_Nm);
    findings.viscous_Nms = greater(estimator.viscous_Nms, 0);
  }
}

export enum Outcome {
  Waiting,
  /** It wants `compute` called. */
  Computing,
  Done,
}

/** One part of a job. To fail, it sets the session's `failure`. */
export class Step {
  /** From 0 to 1. */
  progress: f32 = 0;

  constructor(
    protected session: Session,
    readonly stage: Stage,
    /** Its share of a job's time, roughly. */
    readonly weight: f32,
  ) {}

  /** These two run under the lock, so they are brief. */
  begin(): void {}

  poll(): Outcome {
    return Outcome.Done;
  }

  /** One slice of longer work, without the lock. */
  compute(): void {}
}
