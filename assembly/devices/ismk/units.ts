// Kinco's internal units. Speeds and accelerations are in increments, of which a turn has `resolution`.
import { RAD_S_PER_RPM, SQRT2, clamp, rounded, saturated, scaled } from "../../control/numbers";
import { coordinates, feedback, motion, plate } from "../common/core";

/** The resolution for which the table's defaults are written. */
export const USUAL_RESOLUTION: u32 = 65536;
export const SPEED_UNITS_PER_INC_S: f32 = 16.384;
const ACCELERATION_UNITS_PER_INC_S2: f32 = 0.016384;
/** The drive's peak current, in its own unit. */
export const FULL_CURRENT: f32 = 2048;

/** As it was at power-on. */
export let resolution: u32 = USUAL_RESOLUTION;

export function useResolution(increments: u32): void {
  resolution = increments;
  coordinates.setGear(feedback.countsPerTurn, increments, false, feedback.rad_per_count);
}

export function speedOf(units: f32): f32 {
  return units * coordinates.rad_per_unit * (1 / SPEED_UNITS_PER_INC_S);
}

export function inSpeedUnits(speed_rad_s: f32): i32 {
  return rounded((speed_rad_s * SPEED_UNITS_PER_INC_S) / coordinates.rad_per_unit);
}

export function speedUnitsOfRpm(speed_rpm: i32): i32 {
  return saturated(scaled(speed_rpm, 512 * resolution, 1875));
}

export function inRpm(speed_rad_s: f32): i32 {
  return asI16(speed_rad_s / RAD_S_PER_RPM);
}

/** A rate of 0 would never stop, so it counts as 1. */
export function accelerationOf(units: u32): f32 {
  return (<f32>max<u32>(units, 1) * coordinates.rad_per_unit) / ACCELERATION_UNITS_PER_INC_S2;
}

/** An amplitude. */
export function currentOf(units: i32): f32 {
  return (<f32>units * SQRT2 * plate.stagePeakCurrent_A) / FULL_CURRENT;
}

export function inCurrentUnits(amplitude_A: f32): i32 {
  return asI16((amplitude_A * FULL_CURRENT) / (SQRT2 * plate.stagePeakCurrent_A));
}

/** Both are forward when positive. */
export function torqueOfCurrent(units: i32): f32 {
  return motion.motor.torqueOf(currentOf(min(max(units, -2048), 2048) * feedback.direction));
}

export function currentOfTorque(torque_Nm: f32): i32 {
  return inCurrentUnits(motion.motor.currentFor(torque_Nm)) * feedback.direction;
}

export function asI16(value: f32): i32 {
  return rounded(clamp(value, -32767, 32767));
}
