import { floorMod, scaled } from "../control/numbers";

function greatestCommonDivisor(a: u32, b: u32): u32 {
  while (b != 0) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  return a;
}

/**
 * Between encoder counts and the master's position units: gear ratio, polarity, zero and rotary wrap.
 * Every conversion starts from the whole 64-bit position, so no remainder is ever lost.
 */
export class Coordinates {
  /** The count at which the master's position is 0. */
  origin: i64 = 0;
  isHomed: bool = false;
  /** Rises whenever a conversion would give a new answer. */
  revision: u32 = 0;
  rad_per_unit: f32 = 1;
  /** If `lowestTarget` <= `highestTarget`, absolute targets must lie between them. */
  lowestTarget: i32 = 0;
  highestTarget: i32 = -1;
  private counts: u32 = 1;
  private units: u32 = 1;
  private sign: i64 = 1;
  /** A turn of a rotary load is `loadTurnCounts / loadTurnDivisor` counts. 0 for a linear axis. */
  private loadTurnCounts: i64 = 0;
  private loadTurnDivisor: i64 = 1;

  /** So many counts are so many units. Neither may be 0. */
  setGear(counts: u32, units: u32, isInverted: bool, rad_per_count: f32): void {
    // In its lowest terms, a ratio usually divides faster.
    const common = greatestCommonDivisor(counts, units);
    this.counts = counts / common;
    this.units = units / common;
    this.sign = isInverted ? -1 : 1;
    this.rad_per_unit = (rad_per_count * <f32>counts) / <f32>units;
    this.revision++;
  }

  /** The counts must be below 2^47, and the divisor from 1 to 65535. */
  setLoadTurn(counts: i64, divisor: i64): void {
    this.loadTurnCounts = counts;
    this.loadTurnDivisor = divisor;
    this.revision++;
  }

  setOrigin(origin: i64): void {
    this.origin = origin;
    this.revision++;
  }

  get isRotary(): bool {
    return this.loadTurnCounts != 0;
  }

  /** The number of different positions that a rotary axis reports. */
  get loadTurnUnits(): i64 {
    const divisor = this.loadTurnDivisor;
    return max<i64>(1, (scaled(this.loadTurnCounts, this.units, this.counts) + divisor - 1) / divisor);
  }

  /** Without the polarity: for windows and other magnitudes. */
  lengthInCounts(units: i64): i64 {
    return scaled(units, this.counts, this.units);
  }

  distanceInCounts(units: i64): i64 {
    return this.lengthInCounts(units) * this.sign;
  }

  distanceInUnits(counts: i64): i64 {
    return scaled(counts, this.units, this.counts) * this.sign;
  }

  /** The master's position, without any wrap. */
  toUnits(position: i64): i64 {
    return this.distanceInUnits(position - this.origin);
  }

  toCounts(units: i64): i64 {
    return this.origin + this.distanceInCounts(units);
  }

  /** Counts from the zero: on a rotary axis, from the zero of this turn of the load. */
  fromZero(position: i64): i64 {
    return this.isRotary ? this.withinLoadTurn(position - this.origin) : position - this.origin;
  }

  /** The position as the bus carries it: modulo 2^32, or modulo a turn of the load. */
  onBus(position: i64): i32 {
    if (!this.isRotary) return <i32>this.toUnits(position);
    const units = scaled(this.withinLoadTurn((position - this.origin) * this.sign), this.units, this.counts);
    return units < this.loadTurnUnits ? <i32>units : 0;
  }

  allowsTarget(target: i32): bool {
    return (
      this.lowestTarget > this.highestTarget || (target >= this.lowestTarget && target <= this.highestTarget)
    );
  }

  /** The unwrapped units of an absolute target, reached from a position without crossing the wrap. */
  absoluteUnits(target: i32, from: i64): i64 {
    return this.toUnits(from) + <i64>target - <i64>this.onBus(from);
  }

  /** The position nearest to `from` that the bus would report as `target`. */
  nearest(target: i32, from: i64): i64 {
    if (!this.isRotary) {
      const units = this.toUnits(from);
      return this.toCounts(units + <i64>(target - <i32>units));
    }
    const turn = this.loadTurnCounts;
    const here = floorMod((from - this.origin) * this.sign, turn) * this.loadTurnDivisor;
    const ahead =
      floorMod(this.lengthInCounts(target) * this.loadTurnDivisor - here + turn / 2, turn) - turn / 2;
    return from + scaled(ahead, 1, <u32>this.loadTurnDivisor) * this.sign;
  }

  private withinLoadTurn(counts: i64): i64 {
    const turn = this.loadTurnCounts;
    return ((floorMod(counts, turn) * this.loadTurnDivisor) % turn) / this.loadTurnDivisor;
  }
}
