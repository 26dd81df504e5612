// The manual's unit formulas, and short ways to a Kinco drive. The default motor is the 400 W one.
import { createDrive, enable, statusword } from "../support/drive.ts";

export const TURN = 65536;
export const rpm = (speed, resolution = TURN) => Math.round((speed * 512 * resolution) / 1875);
export const revPerS2 = (rate, resolution = TURN) => Math.round((rate * 65536 * resolution) / 4000000);
/** An RMS current, on a drive whose peak is 48 A. */
export const amps = (rms_A) => Math.round((rms_A * 2048) / (48 / 1.414));

export const Bit = { Remote: 0x200, Reached: 0x400, Limit: 0x800, Twelve: 0x1000, Homed: 0x8000 };
export const has = (drive, bit) => (statusword(drive) & bit) !== 0;

export const kinco = (parameters = {}, machine = {}, options = {}) =>
  createDrive({ device: "ismk", parameters, machine, ...options });

export const enabled = async (mode, ...rest) => enable(await kinco(...rest), mode);

/** The parameters that give the inputs these functions, from the first on. */
export const inputFunctions = (...codes) =>
  Object.fromEntries(codes.map((code, n) => [`2010:0${n + 3}`, code]));

/** Sets the levels of inputs, by number, and lets the drive see them. */
export function setInputs(drive, inputs) {
  drive.set({ inputs });
  drive.run(0.005);
}

/** A drive that has reached a speed in mode 3. */
export async function cruising(speed_rpm, parameters = {}, ...rest) {
  const drive = await enabled(3, { "60FF:00": rpm(speed_rpm), ...parameters }, ...rest);
  drive.run(0.7);
  return drive;
}
