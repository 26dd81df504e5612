import { PERIOD_S, STEP_RATE_HZ, TWO_PI, rounded, signOf } from "../../control/numbers";
import { AverageStage } from "../../control/shaping-stages";
import { Trajectory } from "../../control/trajectory";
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

  /**
   * Pulls a trajectory that is too fast back to the speed limit, so that no travel is owed when a stop
   * begins. Returns whether it had to.
   */
  @inline
  restrain(trajectory: Trajectory): bool {
    const travel = trajectory.position - this.input;
    if (abs(travel) <= this.fastest) return false;
    const allowed = <i64>(this.fastest * signOf(travel));
    trajectory.moveTo(this.input + allowed);
    trajectory.setVelocity(allowed << 32);
    return true;
  }

  /** Takes the position of a restrained trajectory. */
  @inline
  step(demand: i64): void {
    const travel = <i32>(demand - this.input);
    if (this.isStill && travel == 0) return;
    if (this.isStill && this.hasNewTime) this.restAt(this.input);
    const average = this.average;
    this.input = demand;
    this.speed_rad_s = average.step(<f32>travel) * (RAD_PER_COUNT * STEP_RATE_HZ);
    this.position = demand - rounded(average.lag);
    this.isStill = travel == 0 && !average.isBusy;
    if (this.isStill) this.restAt(demand);
  }
}
