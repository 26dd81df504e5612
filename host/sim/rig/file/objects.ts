// Objects and their raw values.
import { addressText, allowedValues, closest, findEntry, objectTitle } from "../../../explain/words.ts";
import type { DeviceTable, ObjectEntry } from "../../../tables/types.ts";
import { parseAddress, resolveName } from "../../names.ts";
import { quoted } from "./error.ts";
import { keyHint, type Field } from "./field.ts";

const HEXADECIMAL = /^([-+]?)(?:(?:0x|#x|16#)([\da-f]+)|([\da-f]+)h)$/i;
const BINARY = /^0b[01]+$/i;

/** Why a name means no object, with the way out. */
export function missingObject(table: DeviceTable, name: string): string {
  try {
    const { index, sub } = resolveName(table, name);
    const members = table.objects.filter((entry) => entry.index === index && entry.sub > 0);
    const range = members.length
      ? ` ${addressText(index, 0)} has entries from ${addressText(index, members[0]!.sub)} to ${addressText(index, members.at(-1)!.sub)}, in hexadecimal.`
      : " Look it up in the device's parameter reference.";
    return `the ${table.title} has no object ${addressText(index, sub)}.${range}`;
  } catch (error) {
    return (error as Error).message.replace(/^The/, "the");
  }
}

/** The object that a key names. `words` are the other keys that could stand in its place. */
export function readObject(key: Field, value: Field, table: DeviceTable, words: string[] = []): ObjectEntry {
  const name = key.text("the name of an object").replace(/[\u2010-\u2015\u2212]/g, "-");
  const address = parseAddress(table, name);
  const entry = address && findEntry(table, address.index, address.sub);
  if (entry) return entry;
  const near = closest(name, words);
  const hint = keyHint(name, value) ?? (near && `Did you mean "${near}"?`);
  return key.fail(hint && !address ? `unknown key ${quoted(name)}. ${hint}` : missingObject(table, name));
}

/** Whether a value is more than a raw number, as "750 rpm" is. */
export function hasUnit(field: Field): boolean {
  return /(?<![\da-z#])[\d.]+(e[-+]?\d+)?\s*(%|°|(?!(to\b|x|b[01]|e[-+]?\d|[\da-f]*h\b))\p{L})/iu.test(
    field.text("a value"),
  );
}

export function readInteger(field: Field): number {
  const wanted = "a whole number, such as 400 or 0x0F";
  const text = field.numeral(wanted).replace(/(?<=[\da-f])_(?=[\da-f])/gi, "");
  const [, sign, prefixed, suffixed] = HEXADECIMAL.exec(text) ?? [];
  if (sign !== undefined) return parseInt(`${sign}${prefixed ?? suffixed}`, 16);
  if (BINARY.test(text)) return Number(text);
  // Three zeros after a point are more likely a thousand than decimals.
  if (/^[-+]?[1-9]\d{0,2}(\.\d{3})+$/.test(text))
    field.fail(
      `${quoted(text)} could be a fraction or have thousands marked. Write a whole number, with digits only.`,
    );
  const isDecimal = /^[-+]?\d+(\.\d*)?(e[-+]?\d+)?$/i.test(text);
  return isDecimal && Number.isSafeInteger(Number(text)) ? Number(text) : field.expected(wanted);
}

/** A raw value that the table lets an object take. */
export function readValue(field: Field, entry: ObjectEntry): number {
  const title = objectTitle(entry);
  if (entry.access === "ro" || entry.type === "text") field.fail(`${title} is read-only. Remove it.`);
  if (hasUnit(field) || /^[-+]?\d*\.\d*[1-9]\d*$/.test(field.text()))
    field.fail(
      `${title} takes a raw whole number here, not ${quoted(field.text())}. It takes ${allowedValues(entry)}.`,
    );
  const value = readInteger(field);
  // The drive's panel shows a raw 400 as 40.0 or 4.00.
  const [, decimals] = /^0\.(0*1)\b/.exec(entry.unit ?? "") ?? [];
  if (decimals && value !== 0 && /^[-+]?\d+\.0+$/.test(field.numeral("a value")))
    field.fail(
      `${title} counts in ${entry.unit}, so ${quoted(field.text())} could be a raw ${value} or a raw ${value * 10 ** decimals.length}. Write the raw number, with no point.`,
    );
  if (value < entry.min || value > entry.max)
    field.fail(`${title} cannot be ${value}. It takes ${allowedValues(entry)}.`);
  return value;
}
