import { outputEdge } from "./host";
import { PERIOD_NS } from "./settings";

const OUTPUT_COUNT = 8;

/** The digital outputs, whose edges go to the host with the time and the load's true position. */
export class Outputs {
  levels: u32 = 0;

  /** Call after the period that began at `step`. `timedEdge` is the firmware's word, or 0. */
  change(levels: u32, timedEdge: u32, step: f64, from_rev: f64, to_rev: f64): void {
    const changed = levels ^ this.levels;
    this.levels = levels;
    this.tell(changed & ~timedEdge, step, from_rev);
    const share = min(<f64>(timedEdge >> OUTPUT_COUNT) / PERIOD_NS, 1);
    this.tell(changed & timedEdge, step + share, from_rev + share * (to_rev - from_rev));
  }

  private tell(changed: u32, step: f64, position_rev: f64): void {
    for (let n = 0; n < OUTPUT_COUNT; n++) {
      if ((changed >> n) & 1) outputEdge(n, (this.levels >> n) & 1, step, position_rev);
    }
  }
}
