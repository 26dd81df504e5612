import { COUNTS, enable, Mode, newAxis, oneTurn, RATED_NM } from "../../bench/control/axis.ts";
import { peak, startMove, trace } from "../support/drive.ts";

export { COUNTS, enable, Mode, newAxis, oneTurn, RATED_NM };

/** An SV660N that is enabled and at rest. Unless the machine says otherwise, its load is as H08-15 starts. */
export async function axis(parameters = {}, machine = {}, mode = Mode.ProfilePosition) {
  return enable(await newAxis({ inertiaRatio: 1, ...machine }, parameters), mode);
}

/** Signals over a move from rest, by default of one turn in 0.2 s. */
export function moveTrace(drive, names, { turns = 1, speed = 20, rate = 100, watch_s = 0.6 } = {}) {
  return trace(drive, names, () => {
    startMove(drive, turns * COUNTS, { speed: speed * COUNTS, acceleration: rate * COUNTS, relative: true });
    drive.run(watch_s);
  });
}

export const peakError = (drive, options) =>
  peak(moveTrace(drive, ["followingError_rev"], options).followingError_rev);
export const spread = (values) => Math.max(...values) - Math.min(...values);
export const changes = (values) => values.slice(1).map((value, n) => value - values[n]);
export const signalOver = (drive, name, seconds) => trace(drive, [name], seconds)[name];
export const torqueRipple = (drive) => spread(signalOver(drive, "shaft.torque_Nm", 0.1));

/** Asks for a speed at once, in cyclic velocity mode. */
export const setSpeed = (drive, rpm) => drive.write(0x60ff, 0, Math.round((rpm / 60) * COUNTS));

/** A measure without a feature and with it. */
export async function compare(feature, measure, { parameters = {}, machine = {}, mode } = {}) {
  return [
    measure(await axis(parameters, machine, mode)),
    measure(await axis({ ...parameters, ...feature }, machine, mode)),
  ];
}

/** Gains at which this machine's 800 Hz resonance sings. */
export const SINGING = {
  machine: { inertiaRatio: 4, resonance_Hz: 800 },
  parameters: { "H08-15": 400, "H08-00": 1000, "H07-05": 50 },
};
