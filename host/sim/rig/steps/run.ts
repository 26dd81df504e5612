// The steps that command a speed or a torque, and those that stop.
import { Control } from "../../../explain/cia402.ts";
import { STEPS_PER_MS, type Axis } from "../axis.ts";
import type { Field } from "../file/field.ts";
import { readDuration, readQuantity, type Quantity } from "../file/quantity.ts";
import type { StepResult } from "../result.ts";
import type { Action, RigAxis, Task } from "../rig.ts";
import { STOP_STEPS } from "./power.ts";
import { giveRamps, mustBeSet, noteSpeedLimit, readRamps, type RampQuantities } from "./ramps.ts";

/** A ramp is over when the profile's speed has not changed for this long. */
const STEADY_STEPS = 5 * STEPS_PER_MS;
const STANDSTILL_RPM = 10;

function* rampEnds(axis: Axis): Task {
  for (let before = NaN; ;) {
    yield STEADY_STEPS;
    const speed = axis.drive.signal("profileSpeed_rpm");
    if (speed === before) return;
    before = speed;
  }
}

function* keepUp(axis: Axis, steps: number): Task {
  for (let left = steps; left > 0; left -= STEADY_STEPS) {
    yield Math.min(left, STEADY_STEPS);
    axis.mustBeEnabled();
  }
}

function* reach(axis: Axis, speed: Quantity, ramps: RampQuantities, result: StepResult): Task {
  giveRamps(axis, ramps);
  mustBeSet(axis, speed.amount === 0 ? "deceleration" : "acceleration");
  axis.give(0x60ff, 0, speed, "speed");
  axis.ownTargets.add(0x60ff);
  yield* axis.enter("pv");
  noteSpeedLimit(axis, axis.read(0x60ff), result);
  yield* rampEnds(axis);
  axis.mustBeEnabled();
}

function isAtRest({ drive }: Axis): boolean {
  return ["profileSpeed_rpm", "speed_rpm"].every((name) => Math.abs(drive.signal(name)) < STANDSTILL_RPM);
}

/** In fast steps, and in words. */
function readLasting(field: Field | undefined): [number, string] {
  return field ? [readDuration(field), ` for ${field.text()}`] : [0, ""];
}

export function readRun(field: Field, { travel }: RigAxis): Action {
  const keys = field.options(["speed", "acceleration", "deceleration", "for"]);
  const given = keys.speed ?? field.fail('"run" needs a speed, as in "run: 600 rpm".');
  const [speed, ramps] = [readQuantity(given, "speed", travel), readRamps(keys, travel)];
  const [steps, lasting] = readLasting(keys.for);
  return {
    text: `Run at ${given.text()}${lasting}`,
    lasts: steps,
    steers: true,
    *play(axis, result): Task {
      yield* reach(axis, speed, ramps, result);
      yield* keepUp(axis, steps);
    },
  };
}

export function readTorque(field: Field, { travel }: RigAxis): Action {
  const keys = field.options(["torque", "for"]);
  const given = keys.torque ?? field.fail('"torque" needs a value, as in "torque: 10 %".');
  const torque = readQuantity(given, "torque", travel);
  const [steps, lasting] = readLasting(keys.for);
  return {
    text: `Apply ${given.text()} of torque${lasting}`,
    lasts: steps,
    steers: true,
    *play(axis): Task {
      axis.give(0x6071, 0, torque, "torque");
      axis.ownTargets.add(0x6071);
      yield* axis.enter("pt");
      yield* keepUp(axis, steps);
    },
  };
}

export function readStop(field: Field, { travel }: RigAxis): Action {
  const ramps = readRamps(field.options(["deceleration"]), travel);
  return {
    text: "Stop",
    steers: true,
    *play(axis, result): Task {
      yield* reach(axis, { amount: 0, of: "base" }, ramps, result);
      yield* axis.until(() => isAtRest(axis), "the motor to stop", STOP_STEPS);
    },
  };
}

export const quickStop: Action = {
  text: "Quick stop",
  steers: true,
  *play(axis: Axis): Task {
    axis.control(Control.QuickStop);
    yield STEPS_PER_MS;
    const isOver = (): boolean => axis.state !== "quick stop active" || isAtRest(axis);
    yield* axis.until(isOver, "the motor to stop", STOP_STEPS);
  },
};
