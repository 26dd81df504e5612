import { PERIOD_S, STEP_RATE_HZ, TWO_PI, rounded, saturated } from "../../control/numbers";
import { AverageStage } from "../../control/shaping-stages";
import { FINE_COUNTS } from "./encoder-scale";

const RAD_PER_COUNT: f32 = TWO_PI / <f32>FINE_COUNTS;

/** What a stepper follows: the mode's trajectory, held to the speed limit and passed through a moving average. */
export class Command {
  position: i64 = 0;
  speed_rad_s: f32 = 0;
  /** Whether all that the mode has asked for has been passed on. */
  isStill: bool = true;
  private average: AverageStage = new AverageStage();
  private hasNewTime: bool = false;
  private input: i64 = 0;
  /** Counts a step. */
  private fastest: i32 = 0;

  /** It takes effect at the next standstill. */
  setFilterTime(time_s: f32): void {
    this.average.time_s = time_s;
    this.hasNewTime = true;
  }

  /** Rounded up, so that a mode which runs at this speed is not held back. */
  setSpeedLimit(speed_rad_s: f32): void {
    this.fastest = speed_rad_s > 0 ? rounded((speed_rad_s * PERIOD_S) / RAD_PER_COUNT) + 1 : 0;
  }

  restAt(position: i64): void {
    this.position = this.input = position;
    this.speed_rad_s = 0;
    this.isStill = true;
    this.hasNewTime = false;
    this.average.restart();
  }

  @inline
  step(demand: i64): void {
    if (this.isStill && demand == this.input) return;
    if (this.isStill && this.hasNewTime) this.restAt(this.input);
    const average = this.average;
    const travel = min(max(saturated(demand - this.input), -this.fastest), this.fastest);
    this.input += travel;
    this.speed_rad_s = average.step(<f32>travel) * (RAD_PER_COUNT * STEP_RATE_HZ);
    this.position = this.input - rounded(average.lag);
    this.isStill = travel == 0 && !average.isBusy;
    if (this.isStill) this.restAt(this.input);
  }
}
