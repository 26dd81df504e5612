import { InputFunction } from "../codes";
import { Coordinates } from "./coordinates";
import { Inputs } from "./inputs";

export enum End {
  Positive = 1,
  Negative = 2,
}

export enum SoftLimitUse {
  Never,
  Always,
  OnceHomed,
}

export function endToward(direction: i32): i32 {
  return direction > 0 ? End.Positive : direction < 0 ? End.Negative : 0;
}

/** The ends of travel: the limit switches, and the soft limits in the master's coordinates. */
export class TravelLimits {
  /** The `End`s that the axis has reached. */
  reached: i32 = 0;
  /** Those of them that are soft limits. */
  softReached: i32 = 0;
  /** How far the axis must come back from a soft limit to be clear of it. */
  hysteresis: i64 = 0;
  private use: SoftLimitUse = SoftLimitUse.Never;
  private firstUnits: i32 = 0;
  private secondUnits: i32 = 0;
  private isSoft: bool = false;
  private lowest: i64 = 0;
  private highest: i64 = 0;
  private revision: u32 = 0;
  private excusedEnd: i32 = 0;
  private excusedAt: i64 = 0;

  constructor(
    private inputs: Inputs,
    private coordinates: Coordinates,
  ) {}

  setSoftLimits(use: SoftLimitUse, firstUnits: i32, secondUnits: i32): void {
    this.use = use;
    this.firstUnits = firstUnits;
    this.secondUnits = secondUnits;
    this.refresh();
  }

  /** The `End`s whose switch is on. */
  @inline
  get switches(): i32 {
    return (<i32>(this.inputs.active >> InputFunction.PositiveLimit)) & (End.Positive | End.Negative);
  }

  @inline
  blocks(direction: i32): bool {
    return (this.reached & endToward(direction)) != 0;
  }

  /** An axis that was homed on a limit switch's edge rests on it. There, that switch does not count. */
  excuse(end: i32, position: i64): void {
    this.excusedEnd = end;
    this.excusedAt = position;
  }

  /** The nearest position to a target that the soft limits allow. */
  confine(target: i64): i64 {
    if (this.revision != this.coordinates.revision) this.refresh();
    return this.isSoft ? min(max(target, this.lowest), this.highest) : target;
  }

  /** Whether only a soft limit is reached, by a demand that is not beyond it: no cause for a stop. */
  admits(demand: i64): bool {
    return this.isSoft && this.switches == 0 && demand >= this.lowest && demand <= this.highest;
  }

  @inline
  update(position: i64): void {
    this.reached = this.switches;
    if (this.reached | this.use) this.updateInFull(position);
  }

  private updateInFull(position: i64): void {
    if (abs(position - this.excusedAt) <= this.hysteresis) this.reached &= ~this.excusedEnd;
    if (this.revision != this.coordinates.revision) this.refresh();
    if (!this.isSoft) return;
    const before = this.softReached;
    const atHighest = position >= this.highest - (before & End.Positive ? this.hysteresis : 0);
    const atLowest = position <= this.lowest + (before & End.Negative ? this.hysteresis : 0);
    this.softReached = (atHighest ? End.Positive : 0) | (atLowest ? End.Negative : 0);
    this.reached |= this.softReached;
  }

  private refresh(): void {
    const coordinates = this.coordinates;
    this.revision = coordinates.revision;
    this.isSoft =
      this.use == SoftLimitUse.Always || (this.use == SoftLimitUse.OnceHomed && coordinates.isHomed);
    this.softReached = 0;
    const first = coordinates.toCounts(this.firstUnits);
    const second = coordinates.toCounts(this.secondUnits);
    this.lowest = min(first, second);
    this.highest = max(first, second);
  }
}
