// "1000 mm ± 0.01 mm", "below 50 ms", "3 to 5", "bit 10 on".
import type { Axis } from "../axis.ts";
import { quoted } from "../file/error.ts";
import { Field } from "../file/field.ts";

/** A number whose worth may depend on the drive's settings at the time. */
export type Operand = (axis: Axis) => number;

export type Test = (actual: number, axis: Axis) => boolean;

export interface Operands {
  read(field: Field): Operand;
  /** Whether this operand can be met exactly, as a whole number can. */
  isExact(field: Field): boolean;
  hasBits?: boolean;
}

const RELATIONS: [RegExp, (actual: number, bound: number) => boolean][] = [
  [/^(?:<=|≤|at most\b)(.+)/i, (actual, bound) => actual <= bound],
  [/^(?:>=|≥|at least\b)(.+)/i, (actual, bound) => actual >= bound],
  [/^(?:<|below\b)(.+)/i, (actual, bound) => actual < bound],
  [/^(?:>|above\b)(.+)/i, (actual, bound) => actual > bound],
];

/** A number with no unit borrows that of its partner, as in "3 to 5 mm". */
function withUnitOf(text: string, partner: string): string {
  const unit = /^[^\s]*[\d.]\s+(\S.*)$/.exec(partner.trim())?.[1];
  return unit && /^[-+\u2212]?[\d.]+(e[-+]?\d+)?$/i.test(text.trim()) ? `${text.trim()} ${unit}` : text;
}

export function readComparison(field: Field, operands: Operands): Test {
  const text = field.text('a value, or a comparison such as "below 5"').replace(/\s+/g, " ");
  const part = (typed: string): Field => new Field(field.place, { value: typed, typed }, field.name);
  const pair = (a: string, b: string): [Operand, Operand] => [
    operands.read(part(withUnitOf(a, b))),
    operands.read(part(withUnitOf(b, a))),
  ];

  const bit = operands.hasBits && /^bit ?(\d+) (on|set|1|off|clear|0)$/i.exec(text);
  if (bit) {
    if (Number(bit[1]) > 31) field.expected("a bit from 0 to 31");
    return (actual) => ((actual >>> Number(bit[1])) & 1) === (/^(on|set|1)$/i.test(bit[2]!) ? 1 : 0);
  }
  for (const [pattern, holds] of RELATIONS) {
    const typed = pattern.exec(text)?.[1];
    const bound = typed && operands.read(part(typed));
    if (bound) return (actual, axis) => holds(actual, bound(axis));
  }
  const around = text.split(/±|\+\/?-/);
  if (around.length === 2) {
    const [middle, tolerance] = pair(around[0]!, around[1]!);
    return (actual, axis) => Math.abs(actual - middle(axis)) <= Math.abs(tolerance(axis));
  }
  const ends = text.split(/ to /i);
  if (ends.length === 2) {
    const [one, other] = pair(ends[0]!, ends[1]!);
    return (actual, axis) => (actual - one(axis)) * (actual - other(axis)) <= 0;
  }
  const exact = operands.read(field);
  if (!operands.isExact(field))
    field.fail(
      `${quoted(text)} will never be met exactly. Add a tolerance after "+-", or write "below" or "above" before it.`,
    );
  return (actual, axis) => actual === exact(axis);
}
