import { CurrentLoop } from "../control/current-loop";
import { Modulator } from "../control/modulator";
import { SQRT2, SQRT3, TWO_PI, greater, lesser } from "../control/numbers";
import { Feedback } from "./feedback";
import { Nameplate } from "./nameplate";

export const DEFAULT_CURRENT_BANDWIDTH_RAD_S: f32 = TWO_PI * 4500;
const CALIBRATION_SAMPLES = 128;
/** The share of the stage's rated current below which dead-time compensation fades out. */
const SOFT_CURRENT: f32 = 0.03;

/** From a torque to the duties: current sensing, the torque curve and field-oriented control. */
export class Motor {
  readonly loop: CurrentLoop = new CurrentLoop();
  /** Phase currents, less their offsets. */
  currentU_A: f32 = 0;
  currentV_A: f32 = 0;
  /** The most that both the motor and the stage allow. */
  peakTorque_Nm: f32 = 0;
  /** While set, the field follows `forcedAngle` and `forcedSpeed_rad_s` (electrical), not the encoder. */
  isForced: bool = false;
  forcedAngle: u32 = 0;
  forcedSpeed_rad_s: f32 = 0;
  /** Set while a device has yet to measure or align its motor. */
  needsSetUp: bool = false;
  /** The share of the full modulation that the power stage can use. Set it before `configure`. */
  usableModulation: f32 = 1;
  private modulator: Modulator = new Modulator();
  private offsetU_A: f32 = 0;
  private offsetV_A: f32 = 0;
  private sumU_A: f32 = 0;
  private sumV_A: f32 = 0;
  private samplesLeft: i32 = CALIBRATION_SAMPLES;
  /** The Clarke transform's beta, as weights of the two currents. */
  private betaPerU: f32 = 0;
  private betaPerV: f32 = 0;
  /** Current is torque * current_A_Nm * (1 + saturation * torque^2), signed by the direction. */
  private current_A_Nm: f32 = 1;
  private saturation_per_Nm2: f32 = 0;
  private electricalPerForward: f32 = 1;

  constructor(
    private plate: Nameplate,
    private feedback: Feedback,
  ) {}

  /** Call again when the feedback's direction has changed. */
  configure(): void {
    const plate = this.plate;
    const isThreePhase = plate.phases == 3;
    this.betaPerU = isThreePhase ? 1 / SQRT3 : 0;
    this.betaPerV = isThreePhase ? 2 / SQRT3 : 1;
    this.electricalPerForward = <f32>(plate.polePairs * this.feedback.direction);
    this.current_A_Nm = (<f32>this.feedback.direction * SQRT2) / plate.torqueConstant_Nm_A;
    const extraCurrent = (plate.peakCurrent_A * plate.torqueConstant_Nm_A) / plate.peakTorque_Nm - 1;
    this.saturation_per_Nm2 = greater(extraCurrent, 0) / (plate.peakTorque_Nm * plate.peakTorque_Nm);
    const peak_A = SQRT2 * lesser(plate.peakCurrent_A, plate.stagePeakCurrent_A);
    this.peakTorque_Nm = lesser(plate.peakTorque_Nm, abs(this.torqueOf(peak_A)));
    this.modulator.configure(plate.phases, plate.deadTime_s, SOFT_CURRENT * plate.stageRatedCurrent_A);
    this.modulator.reach = lesser(
      this.modulator.reach,
      this.usableModulation * (isThreePhase ? 1 / SQRT3 : 1),
    );
    this.setBandwidth(DEFAULT_CURRENT_BANDWIDTH_RAD_S);
  }

  setBandwidth(bandwidth_rad_s: f32): void {
    const plate = this.plate;
    this.loop.configure(
      plate.resistance_ohm,
      plate.inductanceD_H,
      plate.inductanceQ_H,
      plate.flux_Wb,
      bandwidth_rad_s,
    );
  }

  get isCalibrated(): bool {
    return this.samplesLeft == 0;
  }

  get isReady(): bool {
    return this.isCalibrated && !this.needsSetUp;
  }

  recalibrate(): void {
    this.sumU_A = this.sumV_A = 0;
    this.samplesLeft = CALIBRATION_SAMPLES;
  }

  /** Averages the sensors' zero. Call it each step while the bridge is open, until `isCalibrated`. */
  calibrate(): void {
    this.sumU_A += this.currentU_A;
    this.sumV_A += this.currentV_A;
    if (--this.samplesLeft > 0) return;
    this.offsetU_A += this.sumU_A / <f32>CALIBRATION_SAMPLES;
    this.offsetV_A += this.sumV_A / <f32>CALIBRATION_SAMPLES;
  }

  /** The q current, as an amplitude, that gives a forward torque. */
  @inline
  currentFor(torque_Nm: f32): f32 {
    return torque_Nm * this.current_A_Nm * (1 + this.saturation_per_Nm2 * torque_Nm * torque_Nm);
  }

  /** The inverse of `currentFor`, by Newton's method. */
  torqueOf(current_A: f32): f32 {
    const unsaturated_Nm = current_A / this.current_A_Nm;
    let torque_Nm = unsaturated_Nm;
    for (let i = 0; i < 3; i++) {
      const bend = this.saturation_per_Nm2 * torque_Nm * torque_Nm;
      torque_Nm -= (torque_Nm * (1 + bend) - unsaturated_Nm) / (1 + 3 * bend);
    }
    return torque_Nm;
  }

  /** The shaft torque that the measured current gives. */
  get torque_Nm(): f32 {
    return this.torqueOf(this.loop.currentQ_A);
  }

  /** The square of the RMS phase current. */
  get currentSquared_A2(): f32 {
    const loop = this.loop;
    return 0.5 * (loop.currentD_A * loop.currentD_A + loop.currentQ_A * loop.currentQ_A);
  }

  @inline
  sample(sensedU_A: f32, sensedV_A: f32): void {
    const u_A = sensedU_A - this.offsetU_A;
    const v_A = sensedV_A - this.offsetV_A;
    this.currentU_A = u_A;
    this.currentV_A = v_A;
    const angle = this.isForced ? this.forcedAngle : this.feedback.angle;
    this.loop.measure(u_A, this.betaPerU * u_A + this.betaPerV * v_A, angle);
  }

  /** The largest voltage amplitude that the bridge can give. */
  @inline
  reach_V(bus_V: f32): f32 {
    return bus_V * this.modulator.reach;
  }

  /** Applies a voltage within `reach_V` along winding U, with no regulation, and returns the duties. */
  impose(voltage_V: f32, bus_V: f32): u64 {
    this.loop.reset();
    this.loop.voltageD_V = voltage_V;
    this.loop.ahead.set(0);
    return this.modulator.step(this.loop, bus_V);
  }

  /** Regulates to the loop's demands, and returns the duties. */
  @inline
  drive(bus_V: f32): u64 {
    let angle = this.forcedAngle;
    let speed_rad_s = this.forcedSpeed_rad_s;
    if (!this.isForced) {
      angle = this.feedback.angle;
      speed_rad_s = this.feedback.smoothSpeed_rad_s * this.electricalPerForward;
    }
    this.loop.regulate(angle, speed_rad_s, this.reach_V(bus_V));
    return this.modulator.step(this.loop, bus_V);
  }

  /** The same for a stepper. Pass false if the angle is only a field's. */
  driveFast(bus_V: f32, isOriented: bool): u64 {
    const angle = this.isForced ? this.forcedAngle : this.feedback.angle;
    const speed_rad_s = this.isForced
      ? this.forcedSpeed_rad_s
      : this.feedback.smoothSpeed_rad_s * this.electricalPerForward;
    this.loop.regulateFast(angle, speed_rad_s, this.reach_V(bus_V), isOriented);
    return this.modulator.step(this.loop, bus_V);
  }
}
