// Numbers with their unit: "200 mm/s", "3000 rpm", "50 ms".
import { STEPS_PER_SECOND } from "../../../generated/codes.ts";
import { LIMITS } from "../limits.ts";
import type { Dimension } from "../dialect.ts";
import { quoted } from "./error.ts";
import type { Field } from "./field.ts";

/** The user's unit of travel. */
export interface Travel {
  unit: string;
  perTurn: number;
}

export const TURNS: Travel = { unit: "rev", perTurn: 1 };

export interface Quantity {
  amount: number;
  /** `base` is turns, seconds and newton metres. The worth of the others is known only to the drive. */
  of: "base" | "counts" | "rated torque";
}

const METRES = new Map(Object.entries({ um: 1e-6, mm: 1e-3, cm: 1e-2, m: 1, in: 0.0254 }));
const SECONDS = new Map(Object.entries({ us: 1e-6, ms: 1e-3, s: 1, min: 60, h: 3600 }));
const TURN_WORDS = ["rev", "turn", "turns"];
const COUNT_WORDS = ["count", "counts"];
const PER_TIME: Record<Exclude<Dimension, "torque">, Record<string, number>> = {
  position: { "": 1 },
  speed: { "/s": 1, "/min": 1 / 60 },
  acceleration: { "/s2": 1, "/min/s": 1 / 60 },
};

export function plainUnit(unit: string): string {
  return unit
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s^·.]/g, "")
    .replace("μ", "u");
}

/** The number, and the unit as typed. */
export function splitQuantity(field: Field, wanted: string): [number, string] {
  const match = /^([-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?)\s*((?:[\p{L}%°].*)?)$/iu.exec(
    field.numeral(wanted),
  );
  if (!match || !Number.isFinite(Number(match[1]))) field.expected(wanted);
  return [Number(match[1]), match[2]!];
}

export function readSeconds(field: Field): number {
  const wanted = 'a time with its unit, such as "0.5 s" or "20 ms"';
  const [amount, unit] = splitQuantity(field, wanted);
  const seconds = amount && amount * (SECONDS.get(plainUnit(unit)) ?? field.expected(wanted));
  if (seconds < 0) field.expected("a time of 0 or more");
  if (seconds > LIMITS.simulated_s) field.expected(`a time of at most ${LIMITS.simulated_s} s`);
  return seconds;
}

/** In fast steps, to which it is rounded. */
export function readDuration(field: Field): number {
  return Math.round(readSeconds(field) * STEPS_PER_SECOND);
}

export function readTravel(field: Field): Travel {
  const wanted = 'the travel for one turn of the motor, such as "60 mm" or "36 deg"';
  const [perTurn, unit] = splitQuantity(field, wanted);
  if (!(perTurn >= 1e-9 && perTurn <= 1e12) || !/^[\p{L}°]{1,16}$/u.test(unit)) field.expected(wanted);
  const plain = plainUnit(unit);
  if ([...TURN_WORDS, ...COUNT_WORDS].includes(plain))
    field.fail(
      `${quoted(unit)} always means the motor's or the drive's own. Use another unit, such as "deg".`,
    );
  return { unit: METRES.has(plain) ? plain : unit, perTurn };
}

function lengthOf(word: string, travel: Travel): Quantity | undefined {
  if (TURN_WORDS.includes(word)) return { amount: 1, of: "base" };
  if (COUNT_WORDS.includes(word)) return { amount: 1, of: "counts" };
  const inOwnUnits = word === plainUnit(travel.unit) ? 1 : METRES.get(word)! / METRES.get(travel.unit)!;
  return inOwnUnits ? { amount: inOwnUnits / travel.perTurn, of: "base" } : undefined;
}

function unitsFor(dimension: Dimension, travel: Travel): string {
  if (dimension === "torque") return "Nm, or % of the rated torque";
  const suffix = Object.keys(PER_TIME[dimension])[0];
  const names = [...new Set([travel.unit, "rev", "counts"])].map((name) => name + suffix);
  return [...names, ...{ position: [], speed: ["rpm"], acceleration: ["rpm/s"] }[dimension]].join(", ");
}

export function readQuantity(field: Field, dimension: Dimension, travel: Travel): Quantity {
  const article = dimension === "acceleration" ? "an" : "a";
  const wanted = `${article} ${dimension} with its unit (${unitsFor(dimension, travel)})`;
  const [amount, typed] = splitQuantity(field, wanted);
  const unit = plainUnit(typed).replace(/^rpm/, "rev/min");
  if (amount === 0 && unit === "") return { amount, of: "base" };
  if (dimension === "torque") {
    if (unit === "%") return { amount: amount / 100, of: "rated torque" };
    return unit === "nm" ? { amount, of: "base" } : field.expected(wanted);
  }
  const word = unit.split("/")[0]!;
  const length = lengthOf(word, travel);
  const perTime = PER_TIME[dimension][unit.slice(word.length)];
  if (!length && travel === TURNS && (METRES.has(word) || word === "deg"))
    field.fail(`the travel of this axis in ${word} is not known. Give it as "travelPerTurn: 10 ${word}".`);
  if (!length || !perTime) field.expected(wanted);
  return { amount: amount * length.amount * perTime, of: length.of };
}

/** To so many significant digits, but whole numbers in full, and with no trailing zeros. */
export function rounded(value: number, digits = 4): string {
  return String(Math.abs(value) >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits)));
}

export function formatDuration(seconds: number): string {
  return seconds < 1 ? `${rounded(seconds * 1000)} ms` : `${Number(seconds.toFixed(3))} s`;
}

/** A value in base units, in the user's. */
export function formatQuantity(value: number, dimension: Dimension, travel: Travel, digits = 4): string {
  if (dimension === "torque") return `${rounded(value, digits)} Nm`;
  if (dimension === "speed" && travel.unit === TURNS.unit) return `${rounded(value * 60, digits)} rpm`;
  return `${rounded(value * travel.perTurn, digits)} ${travel.unit}${Object.keys(PER_TIME[dimension])[0]}`;
}
