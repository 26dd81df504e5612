import { readConstant } from "../board";
import { Constant, EncoderKind } from "../codes";
import { PERIOD_S, RAD_S_PER_RPM, SQRT2 } from "../control/numbers";

const SMALLEST: f32 = 1e-9;
const LARGEST: f32 = 1e9;
/** Beyond this, making up for the dead time would take most of the bridge's voltage. */
const LONGEST_DEAD_TIME_S: f32 = PERIOD_S / 10;
const MOST_POLE_PAIRS: f32 = 1000;

/** What the board says of its motor, encoder and power stage. Currents are RMS. */
export class Nameplate {
  phases: i32 = 3;
  polePairs: i32 = 1;
  resistance_ohm: f32 = 1;
  inductanceD_H: f32 = 1;
  inductanceQ_H: f32 = 1;
  torqueConstant_Nm_A: f32 = 1;
  rotorInertia_kgm2: f32 = 1;
  ratedTorque_Nm: f32 = 1;
  peakTorque_Nm: f32 = 1;
  ratedCurrent_A: f32 = 1;
  peakCurrent_A: f32 = 1;
  maxSpeed_rad_s: f32 = 1;
  hasBrake: bool = false;
  encoderKind: EncoderKind = EncoderKind.None;
  /** The counts a turn that the axis works in, and those of the board's words. */
  encoderCounts: i32 = 1;
  boardCounts: i32 = 1;
  /** If not 0, the device rescales the board's words to so many counts. Set it before `read`. */
  rescaledCounts: i32 = 0;
  stageRatedCurrent_A: f32 = 1;
  stagePeakCurrent_A: f32 = 1;
  nominalBus_V: f32 = 1;
  mainsPhases: i32 = 0;
  deadTime_s: f32 = 0;
  currentRange_A: f32 = 1;
  /** False if a constant was missing or absurd. It then reads 1, or the nearest that may be, and the motor must not be powered. */
  isPlausible: bool = true;

  read(): void {
    this.phases = readConstant(Constant.MotorPhases) == 2 ? 2 : 3;
    this.polePairs = <i32>this.within(Constant.PolePairs, 1, MOST_POLE_PAIRS);
    this.resistance_ohm = this.positive(Constant.Resistance_ohm);
    this.inductanceD_H = this.positive(Constant.InductanceD_H);
    this.inductanceQ_H = this.positive(Constant.InductanceQ_H);
    this.torqueConstant_Nm_A = this.positive(Constant.TorqueConstant_Nm_A);
    this.rotorInertia_kgm2 = this.positive(Constant.RotorInertia_kgm2);
    this.ratedTorque_Nm = this.positive(Constant.RatedTorque_Nm);
    this.peakTorque_Nm = this.positive(Constant.PeakTorque_Nm);
    this.ratedCurrent_A = this.positive(Constant.RatedCurrent_A);
    this.peakCurrent_A = this.positive(Constant.PeakCurrent_A);
    this.maxSpeed_rad_s = this.positive(Constant.MaxSpeed_rpm) * RAD_S_PER_RPM;
    this.hasBrake = readConstant(Constant.HasBrake) != 0;
    this.encoderKind = <i32>readConstant(Constant.EncoderKind);
    this.boardCounts = max(4, <i32>this.within(Constant.EncoderCounts, 0, LARGEST));
    this.encoderCounts = this.rescaledCounts != 0 ? this.rescaledCounts : this.boardCounts;
    this.stageRatedCurrent_A = this.positive(Constant.StageRatedCurrent_A);
    this.stagePeakCurrent_A = this.positive(Constant.StagePeakCurrent_A);
    this.nominalBus_V = this.positive(Constant.NominalBus_V);
    this.mainsPhases = <i32>readConstant(Constant.MainsPhases);
    this.deadTime_s = this.within(Constant.DeadTime_s, 0, LONGEST_DEAD_TIME_S);
    this.currentRange_A = this.positive(Constant.CurrentRange_A);
  }

  /** The magnet's flux through a winding: back EMF amplitude over electrical speed. */
  get flux_Wb(): f32 {
    return (SQRT2 * this.torqueConstant_Nm_A) / <f32>(this.phases * this.polePairs);
  }

  get hasAbsoluteEncoder(): bool {
    return this.encoderKind == EncoderKind.SingleTurn || this.encoderKind == EncoderKind.MultiTurn;
  }

  private positive(constant: Constant): f32 {
    return this.within(constant, SMALLEST, LARGEST);
  }

  private within(constant: Constant, least: f32, most: f32): f32 {
    const value = readConstant(constant);
    if (value >= least && value <= most) return value;
    this.isPlausible = false;
    return min<f32>(1, most);
  }
}
