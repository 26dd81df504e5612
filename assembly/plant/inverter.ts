import { Actuator, Pin } from "../codes";
import { Setting } from "./codes";
import { PERIOD_S, isSet, setting, substep_s, within } from "./settings";
import { HALF_ROOT3, Windings } from "./windings";

const PER_DUTY: f64 = 1.0 / 65535;
const BOTH_RAILS = Pin.PositiveRailOvercurrent | Pin.NegativeRailOvercurrent;
const SAFE_TORQUE_OFF = Pin.SafeTorqueOff1 | Pin.SafeTorqueOff2;

/** The power bridge, averaged over a PWM period, with its dead time, diodes and overcurrent comparators. */
export class Inverter {
  /** The `Pin` bits of the comparators that fired in this period. */
  tripped: u32 = 0;
  dynamicBrake_J: f64 = 0;
  private state: u32 = 0;
  /** The duties, as a vector in shares of the bus voltage. */
  private alpha: f64 = 0;
  private beta: f64 = 0;
  private deadShare: f64 = 0;
  private softCurrent_A: f64 = 1;
  private trip_A2: f64 = 0;
  private hasPhaseShort: bool = false;
  private hasEarthShort: bool = false;
  private isInhibited: bool = false;

  constructor(private windings: Windings) {}

  configure(): void {
    this.deadShare = setting(Setting.DeadTime_s) / PERIOD_S;
    this.softCurrent_A = setting(Setting.SoftCurrent_A);
    this.trip_A2 = setting(Setting.TripCurrent_A) * setting(Setting.TripCurrent_A);
    this.hasPhaseShort = isSet(Setting.PhaseShort);
    this.hasEarthShort = isSet(Setting.EarthShort);
    this.isInhibited = ((<i32>setting(Setting.StandingPins)) & SAFE_TORQUE_OFF) != 0;
  }

  /** Takes a result of the fast step, for one period. */
  @inline
  command(result: u64): void {
    const windings = this.windings;
    const u = <f64>((<i32>result) & 0xffff);
    const v = <f64>((<i32>(result >> 16)) & 0xffff);
    const w = <f64>((<i32>(result >> 32)) & 0xffff);
    if (windings.isTwoPhase) {
      this.alpha = (u - 32768) * (2 * PER_DUTY);
      this.beta = (v - 32768) * (2 * PER_DUTY);
    } else {
      this.alpha = (2 * u - v - w) * (PER_DUTY / 3);
      this.beta = (v - w) * (PER_DUTY / (2 * HALF_ROOT3));
    }
    let state = (<u32>(result >> 48)) & (Actuator.Switching | Actuator.Shorted);
    if (this.isInhibited) state &= ~Actuator.Switching;
    let tripped: u32 = 0;
    if (state & Actuator.Switching) {
      const squared_A2 = windings.alpha_A * windings.alpha_A + windings.beta_A * windings.beta_A;
      if (squared_A2 > this.trip_A2 || (this.hasPhaseShort && u != v)) tripped = BOTH_RAILS;
      if (this.hasEarthShort) tripped |= Pin.PositiveRailOvercurrent;
    } else if (state != 0 && this.hasEarthShort) tripped = Pin.NegativeRailOvercurrent;
    this.tripped = tripped;
    this.state = tripped ? 0 : state;
  }

  /** Ends the windings' step. Returns the power drawn from the bus. */
  @inline
  drive(bus_V: f64): f64 {
    if (this.state & Actuator.Switching) return this.modulate(bus_V);
    return this.state ? this.short() : this.freewheel(bus_V);
  }

  /** Each leg loses the dead time's share of the bus against its current, solved at the step's middle. */
  @inline
  private modulate(bus_V: f64): f64 {
    const windings = this.windings;
    const alpha_V = this.alpha * bus_V;
    const beta_V = this.beta * bus_V;
    const response_A_V = windings.response_A_V;
    const dead_V = this.deadShare * bus_V * (windings.isTwoPhase ? 2 : 1);
    const slope_ohm = dead_V / (2 * this.softCurrent_A + dead_V * response_A_V);
    const lossAlpha_V = slope_ohm * (windings.alpha_A + windings.freeAlpha_A + alpha_V * response_A_V);
    const lossBeta_V = slope_ohm * (windings.beta_A + windings.freeBeta_A + beta_V * response_A_V);
    let lostAlpha_V = within(lossAlpha_V, dead_V);
    let lostBeta_V = within(lossBeta_V, dead_V);
    if (!windings.isTwoPhase) {
      const v_V = within(HALF_ROOT3 * lossBeta_V - 0.5 * lossAlpha_V, dead_V);
      const w_V = within(-HALF_ROOT3 * lossBeta_V - 0.5 * lossAlpha_V, dead_V);
      lostAlpha_V = (2 * lostAlpha_V - v_V - w_V) * (1.0 / 3);
      lostBeta_V = (v_V - w_V) * (0.5 / HALF_ROOT3);
    }
    return windings.apply(alpha_V - lostAlpha_V, beta_V - lostBeta_V);
  }

  /** The dynamic brake takes nothing from the bus. */
  private short(): f64 {
    const windings = this.windings;
    const resistor_ohm = setting(Setting.DynamicBrake_ohm);
    const slope_ohm = -resistor_ohm / (2 + resistor_ohm * windings.response_A_V);
    const alpha_V = slope_ohm * (windings.alpha_A + windings.freeAlpha_A);
    const beta_V = slope_ohm * (windings.beta_A + windings.freeBeta_A);
    this.dynamicBrake_J -= windings.apply(alpha_V, beta_V) * substep_s();
    return 0;
  }

  /** With every switch open, the diodes give the voltage within the rails that leaves the least current. */
  private freewheel(bus_V: f64): f64 {
    const windings = this.windings;
    const alpha_V = -windings.freeAlpha_A / windings.response_A_V;
    const beta_V = -windings.freeBeta_A / windings.response_A_V;
    if (windings.isTwoPhase) {
      if (!this.hasPhaseShort && abs(alpha_V) <= bus_V && abs(beta_V) <= bus_V) return windings.block();
      return windings.apply(this.hasPhaseShort ? 0 : within(alpha_V, bus_V), within(beta_V, bus_V));
    }
    const v_V = HALF_ROOT3 * beta_V - 0.5 * alpha_V;
    const w_V = -alpha_V - v_V;
    if (this.hasPhaseShort) {
      const along_V = within(w_V, (2.0 / 3) * bus_V);
      return windings.apply(-0.5 * along_V, -HALF_ROOT3 * along_V);
    }
    const highest_V = max(alpha_V, max(v_V, w_V));
    const lowest_V = min(alpha_V, min(v_V, w_V));
    if (highest_V - lowest_V <= bus_V) return windings.block();
    const legU_V = this.leg(alpha_V, highest_V, lowest_V, bus_V);
    const legV_V = this.leg(v_V, highest_V, lowest_V, bus_V);
    const legW_V = this.leg(w_V, highest_V, lowest_V, bus_V);
    return windings.apply((2 * legU_V - legV_V - legW_V) / 3, (legV_V - legW_V) * (0.5 / HALF_ROOT3));
  }

  /** From the middle of the bus. The outer two phases conduct, and the third floats if it can. */
  private leg(phase_V: f64, highest_V: f64, lowest_V: f64, bus_V: f64): f64 {
    if (phase_V == highest_V || phase_V == lowest_V) return copysign(0.5 * bus_V, phase_V);
    return within(1.5 * phase_V, 0.5 * bus_V);
  }
}
