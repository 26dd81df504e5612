import { countPulses } from "./firmware";

/** A train of command pulses at a steady rate, and the board's counter of them. */
export class Pulses {
  left: f64 = 0;
  /** What one pulse adds to the counter, which depends on how the firmware has set it up. */
  countsEach: i32 = 0;
  private perStep: f64 = 0;
  private due: f64 = 0;

  send(count: f64, perStep: f64): void {
    this.left = count;
    this.perStep = perStep;
    this.due = 0;
  }

  step(): void {
    this.due += this.perStep;
    const sent = min(floor(this.due), this.left);
    this.due -= sent;
    this.left -= sent;
    if (sent > 0 && this.countsEach != 0) countPulses(<i32>sent * this.countsEach);
  }
}
