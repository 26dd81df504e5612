// The steps that write objects, change the machine and press keys.
import { addressText, listed } from "../../../explain/words.ts";
import { Key, Sensor } from "../../../generated/codes.ts";
import { RefusalError } from "../../objects.ts";
import { SetupError } from "../../validate.ts";
import { STEPS_PER_MS, type Axis } from "../axis.ts";
import { dimensionOf } from "../dialect.ts";
import type { Field } from "../file/field.ts";
import { hasUnit, readInteger, readObject, readValue } from "../file/objects.ts";
import { readDuration, readQuantity } from "../file/quantity.ts";
import { StepFailure, type Action, type RigAxis, type Task } from "../rig.ts";

interface Write {
  text: string;
  send(axis: Axis): void;
}

function readWrites(field: Field, { table, travel }: RigAxis, isMeantToFail: boolean): Write[] {
  const writes = field.entries().map(([key, value]): Write => {
    const entry = readObject(key, value, table);
    const { index, sub } = entry;
    const text = `${entry.label ?? addressText(index, sub)} = ${value.text("a value")}`;
    const dimension = dimensionOf(entry);
    if (dimension && hasUnit(value)) {
      const quantity = readQuantity(value, dimension, travel);
      return { text, send: (axis) => axis.give(index, sub, quantity, dimension) };
    }
    const raw = isMeantToFail ? readInteger(value) : readValue(value, entry);
    return { text, send: (axis) => axis.write(index, sub, raw) };
  });
  return writes.length ? writes : field.expected('an object and its value, such as "6040h: 0x0F"');
}

export function readWrite(field: Field, setup: RigAxis): Action {
  const writes = readWrites(field, setup, false);
  return {
    text: `Write ${writes.map(({ text }) => text).join(", ")}`,
    play: (axis) => writes.forEach(({ send }) => send(axis)),
  };
}

export function readExpectRefusal(field: Field, setup: RigAxis): Action {
  const writes = readWrites(field, setup, true);
  return {
    text: `Expect a refusal of ${writes.map(({ text }) => text).join(", ")}`,
    play(axis, result): void {
      for (const { text, send } of writes) {
        try {
          send(axis);
        } catch (error) {
          if (!(error instanceof StepFailure && error.cause instanceof RefusalError)) throw error;
          result.notes.push(error.message);
          continue;
        }
        throw new StepFailure(`The drive took ${text}.`);
      }
    },
  };
}

export function readSet(field: Field, { machine }: RigAxis): Action {
  const change = machine.readChange(field);
  const parts = Object.entries(change).map(([key, value]) => `${key} = ${JSON.stringify(value)}`);
  if (!parts.length) field.expected('a change to the machine, such as "supply_V: 440"');
  return {
    text: `Set ${parts.join(", ")}`,
    play(axis): void {
      try {
        axis.drive.set(change);
      } catch (error) {
        throw error instanceof SetupError ? new StepFailure(error.message) : error;
      }
    },
  };
}

const KEYS = { mode: Key.Mode, up: Key.Up, down: Key.Down, shift: Key.Shift, set: Key.Set };
const KEY_STEPS = 60 * STEPS_PER_MS;

export function readPress(field: Field): Action {
  const keys = field.options(["keys", "for"]);
  const names = (keys.keys?.oneOrMore() ?? []).map((key) =>
    key.choice("key", Object.keys(KEYS) as (keyof typeof KEYS)[]),
  );
  if (!names.length) field.expected('a key, or a list such as "[mode, set]"');
  const held = keys.for ? Math.max(1, readDuration(keys.for)) : KEY_STEPS;
  return {
    text: `Press ${listed(names, "and")}`,
    *play(axis): Task {
      for (const name of names) {
        axis.drive.board.firmware.setSensor(Sensor.Keys, KEYS[name]);
        yield held;
        axis.drive.board.firmware.setSensor(Sensor.Keys, 0);
        yield KEY_STEPS;
      }
    },
  };
}
