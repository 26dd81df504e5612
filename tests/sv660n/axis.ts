// The 400 W axis of the SV660N tests, in units that are easy to read.
import { expect } from "vitest";
import { Mode, createDrive, enable, runUntil } from "../support/drive.ts";

export * from "../support/drive.ts";
export { seeded } from "../support/random.ts";

export const REV = 2 ** 23;
export const RATED_NM = 1.27;
export const ROTOR_KGM2 = 0.376e-4;
export const STEP_S = 1 / 16000;

/** Counts a second. */
export const rpm = (speed_rpm) => Math.round((speed_rpm / 60) * REV);
export const toRadians = (speed_rpm) => (speed_rpm * Math.PI) / 30;

/** Tuned for its load, and with 607Fh out of the way. */
export function axis({ machine = {}, parameters = {}, ...options } = {}) {
  const inertiaRatio = machine.inertiaRatio ?? 1;
  return createDrive({
    device: "sv660n",
    machine: { inertiaRatio, ...machine },
    parameters: { "607F:00": rpm(6000), "H08-15": Math.round(inertiaRatio * 100), ...parameters },
    ...options,
  });
}

export async function enabled(mode, options) {
  return enable(await axis(options), mode);
}

export function cruise(drive, speed_rpm) {
  drive.write(0x60ff, 0, rpm(speed_rpm));
  runUntil(drive, () => Math.abs(drive.shaft.speed_rpm - speed_rpm) < 2);
  drive.run(0.1);
  return drive;
}

/** In profile velocity mode, with ramps of 100 turns/s² unless the options say otherwise. */
export async function cruising(speed_rpm, { parameters, ...options } = {}) {
  const ramps = { "6083:00": 100 * REV, "6084:00": 100 * REV };
  return cruise(await enabled(Mode.PV, { ...options, parameters: { ...ramps, ...parameters } }), speed_rpm);
}

/** Sends a target each cycle, from a function of the time since the start. */
export function stream(drive, index, targetAt, seconds, cycle_s = 0.001) {
  for (let n = 1; n <= Math.round(seconds / cycle_s); n++) {
    drive.write(index, 0, Math.round(targetAt(n * cycle_s)) | 0);
    drive.run(cycle_s);
  }
}

export function within(actual, expected, share) {
  expect(Math.abs(actual / expected - 1), `${actual} against ${expected}`).toBeLessThan(share);
}

export const steps = (values) => Array.from(values.subarray(1), (value, n) => value - values[n]);
