import { STEPS_PER_SECOND } from "../generated/codes.ts";
import type { Log } from "../ports/port.ts";
import type { Timeline } from "./timeline.ts";

const STEPS_PER_ms = STEPS_PER_SECOND / 1000;
/** The log tells when more than this share of a period has been skipped. */
const REVIEW_ms = 5000;
const NOTABLE_SHARE = 0.05;

export interface WallClockSettings {
  /** The most simulated time that is made up after the server itself has been held up. */
  mostLag_ms: number;
  /** Time is skipped in whole multiples of this, so that a master keeps its place in the cycle. */
  cycleSteps(): number;
}

/**
 * Keeps simulated time level with the wall clock. A real drive is never held up, so a master must not
 * pay when the server is: time that it could not use is skipped, and no watchdog sees it.
 */
export class WallClock {
  skippedSteps = 0;
  private readonly origin_ms: number;
  private reviewed_ms: number;
  private skippedAtReview = 0;

  constructor(
    private readonly timeline: Timeline,
    private readonly settings: WallClockSettings,
    private readonly log: Log,
    private readonly now_ms = (): number => performance.now(),
  ) {
    this.origin_ms = this.reviewed_ms = now_ms();
  }

  /**
   * Runs one slice of what is owed, so that frames are answered even while the drives are too slow for real
   * time. What is left is a whole number of cycles. True if there is any.
   */
  catchUp(): boolean {
    const { timeline, settings } = this;
    const now_ms = this.now_ms();
    let lag = Math.floor((now_ms - this.origin_ms) * STEPS_PER_ms) - this.skippedSteps - timeline.steps;
    let left = 0;
    if (lag >= 2 * STEPS_PER_ms) {
      const cycle = Math.round(settings.cycleSteps()) || STEPS_PER_ms;
      const inCycles = (steps: number): number => Math.max(0, Math.floor(steps / cycle) * cycle);
      const skipped = inCycles(lag - settings.mostLag_ms * STEPS_PER_ms);
      this.skippedSteps += skipped;
      lag -= skipped;
      left = inCycles(lag - STEPS_PER_ms);
    }
    timeline.advance(lag - left);
    if (now_ms - this.reviewed_ms >= REVIEW_ms) this.review(now_ms);
    return left > 0;
  }

  private review(now_ms: number): void {
    const period_ms = now_ms - this.reviewed_ms;
    const skipped_ms = (this.skippedSteps - this.skippedAtReview) / STEPS_PER_ms;
    this.reviewed_ms = now_ms;
    this.skippedAtReview = this.skippedSteps;
    if (skipped_ms <= NOTABLE_SHARE * period_ms) return;
    this.log(
      `the drives fall behind the wall clock: ${Math.round(skipped_ms)} ms of the last ${Math.round(period_ms)} were skipped. Serve fewer axes, free a core, or use --clock lockstep.`,
    );
  }
}
