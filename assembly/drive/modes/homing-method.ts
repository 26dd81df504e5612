import { InputFunction } from "../../codes";

/** In place of a switch: the end of travel, felt as a stall. */
export const HARD_STOP: InputFunction = i32(-1);

/**
 * One row of a homing table. A path is a string of legs: F and R run forward and in reverse at the
 * search speed, f and r at the approach speed. Each leg lasts until the switch changes, and the last
 * change is the reference. With no switch, the one leg only gives the way to the index.
 */
export class HomingMethod {
  constructor(
    readonly number: i32,
    readonly signal: InputFunction,
    readonly usesIndex: bool,
    /** The path if the switch is off at the start. */
    readonly whenOff: string,
    readonly whenOn: string = "",
    /** The path once the first leg has met a limit switch. If it is empty, that is an error. */
    readonly afterLimit: string = "",
  ) {}
}

export class HomingTable {
  private methods: StaticArray<HomingMethod | null>;
  private count: i32 = 0;

  constructor(capacity: i32) {
    this.methods = new StaticArray<HomingMethod | null>(capacity);
  }

  add(method: HomingMethod): void {
    if (this.count < this.methods.length) this.methods[this.count++] = method;
  }

  /** Adds a method of CiA 402 that ends on the index, and its twin 16 higher that ends on the switch. */
  addPair(
    number: i32,
    signal: InputFunction,
    whenOff: string,
    whenOn: string,
    afterLimit: string = "",
  ): void {
    this.add(new HomingMethod(number, signal, true, whenOff, whenOn, afterLimit));
    this.add(new HomingMethod(number + 16, signal, false, whenOff, whenOn, afterLimit));
  }

  find(number: i32): HomingMethod | null {
    for (let n = 0; n < this.count; n++) {
      const method = this.methods[n];
      if (method && method.number == number) return method;
    }
    return null;
  }
}
