// What `expect` checks and `wait` waits for.
import { STATE_NAMES } from "../../../explain/cia402.ts";
import { closest, hex, objectTitle } from "../../../explain/words.ts";
import { findFaults } from "../../../explain/faults.ts";
import type { FaultEntry } from "../../../tables/types.ts";
import type { Axis } from "../axis.ts";
import { dimensionOf, type Dimension } from "../dialect.ts";
import { quoted } from "../file/error.ts";
import { matching, type Field } from "../file/field.ts";
import { hasUnit, readInteger, readObject } from "../file/objects.ts";
import { TURNS, formatDuration, formatQuantity, readQuantity, readSeconds } from "../file/quantity.ts";
import type { MoveResult } from "../result.ts";
import { StepFailure, type RigAxis } from "../rig.ts";
import { readComparison } from "./comparison.ts";

export interface Condition {
  what: string;
  expected: string;
  names?: FaultEntry[];
  holds(axis: Axis): boolean;
  actual(axis: Axis): string;
}

type Reader = (field: Field, setup: RigAxis) => Omit<Condition, "what" | "expected">;

/** Enough significant digits for a position to show a millionth of a turn. */
function digitsOf(position_rev: number): number {
  return Math.max(2, Math.min(15, 7 + Math.floor(Math.log10(Math.abs(position_rev)))));
}

function measured(dimension: Dimension, value: (axis: Axis) => number): Reader {
  return (field, { travel }) => {
    const test = readComparison(field, {
      read(part) {
        const quantity = readQuantity(part, dimension, travel);
        return (axis) => axis.toBase(quantity, dimension);
      },
      isExact: () => false,
    });
    const unit = /rev|rpm|turn/i.test(field.text()) ? TURNS : travel;
    const show = (found: number): string =>
      Number.isNaN(found)
        ? "none"
        : formatQuantity(found, dimension, unit, dimension === "position" ? digitsOf(found) : 5);
    return {
      holds: (axis) => test(value(axis), axis),
      actual: (axis) => show(value(axis)),
    };
  };
}

function timed(value: (axis: Axis) => number): Reader {
  return (field) => {
    const test = readComparison(field, { read: (part) => constant(readSeconds(part)), isExact: () => false });
    return { holds: (axis) => test(value(axis), axis), actual: (axis) => formatDuration(value(axis)) };
  };
}

function counted(value: (axis: Axis) => number): Reader {
  return (field) => {
    const test = readComparison(field, {
      read: (part) => constant(readInteger(part)),
      isExact: () => true,
      hasBits: true,
    });
    const showsHex = /^(0x|bit)|h$/i.test(field.text());
    return {
      holds: (axis) => test(value(axis), axis),
      actual: (axis) => (showsHex ? `0x${hex(value(axis) >>> 0, 4)}` : String(value(axis))),
    };
  };
}

function constant(value: number): () => number {
  return () => value;
}

function worded(wanted: string, actual: (axis: Axis) => string): ReturnType<Reader> {
  return { holds: (axis) => actual(axis) === wanted, actual };
}

function standing(isWarning: boolean): Reader {
  return (field, { table }) => {
    const typed = field.text('a code, or "none"');
    const present = (axis: Axis): FaultEntry[] =>
      axis.drive.faults.filter((fault) => (fault.class === "warning") === isWarning);
    const actual = (axis: Axis): string =>
      present(axis)
        .map(({ code }) => code)
        .join(", ") || "none";
    if (typed.toLowerCase() === "none") return worded("none", actual);
    const found = findFaults(table, typed);
    const names = found.filter((fault) => (fault.class === "warning") === isWarning);
    if (found[0] && !names[0])
      field.fail(
        `${found[0].code} is a ${isWarning ? "fault" : "warning"}. Write "${isWarning ? "fault" : "warning"}: ${found[0].code}".`,
      );
    if (!names[0]) {
      const near = closest(
        typed,
        table.faults.map(({ code }) => code),
      );
      field.fail(
        `the ${table.title} has no fault ${quoted(typed)}. ${near ? `Did you mean "${near}"?` : `Write its code, as in "${table.faults[0]!.code}".`}`,
      );
    }
    return {
      names,
      actual,
      holds: (axis) => present(axis).some(({ code }) => names.some((named) => named.code === code)),
    };
  };
}

function lastMove(axis: Axis): MoveResult {
  if (!axis.lastMove) throw new StepFailure("No move has finished yet.");
  return axis.lastMove;
}

const SUBJECTS: Record<string, Reader> = {
  state(field, { table }) {
    const state = field.choice("state", STATE_NAMES);
    return {
      ...worded(state, (axis) => axis.state ?? "unknown"),
      names: state.startsWith("fault") ? table.faults : [],
    };
  },
  fault: standing(false),
  warning: standing(true),
  display: (field) => worded(field.text(), (axis) => axis.drive.display.trim()),
  position: measured("position", (axis) => axis.positionUnits / axis.scale("position")),
  speed: measured("speed", (axis) => axis.signal("speed_rpm", "speed") / 60),
  torque: measured("torque", (axis) => axis.signal("torque_Nm", "torque")),
  followingError: measured("position", (axis) => axis.signal("followingError_rev", "position")),
  shaftPosition: measured("position", (axis) => axis.drive.shaft.position_rev),
  shaftSpeed: measured("speed", (axis) => axis.drive.shaft.speed_rpm / 60),
  loadPosition: measured("position", (axis) => axis.drive.shaft.loadPosition_rev),
  moveTime: timed((axis) => lastMove(axis).time_s),
  settlingTime: timed((axis) => lastMove(axis).settlingTime_s),
  peakFollowingError: measured("position", (axis) => lastMove(axis).peakFollowingError_rev),
};

function pulsesOf(axis: Axis, output: number): { count: number; position_rev: number } {
  axis.track();
  return axis.pulses.get(output) ?? { count: 0, position_rev: NaN };
}

for (let n = 1; n <= 8; n++) {
  SUBJECTS[`output${n}`] = (field) =>
    worded(field.boolean() ? "on" : "off", (axis) => ((axis.drive.outputs >> (n - 1)) & 1 ? "on" : "off"));
  SUBJECTS[`output${n}Pulses`] = counted((axis) => pulsesOf(axis, n).count);
  SUBJECTS[`output${n}Position`] = measured("position", (axis) => pulsesOf(axis, n).position_rev);
}

function readerFor(key: Field, value: Field, setup: RigAxis): [string, Reader] {
  const subject = matching(key.text(), Object.keys(SUBJECTS));
  if (subject)
    return [subject.replace(/[A-Z\d]/g, (letter) => ` ${letter.toLowerCase()}`), SUBJECTS[subject]!];
  const entry = readObject(key, value, setup.table, Object.keys(SUBJECTS));
  if (entry.access === "wo" || entry.type === "text")
    key.fail(`${objectTitle(entry)} cannot be read as a number.`);
  const raw = (axis: Axis): number => axis.read(entry.index, entry.sub);
  const dimension = dimensionOf(entry);
  const reader: Reader = (field) =>
    (dimension && hasUnit(field)
      ? measured(dimension, (axis) => raw(axis) / axis.scale(dimension))
      : counted(raw))(field, setup);
  return [objectTitle(entry), reader];
}

export function readConditions(field: Field, setup: RigAxis): Condition[] {
  const conditions = field.entries().flatMap(([key, value]) => {
    const [what, reader] = readerFor(key, value, setup);
    return value
      .oneOrMore()
      .map((item) => ({ what, ...reader(item.named(key.text()), setup), expected: item.text() }));
  });
  return conditions.length ? conditions : field.expected('a condition, such as "state: fault"');
}
