// The five ways of H02-01 to use the encoder, and what they keep across a power cycle.
import { askEncoder, lock, unlock } from "../../board";
import { EncoderAlarm, EncoderRequest, Sensor } from "../../codes";
import { AbsoluteUse } from "../../drive/absolute-position";
import { axis, coordinates, faults, feedback, motion } from "../common/core";
import { Alarm } from "./generated/faults";
import { Slot, od } from "./generated/objects";
import { homing } from "./homing";
import { ABSOLUTE_MOTOR } from "./identity";
import { store } from "./storage";

export enum AbsoluteMode {
  Incremental,
  Linear,
  Rotary,
  EndlessLinear,
  SingleTurn,
}

/** An endless axis notes its position this often. While off it may then turn 24576 times either way. */
const TURNS_PER_REFERENCE: i64 = 8192;

/** H02-01 as it was at power-on. */
export let absoluteMode: AbsoluteMode = AbsoluteMode.Incremental;
/** In single-turn mode the start of the turn. In the endless modes, a position not far from here. */
export let reference: i64 = 0;
let keptHomings: u32 = 0;

export function joined(low: u32, high: i32): i64 {
  return ((<i64>high) << 32) | low;
}

function isEndless(): bool {
  return absoluteMode == AbsoluteMode.Rotary || absoluteMode == AbsoluteMode.EndlessLinear;
}

function hasLostTurns(): bool {
  const alarms =
    axis.sensors.bits(Sensor.EncoderAlarms) & (EncoderAlarm.BatteryLost | EncoderAlarm.TurnCountError);
  return alarms != 0 && axis.absolute.use == AbsoluteUse.MultiTurn;
}

export function startEncoder(): void {
  const absolute = axis.absolute;
  absoluteMode = od.absoluteMode;
  const isSingleTurn = absoluteMode == AbsoluteMode.SingleTurn;
  const isPossible = od.motorKind == ABSOLUTE_MOTOR && (isSingleTurn || absolute.isMultiTurn);
  if (absoluteMode != AbsoluteMode.Incremental) {
    faults.watchRow(Alarm.notMultiTurn, !isPossible);
    absolute.use = isSingleTurn ? AbsoluteUse.SingleTurn : AbsoluteUse.MultiTurn;
    coordinates.setOrigin(joined(od.originLow, od.originHigh));
    coordinates.isHomed = od.wasHomed != 0 && od.wasReversed == od.isReversed && !hasLostTurns();
    if (absoluteMode != AbsoluteMode.Linear) reference = joined(od.referenceLow, od.referenceHigh);
  }
  feedback.direction = od.isReversed ? -1 : 1;
  motion.motor.configure();
  absolute.loadAngleOffset();
  absolute.adopt(absolute.ask(), reference);
}

function keepReference(position: i64): void {
  lock();
  reference = position;
  unlock();
  od.referenceLow = <u32>position;
  od.referenceHigh = <i32>(position >> 32);
  store.keep(Slot.referenceLow);
  store.keep(Slot.referenceHigh);
}

export function keepHomed(isHomed: bool): void {
  od.wasHomed = <i32>isHomed;
  store.keep(Slot.wasHomed);
}

/** Stores what the next power-on needs to find the same position. Background only. */
export function keepAbsolutePosition(): void {
  if (absoluteMode == AbsoluteMode.Incremental) return;
  lock();
  const position = feedback.position;
  const origin = coordinates.origin;
  const home = homing.home;
  const homings = homing.foundCount;
  unlock();
  if (homings != keptHomings) {
    keptHomings = homings;
    od.originLow = <u32>origin;
    od.originHigh = <i32>(origin >> 32);
    store.keep(Slot.originLow);
    store.keep(Slot.originHigh);
    od.wasReversed = i32(feedback.direction < 0);
    store.keep(Slot.wasReversed);
    keepHomed(true);
    keepReference(home);
  }
  if (isEndless() && abs(position - reference) > TURNS_PER_REFERENCE * feedback.countsPerTurn)
    keepReference(position);
}

/** H0D-20. A turn count that was cleared or had been lost leaves the axis to be homed again. */
export function resetEncoder(clearsTurns: bool): void {
  const hadLostTurns = hasLostTurns();
  const absolute = axis.absolute;
  askEncoder(clearsTurns ? EncoderRequest.ClearTurns : EncoderRequest.ClearAlarms, 0);
  const usesTurns = absolute.use == AbsoluteUse.MultiTurn;
  const answer = absolute.ask();
  lock();
  if (clearsTurns && usesTurns) absolute.adopt(answer, 0);
  else if (clearsTurns) absolute.forgetTurns();
  const isLost = usesTurns && (clearsTurns || hadLostTurns);
  if (isLost) coordinates.isHomed = false;
  coordinates.revision++;
  unlock();
  if (isLost) keepHomed(false);
  if (clearsTurns && usesTurns) keepReference(0);
}
