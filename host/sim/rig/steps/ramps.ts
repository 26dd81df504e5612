// What the steps that move the motor have in common.
import { addressText } from "../../../explain/words.ts";
import type { Axis } from "../axis.ts";
import type { Dimension } from "../dialect.ts";
import type { Field } from "../file/field.ts";
import { readQuantity, type Quantity, type Travel } from "../file/quantity.ts";
import type { StepResult } from "../result.ts";
import { StepFailure } from "../rig.ts";

const PROFILE = { speed: 0x6081, acceleration: 0x6083, deceleration: 0x6084 };

export interface RampQuantities {
  acceleration?: Quantity;
  deceleration?: Quantity;
}

export function readMagnitude(
  field: Field | undefined,
  dimension: Dimension,
  travel: Travel,
): Quantity | undefined {
  if (!field) return undefined;
  const quantity = readQuantity(field, dimension, travel);
  return quantity.amount > 0 ? quantity : field.expected("a value above 0");
}

/** The deceleration is the acceleration unless it is given. */
export function readRamps(
  keys: { acceleration?: Field; deceleration?: Field },
  travel: Travel,
): RampQuantities {
  const acceleration = readMagnitude(keys.acceleration, "acceleration", travel);
  return {
    acceleration,
    deceleration: readMagnitude(keys.deceleration, "acceleration", travel) ?? acceleration,
  };
}

export function giveRamps(axis: Axis, { acceleration, deceleration }: RampQuantities): void {
  axis.give(0x6083, 0, acceleration, "acceleration");
  axis.give(0x6084, 0, deceleration, "acceleration");
}

/** Some drives come with a speed or a ramp of 0, at which nothing would ever move. */
export function mustBeSet(axis: Axis, ...options: (keyof typeof PROFILE)[]): void {
  const unset = options.find((option) => axis.read(PROFILE[option]) === 0);
  if (unset) throw new StepFailure(`${addressText(PROFILE[unset], 0)} is 0. Give the step its "${unset}".`);
}

/** A drive cuts a speed down without a word, so the rig says it. `wanted` is in the drive's units. */
export function noteSpeedLimit(axis: Axis, wanted: number, result: StepResult): void {
  const scale = axis.scale("speed");
  const top = (axis.drive.motor.maxSpeed_rpm / 60) * scale;
  const set = axis.has(0x607f) ? axis.read(0x607f) : Infinity;
  if (Math.abs(wanted) <= Math.min(top, set) + 1) return;
  const limit = axis.show(Math.min(top, set) / scale, "speed");
  result.notes.push(
    set < top
      ? `607Fh limits the speed to ${limit}. Raise it to go faster.`
      : `The motor's top speed is ${limit}.`,
  );
}
