const MOST_REPEATS = 3;
/** Enough for every state change of a full line. */
const MOST_LINES = 4000;

/** Keeps a master that repeats its mistake in every cycle from drowning the rest of the log. */
export class RepeatFilter {
  private readonly counts = new Map<string, number>();
  private overflow = 0;

  constructor(private readonly write: (line: string) => void) {}

  add(line: string): void {
    const count = (this.counts.get(line) ?? 0) + 1;
    if (count === 1 && this.counts.size >= MOST_LINES) {
      this.overflow++;
      return;
    }
    this.counts.set(line, count);
    if (count <= MOST_REPEATS) this.write(line);
  }

  /** Tells what has been held back, and starts to count anew. */
  flush(): void {
    for (const [line, count] of this.counts) {
      if (count > MOST_REPEATS) this.write(`${line} (${count - MOST_REPEATS} more like it)`);
    }
    if (this.overflow > 0) this.write(`${this.overflow} more lines are left out.`);
    this.counts.clear();
    this.overflow = 0;
  }
}
