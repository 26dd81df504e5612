// Stands between an image and its board, and checks what must hold in every step whatever the input.
import { ok } from "node:assert/strict";
import { Actuator, Constant, Signal, STEPS_PER_SECOND } from "../../../host/generated/codes.ts";
import { createDriveWith } from "../../../host/sim/create-drive.ts";
import { startImage } from "../../../host/sim/image.ts";

export const DEVICES = ["sv660n", "amd530b", "ismk", "fd1x5"];
/** The depths that stand for a step in which each of these drives has its motor under power. */
export const enabled = (devices) => devices.map((device) => `${device} enabled`);

const SIGNALS = Object.values(Signal).filter(Number.isInteger);
/** Of the bus voltage: the rounding of the duties, and of the firmware's sine. */
const ROUNDING = 0.005;
const FAULT = 0x08;
const POWERED = 0x04;

/** The voltage amplitude that duties give, as a share of the bus voltage. */
function amplitudeOf(result, phases) {
  const low = Number(result & 0xffffffffn);
  const [u, v] = [(low & 0xffff) / 65535, (low >>> 16) / 65535];
  if (phases === 2) return Math.hypot(2 * u - 1, 2 * v - 1);
  const w = Number((result >> 32n) & 0xffffn) / 65535;
  return Math.hypot((2 * u - v - w) / 3, (v - w) / Math.sqrt(3));
}

/** A duty that was not finite, or out of range, has wrapped, and so gives another voltage than the loop wanted. */
function checkDuties({ readSignal }, result, { phases, deadShare }) {
  const wanted =
    Math.hypot(readSignal(Signal.VoltageD_V), readSignal(Signal.VoltageQ_V)) / readSignal(Signal.Bus_V);
  const given = amplitudeOf(result, phases);
  if (!(Math.abs(given - wanted) < ROUNDING + 3 * deadShare))
    throw new Error(`The duties give ${given} of the bus voltage, and the current loop wants ${wanted}.`);
}

/**
 * A drive under watch. `run.imageOf` may replace the image. While `watch.obeysOnlyMaster`, nothing has asked the
 * drive for work of its own, such as a jog, so its bridge may switch only in a state that says so.
 */
export async function watchedDrive(run, options, constantOf = (_constant, value) => value) {
  const watch = { obeysOnlyMaster: false, samples: [0, 0, 0, 0, 0] };
  const module = await run.imageOf?.(options.device);
  const drive = await createDriveWith(options, (image, board) => {
    const readConstant = (constant) => constantOf(constant, board.readConstant(constant));
    const firmware = startImage(module ?? image, { ...board, readConstant });
    Object.assign(watch, { image: module ?? image, board });
    const bridge = {
      phases: readConstant(Constant.MotorPhases) === 2 ? 2 : 3,
      deadShare: readConstant(Constant.DeadTime_s) * STEPS_PER_SECOND,
    };
    const fastStep = (...samples) => {
      watch.samples = samples;
      const result = firmware.fastStep(...samples);
      if (!(Number(result >> 48n) & Actuator.Switching)) return result;
      checkDuties(firmware, result, bridge);
      const state = firmware.readSignal(Signal.Statusword) & 0x4f;
      if (state & POWERED) run.reach(`${options.device} enabled`);
      else if (state === FAULT || watch.obeysOnlyMaster)
        throw new Error(`The bridge switches in state 0x${state.toString(16)}.`);
      return result;
    };
    return { ...firmware, fastStep };
  });
  return Object.assign(drive, { watch });
}

/** Every signal is finite, every object can be asked for, and the heap is as the start-up left it. */
export function checkHealth(drive) {
  const { firmware } = drive.board;
  for (const signal of SIGNALS)
    ok(Number.isFinite(firmware.readSignal(signal)), `${Signal[signal]} is ${firmware.readSignal(signal)}.`);
  for (const { index, sub } of drive.table.objects) firmware.readObject(index, sub);
  ok(Object.values(drive.shaft).every(Number.isFinite), `The shaft is at ${JSON.stringify(drive.shaft)}.`);
  ok(firmware.isHeapSound?.() ?? true, "Something has written outside its block of the heap.");
  void [drive.faults, drive.display];
}
