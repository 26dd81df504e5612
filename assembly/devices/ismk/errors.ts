// The error words and their masks. Here both words are one number, with 2602h in the high half.
import { NO_FAULT } from "../../drive/faults";
import { faults } from "../common/core";
import { ErrorRegister, kindOfError } from "../common/error-register";
import { Alarm } from "./generated/faults";
import { od } from "./generated/objects";

/** In a fault's number, and in 2601h. */
const EXTENDED: u32 = 0x0001;
/** In the number of a fault of 2605h:07. */
const DETAIL: u32 = 0x0003;
const ENCODER_INFORMATION: u32 = 0x4000;
/** The encoder's link, overvoltage, a short and the memory; then the board, the motor's setup and SPI. */
const UNMASKABLE: u32 = 0xc0aa | (0x081f << 16);
/** The maker's own bit of 1001h. */
const ENCODER_ERROR: u32 = 0x40;

/** The fault that shows in the error words for one of 2605h:07. */
function parentOf(row: i32): i32 {
  if (row == Alarm.OpenPhase) return Alarm.WrongMotor;
  if (row == Alarm.CurrentSaturated) return Alarm.ShortCircuit;
  return row == Alarm.BusTimeout ? Alarm.BusInterrupted : row;
}

function bitOf(row: i32): u32 {
  const number = <u32>faults.row(parentOf(row)).number;
  return number & EXTENDED ? max(number - EXTENDED, 1) << 16 : number;
}

export function errorWords(): u32 {
  if (!faults.isTripped) return 0;
  let words: u32 = faults.rowStands(Alarm.EncoderSilent) ? ENCODER_INFORMATION : 0;
  for (let row = faults.nextStanding(); row != NO_FAULT; row = faults.nextStanding(row)) words |= bitOf(row);
  return words >> 16 ? words | EXTENDED : words;
}

export function errorWord(): u32 {
  return errorWords() & 0xffff;
}

export function secondErrorWord(): u32 {
  return errorWords() >> 16;
}

export function errorDetails(): u32 {
  let details: u32 = 0;
  for (let row = faults.nextStanding(); row != NO_FAULT; row = faults.nextStanding(row)) {
    if (parentOf(row) != row) details |= faults.row(row).number & ~DETAIL;
  }
  return details;
}

function kindOf(code: u32): u32 {
  return kindOfError(code) || (code >> 8 == 0x73 ? ENCODER_ERROR : ErrorRegister.Profile);
}

export function errorRegister(): u32 {
  let register: u32 = 0;
  for (let row = faults.nextStanding(); row != NO_FAULT; row = faults.nextStanding(row)) {
    register |= ErrorRegister.Generic | kindOf(faults.row(row).errorCode);
  }
  return register;
}

export function applyErrorMasks(): void {
  const first = <u32>od.errorMask(0);
  const heeded = first | (first & EXTENDED ? od.errorMask(1) << 16 : 0) | UNMASKABLE;
  for (let row = 0; row < faults.count; row++) faults.ignore(row, (bitOf(row) & heeded) == 0);
}
