import { Control, Status } from "../../../explain/cia402.ts";
import { findEntry } from "../../../explain/words.ts";
import { STEPS_PER_SECOND } from "../../../generated/codes.ts";
import { STEPS_PER_MS } from "../axis.ts";
import type { Field } from "../file/field.ts";
import { readValue } from "../file/objects.ts";
import { readDuration, readQuantity } from "../file/quantity.ts";
import { StepFailure, type Action, type RigAxis, type Task } from "../rig.ts";
import { readMagnitude } from "./ramps.ts";

const FOUND = Status.Acknowledged | Status.TargetReached;

export function readHome(field: Field, { travel, table }: RigAxis): Action {
  const keys = field.options(["method", "speed", "approachSpeed", "acceleration", "offset", "timeout"]);
  const method = keys.method && readValue(keys.method, findEntry(table, 0x6098, 0)!);
  const speed = readMagnitude(keys.speed, "speed", travel);
  const approachSpeed = readMagnitude(keys.approachSpeed, "speed", travel);
  const acceleration = readMagnitude(keys.acceleration, "acceleration", travel);
  const offset = keys.offset && readQuantity(keys.offset, "position", travel);
  const timeout = keys.timeout ? readDuration(keys.timeout) : 120 * STEPS_PER_SECOND;
  return {
    text: method === undefined ? "Home" : `Home by method ${method}`,
    steers: true,
    *play(axis): Task {
      if (method !== undefined) axis.write(0x6098, 0, method);
      axis.give(0x6099, 1, speed, "speed");
      axis.give(0x6099, 2, approachSpeed, "speed");
      axis.give(0x609a, 0, acceleration, "acceleration");
      axis.give(0x607c, 0, offset, "position");
      yield* axis.enter("hm");
      yield STEPS_PER_MS;
      axis.control(Control.EnableOperation | Control.Start);
      yield 2 * STEPS_PER_MS;
      const found = axis.dialect.homeFoundBits ?? FOUND;
      const isOver = (): boolean => {
        axis.mustBeEnabled();
        if (axis.status & Status.ModeError) throw new StepFailure(`Homing failed. ${axis.situation}`);
        return (axis.status & found) === found;
      };
      yield* axis.until(isOver, "home to be found", timeout);
      axis.control(Control.EnableOperation);
      axis.forgetWraps();
    },
  };
}
