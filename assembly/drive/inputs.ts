import { InputFunction, Pin, STEPS_PER_SECOND } from "../codes";
import { directionOf } from "../control/numbers";
import { Feedback } from "./feedback";

export const MAX_INPUTS = 8;
export const PERIOD_NS = 1_000_000_000 / STEPS_PER_SECOND;
export const NO_INPUT = -1;

export class Input {
  role: InputFunction = InputFunction.None;
  isNormallyClosed: bool = false;
  filterSteps: i32 = 0;
  /** Where the shaft was at the edge that last got through the filter, and which way it moved. */
  edgePosition: i64 = 0;
  edgeDirection: i32 = 0;
  /** The same for the latest edge on the pin, with how long it still has to last. */
  candidatePosition: i64 = 0;
  candidateDirection: i32 = 0;
  stepsLeft: i32 = 0;
  /** The time stamp of an edge in the period now ending, or -1. */
  age_ns: i32 = -1;
}

/** The digital inputs: forcing, a filter that remembers where each edge was, logic and function. */
export class Inputs {
  count: i32 = 0;
  /** A bit for each input, 1 while current flows: before the filter and after it. */
  unfiltered: u32 = 0;
  levels: u32 = 0;
  /** A bit for each input that is active while no current flows. */
  normallyClosed: u32 = 0;
  /** Inputs in the mask take their level from `forcedLevels`. */
  forcedMask: u32 = 0;
  forcedLevels: u32 = 0;
  /** A bit for each `InputFunction` that is active. */
  active: u64 = 0;
  /** The board has yet to hear of a change of function or logic. */
  isRewired: bool = false;
  private inputs: StaticArray<Input> = new StaticArray<Input>(MAX_INPUTS);
  /** The inputs with a time-stamped edge in the period now ending. */
  private stamped: u32 = 0;

  constructor(private feedback: Feedback) {
    for (let n = 0; n < MAX_INPUTS; n++) this.inputs[n] = new Input();
  }

  @inline
  at(n: i32): Input {
    return this.inputs[n];
  }

  /** A new function takes the pin as it is at the next step, so a stale level is never acted on. */
  assign(n: i32, role: InputFunction, isNormallyClosed: bool): void {
    const input = this.at(n);
    if (n >= this.count) this.count = n + 1;
    if (input.role == role && input.isNormallyClosed == isNormallyClosed) return;
    input.role = role;
    input.isNormallyClosed = isNormallyClosed;
    const idle = (<u32>isNormallyClosed) << n;
    this.normallyClosed = (this.normallyClosed & ~(1 << n)) | idle;
    this.unfiltered = (this.unfiltered & ~(1 << n)) | idle;
    this.levels = (this.levels & ~(1 << n)) | idle;
    this.isRewired = true;
    this.decode();
  }

  @inline
  isActive(role: InputFunction): bool {
    return ((this.active >> role) & 1) != 0;
  }

  /** The first input that has a function. */
  find(role: InputFunction): i32 {
    for (let n = 0; n < this.count; n++) if (this.at(n).role == role) return n;
    return NO_INPUT;
  }

  stamp(n: i32, age_ns: i32): void {
    this.at(n).age_ns = age_ns;
    this.stamped |= 1 << n;
  }

  @inline
  sample(pins: u32): void {
    const now = ((pins & ~this.forcedMask) | (this.forcedLevels & this.forcedMask)) & Pin.Inputs;
    if ((now ^ this.levels) | (now ^ this.unfiltered) | this.stamped) this.filter(now);
  }

  private filter(now: u32): void {
    const edges = (now ^ this.unfiltered) | (this.stamped & ~this.forcedMask);
    const before = this.levels;
    for (let busy = edges | this.stamped | (now ^ before); busy != 0; busy &= busy - 1) {
      const n = <i32>ctz(busy);
      const input = this.at(n);
      if (edges & (1 << n)) {
        input.candidatePosition = this.feedback.positionAgo(input.age_ns < 0 ? PERIOD_NS / 2 : input.age_ns);
        input.candidateDirection = directionOf(this.feedback.smoothSpeed_rad_s);
        input.stepsLeft = input.filterSteps;
      }
      input.age_ns = -1;
      if ((now ^ before) & (1 << n) && input.stepsLeft-- <= 0) {
        this.levels ^= 1 << n;
        input.edgePosition = input.candidatePosition;
        input.edgeDirection = input.candidateDirection;
      }
    }
    this.unfiltered = now;
    this.stamped = 0;
    if (this.levels != before) this.decode();
  }

  private decode(): void {
    let active: u64 = 0;
    for (let n = 0; n < this.count; n++) {
      const input = this.at(n);
      if (<bool>((this.levels >> n) & 1) != input.isNormallyClosed) active |= (<u64>1) << input.role;
    }
    this.active = active & ~(<u64>1);
  }
}
