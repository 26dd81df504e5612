/** Says when a condition has held for a time. Update it once a tick. */
export class Dwell {
  /** Ticks in a row on which the condition held. */
  private ticks: i32 = 0;

  constructor(public time_ms: i32 = 0) {}

  @inline
  get isMet(): bool {
    return this.ticks > this.time_ms;
  }

  @inline
  update(condition: bool): bool {
    this.ticks = condition ? this.ticks + i32(this.ticks < i32.MAX_VALUE) : 0;
    return this.isMet;
  }

  reset(): void {
    this.ticks = 0;
  }
}
