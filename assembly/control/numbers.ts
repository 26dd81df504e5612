import { STEPS_PER_SECOND } from "../codes";

export const STEP_RATE_HZ: f32 = <f32>STEPS_PER_SECOND;
export const PERIOD_S: f32 = 1 / STEP_RATE_HZ;
/** Supervision runs once a tick, spread over the steps of that millisecond. */
export const STEPS_PER_TICK = 16;
export const TICK_S: f32 = 0.001;

export const TWO_PI: f32 = 6.2831853;
export const SQRT2: f32 = 1.4142136;
export const SQRT3: f32 = 1.7320508;
export const RAD_S_PER_RPM: f32 = TWO_PI / 60;

// Comparisons, because the float min and max instructions are slower on every engine that we run on.
export function lesser(a: f32, b: f32): f32 {
  return a < b ? a : b;
}

export function greater(a: f32, b: f32): f32 {
  return a > b ? a : b;
}

export function clamp(value: f32, low: f32, high: f32): f32 {
  return value > high ? high : value < low ? low : value;
}

/** Rounds to the nearest integer, saturating. */
export function rounded(value: f32): i32 {
  return <i32>(value + copysign<f32>(0.5, value));
}

export function saturated(value: i64): i32 {
  return value == <i64>(<i32>value) ? <i32>value : value < 0 ? i32.MIN_VALUE : i32.MAX_VALUE;
}

export function signOf(value: i64): i32 {
  return i32(value > 0) - i32(value < 0);
}

export function directionOf(value: f32): i32 {
  return i32(value > 0) - i32(value < 0);
}

/** The remainder that is never negative. The modulus must be positive. */
export function floorMod(value: i64, modulus: i64): i64 {
  const remainder = value % modulus;
  return remainder < 0 ? remainder + modulus : remainder;
}

/** value * numerator / denominator to the nearest integer, with no overflow on the way. */
export function scaled(value: i64, numerator: u32, denominator: u32): i64 {
  if (numerator == denominator) return value;
  const size = <u64>abs(value);
  const whole = size / denominator;
  const rest = ((size - whole * denominator) * numerator + (denominator >> 1)) / denominator;
  const result = <i64>(whole * numerator + rest);
  return value < 0 ? -result : result;
}

/** e^-x for x from 0 up, to about six digits: a series for x / 64, squared six times. */
export function decay(x: f32): f32 {
  if (x > 20) return 0;
  const y = x / 64;
  let loss = y * (1 - (y / 2) * (1 - (y / 3) * (1 - (y / 4) * (1 - y / 5))));
  for (let i = 0; i < 6; i++) loss *= 2 - loss;
  return 1 - loss;
}
