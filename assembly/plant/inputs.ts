import { INPUT_COUNT } from "./codes";
import { inputEdge } from "./firmware";
import { PERIOD_NS } from "./settings";

/** The digital inputs. Each is on while the load is in a window, which may be empty or endless. */
export class Inputs {
  levels: u32 = 0;
  /** Each window's start, which is in it, and then its end, which is not. */
  private bounds: StaticArray<f64> = new StaticArray<f64>(2 * INPUT_COUNT);
  private inverted: u32 = 0;
  private last_rev: f64 = 0;
  /** No level changes from the first of these up to the second. */
  private quietFrom_rev: f64 = Infinity;
  private quietTo_rev: f64 = Infinity;

  wire(input: i32, from_rev: f64, to_rev: f64, isInverted: bool): void {
    this.bounds[2 * input] = from_rev;
    this.bounds[2 * input + 1] = to_rev;
    this.inverted = (this.inverted & ~(1 << input)) | ((<u32>isInverted) << input);
    this.quietFrom_rev = Infinity;
  }

  /** Takes the levels as they are, with no edges. */
  settle(position_rev: f64): void {
    this.last_rev = position_rev;
    this.levels = this.levelsAt(position_rev);
  }

  @inline
  sample(position_rev: f64): void {
    if (position_rev < this.quietFrom_rev || position_rev >= this.quietTo_rev) this.cross(position_rev);
    this.last_rev = position_rev;
  }

  /** Reports each bound that was passed in the last period, in order, and then any change of wiring. */
  private cross(now_rev: f64): void {
    const last_rev = this.last_rev;
    const isForward = now_rev > last_rev;
    for (let at_rev = last_rev; ;) {
      this.findQuiet(at_rev);
      if (now_rev >= this.quietFrom_rev && now_rev < this.quietTo_rev) break;
      const bound_rev = isForward ? this.quietTo_rev : this.quietFrom_rev;
      const before = this.levelsAt(at_rev);
      at_rev = isForward ? bound_rev : bound_rev - max(abs(bound_rev), 1) * f64.EPSILON;
      const after = this.levelsAt(at_rev);
      this.change(
        after,
        before ^ after,
        <i32>nearest((PERIOD_NS * (now_rev - bound_rev)) / (now_rev - last_rev)),
      );
      if (!isForward && at_rev < now_rev) at_rev = now_rev;
    }
    this.change(this.levelsAt(now_rev), ~0, 0);
  }

  private change(levels: u32, mask: u32, age_ns: i32): void {
    const changed = (levels ^ this.levels) & mask;
    this.levels ^= changed;
    for (let n = 0; n < INPUT_COUNT; n++) if ((changed >> n) & 1) inputEdge(n, (levels >> n) & 1, age_ns);
  }

  private findQuiet(position_rev: f64): void {
    this.quietFrom_rev = -Infinity;
    this.quietTo_rev = Infinity;
    for (let n = 0; n < 2 * INPUT_COUNT; n++) {
      const bound_rev = this.bounds[n];
      if (bound_rev <= position_rev) this.quietFrom_rev = max(this.quietFrom_rev, bound_rev);
      else this.quietTo_rev = min(this.quietTo_rev, bound_rev);
    }
  }

  private levelsAt(position_rev: f64): u32 {
    let levels = this.inverted;
    for (let n = 0; n < INPUT_COUNT; n++) {
      if (position_rev >= this.bounds[2 * n] && position_rev < this.bounds[2 * n + 1]) levels ^= 1 << n;
    }
    return levels;
  }
}
