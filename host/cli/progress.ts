const QUIET_MS = 2000;
const TERMINAL_PERIOD_MS = 200;
const LOG_PERIOD_MS = 10_000;
const CLEAR_LINE = "\r\x1b[K";

/** Tells standard error how long work is going: on one line of a terminal, or now and then in a log. */
export class ProgressLine {
  private due_ms = performance.now() + QUIET_MS;
  private isShown = false;

  /** Cheap enough to call often. */
  show(text: string): void {
    if (performance.now() < this.due_ms) return;
    const { isTTY } = process.stderr;
    process.stderr.write(isTTY ? CLEAR_LINE + text : `${text}\n`);
    this.isShown = isTTY;
    this.due_ms = performance.now() + (isTTY ? TERMINAL_PERIOD_MS : LOG_PERIOD_MS);
  }

  clear(): void {
    if (this.isShown) process.stderr.write(CLEAR_LINE);
    this.isShown = false;
  }
}
