import { PERIOD_S, STEP_RATE_HZ, clamp, decay, lesser } from "./numbers";
import { ANGLE_PER_RAD, Rotation } from "./rotation";

/** A voltage takes effect one period after its samples and lasts for one: on average, this late. */
const DELAY_S: f32 = 1.5 * PERIOD_S;
/** In theory 1 is enough. Twice that leaves a margin at the speed where the voltage first runs out. */
const LEAN: f32 = 2;

/**
 * The d and q current regulators. Each is a PI whose zero cancels the winding's pole, written as a
 * model of the winding: the integral is the model's resistive drop. The model is fed the voltage
 * that was really applied, so it cannot wind up, and it predicts the current one period ahead,
 * which takes the computation delay out of the loop (a Smith predictor).
 */
export class CurrentLoop {
  demandD_A: f32 = 0;
  demandQ_A: f32 = 0;
  currentD_A: f32 = 0;
  currentQ_A: f32 = 0;
  voltageD_V: f32 = 0;
  voltageQ_V: f32 = 0;
  /** The rotor's angle while the new voltage acts. */
  readonly ahead: Rotation = new Rotation();

  private now: Rotation = new Rotation();
  private resistance_ohm: f32 = 0;
  private inductanceD_H: f32 = 0;
  private inductanceQ_H: f32 = 0;
  private flux_Wb: f32 = 0;
  /** The current that one volt builds in one period. */
  private responseD_A_V: f32 = 0;
  private responseQ_A_V: f32 = 0;
  private gainD_V_A: f32 = 0;
  private gainQ_V_A: f32 = 0;
  private integralD_V: f32 = 0;
  private integralQ_V: f32 = 0;
  /** What the voltage that is on its way will add to the current. */
  private comingD_A: f32 = 0;
  private comingQ_A: f32 = 0;
  /** For `regulateFast`: the turn of half a period, and the currents that were predicted for this sample. */
  private half: Rotation = new Rotation();
  private predictedD_A: f32 = 0;
  private predictedQ_A: f32 = 0;

  configure(
    resistance_ohm: f32,
    inductanceD_H: f32,
    inductanceQ_H: f32,
    flux_Wb: f32,
    bandwidth_rad_s: f32,
  ): void {
    this.resistance_ohm = resistance_ohm;
    this.inductanceD_H = inductanceD_H;
    this.inductanceQ_H = inductanceQ_H;
    this.flux_Wb = flux_Wb;
    this.responseD_A_V = PERIOD_S / (inductanceD_H + 0.5 * resistance_ohm * PERIOD_S);
    this.responseQ_A_V = PERIOD_S / (inductanceQ_H + 0.5 * resistance_ohm * PERIOD_S);
    const errorRemovedEachStep: f32 = 1 - decay(bandwidth_rad_s * PERIOD_S);
    this.gainD_V_A = errorRemovedEachStep / this.responseD_A_V;
    this.gainQ_V_A = errorRemovedEachStep / this.responseQ_A_V;
  }

  /** The gains of the q axis as a plain PI: volts for an ampere of error, and volts a period for the same. */
  get proportionalGain_V_A(): f32 {
    return this.gainQ_V_A;
  }

  get integralGain_V_A(): f32 {
    return this.resistance_ohm * this.responseQ_A_V * this.gainQ_V_A;
  }

  /** Replaces the gains of both axes after `configure`. Neither can go beyond removing an error in one step. */
  setGains(proportional_V_A: f32, integral_V_A: f32): void {
    const deadbeat_V_A: f32 = 1 / this.responseQ_A_V;
    this.gainD_V_A = this.gainQ_V_A = lesser(proportional_V_A, deadbeat_V_A);
    this.resistance_ohm = deadbeat_V_A * lesser(integral_V_A / this.gainQ_V_A, 0.5);
  }

  reset(): void {
    this.demandD_A = this.demandQ_A = 0;
    this.voltageD_V = this.voltageQ_V = 0;
    this.integralD_V = this.integralQ_V = 0;
    this.comingD_A = this.comingQ_A = 0;
    this.predictedD_A = this.currentD_A;
    this.predictedQ_A = this.currentQ_A;
  }

  /** The Park transform. */
  @inline
  measure(alpha_A: f32, beta_A: f32, angle: u32): void {
    const now = this.now;
    now.set(angle);
    this.currentD_A = alpha_A * now.cos + beta_A * now.sin;
    this.currentQ_A = beta_A * now.cos - alpha_A * now.sin;
  }

  /** Sets the voltages, within a circle of `limit_V`. The speed is electrical. */
  @inline
  regulate(angle: u32, speed_rad_s: f32, limit_V: f32): void {
    const nextD_A = this.currentD_A + this.comingD_A;
    const nextQ_A = this.currentQ_A + this.comingQ_A;
    const holdD_V = this.integralD_V - speed_rad_s * this.inductanceQ_H * nextQ_A;
    const holdQ_V = this.integralQ_V + speed_rad_s * (this.inductanceD_H * nextD_A + this.flux_Wb);
    let d_V = holdD_V + this.gainD_V_A * (this.demandD_A - nextD_A);
    let q_V = holdQ_V + this.gainQ_V_A * (this.demandQ_A - nextQ_A);

    // When voltage runs out, the axis that is cut short must be the one whose current then falls:
    // q while motoring (d voltage negative), and d while braking, which weakens the field.
    if (d_V * d_V + q_V * q_V > limit_V * limit_V) {
      if (d_V < 0) {
        d_V = clamp(d_V, -limit_V, limit_V);
        q_V = copysign(sqrt(limit_V * limit_V - d_V * d_V), q_V);
      } else {
        q_V = clamp(q_V, -limit_V, limit_V);
        d_V = sqrt(limit_V * limit_V - q_V * q_V);
      }
    }
    this.voltageD_V = d_V;
    this.voltageQ_V = q_V;

    const comingD_A = this.responseD_A_V * (d_V - holdD_V);
    const comingQ_A = this.responseQ_A_V * (q_V - holdQ_V);
    this.comingD_A = comingD_A;
    this.comingQ_A = comingQ_A;
    this.integralD_V += this.resistance_ohm * comingD_A;
    this.integralQ_V += this.resistance_ohm * comingQ_A;
    this.ahead.set(angle + <u32>(<i32>(speed_rad_s * (DELAY_S * ANGLE_PER_RAD))));
  }

  /**
   * The same for a motor with so many poles that it may turn by an electrical radian or more in one period,
   * where the equations above diverge: this takes that turn exactly. Both axes must have one inductance.
   * Pass false for `isOriented` if the axes are a field's, which the rotor follows at an unknown angle.
   */
  regulateFast(angle: u32, speed_rad_s: f32, limit_V: f32, isOriented: bool): void {
    const halfTurn = <i32>(speed_rad_s * (0.5 * PERIOD_S * ANGLE_PER_RAD));
    this.half.set(halfTurn);
    const sin = this.half.sin;
    const cos = this.half.cos;
    // The frame turns away from what the last prediction missed, too.
    const missedD_A = this.currentD_A - this.predictedD_A;
    const missedQ_A = this.currentQ_A - this.predictedQ_A;
    const nextD_A = this.currentD_A + this.comingD_A + 2 * sin * (cos * missedQ_A - sin * missedD_A);
    const nextQ_A = this.currentQ_A + this.comingQ_A - 2 * sin * (cos * missedD_A + sin * missedQ_A);
    this.predictedD_A = nextD_A;
    this.predictedQ_A = nextQ_A;

    const chord_per_s: f32 = 2 * STEP_RATE_HZ * sin;
    const reactance_ohm = chord_per_s * this.inductanceQ_H;
    const holdD_V = this.integralD_V - reactance_ohm * nextQ_A;
    const holdQ_V = this.integralQ_V + reactance_ohm * nextD_A + chord_per_s * this.flux_Wb;
    const errorD_A = this.demandD_A - nextD_A;
    const errorQ_A = this.demandQ_A - nextQ_A;
    let d_V = holdD_V + this.gainQ_V_A * (cos * errorD_A - sin * errorQ_A);
    let q_V = holdQ_V + this.gainQ_V_A * (cos * errorQ_A + sin * errorD_A);

    if (d_V * d_V + q_V * q_V > limit_V * limit_V) {
      // Leaning the voltage by the error's reactive drop settles on the nearest current that can be had.
      // Without that, the angle of a field's current lags, and the rotor swings.
      // The margin above 1 must fade as the turn in one period grows, or the current would ring up.
      const fade = cos * cos - sin * sin;
      const lean_ohm: f32 = isOriented ? 0 : (1 + (LEAN - 1) * fade * fade) * reactance_ohm;
      d_V -= lean_ohm * errorQ_A;
      q_V += lean_ohm * errorD_A;
      const share = lesser(limit_V / sqrt(d_V * d_V + q_V * q_V), 1);
      d_V *= share;
      q_V *= share;
    }
    this.voltageD_V = d_V;
    this.voltageQ_V = q_V;

    const builtD_A = this.responseQ_A_V * (d_V - holdD_V);
    const builtQ_A = this.responseQ_A_V * (q_V - holdQ_V);
    this.comingD_A = cos * builtD_A + sin * builtQ_A;
    this.comingQ_A = cos * builtQ_A - sin * builtD_A;
    this.integralD_V += this.resistance_ohm * builtD_A;
    this.integralQ_V += this.resistance_ohm * builtQ_A;
    this.ahead.set(angle + 3 * halfTurn);
  }
}
