// The monitors of the hardware's fault bits: as they are now, and in the record that H0B-33 selects.
import { EncoderAlarm, Pin, Sensor } from "../../codes";
import { Snapshot } from "../../drive/fault-history";
import { NO_FAULT } from "../../drive/faults";
import { axis, faults, protection } from "../common/core";
import { Alarm } from "./generated/faults";
import { od } from "./generated/objects";
import { INPUT_BITS, OUTPUT_BITS } from "./terminals";

enum LinkBit {
  NoAnswer = 0x01,
  SingleTurnError = 0x80,
}

enum AxisFaultBit {
  SpeedOverflow = 0x0200,
  EncoderTimeout = 0x1000,
}

function linkState(pins: u32, alarms: u32): u32 {
  return (
    (pins & Pin.EncoderInvalid ? LinkBit.NoAnswer : 0) |
    (alarms & EncoderAlarm.SingleTurnError ? LinkBit.SingleTurnError : 0)
  );
}

function faultBitOf(row: i32): u32 {
  return row == Alarm.positionJump
    ? AxisFaultBit.SpeedOverflow
    : row == Alarm.encoderTimeout
      ? AxisFaultBit.EncoderTimeout
      : 0;
}

export function axisPins(): u32 {
  return protection.hardware.pins & 0xffff;
}

export function encoderAlarms(): u32 {
  return axis.sensors.bits(Sensor.EncoderAlarms) & 0xffff;
}

export function encoderLinkState(): u32 {
  return linkState(axisPins(), encoderAlarms());
}

export function axisFaultBits(): u32 {
  return (
    faultBitOf(faults.rowStands(Alarm.positionJump) ? Alarm.positionJump : NO_FAULT) |
    faultBitOf(faults.rowStands(Alarm.encoderTimeout) ? Alarm.encoderTimeout : NO_FAULT)
  );
}

export function recorded(field: Snapshot): i32 {
  return axis.supervisor.history.get(od.historyAge, field);
}

export function recordedCode(): u32 {
  return recorded(Snapshot.Number) & 0xfff;
}

export function recordedInputs(): u32 {
  return recorded(Snapshot.Number) == 0 ? 0 : ~recorded(Snapshot.Terminals) & INPUT_BITS;
}

export function recordedOutputs(): u32 {
  return recorded(Snapshot.Number) == 0 ? 0 : ~(recorded(Snapshot.Terminals) >> 8) & OUTPUT_BITS;
}

export function recordedPins(): u32 {
  return recorded(Snapshot.Hardware) & 0xffff;
}

export function recordedAlarms(): u32 {
  return recorded(Snapshot.Hardware) >>> 16;
}

export function recordedLinkState(): u32 {
  return linkState(recordedPins(), recordedAlarms());
}

export function recordedFaultBits(): u32 {
  return faultBitOf(faults.rowOfNumber(recorded(Snapshot.Number)));
}
