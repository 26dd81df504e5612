import { STEPS_PER_SECOND } from "../../../generated/codes.ts";
import { STEPS_PER_MS } from "../axis.ts";
import type { Field } from "../file/field.ts";
import { readQuantity, readSeconds } from "../file/quantity.ts";
import type { Action, RigAxis } from "../rig.ts";
import { Mover, type Move } from "./mover.ts";
import { readMagnitude, readRamps } from "./ramps.ts";

/** In fast steps. */
function readCycle(field: Field): number {
  const exact = readSeconds(field) * STEPS_PER_SECOND;
  const steps = 2 * Math.round(exact / 2);
  const fits = Math.abs(steps - exact) < 1e-6 && steps > 0 && steps <= 32 * STEPS_PER_MS;
  return fits ? steps : field.expected("a multiple of 125 us, up to 32 ms");
}

export function readMove(field: Field, { travel }: RigAxis): Action {
  const keys = field.options([
    "to",
    "by",
    "speed",
    "acceleration",
    "deceleration",
    "mode",
    "cycle",
    "window",
  ]);
  if (keys.to && keys.by) keys.by.fail('a move has "to" or "by", not both. Keep one of them.');
  const position =
    keys.to ?? keys.by ?? field.fail('a move needs a position, as in "to: 2 rev" or "by: 2 rev".');
  const isCyclic = keys.mode?.choice("mode", ["pp", "csp"]) === "csp";
  if (keys.cycle && !isCyclic) keys.cycle.fail('"cycle" is for "mode: csp". Add that, or remove this.');
  const cycle = keys.cycle ? readCycle(keys.cycle) : STEPS_PER_MS;
  const move: Move = {
    position: readQuantity(position, "position", travel),
    isRelative: !keys.to,
    speed: readMagnitude(keys.speed, "speed", travel),
    window: readMagnitude(keys.window, "position", travel),
    cycle: isCyclic ? cycle : undefined,
    ...readRamps(keys, travel),
  };
  return {
    text: `Move ${keys.to ? "to" : "by"} ${position.text()}${keys.speed ? ` at ${keys.speed.text()}` : ""}`,
    steers: true,
    play: (axis, result) => new Mover(move, axis, result).play(),
  };
}
