import { STEPS_PER_TICK } from "../../control/numbers";

/** A longer gap between targets is a pause, not a cycle. */
const LONGEST_CYCLE_STEPS: u32 = 32 * STEPS_PER_TICK;

/** The master's cycle, over which the cyclic modes spread each new target. */
export class Cycle {
  /** The bus's own cycle, if it has one. At 0 the cycle is learnt from when the targets come. */
  fixedSteps: i32 = 0;
  /** The number of the step now running. */
  now: u32 = 0;
  /** Counts the cycles, so that a mode can tell when a new target has come. */
  serial: u32 = 0;
  private learntSteps: f32 = <f32>STEPS_PER_TICK;
  private lastArrival: u32 = 0;
  private lastGap: i32 = 0;

  get steps(): i32 {
    return this.fixedSteps > 0 ? this.fixedSteps : <i32>(this.learntSteps + 0.5);
  }

  /** The time that the newest target may fairly account for: more than a cycle if some were lost. */
  get coveredSteps(): i32 {
    return max(this.steps, this.lastGap);
  }

  /** Notes that the master has sent its targets. Calls within one step count as one. */
  arrive(): void {
    this.serial++;
    const gap = this.now - this.lastArrival;
    if (gap == 0) return;
    this.lastArrival = this.now;
    const steps = gap > LONGEST_CYCLE_STEPS ? 0 : <i32>gap;
    if (steps != 0 && steps == this.lastGap) {
      this.learntSteps = <f32>steps;
    } else if (steps != 0 && abs(steps - this.lastGap) * 2 <= steps && steps <= 2 * this.steps) {
      // Jitter, or a cycle that is no whole number of steps.
      this.learntSteps += 0.125 * (<f32>steps - this.learntSteps);
    }
    this.lastGap = steps;
  }
}

/** Leads a value to each cycle's target in a straight line. */
export class Interpolator {
  private serial: u32 = 0;
  private value: f32 = 0;
  private goal: f32 = 0;
  private stepsLeft: i32 = 0;

  constructor(private cycle: Cycle) {}

  startFrom(value: f32): void {
    this.value = value;
    this.serial = this.cycle.serial - 1;
  }

  step(target: f32): f32 {
    if (this.serial != this.cycle.serial || target != this.goal) {
      this.serial = this.cycle.serial;
      this.goal = target;
      this.stepsLeft = this.cycle.steps;
    }
    if (this.stepsLeft <= 1) return (this.value = this.goal);
    this.value += (this.goal - this.value) / <f32>this.stepsLeft;
    this.stepsLeft--;
    return this.value;
  }
}
