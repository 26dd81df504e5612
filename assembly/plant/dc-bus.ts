import { Setting } from "./codes";
import { isSet, setting, substep_s } from "./settings";

/** The diodes keep the bus from reversing. */
const LEAST_V: f64 = 1e-6;

/** The capacitor, fed through a resistance and a diode, and drained by a bleeder and the braking resistor. */
export class DcBus {
  voltage_V: f64 = 0;
  isChopping: bool = false;
  supplied_J: f64 = 0;
  resistors_J: f64 = 0;
  private supply_V: f64 = 0;
  private sinks: bool = false;
  private step_s: f64 = 0;
  private capacitance_F: f64 = 1;
  private step_V_A: f64 = 0;
  private bleeder_S: f64 = 0;
  private resistor_S: f64 = 0;
  /** The share of its gap to the supply that the voltage closes in a step, by backward Euler. */
  private recovery: f64 = 0;

  configure(): void {
    this.step_s = substep_s();
    this.capacitance_F = setting(Setting.Capacitance_F);
    this.step_V_A = this.step_s / this.capacitance_F;
    this.sinks = isSet(Setting.SupplySinks);
    this.bleeder_S = setting(Setting.BleederConductance_S);
    this.resistor_S = setting(Setting.ResistorConductance_S);
    const rate = setting(Setting.SupplyConductance_S) * this.step_V_A;
    this.recovery = rate / (1 + rate);
    // A supply that is turned down takes the capacitor with it, as a laboratory source does.
    const supply_V = setting(Setting.Supply_V);
    if (supply_V < this.supply_V && rate > 0) this.chargeTo(min(this.voltage_V, supply_V));
    this.supply_V = supply_V;
  }

  powerOn(): void {
    this.chargeTo(this.recovery > 0 ? this.supply_V : 0);
  }

  get capacitor_J(): f64 {
    return 0.5 * this.capacitance_F * this.voltage_V * this.voltage_V;
  }

  @inline
  advance(drawn_W: f64): void {
    const before_V = this.voltage_V;
    const shunt_A = before_V * (this.bleeder_S + (this.isChopping ? this.resistor_S : 0));
    const drained_V = before_V - (drawn_W / before_V + shunt_A) * this.step_V_A;
    const gap_V = this.supply_V - drained_V;
    const fed_V = gap_V > 0 || this.sinks ? gap_V * this.recovery : 0;
    const after_V = drained_V + fed_V;
    this.voltage_V = after_V > LEAST_V ? after_V : LEAST_V;
    const mean_V = 0.5 * (before_V + after_V);
    this.supplied_J += mean_V * fed_V * this.capacitance_F;
    this.resistors_J += mean_V * shunt_A * this.step_s;
  }

  private chargeTo(voltage_V: f64): void {
    this.supplied_J -= this.capacitor_J;
    this.voltage_V = max(voltage_V, LEAST_V);
    this.supplied_J += this.capacitor_J;
  }
}
