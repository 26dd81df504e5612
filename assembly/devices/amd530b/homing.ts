// The AMD530B's homing methods.
import { InputFunction } from "../../codes";
import { Cause } from "../../drive/cause";
import { Homing, HomingPhase } from "../../drive/modes/homing";
import { HomingMethod, HomingTable } from "../../drive/modes/homing-method";
import { motion } from "../common/core";

const HOME = InputFunction.HomeSwitch;

// The manual draws 17 to 30. Each method that ends on the index takes the path of its twin.
const table = new HomingTable(31);
table.addPair(1, InputFunction.NegativeLimit, "Rf", "f");
table.addPair(2, InputFunction.PositiveLimit, "Fr", "r");
table.addPair(3, HOME, "Fr", "r");
table.addPair(4, HOME, "f", "Rf");
table.addPair(5, HOME, "Rf", "f");
table.addPair(6, HOME, "r", "Fr");
table.addPair(7, HOME, "Fr", "r", "Rr");
table.addPair(8, HOME, "Frf", "rf", "Rrf");
table.addPair(9, HOME, "Ffr", "fr", "Rfr");
table.addPair(10, HOME, "Ff", "f", "Rf");
table.addPair(11, HOME, "Rf", "f", "Ff");
table.addPair(12, HOME, "Rfr", "fr", "Ffr");
table.addPair(13, HOME, "Rrf", "rf", "Frf");
table.addPair(14, HOME, "Rr", "r", "Fr");
table.add(new HomingMethod(33, InputFunction.None, true, "r"));
table.add(new HomingMethod(34, InputFunction.None, true, "f"));
table.add(new HomingMethod(35, InputFunction.None, false, ""));

const NO_METHOD = 0;
const POSITIVE = 1 << InputFunction.PositiveLimit;
const NEGATIVE = 1 << InputFunction.NegativeLimit;

/** Runs of methods, from and to, and the inputs that are an error under them whichever way the axis moves. */
// prettier-ignore
const FORBIDDEN: StaticArray<i32> = [
   1,  1, POSITIVE,
   2,  2, NEGATIVE,
   3,  4, POSITIVE | NEGATIVE,
   7, 10, NEGATIVE,
  11, 14, POSITIVE,
  19, 20, POSITIVE | NEGATIVE,
  23, 26, NEGATIVE,
  27, 30, POSITIVE,
  33, 34, POSITIVE | NEGATIVE | (1 << HOME),
];

class StrictHoming extends Homing {
  private forbidden: u64 = 0;

  choose(number: i32, hasIndex: bool): void {
    const method = table.find(number);
    this.methodNumber = method && (hasIndex || !method.usesIndex) ? number : NO_METHOD;
  }

  start(): void {
    this.forbidden = 0;
    for (let row = 0; row < FORBIDDEN.length; row += 3) {
      if (this.methodNumber >= FORBIDDEN[row] && this.methodNumber <= FORBIDDEN[row + 1])
        this.forbidden = FORBIDDEN[row + 2];
    }
    super.start();
  }

  step(): void {
    const isSearching = this.isRunning && this.phase != HomingPhase.Returning;
    if (isSearching && this.motion.inputs.active & this.forbidden) this.fail(Cause.HomingSwitch);
    super.step();
  }
}

export const homing = new StrictHoming(motion, table);
