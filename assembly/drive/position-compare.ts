import { STEP_RATE_HZ, clamp, saturated, scaled } from "../control/numbers";
import { Feedback } from "./feedback";
import { PERIOD_NS } from "./inputs";

export const COMPARE_POINTS = 8;
export const NO_EDGE = -1;

/** Which crossings of a point count. A point with neither is skipped. */
export enum Crossing {
  Upward = 1,
  Downward = 2,
}

/**
 * Fires a pulse as the shaft crosses each of a sequence of positions. Outputs act one period after
 * their samples, so each crossing is predicted from the speed and scheduled within that period.
 */
export class PositionCompare {
  /** In compare units, from the zero; in cyclic mode, from the point before. */
  readonly points: StaticArray<i32> = new StaticArray<i32>(COMPARE_POINTS);
  readonly crossings: StaticArray<u8> = new StaticArray<u8>(COMPARE_POINTS);
  unitsPerTurn: u32 = 1;
  isCyclic: bool = false;
  width_ns: i32 = 0;
  /** The point awaited, from 1; or 0 when not comparing. */
  awaited: i32 = 0;
  isOn: bool = false;
  /** How far into the next period `isOn` takes effect, or `NO_EDGE`. */
  edge_ns: i32 = NO_EDGE;
  private first: i32 = 0;
  private last: i32 = 0;
  /** The count at which the position was `zeroUnits`. */
  private zero: i64 = 0;
  private zeroUnits: i64 = 0;
  private threshold: i64 = 0;
  /** The side of the threshold that the shaft is on: 1, -1, or 0 if it has yet to be found. */
  private side: i32 = 0;
  /** From the start of the next period to the end of the pulse. */
  private pulseLeft_ns: i32 = 0;

  constructor(private feedback: Feedback) {}

  @inline
  get isBusy(): bool {
    return this.awaited != 0 || this.isOn || this.edge_ns != NO_EDGE;
  }

  /** In compare units. */
  get position(): i64 {
    return (
      scaled(this.feedback.position - this.zero, this.unitsPerTurn, this.feedback.countsPerTurn) +
      this.zeroUnits
    );
  }

  setZero(position: i64, units: i32): void {
    this.zero = position;
    this.zeroUnits = units;
    this.refresh();
  }

  /** Call it when the points or their units have changed. */
  refresh(): void {
    if (this.awaited != 0) this.aim(this.awaited);
  }

  /** Points count from 1. */
  start(first: i32, last: i32): void {
    this.first = max(first, 1);
    this.last = min(last, COMPARE_POINTS);
    this.aim(this.first);
  }

  stop(): void {
    this.awaited = 0;
  }

  step(): void {
    this.edge_ns = NO_EDGE;
    if (this.isOn) {
      this.pulseLeft_ns -= PERIOD_NS;
      if (this.pulseLeft_ns < PERIOD_NS) {
        this.isOn = false;
        this.edge_ns = max(this.pulseLeft_ns, 0);
      }
    } else if (this.awaited != 0) {
      this.compare();
    }
  }

  private compare(): void {
    const travel = <f32>this.feedback.travel;
    // From the shaft to the point, as the next period starts. A count is taken at its middle.
    const gap = <f32>saturated(this.threshold - this.feedback.position) - 0.5 - travel;
    const before = this.side == 0 ? (gap > 0 ? -1 : 1) : this.side;
    this.side = gap - travel > 0 ? -1 : 1;
    if (this.side == before) return;
    if (!(this.crossings[this.awaited - 1] & (this.side > 0 ? Crossing.Upward : Crossing.Downward))) return;

    this.edge_ns = travel == 0 ? 0 : <i32>(clamp(gap / travel, 0, 0.9999) * (1e9 / STEP_RATE_HZ));
    this.isOn = true;
    this.pulseLeft_ns = this.edge_ns + this.width_ns;
    if (this.isCyclic) this.zeroUnits -= this.points[this.awaited - 1];
    this.aim(this.awaited + 1);
  }

  /** Waits for the first point from this one on that is not skipped. */
  private aim(from: i32): void {
    this.awaited = 0;
    this.side = 0;
    for (let tried = 0, point = from; tried < COMPARE_POINTS; tried++, point++) {
      if (point > this.last && this.isCyclic) point = this.first;
      if (point > this.last) return;
      if (this.crossings[point - 1] == 0) continue;
      this.awaited = point;
      const units = <i64>this.points[point - 1] - this.zeroUnits;
      this.threshold = this.zero + scaled(units, this.feedback.countsPerTurn, this.unitsPerTurn);
      return;
    }
  }
}
