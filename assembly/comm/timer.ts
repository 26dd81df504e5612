import { STEPS_PER_SECOND } from "../codes";

export const STEPS_PER_MS: u32 = STEPS_PER_SECOND / 1000;

/** A time limit, counted in fast steps. It is right across the wrap of the count if polled once a day. */
export class Timer {
  isRunning: bool = false;
  private end: u32 = 0;

  start(now: u32, steps: u32): void {
    this.isRunning = true;
    this.end = now + steps;
  }

  stop(): void {
    this.isRunning = false;
  }

  /** True once, when the time is up. The timer then stops. */
  expires(now: u32): bool {
    if (!this.isRunning || <i32>(now - this.end) < 0) return false;
    this.isRunning = false;
    return true;
  }

  /** Starts the next period where the last one ended, so that late polls do not add up to a drift. */
  repeat(now: u32, steps: u32): void {
    this.start(now - this.end < steps ? this.end : now, steps);
  }
}
