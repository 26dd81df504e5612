import { InputFunction } from "../../codes";

/** In place of a switch: the end of travel, felt as a stall. */
export const HARD_STOP: InputFunction = i32(-1);
export const STANDARD_METHODS = 31;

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

  /** Adds the `STANDARD_METHODS` of CiA 402: 1 to 14, 17 to 30 and 33 to 35. */
  addStandard(): void {
    const home = InputFunction.HomeSwitch;
    this.addPair(1, InputFunction.NegativeLimit, "Rf", "f");
    this.addPair(2, InputFunction.PositiveLimit, "Fr", "r");
    this.addPair(3, home, "Fr", "r");
    this.addPair(4, home, "Frf", "rf");
    this.addPair(5, home, "Rf", "f");
    this.addPair(6, home, "Rfr", "fr");
    this.addPair(7, home, "Fr", "r", "Rrfr");
    this.addPair(8, home, "Frf", "rf", "Rrf");
    this.addPair(9, home, "Ffr", "fr", "Rfr");
    this.addPair(10, home, "Ffrf", "f", "Rf");
    this.addPair(11, home, "Rf", "f", "Ffrf");
    this.addPair(12, home, "Rfr", "fr", "Ffr");
    this.addPair(13, home, "Rrf", "rf", "Frf");
    this.addPair(14, home, "Rrfr", "r", "Fr");
    this.add(new HomingMethod(33, InputFunction.None, true, "r"));
    this.add(new HomingMethod(34, InputFunction.None, true, "f"));
    this.add(new HomingMethod(35, InputFunction.None, false, ""));
  }

  find(number: i32): HomingMethod | null {
    for (let n = 0; n < this.count; n++) {
      const method = this.methods[n];
      if (method && method.number == number) return method;
    }
    return null;
  }
}
