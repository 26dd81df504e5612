// The search for the rotor's angle, for a motor whose encoder does not hold it. The first enable after
// power-on waits for it in "switched on".
import { STEPS_PER_TICK } from "../../control/numbers";
import { AngleSearch } from "../../drive/modes/angle-search";
import { machine, motion } from "../common/core";
import { applyControlword, wantsOperation } from "./control";
import { od } from "./generated/objects";
import { applyCurrentLimit } from "./profiles";
import { currentOf } from "./units";

/** 6410h:06 */
const FROM_ENCODER = 1;

const search = new AngleSearch(motion);
export let isAngleKnown: bool = true;

/** Call it before the parameters are applied. */
export function startCommutation(): void {
  isAngleKnown = od.commutationMode == FROM_ENCODER;
}

/** Each tick. */
export function followCommutation(): void {
  if (isAngleKnown) return;
  if (machine.procedure != search) {
    search.current_A = currentOf(od.commutationCurrent);
    search.steps = od.commutationTime * STEPS_PER_TICK;
    if (wantsOperation()) machine.beginProcedure(search);
  } else if (search.hasSucceeded || !wantsOperation()) {
    isAngleKnown = search.hasSucceeded;
    machine.endProcedure();
    applyCurrentLimit();
    applyControlword();
  }
}
