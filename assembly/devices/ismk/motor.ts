// The motor objects at 6410h, and the defaults that depend on the motor and the resolution.
import { readConstant } from "../../board";
import { Constant, EncoderKind } from "../../codes";
import { RAD_S_PER_RPM, SQRT2, SQRT3, TWO_PI, clamp, rounded, scaled } from "../../control/numbers";
import { faults, motion, plate } from "../common/core";
import { Alarm } from "./generated/faults";
import { Slot, dictionary, od } from "./generated/objects";
import { renewLateDefaults, setLateDefault, store } from "./storage";
import { FULL_CURRENT, USUAL_RESOLUTION, inCurrentUnits, resolution, useResolution } from "./units";

const FD1X5_VARIANT: f32 = 1;
/** An estimate, from the printed torque-speed curves. */
const USABLE_MODULATION: f32 = 0.94;
/** "VX" */
const THIRD_PARTY_MOTOR = 0x5856;
/** The objects' units in one of the nameplate's. Resistance and inductance are between lines: two phases. */
const PER_HENRY: f32 = 2e5;
const PER_OHM: f32 = 200;
const PER_NM_A: f32 = 100;
const VOLTAGE_UNITS_PER_NM_A: f32 = (1e4 * RAD_S_PER_RPM) / SQRT3;
const PER_KGM2: f32 = 1e6;

const SCALED_BY_RESOLUTION: StaticArray<u16> = [
  <u16>Slot.followingWindow,
  <u16>Slot.positionWindow,
  <u16>Slot.maxSpeed,
  <u16>Slot.acceleration,
  <u16>Slot.deceleration,
  <u16>Slot.quickDeceleration,
  <u16>Slot.homingSearchSpeed,
  <u16>Slot.homingApproachSpeed,
  <u16>Slot.homingAcceleration,
  <u16>Slot.speedWindow,
];

/** What a motor code of 0 sets to the connected motor's defaults. */
const SET_BY_MOTOR: StaticArray<u16> = [
  <u16>Slot.motorCode,
  <u16>Slot.polePairs,
  <u16>Slot.continuousCurrent,
  <u16>Slot.peakCurrent,
  <u16>Slot.inductance,
  <u16>Slot.windingResistance,
  <u16>Slot.voltageConstant,
  <u16>Slot.torqueConstant,
  <u16>Slot.rotorInertia,
  <u16>Slot.usesBrake,
  <u16>Slot.currentLimit,
  <u16>Slot.secondCurrentLimit,
  <u16>Slot.homingCurrent,
  <u16>Slot.holdingCurrent,
  <u16>Slot.commutationCurrent,
  <u16>Slot.encoderFormat,
];

export let isFd1x5: bool = false;
/** Whether 6410h:03 shows 6410h:1F, and not a setting of its own. */
export let isEmulating: bool = false;

function describe(slot: Slot, value: f32, most: f32 = 65535): void {
  dictionary.setDefault(slot, rounded(clamp(value, 1, most)));
}

function describeCurrent(slot: Slot, rms_A: f32): void {
  describe(slot, <f32>inCurrentUnits(SQRT2 * rms_A), FULL_CURRENT);
}

/** The bits of the turn count and those within a turn, each as two decimal digits. */
function encoderFormat(): i32 {
  const bits = 32 - clz(plate.encoderCounts - 1);
  return (plate.encoderKind == EncoderKind.MultiTurn ? 0x1600 : 0) | ((bits / 10) << 4) | (bits % 10);
}

/** Only a third party's motor is taken at its user's word. */
export function isDeclaredSingleTurn(): bool {
  return od.motorCode == THIRD_PARTY_MOTOR && od.encoderFormat >> 8 == 0;
}

/** Call it before the parameters are loaded. */
export function readIdentity(): void {
  isFd1x5 = readConstant(Constant.Variant) == FD1X5_VARIANT;
  dictionary.setDefault(Slot.motorCode, (<i32>readConstant(Constant.MotorCode)) & 0xffff);
  od.motorInUse = od.motorCode;
  describe(Slot.polePairs, <f32>plate.polePairs, 255);
  describe(Slot.continuousCurrent, plate.ratedCurrent_A * 10);
  describe(Slot.peakCurrent, ceil<f32>(plate.peakCurrent_A * 10 - 0.01));
  describe(Slot.inductance, plate.inductanceQ_H * PER_HENRY);
  describe(Slot.windingResistance, plate.resistance_ohm * PER_OHM, 255);
  describe(Slot.voltageConstant, plate.torqueConstant_Nm_A * VOLTAGE_UNITS_PER_NM_A);
  describe(Slot.torqueConstant, plate.torqueConstant_Nm_A * PER_NM_A);
  describe(Slot.rotorInertia, plate.rotorInertia_kgm2 * PER_KGM2);
  describe(Slot.drivePeakCurrent, SQRT2 * plate.stagePeakCurrent_A * 10);
  describeCurrent(Slot.currentLimit, plate.peakCurrent_A);
  describeCurrent(Slot.secondCurrentLimit, plate.ratedCurrent_A);
  describeCurrent(Slot.homingCurrent, plate.ratedCurrent_A);
  describeCurrent(Slot.holdingCurrent, plate.ratedCurrent_A / 2);
  describeCurrent(Slot.commutationCurrent, 0.75 * plate.ratedCurrent_A);
  dictionary.setDefault(Slot.encoderFormat, encoderFormat());
  dictionary.setDefault(Slot.usesBrake, i32(plate.hasBrake));
  dictionary.setDefault(
    Slot.resistance,
    rounded(clamp(readConstant(Constant.BrakingResistor_ohm), 0, 65535)),
  );
  dictionary.setDefault(
    Slot.resistorPower,
    rounded(clamp(readConstant(Constant.BrakingResistor_W), 0, 65535)),
  );
}

/** The nameplate is finer than the objects, so it stands unless one has been changed. */
function chosen(slot: Slot, unitsEach: f32, onPlate: f32): f32 {
  const value = dictionary.slotValue(slot);
  return value == dictionary.defaultOf(slot) ? onPlate : <f32>value / unitsEach;
}

/** Drops all that was saved for another motor. */
function adoptMotor(): void {
  for (let n = 0; n < SET_BY_MOTOR.length; n++) {
    const slot = <i32>SET_BY_MOTOR[n];
    dictionary.setSlotValue(slot, dictionary.defaultOf(slot));
    store.keep(slot);
  }
}

/** Call it before the parameters are applied. */
export function startMotor(): void {
  const isNew = od.motorCode == 0 && od.motorInUse != 0;
  if (isNew) adoptMotor();
  if (od.motorCode != od.motorInUse && od.motorCode != THIRD_PARTY_MOTOR) faults.raiseRow(Alarm.WrongMotor);

  const byVoltage_Nm_A = chosen(Slot.voltageConstant, VOLTAGE_UNITS_PER_NM_A, plate.torqueConstant_Nm_A);
  const torqueConstant_Nm_A = chosen(Slot.torqueConstant, PER_NM_A, byVoltage_Nm_A);
  plate.peakTorque_Nm *= torqueConstant_Nm_A / plate.torqueConstant_Nm_A;
  plate.torqueConstant_Nm_A = torqueConstant_Nm_A;
  plate.polePairs = od.polePairs;
  plate.inductanceD_H = chosen(Slot.inductance, PER_HENRY, plate.inductanceD_H);
  plate.inductanceQ_H = chosen(Slot.inductance, PER_HENRY, plate.inductanceQ_H);
  plate.resistance_ohm = chosen(Slot.windingResistance, PER_OHM, plate.resistance_ohm);
  plate.rotorInertia_kgm2 = chosen(Slot.rotorInertia, PER_KGM2, plate.rotorInertia_kgm2);
  motion.motor.usableModulation = USABLE_MODULATION;
  motion.configure();

  isEmulating = od.emulatedResolution != 0;
  if (isEmulating) od.resolution = od.emulatedResolution;
  useResolution(od.resolution);
  for (let n = 0; n < SCALED_BY_RESOLUTION.length; n++) {
    const slot = <i32>SCALED_BY_RESOLUTION[n];
    setLateDefault(slot, <i32>scaled(dictionary.defaultOf(slot), resolution, USUAL_RESOLUTION));
  }
  if (isNew) renewLateDefaults();
}

export function applyCurrentBandwidth(): void {
  motion.motor.setBandwidth(TWO_PI * <f32>od.currentBandwidth);
}
