// The exports that are the same in every image. docs/board-interface.md describes them.
import { lock, unlock } from "../../board";
import { PositionSignal, Signal, Wiring } from "../../codes";
import { NO_FAULT } from "../../drive/faults";
import { Abort, DataType } from "../../od/codes";
import { axis, coordinates, faults, feedback, motion } from "./core";
import { Device } from "./device";

const IDENTITY: u32 = 0x1018;

let device: Device = changetype<Device>(0);

/** An image calls this once, as it is instantiated. */
export function install(chosen: Device): void {
  device = chosen;
}

export function fastStep(currentU_A: f32, currentV_A: f32, bus_V: f32, encoder: u32, pins: u32): u64 {
  return axis.step(currentU_A, currentV_A, bus_V, encoder, pins);
}

export function inputEdge(input: i32, level: i32, age_ns: i32): void {
  axis.inputEdge(input, level != 0, age_ns);
}

export function indexEdge(encoder: u32): void {
  if (encoder < <u32>feedback.countsPerTurn) feedback.passIndex(encoder);
}

export function timedEdge(): u32 {
  return axis.timedEdge;
}

export function setSensor(sensor: i32, value: f32): void {
  axis.sensors.set(sensor, value);
}

export function readObject(index: u32, sub: u32): i64 {
  const dictionary = device.dictionary;
  const entry = dictionary.find(index, sub);
  if (!entry) return (<i64>dictionary.whyMissing(index)) << 32;
  const refusal = entry.type == DataType.Text ? Abort.WrongLength : dictionary.refuseRead(entry);
  return refusal == Abort.None ? entry.widen(dictionary.read(entry)) : (<i64>refusal) << 32;
}

export function writeObject(index: u32, sub: u32, value: i64): u32 {
  const dictionary = device.dictionary;
  const entry = dictionary.find(index, sub);
  if (!entry) return dictionary.whyMissing(index);
  // Before `start`, a board may give the drive an identity of its own.
  if (index != IDENTITY || sub == 0 || dictionary.started) return dictionary.write(entry, value);
  dictionary.setDefault(entry.slot, <i32>value);
  return Abort.None;
}

export function readText(index: u32, sub: u32, offset: u32): i32 {
  const entry = device.dictionary.find(index, sub);
  if (!entry || entry.type != DataType.Text || offset >= entry.bytes) return -1;
  return load<u8>(device.dictionary.textOf(entry) + offset);
}

export function readSignal(signal: i32): f32 {
  lock();
  const value = signal == Signal.Statusword ? <f32>device.statusword() : axis.signals.read(signal);
  unlock();
  return value;
}

export function readPosition(signal: i32): i64 {
  lock();
  const position =
    (signal == PositionSignal.Demand ? motion.shapedDemand : feedback.position) - coordinates.origin;
  unlock();
  return position;
}

export function readFault(n: i32): u32 {
  lock();
  const row = faults.standing(n);
  unlock();
  return row == NO_FAULT ? 0 : faults.row(row).number;
}

export function readBlackBox(signal: i32, sample: i32): f32 {
  lock();
  const value = axis.blackBox.read(signal, sample);
  unlock();
  return value;
}

export function inputWiring(input: i32): i32 {
  if (<u32>input >= <u32>motion.inputs.count) return -1;
  const wired = motion.inputs.at(input);
  return (
    wired.role |
    (wired.isNormallyClosed ? Wiring.NormallyClosed : 0) |
    (feedback.direction < 0 ? Wiring.Reversed : 0)
  );
}
