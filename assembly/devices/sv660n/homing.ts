// The SV660N's homing methods.
import { InputFunction } from "../../codes";
import { Homing } from "../../drive/modes/homing";
import { HARD_STOP, HomingMethod, HomingTable } from "../../drive/modes/homing-method";
import { motion } from "../common/core";

const HOME = InputFunction.HomeSwitch;

const table = new HomingTable(33);
table.addPair(1, InputFunction.NegativeLimit, "Rf", "f");
table.addPair(2, InputFunction.PositiveLimit, "Fr", "r");
table.addPair(3, HOME, "Fr", "r");
table.addPair(4, HOME, "Frf", "rf");
table.addPair(5, HOME, "Rf", "f");
table.addPair(6, HOME, "Rfr", "fr");
table.addPair(7, HOME, "Fr", "r", "Rrfr");
table.addPair(8, HOME, "Frf", "rf", "Rrf");
table.addPair(9, HOME, "Ffr", "fr", "Rfr");
table.addPair(10, HOME, "Ffrf", "f", "Rf");
table.addPair(11, HOME, "Rf", "f", "Ffrf");
table.addPair(12, HOME, "Rfr", "fr", "Ffr");
table.addPair(13, HOME, "Rrf", "rf", "Frf");
table.addPair(14, HOME, "Rrfr", "r", "Fr");
table.add(new HomingMethod(33, InputFunction.None, true, "r"));
table.add(new HomingMethod(34, InputFunction.None, true, "f"));
table.add(new HomingMethod(35, InputFunction.None, false, ""));
table.add(new HomingMethod(-1, HARD_STOP, true, "Rf"));
table.add(new HomingMethod(-2, HARD_STOP, true, "Fr"));

export const homing = new Homing(motion, table);
