import { OpenPhase, Setting } from "./codes";
import { Phasor } from "./phasor";
import { RAD_PER_REV, setting, substep_s } from "./settings";

export const HALF_ROOT3: f64 = 0.8660254037844386;
const COPPER_PER_K: f64 = 0.00393;

/**
 * A surface-magnet motor of two or three phases. These are the dq equations, turned into the stator's
 * frame, where diodes and broken wires are simple, and integrated by the trapezoid rule. Saturation weakens
 * torque and back EMF alike, so energy is conserved.
 */
export class Windings {
  alpha_A: f64 = 0;
  beta_A: f64 = 0;
  torque_Nm: f64 = 0;
  /** Where the current would be after this step with no voltage applied, and what one volt adds. */
  freeAlpha_A: f64 = 0;
  freeBeta_A: f64 = 0;
  response_A_V: f64 = 0;
  isTwoPhase: bool = false;
  /** The integral of the current vector's square, which its reader clears. */
  heating_A2s: f64 = 0;
  /** Power is this times the product of the voltage and current vectors. */
  halfPhases: f64 = 1.5;
  resistance_ohm: f64 = 1;
  private rotor: Phasor = new Phasor();
  private step_s: f64 = 0;
  private retention: f64 = 0;
  private cycles_per_rev: f64 = 0;
  private angle_cycles: f64 = 0;
  private flux_V_rps: f64 = 0;
  private saturation_per_A: f64 = 0;
  private unsaturated: f64 = 1;
  /** The back EMF of one turn a second, in this step. */
  private emf_V_rps: f64 = 0;
  private open: OpenPhase = OpenPhase.None;
  private openAlpha: f64 = 0;
  private openBeta: f64 = 0;

  configure(): void {
    this.isTwoPhase = setting(Setting.Phases) == 2;
    this.halfPhases = setting(Setting.Phases) / 2;
    this.step_s = substep_s();
    this.cycles_per_rev = setting(Setting.PolePairs) * setting(Setting.FieldSense);
    this.angle_cycles = setting(Setting.Angle_cycles) * setting(Setting.FieldSense);
    this.flux_V_rps = setting(Setting.Flux_Wb) * RAD_PER_REV * this.cycles_per_rev;
    this.saturation_per_A = setting(Setting.Saturation_per_A);
    this.open = <i32>setting(Setting.OpenPhase);
    const axis_rad = <f64>(this.open - OpenPhase.U) * (RAD_PER_REV / (this.isTwoPhase ? 4 : 3));
    this.openAlpha = Math.cos(axis_rad);
    this.openBeta = Math.sin(axis_rad);
  }

  warmTo(temperature_C: f64): void {
    this.resistance_ohm = setting(Setting.Resistance_ohm) * (1 + COPPER_PER_K * (temperature_C - 20));
    this.response_A_V = 1 / (setting(Setting.Inductance_H) / this.step_s + 0.5 * this.resistance_ohm);
    this.retention = 1 - this.resistance_ohm * this.response_A_V;
  }

  get magnetic_J(): f64 {
    const squared_A2 = this.alpha_A * this.alpha_A + this.beta_A * this.beta_A;
    return 0.5 * this.halfPhases * setting(Setting.Inductance_H) * squared_A2;
  }

  @inline
  get currentV_A(): f64 {
    return this.isTwoPhase ? this.beta_A : HALF_ROOT3 * this.beta_A - 0.5 * this.alpha_A;
  }

  /** Begins a step, given the shaft's state half-way through it. */
  @inline
  begin(position_rev: f64, speed_rps: f64): void {
    const rotor = this.rotor;
    rotor.set(position_rev * this.cycles_per_rev + this.angle_cycles);
    // The mean of a turning vector is shorter than the vector.
    const swept_rad = speed_rps * (this.cycles_per_rev * this.step_s * RAD_PER_REV);
    const shortening = 1 - swept_rad * swept_rad * (1.0 / 24);
    const emf_V_rps = this.flux_V_rps * this.unsaturated * (shortening > 0 ? shortening : 0);
    this.emf_V_rps = emf_V_rps;
    const induced_A = emf_V_rps * speed_rps * this.response_A_V;
    this.freeAlpha_A = this.alpha_A * this.retention + induced_A * rotor.sin;
    this.freeBeta_A = this.beta_A * this.retention - induced_A * rotor.cos;
    if (this.open != OpenPhase.None) this.blockOpenPhase();
  }

  /** Ends the step with a voltage on the terminals. Returns the power taken in. */
  @inline
  apply(alpha_V: f64, beta_V: f64): f64 {
    this.freeAlpha_A += alpha_V * this.response_A_V;
    this.freeBeta_A += beta_V * this.response_A_V;
    if (this.open != OpenPhase.None) this.blockOpenPhase();
    const meanAlpha_A = 0.5 * (this.alpha_A + this.freeAlpha_A);
    const meanBeta_A = 0.5 * (this.beta_A + this.freeBeta_A);
    this.alpha_A = this.freeAlpha_A;
    this.beta_A = this.freeBeta_A;
    const q_A = meanBeta_A * this.rotor.cos - meanAlpha_A * this.rotor.sin;
    this.torque_Nm = q_A * (this.emf_V_rps * this.halfPhases * (1 / RAD_PER_REV));
    const depth = q_A * this.saturation_per_A;
    this.unsaturated = 1 / sqrt(1 + depth * depth);
    this.heating_A2s += (meanAlpha_A * meanAlpha_A + meanBeta_A * meanBeta_A) * this.step_s;
    return this.halfPhases * (alpha_V * meanAlpha_A + beta_V * meanBeta_A);
  }

  /** Ends a step in which the diodes block. Returns the power taken in, as the last of a current dies. */
  @inline
  block(): f64 {
    const power_W = this.apply(-this.freeAlpha_A / this.response_A_V, -this.freeBeta_A / this.response_A_V);
    this.alpha_A = this.beta_A = 0;
    return power_W;
  }

  private blockOpenPhase(): void {
    const along_A = this.freeAlpha_A * this.openAlpha + this.freeBeta_A * this.openBeta;
    this.freeAlpha_A -= along_A * this.openAlpha;
    this.freeBeta_A -= along_A * this.openBeta;
    if (this.open == OpenPhase.All) this.freeAlpha_A = this.freeBeta_A = 0;
  }
}
