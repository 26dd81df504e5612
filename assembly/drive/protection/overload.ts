import { LowPass, lowPass } from "../../control/low-pass";
import { TICK_S } from "../../control/numbers";
import { Cause } from "../cause";
import { Motion } from "../motion";
import { Task } from "../task";

const WARNING_HEAT: f32 = 0.9;
/** A tripped motor may be reset once it has cooled this far. It trips again soon if still overloaded. */
const RESET_HEAT: f32 = 0.999;
const COOLING_TIME_S: f32 = 120;
/** The heat is summed less often than each tick, or f32 could not resolve the slowest changes. */
const TICKS_PER_SUM = 16;
const SUM_PERIOD_S: f32 = <f32>TICKS_PER_SUM * TICK_S;
const AVERAGING_TIME_S: f32 = 5;

/** Motor overload by a curve of how long each load may last. */
export class Overload extends Task {
  /**
   * Pairs of a load (1 is rated torque) and its time in seconds, by rising load. The first load may last
   * for ever, whatever its time says; beyond the last, heat goes with the square of the load.
   */
  curve: StaticArray<f32> = [1, 0, 2, 10];
  /** Stretches the curve's times. */
  timeScale: f32 = 1;
  isEnabled: bool = true;
  /** 1 trips. It outlasts a fault reset. */
  heat: f32 = 0;
  private meanSquare: LowPass = lowPass(AVERAGING_TIME_S, SUM_PERIOD_S);
  private squares_A2: f32 = 0;
  private ticks: i32 = 0;

  constructor(private motion: Motion) {
    super();
  }

  /** RMS over the last few seconds. 1 is rated torque. */
  get averageLoad(): f32 {
    return sqrt(this.meanSquare.output);
  }

  tick(): void {
    const motion = this.motion;
    this.squares_A2 += 2 * motion.motor.currentSquared_A2;
    if (++this.ticks < TICKS_PER_SUM) return;
    const load =
      abs(motion.motor.torqueOf(sqrt(this.squares_A2 / <f32>TICKS_PER_SUM))) / motion.plate.ratedTorque_Nm;
    this.squares_A2 = 0;
    this.ticks = 0;
    this.meanSquare.step(load * load);

    const share = load / this.curve[0];
    const rate_per_s =
      share > 1
        ? this.heatingRate(load) / this.timeScale
        : (this.heat * (share * share - 1)) / COOLING_TIME_S;
    const heat = this.heat + rate_per_s * SUM_PERIOD_S;
    this.heat = heat > 1 ? 1 : heat > 1e-6 ? heat : 0;
    const tripHeat: f32 = motion.faults.stands(Cause.Overload) ? RESET_HEAT : 1;
    motion.faults.watch(Cause.OverloadNear, this.isEnabled && this.heat >= WARNING_HEAT);
    motion.faults.watch(Cause.Overload, this.isEnabled && this.heat >= tripHeat);
  }

  /** The share of the allowed heat that a load adds in a second. */
  private heatingRate(load: f32): f32 {
    const curve = this.curve;
    let lowerLoad = curve[0];
    let lowerRate: f32 = 0;
    for (let n = 2; n < curve.length; n += 2) {
      const rate: f32 = 1 / curve[n + 1];
      if (load <= curve[n])
        return lowerRate + ((rate - lowerRate) * (load - lowerLoad)) / (curve[n] - lowerLoad);
      lowerLoad = curve[n];
      lowerRate = rate;
    }
    return (lowerRate * load * load) / (lowerLoad * lowerLoad);
  }
}
