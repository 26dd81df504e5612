import { LowPass } from "../../control/low-pass";
import { TICK_S } from "../../control/numbers";

/** The filter is stepped less often than each tick, or f32 could not resolve its slowest changes. */
const TICKS_PER_SUM = 16;

/** I2t protection: a body that warms with the square of the current, and cools with one time constant. */
export class ThermalImage {
  private perSquare_A2: f32 = 0;
  private heat: LowPass = new LowPass();
  private squares_A2: f32 = 0;
  private ticks: i32 = 0;

  /** The current is the RMS value that may flow for ever. */
  configure(continuous_A: f32, timeConstant_s: f32): void {
    this.perSquare_A2 = 1 / (continuous_A * continuous_A * <f32>TICKS_PER_SUM);
    this.heat.configure(timeConstant_s, <f32>TICKS_PER_SUM * TICK_S);
  }

  /** The steady current that would make it this warm, over the continuous one. */
  get load(): f32 {
    return sqrt(this.heat.output);
  }

  /** Call it each tick. Returns whether the body is too hot. */
  update(currentSquared_A2: f32): bool {
    this.squares_A2 += currentSquared_A2;
    if (++this.ticks == TICKS_PER_SUM) {
      this.heat.step(this.squares_A2 * this.perSquare_A2);
      this.squares_A2 = 0;
      this.ticks = 0;
    }
    return this.heat.output > 1;
  }
}
