// What a master does to a drive, for closed-loop tests. Values are in the device's own units.
import { createDrive } from "../../host/index.ts";

export { createDrive };

export const Mode = { PP: 1, PV: 3, PT: 4, Homing: 6, CSP: 8, CSV: 9, CST: 10 };
export const Status = { Fault: 0x08, Warning: 0x80, Reached: 0x400, Acknowledge: 0x1000 };

export const statusword = (drive) => drive.read(0x6041, 0);
export const isEnabled = (drive) => (statusword(drive) & 0x6f) === 0x27;
export const faultCodes = (drive) => drive.faults.map((fault) => fault.code);

/** Writes objects by name, in order. */
export function writeAll(drive, values) {
  for (const [name, value] of Object.entries(values)) drive.write(name, value);
}

/** Runs until the condition holds, and returns the seconds that took. Throws if it never does. */
export function runUntil(drive, condition, { timeout_s = 10, step_s = 0.001 } = {}) {
  const start_s = drive.time_s;
  while (!condition(drive)) {
    if (drive.time_s - start_s >= timeout_s) {
      const { position_rev, speed_rpm } = drive.shaft;
      throw new Error(
        `Not within ${timeout_s} s: ${condition}. Statusword 0x${statusword(drive).toString(16)}, ` +
          `faults [${faultCodes(drive)}], at ${position_rev} rev and ${speed_rpm} rpm.`,
      );
    }
    drive.run(step_s);
  }
  return drive.time_s - start_s;
}

/** Writes the controlword and lets the drive see it. */
export function command(drive, controlword) {
  drive.write(0x6040, 0, controlword);
  drive.run(0.002);
}

/** Goes to "operation enabled", in a mode if one is given. */
export function enable(drive, mode) {
  if (mode !== undefined) drive.write(0x6060, 0, mode);
  for (const controlword of [0x06, 0x07, 0x0f]) command(drive, controlword);
  runUntil(drive, isEnabled, { timeout_s: 2 });
  return drive;
}

/** A drive that is enabled in a mode: an SV660N unless the options say otherwise. */
export async function enabledDrive(mode, options = {}) {
  return enable(await createDrive({ device: "sv660n", ...options }), mode);
}

export function resetFault(drive) {
  for (const controlword of [0x00, 0x80, 0x00]) command(drive, controlword);
}

/** Hands a target to profile position mode. Settings that are left out keep their values. */
export function startMove(
  drive,
  target,
  { speed, acceleration, deceleration = acceleration, relative = false, immediately = false } = {},
) {
  for (const [index, value] of [
    [0x6081, speed],
    [0x6083, acceleration],
    [0x6084, deceleration],
    [0x607a, target],
  ]) {
    if (value !== undefined) drive.write(index, 0, Math.round(value));
  }
  const controlword = 0x0f | (immediately ? 0x20 : 0) | (relative ? 0x40 : 0);
  command(drive, controlword | 0x10);
  command(drive, controlword);
}

/** The same, and waits for "target reached". Returns the seconds that took. */
export function move(drive, target, options = {}) {
  const start_s = drive.time_s;
  startMove(drive, target, options);
  runUntil(drive, () => statusword(drive) & Status.Reached, options);
  return drive.time_s - start_s;
}

/** Records signals while an action runs, or for a number of seconds. */
export function trace(drive, names, action, options) {
  const recording = drive.record(names, options);
  if (typeof action === "number") drive.run(action);
  else action();
  return recording.stop();
}

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
export const peak = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** The abort code that an action ends in, or 0. */
export function abortOf(action) {
  try {
    action();
    return 0;
  } catch (error) {
    if (error.abortCode === undefined) throw error;
    return error.abortCode;
  }
}
