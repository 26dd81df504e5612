// The eight inputs: their functions, polarity and simulation.
import { InputFunction, Pin } from "../../codes";
import { MAX_INPUTS } from "../../drive/inputs";
import { Abort } from "../../od/codes";
import { Entry } from "../../od/entry";
import { motion, protection } from "../common/core";
import { od } from "./generated/objects";

/** A bit for each function. Those of 0001 to 4000 come first, then 8001 to A000, then C001 and C002. */
export enum Din {
  Enable = 1 << 0,
  Reset = 1 << 1,
  Mode = 1 << 2,
  IntegralOff = 1 << 3,
  PositiveLimit = 1 << 4,
  NegativeLimit = 1 << 5,
  HomeSwitch = 1 << 6,
  Reverse = 1 << 7,
  SpeedIndex0 = 1 << 8,
  SpeedIndex1 = 1 << 9,
  PositionIndex0 = 1 << 10,
  PositionIndex1 = 1 << 11,
  EmergencyStop = 1 << 12,
  StartHoming = 1 << 13,
  StartMove = 1 << 14,
  SpeedIndex2 = 1 << 15,
  PositionIndex2 = 1 << 16,
  GearIndex0 = 1 << 17,
  GearIndex1 = 1 << 18,
  GearIndex2 = 1 << 19,
  GainSet0 = 1 << 20,
  GainSet1 = 1 << 21,
  SecondCurrentLimit = 1 << 22,
  MotorFault = 1 << 23,
  PreEnable = 1 << 24,
  Capture1 = 1 << 25,
  Capture2 = 1 << 26,
  ClearPulses = 1 << 27,
  Pause = 1 << 28,
  NudgeForward = 1 << 29,
  NudgeBack = 1 << 30,
}

export const SPEED_INDEX = Din.SpeedIndex0 | Din.SpeedIndex1 | Din.SpeedIndex2;
export const POSITION_INDEX = Din.PositionIndex0 | Din.PositionIndex1 | Din.PositionIndex2;
export const GEAR_INDEX = Din.GearIndex0 | Din.GearIndex1 | Din.GearIndex2;
export const GAIN_SET = Din.GainSet0 | Din.GainSet1;
const LIMITS = Din.PositiveLimit | Din.NegativeLimit;
/** Each of these is a sensor of its own, so an input can have only one. */
const SENSORS = LIMITS | Din.HomeSwitch | Din.Capture1 | Din.Capture2;

const SECOND_BANK = 0x8000;
const THIRD_BANK = 0xc000;
const LAST_CODE = 0xc003;

/** Pairs of a function and what the core and the board call it. The sensors come first. */
// prettier-ignore
const ROLES: StaticArray<i32> = [
  Din.PositiveLimit, InputFunction.PositiveLimit,
  Din.NegativeLimit, InputFunction.NegativeLimit,
  Din.HomeSwitch, InputFunction.HomeSwitch,
  Din.Capture1, InputFunction.Probe1,
  Din.Capture2, InputFunction.Probe2,
  Din.EmergencyStop, InputFunction.EmergencyStop,
  Din.Enable, InputFunction.Enable,
  Din.Reset, InputFunction.FaultReset,
];

let assigned: i32 = 0;
let active: i32 = 0;
/** The effective inputs from which `active` was decoded, or -1 if the functions have changed since. */
let decoded: i32 = -1;

function functionsOf(code: i32): i32 {
  if (code >= THIRD_BANK) return (code - THIRD_BANK) * Din.NudgeForward;
  return code >= SECOND_BANK ? (code - SECOND_BANK) * Din.SpeedIndex2 : code;
}

function roleOf(functions: i32): InputFunction {
  for (let n = 0; n < ROLES.length; n += 2) if (functions & ROLES[n]) return ROLES[n + 1];
  return functions == 0 ? InputFunction.None : InputFunction.FirstOfDevice;
}

export function checkInputFunction(_entry: Entry, code: i32): Abort {
  return code <= LAST_CODE && popcnt(functionsOf(code) & SENSORS) <= 1 ? Abort.None : Abort.InvalidValue;
}

export function isInverted(input: i32): bool {
  return ((od.inputPolarity >> input) & 1) == 0;
}

export function applyInputs(): void {
  const inputs = motion.inputs;
  assigned = 0;
  for (let n = 0; n < MAX_INPUTS; n++) {
    const functions = functionsOf(od.inputFunction(n));
    assigned |= functions;
    inputs.assign(n, roleOf(functions), isInverted(n) != ((functions & LIMITS) != 0));
  }
  inputs.forcedMask = inputs.forcedLevels = od.inputSimulation & Pin.Inputs;
  decoded = -1;
}

export function inputLevels(): u32 {
  return protection.hardware.pins & Pin.Inputs;
}

export function effectiveInputs(): i32 {
  return ~(motion.inputs.levels ^ od.inputPolarity) & Pin.Inputs;
}

/** Each tick. Returns the functions that have come on or gone off. */
export function decodeInputs(): i32 {
  const effective = effectiveInputs();
  if (effective == decoded) return 0;
  const before = active;
  decoded = effective;
  active = 0;
  for (let n = 0; n < MAX_INPUTS; n++) if ((effective >> n) & 1) active |= functionsOf(od.inputFunction(n));
  return active ^ before;
}

/** Whether an input has any of these functions. */
export function isAssigned(functions: Din): bool {
  return (assigned & functions) != 0;
}

export function isActive(functions: Din): bool {
  return (active & functions) != 0;
}

function indexOf(first: Din, second: Din, third: Din): i32 {
  return i32(isActive(first)) | (i32(isActive(second)) << 1) | (i32(isActive(third)) << 2);
}

export function speedIndex(): i32 {
  return indexOf(Din.SpeedIndex0, Din.SpeedIndex1, Din.SpeedIndex2);
}

export function positionIndex(): i32 {
  return indexOf(Din.PositionIndex0, Din.PositionIndex1, Din.PositionIndex2);
}

export function gearIndex(): i32 {
  return indexOf(Din.GearIndex0, Din.GearIndex1, Din.GearIndex2);
}

export function gainSetIndex(): i32 {
  return i32(isActive(Din.GainSet0)) | (i32(isActive(Din.GainSet1)) << 1);
}
