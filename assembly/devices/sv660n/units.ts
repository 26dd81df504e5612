// The master's units: gear ratio, polarity and the range of a rotary or single-turn axis.
import { RAD_S_PER_RPM, saturated } from "../../control/numbers";
import { coordinates, feedback } from "../common/core";
import { AbsoluteMode, absoluteMode, joined, reference } from "./absolute";
import { od } from "./generated/objects";

/** The bits of 607Eh. */
export enum Polarity {
  Torque = 0x20,
  Velocity = 0x40,
  Position = 0x80,
}

/** Stands for a ramp time of 0. */
const NO_RAMP_RAD_S2: f32 = 1e12;

export function signFor(quantity: Polarity): f32 {
  return od.polarity & quantity ? -1 : 1;
}

/** For a speed or an acceleration in position units. */
export function inRadians(units: u32): f32 {
  return <f32>units * coordinates.rad_per_unit;
}

/** A rate of 0 would never stop, so it counts as 1. */
export function rateInRadians(units_s2: u32, most_units_s2: u32): f32 {
  return inRadians(max<u32>(1, min(units_s2, most_units_s2)));
}

export function fromRpm(speed_rpm: i32): f32 {
  return <f32>speed_rpm * RAD_S_PER_RPM;
}

/** The acceleration that gains 1000 rpm in this time. */
export function rateOfRampTime(time_ms: i32): f32 {
  return time_ms == 0 ? NO_RAMP_RAD_S2 : (fromRpm(1000) * 1000) / <f32>time_ms;
}

export function applyGear(): void {
  coordinates.setGear(
    od.gearCounts,
    od.gearUnits,
    (od.polarity & Polarity.Position) != 0,
    feedback.rad_per_count,
  );
  if (absoluteMode == AbsoluteMode.Rotary) {
    const counts = joined(od.loadTurnLow, od.loadTurnHigh);
    if (counts != 0) coordinates.setLoadTurn(counts, 1);
    else coordinates.setLoadTurn(<i64>feedback.countsPerTurn * od.rotaryMotorTurns, od.rotaryLoadTurns);
  }
  applyTargetRange();
}

/** Call it when the coordinates have changed. */
export function applyTargetRange(): void {
  if (absoluteMode == AbsoluteMode.Rotary) {
    coordinates.lowestTarget = 0;
    coordinates.highestTarget = saturated(coordinates.loadTurnUnits - 1);
  } else if (absoluteMode == AbsoluteMode.SingleTurn) {
    const start = saturated(coordinates.toUnits(reference));
    const end = saturated(coordinates.toUnits(reference + feedback.countsPerTurn - 1));
    coordinates.lowestTarget = min(start, end);
    coordinates.highestTarget = max(start, end);
  }
}
