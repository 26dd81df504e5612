import { createDrive, enable, mean, Mode, trace } from "../support/drive.ts";

export const PULSES = 10000;
export const COUNT_REV = 1 / 4000;
/** Four full steps of a motor with 50 pole pairs. */
export const CYCLE_REV = 1 / 50;
export const CLOSED = { "2024:00": 2 };
export const LOOPS = [
  ["open", {}],
  ["closed", CLOSED],
];
export const BRISK = { speed: 5 * PULSES, acceleration: 50 * PULSES };

export const pulsesPerSecond = (rpm) => Math.round((rpm * PULSES) / 60);

export const stepper = (options = {}) => createDrive({ device: "amd530b", ...options });

export const enabled = async (mode, options = {}) => enable(await stepper(options), mode);

/** Turning in profile velocity mode, or in another that takes 60FFh. */
export async function cruising(rpm, { mode = Mode.PV, ...options } = {}) {
  const drive = await enabled(mode, options);
  drive.write(0x6083, 0, 50 * PULSES);
  drive.write(0x6084, 0, 50 * PULSES);
  drive.write(0x60ff, 0, pulsesPerSecond(rpm));
  drive.run(Math.abs(rpm) / 3000 + 0.15);
  return drive;
}

/** The true amplitude of the phase currents, averaged over a moment. */
export function amplitude_A(drive, time_s = 0.005) {
  const currents = trace(drive, ["plant.currentU_A", "plant.currentV_A"], time_s);
  return mean(currents["plant.currentU_A"].map((u, n) => Math.hypot(u, currents["plant.currentV_A"][n])));
}

/** Torque for each ampere of amplitude, which is also back EMF for each rad/s. */
export const torque_Nm_A = (drive) => drive.motor.torqueConstant_Nm_A / Math.SQRT2;
