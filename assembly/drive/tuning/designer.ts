import { ModesOfVibration } from "../../control/modes-of-vibration";
import { PERIOD_S, clamp, greater, lesser } from "../../control/numbers";
import { Failure, Stage } from "./codes";
import { Outcome, Session, Step } from "./session";

/** Torque filters to try, in periods. */
const FILTERS: StaticArray<u8> = [0, 1, 2, 3, 5, 8, 12, 18, 26, 40, 64];
const LOWEST_HZ: f32 = 1.5;
const HIGHEST_HZ: f32 = 400;
const CONCESSION_DEG: f32 = 5;
/** A candidate must beat the best so far by this factor, so the simpler of two equals wins. */
const CLIMB: f32 = 1.05;
/** The margins must hold with the resonance this far from the notch, each way. */
const DRIFT: f32 = 0.04;
/** Far above the antiresonance the motor stands stiff and no longer damps the load. A slow swing is left to shaping. */
const ABOVE_ANTIRESONANCE: f32 = 1.2;
const SLOW_SWING_HZ: f32 = 40;
/** The position loop must be able to stop from an error this large within the torque limit. */
const LARGE_ERROR_RAD: f32 = 0.1;
/** Enough to round off the corners between a master's cyclic targets. */
const LEAST_SMOOTHING_S: f32 = 0.002;
const MOST_SMOOTHING_S: f32 = 0.128;

/** Tries every notch and torque filter on the measured plant, and keeps the pair that allows the highest gain. */
export class Designer extends Step {
  private modes: ModesOfVibration;
  private shape: i32 = 0;
  private shapeCount: i32 = 0;
  private bestShape: i32 = 0;
  private best_Hz: f32 = 0;
  private trial_Hz: f32 = 0;
  private spring: i32 = 0;
  private ceiling_Hz: f32 = 0;
  private isOver: bool = false;

  /** Without `designs` it only reads the machine off its response. */
  constructor(
    session: Session,
    private designs: bool,
  ) {
    super(session, Stage.Design, 1);
    this.modes = new ModesOfVibration(session.table);
  }

  begin(): void {
    this.shape = this.shapeCount = this.spring = 0;
    this.best_Hz = this.trial_Hz = 0;
    this.isOver = false;
  }

  poll(): Outcome {
    return this.isOver ? Outcome.Done : Outcome.Computing;
  }

  compute(): void {
    const design = this.session.design;
    const orders = this.session.orders;
    if (this.shapeCount == 0) {
      this.readMachine();
      this.prepare();
      this.isOver = !this.designs;
    } else if (this.shape < this.shapeCount && this.best_Hz < this.ceiling_Hz) {
      this.tryNext();
    } else if (this.best_Hz == 0 && this.session.device.offerSpring(design, ++this.spring)) {
      this.shape = 0;
    } else if (
      this.best_Hz == 0 &&
      orders.phaseMargin_deg - CONCESSION_DEG >= this.session.device.leastPhaseMargin_deg
    ) {
      orders.phaseMargin_deg -= CONCESSION_DEG;
      this.spring = -1;
    } else {
      this.useShape(this.bestShape);
      design.bandwidth_Hz = this.best_Hz;
      if (this.best_Hz == 0) this.session.failure = Failure.GainTooLow;
      this.isOver = true;
    }
  }

  /** Each shape climbs from the best gain so far. Until there is one, it searches on past gains that are too low. */
  private tryNext(): void {
    const design = this.session.design;
    this.useShape(this.shape);
    this.trial_Hz = design.bandwidth_Hz = clamp(this.trial_Hz * CLIMB, LOWEST_HZ, this.ceiling_Hz);
    if (this.isSound()) {
      this.best_Hz = this.trial_Hz;
      this.bestShape = this.shape;
    } else if (this.best_Hz > 0 || this.trial_Hz == this.ceiling_Hz) {
      this.trial_Hz = this.best_Hz;
      this.shape++;
      this.progress = greater(this.progress, <f32>this.shape / <f32>this.shapeCount);
    }
  }

  private readMachine(): void {
    const findings = this.session.findings;
    const modes = this.modes;
    modes.find(findings.inertia_kgm2, this.session.device.speedSmoothing_s);
    findings.resonance_Hz = modes.resonance_Hz;
    findings.antiresonance_Hz = modes.antiresonance_Hz;
    findings.secondAntiresonance_Hz = modes.secondAntiresonance_Hz;
    const inertia_kgm2 = modes.inertia_kgm2();
    if (inertia_kgm2 > 0)
      findings.inertia_kgm2 = greater(inertia_kgm2, this.session.motion.plate.rotorInertia_kgm2);
    // An average over one period of the load's swing cancels it.
    const period_s: f32 = modes.antiresonance_Hz > 0 ? 1 / modes.antiresonance_Hz : 0;
    findings.smoothing_s = clamp(period_s, LEAST_SMOOTHING_S, MOST_SMOOTHING_S);
  }

  private prepare(): void {
    const session = this.session;
    const design = session.design;
    const device = session.device;
    const modes = this.modes;
    design.inertia_kgm2 = session.findings.inertia_kgm2;
    device.offerSpring(design, 0);
    design.feedsDemandForward = device.feedsDemandForward;
    const stoppable_per_s = sqrt<f32>((2 * session.torqueLimit_Nm) / (design.inertia_kgm2 * LARGE_ERROR_RAD));
    design.highestPositionGain_per_s = lesser(device.highestPositionGain_per_s, stoppable_per_s);
    design.notch_Hz = this.notchFor(modes.resonance_Hz);
    design.secondNotch_Hz = this.notchFor(modes.secondResonance_Hz);
    design.bandwidth_Hz = 1;
    this.ceiling_Hz = lesser(HIGHEST_HZ, device.highestGain_Nms / design.gain_Nms);
    if (modes.antiresonance_Hz > 0)
      this.ceiling_Hz = lesser(
        this.ceiling_Hz,
        greater(ABOVE_ANTIRESONANCE * modes.antiresonance_Hz, SLOW_SWING_HZ),
      );
    const hasNotch = design.notch_Hz + design.secondNotch_Hz > 0;
    this.shapeCount = FILTERS.length * (hasNotch ? device.notchWidths.length * device.notchDepths.length : 1);
  }

  private notchFor(resonance_Hz: f32): f32 {
    const device = this.session.device;
    return resonance_Hz >= device.lowestNotch_Hz && resonance_Hz <= device.highestNotch_Hz ? resonance_Hz : 0;
  }

  private useShape(shape: i32): void {
    const design = this.session.design;
    const device = this.session.device;
    const notch = shape / FILTERS.length;
    design.torqueFilter_s = lesser(<f32>FILTERS[shape % FILTERS.length] * PERIOD_S, device.longestFilter_s);
    design.notchWidth = device.notchWidths[notch % device.notchWidths.length];
    design.notchDepth = device.notchDepths[notch / device.notchWidths.length];
  }

  private isSound(): bool {
    const session = this.session;
    const design = session.design;
    if (design.torqueFilter_s < session.quietFilter_s(design.gain_Nms)) return false;
    for (let side: f32 = -1; side <= 1; side += 1) {
      design.judge(session.table, 1 + side * DRIFT, session.margins);
      if (!session.margins.areAtLeast(session.orders.phaseMargin_deg, session.orders.gainMargin_dB))
        return false;
    }
    return true;
  }
}
