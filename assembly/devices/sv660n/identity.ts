// Groups H00 and H01: what the board says of itself, and whether the stored codes agree with it.
import { readConstant } from "../../board";
import { Constant } from "../../codes";
import { rounded } from "../../control/numbers";
import { Cause } from "../../drive/cause";
import { faults, plate, protection } from "../common/core";
import { Alarm } from "./generated/faults";
import { Slot, dictionary, od } from "./generated/objects";

export const ABSOLUTE_MOTOR = 14101;
const INCREMENTAL_MOTOR = 14000;
const LARGEST_STAGE_RATIO: f32 = 6;
const BUILT_IN_RESISTOR = 0;

function show(slot: Slot, value: f32): void {
  dictionary.setDefault(slot, rounded(value));
}

/** Call it before the parameters are loaded: some of their defaults depend on the hardware. */
export function readIdentity(): void {
  const is400V = plate.nominalBus_V > 400;
  const supply = protection.supply;
  supply.overvoltage_V = is400V ? 760 : 420;
  supply.chopperOn_V = is400V ? 700 : 385;
  supply.chopperOff_V = is400V ? 690 : 378;
  supply.ready_V = is400V ? 451 : 235;
  supply.undervoltage_V = supply.controlReady_V = is400V ? 380 : 200;
  supply.smallestResistor_ohm = readConstant(Constant.MinBrakingResistor_ohm);

  show(Slot.voltageClass, is400V ? 380 : 220);
  show(Slot.overvoltage, supply.overvoltage_V);
  show(Slot.motorCode, readConstant(Constant.MotorCode));
  show(Slot.stageCode, readConstant(Constant.StageCode));
  show(Slot.ratedPower, readConstant(Constant.StageRatedPower_W) / 10);
  show(Slot.stageRatedCurrent, plate.stageRatedCurrent_A * 100);
  show(Slot.stagePeakCurrent, plate.stagePeakCurrent_A * 100);
  show(Slot.smallestResistor, supply.smallestResistor_ohm);
  show(Slot.builtInResistance, readConstant(Constant.BrakingResistor_ohm));
  show(Slot.builtInResistorPower, readConstant(Constant.BrakingResistor_W));
  if (od.builtInResistance > 0) dictionary.setDefault(Slot.resistorChoice, BUILT_IN_RESISTOR);
  dictionary.setDefault(Slot.usesBrake, <i32>plate.hasBrake);
}

export function checkIdentity(): void {
  faults.watchRow(Alarm.unknownMotor, od.motorKind != ABSOLUTE_MOTOR && od.motorKind != INCREMENTAL_MOTOR);
  faults.watchRow(Alarm.unknownStage, od.stageCode != dictionary.defaultOf(Slot.stageCode));
  faults.watchRow(
    Alarm.motorTooSmall,
    plate.isPlausible && plate.stageRatedCurrent_A > LARGEST_STAGE_RATIO * plate.ratedCurrent_A,
  );
  faults.watchRow(
    Alarm.unsupportedEncoder,
    !plate.hasAbsoluteEncoder && !faults.stands(Cause.UnknownEncoder),
  );
}
