// The absolute encoder: its direction, its turn count and battery, and the zero that outlasts a power cycle.
import { askEncoder, lock, unlock } from "../../board";
import { EncoderAlarm, EncoderRequest, Sensor } from "../../codes";
import { floorMod } from "../../control/numbers";
import { AbsoluteUse } from "../../drive/absolute-position";
import { Abort } from "../../od/codes";
import { Entry } from "../../od/entry";
import { axis, coordinates, faults, feedback, motion, sequencer } from "../common/core";
import { Alarm } from "./generated/faults";
import { Slot, od } from "./generated/objects";
import { homing } from "./modes";
import { applyCurrentBandwidth } from "./motor";
import { isDeclaredSingleTurn } from "./motor";
import { store } from "./storage";

const CONSTANTS_FROM_ENCODER = 2;
const LOW_BATTERY_V: f32 = 3.1;
const FLAT_BATTERY_V: f32 = 2.5;

/** What 2690h takes, and what it reads afterwards. */
enum Command {
  ClearAlarms = 1,
  ReadAlarms = 2,
  ClearAll = 3,
  ClearFlags = 8,
  ClearTurns = 9,
  ClearFlagsAndTurns = 10,
  Done = ClearAll,
}

/** The bits of 3051h:01. */
enum AlarmBit {
  Battery = 0x01,
  TurnCount = 0x02,
  Memory = 0x10,
  SingleTurn = 0x20,
}

const absolute = axis.absolute;
let keptHomings: u32 = 0;

function usesTurns(): bool {
  return absolute.use == AbsoluteUse.MultiTurn;
}

function hasAlarm(alarm: EncoderAlarm): bool {
  return (axis.sensors.bits(Sensor.EncoderAlarms) & alarm) != 0;
}

function isBatteryBelow(level_V: f32): bool {
  return usesTurns() && axis.sensors.get(Sensor.EncoderBattery_V) < level_V;
}

function hasLostTurns(): bool {
  return (
    usesTurns() &&
    (hasAlarm(EncoderAlarm.BatteryLost | EncoderAlarm.TurnCountError) || isBatteryBelow(FLAT_BATTERY_V))
  );
}

/** Counts in the encoder's own direction, until `applyDirection`. */
export function startEncoder(): void {
  const ignoresTurns =
    od.ignoresTurns != 0 || od.motorSource != CONSTANTS_FROM_ENCODER || isDeclaredSingleTurn();
  if (absolute.isMultiTurn && !ignoresTurns) absolute.use = AbsoluteUse.MultiTurn;
  absolute.loadAngleOffset();
  absolute.adopt(absolute.ask(), 0);
  if (!usesTurns() || !od.wasHomed) return;
  coordinates.setOrigin(((<i64>od.origin(1)) << 32) | (<u32>od.origin(0)));
  coordinates.isHomed = true;
}

/** The position changes its sign with the direction. */
export function applyDirection(): void {
  const direction = od.isReversed ? -1 : 1;
  if (direction == feedback.direction) return;
  const position = -feedback.position;
  const reading = floorMod(absolute.reading, (<i64>feedback.countsPerTurn) << 16);
  feedback.direction = direction;
  absolute.adopt(reading, position);
  if (!usesTurns()) {
    feedback.position = position;
    absolute.forgetTurns();
  }
  coordinates.setOrigin(-coordinates.origin);
  motion.motor.configure();
  applyCurrentBandwidth();
  motion.inputs.isRewired = true;
}

/** Each tick. */
export function watchEncoder(): void {
  const isLost = hasLostTurns();
  faults.watchRow(Alarm.EncoderInternal, isLost || hasAlarm(EncoderAlarm.SingleTurnError));
  if (isLost) coordinates.isHomed = false;
}

/** Stores a multi-turn axis's zero, or that it has none. Background only. */
export function keepZero(): void {
  if (!usesTurns() || (homing.foundCount == keptHomings && i32(coordinates.isHomed) == od.wasHomed)) return;
  lock();
  const origin = coordinates.origin * feedback.direction;
  keptHomings = homing.foundCount;
  od.wasHomed = i32(coordinates.isHomed);
  unlock();
  od.setOrigin(0, <i32>origin);
  od.setOrigin(1, <i32>(origin >> 32));
  store.keep(Slot.origin);
  store.keep(Slot.origin + 1);
  store.keep(Slot.wasHomed);
}

function clearsTurns(command: Command): bool {
  return (
    command == Command.ClearAll || command == Command.ClearTurns || command == Command.ClearFlagsAndTurns
  );
}

export function checkEncoderCommand(_entry: Entry, command: i32): Abort {
  if (clearsTurns(command)) return sequencer.isPowered ? Abort.WrongState : Abort.None;
  return command <= Command.ReadAlarms || command == Command.ClearFlags ? Abort.None : Abort.InvalidValue;
}

/** Background only. */
export function runEncoderCommand(): void {
  const command = od.encoderCommand;
  od.encoderCommand = Command.Done;
  if (command == Command.ReadAlarms) return;
  askEncoder(clearsTurns(command) ? EncoderRequest.ClearTurns : EncoderRequest.ClearAlarms, 0);
  if (!clearsTurns(command) || !usesTurns()) return;
  const answer = absolute.ask();
  lock();
  absolute.adopt(answer, 0);
  coordinates.setOrigin(0);
  coordinates.isHomed = false;
  unlock();
}

export function warningWord(): u32 {
  return u32(isBatteryBelow(LOW_BATTERY_V));
}

export function encoderAlarms(): u32 {
  return (
    (hasAlarm(EncoderAlarm.BatteryLost) || isBatteryBelow(LOW_BATTERY_V) ? AlarmBit.Battery : 0) |
    (hasAlarm(EncoderAlarm.TurnCountError) ? AlarmBit.TurnCount : 0) |
    (hasAlarm(EncoderAlarm.MemoryCorrupt) ? AlarmBit.Memory : 0) |
    (hasAlarm(EncoderAlarm.SingleTurnError) ? AlarmBit.SingleTurn : 0)
  );
}

export function encoderPosition(): i32 {
  return <i32>coordinates.distanceInUnits(usesTurns() ? absolute.reading : <i64>feedback.word);
}
