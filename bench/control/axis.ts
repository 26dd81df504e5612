// What the control figures need of an SV660N with the 400 W motor, as its master.
import { createDrive, type Drive, type Machine } from "../../host/index.ts";

export const COUNTS = 2 ** 23;
export const STEP_S = 1 / 16000;
export const RATED_NM = 1.27;

export enum Mode {
  ProfilePosition = 1,
  ProfileVelocity = 3,
  CyclicVelocity = 9,
  CyclicTorque = 10,
}

export function newAxis(machine: Machine, parameters: Record<string, number> = {}): Promise<Drive> {
  return createDrive({
    device: "sv660n",
    motor: "MS1H1-40B30CB",
    machine,
    parameters: { "607Fh": 100 * COUNTS, ...parameters },
  });
}

export function enable(drive: Drive, mode: Mode): Drive {
  drive.write(0x6060, 0, mode);
  for (const controlword of [0x06, 0x07, 0x0f]) {
    drive.write(0x6040, 0, controlword);
    drive.run(0.002);
  }
  drive.run(1);
  return drive;
}

export interface Move {
  /** For each step from the profile's end: how far the watched body is from where it should come to rest. */
  error_rev: number[];
  /** Until it stays within 0.0007 turns. Infinite if it has not by the end of the watch. */
  settling_s: number;
}

/** One turn, by default at 100 turns/s^2, in profile position mode, from rest. */
export function oneTurn(
  drive: Drive,
  watch_s = 0.4,
  body = "shaft.loadPosition_rev",
  rate_rev_s2 = 100,
): Move {
  const goal_rev = drive.signal(body) + drive.signal("followingError_rev") + 1;
  const recording = drive.record([body, "profileSpeed_rpm"]);
  const settings = {
    "6081h": 20 * COUNTS,
    "6083h": rate_rev_s2 * COUNTS,
    "6084h": rate_rev_s2 * COUNTS,
    "607Ah": COUNTS,
  };
  for (const [name, value] of Object.entries(settings)) drive.write(name, value);
  drive.write(0x6040, 0, 0x5f);
  drive.run(0.2 + watch_s);
  drive.write(0x6040, 0, 0x0f);
  const trace = recording.stop();
  const end = trace.profileSpeed_rpm!.findLastIndex((speed) => speed !== 0);
  const error_rev = Array.from(trace[body]!.slice(end), (position) => position - goal_rev);
  const steps = error_rev.findLastIndex((error) => Math.abs(error) > 0.0007) + 1;
  return {
    error_rev,
    settling_s: steps > 0.75 * error_rev.length || drive.faults.length ? Infinity : steps * STEP_S,
  };
}
