// The SV660N's homing methods.
import { Homing } from "../../drive/modes/homing";
import { HARD_STOP, HomingMethod, HomingTable } from "../../drive/modes/homing-method";
import { motion } from "../common/core";

const table = new HomingTable(33);
table.addStandard();
table.add(new HomingMethod(-1, HARD_STOP, true, "Rf"));
table.add(new HomingMethod(-2, HARD_STOP, true, "Fr"));

export const homing = new Homing(motion, table);
