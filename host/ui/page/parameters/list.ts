// The dictionary as a list to search, and its values in words.
import { addressText, hex } from "../../../explain/words.ts";
import { dimensionOf } from "../../../sim/rig/dialect.ts";
import { formatQuantity, rounded, type Travel } from "../../../sim/rig/file/quantity.ts";
import type { DeviceTable, ObjectEntry } from "../../../tables/types.ts";
import type { Status, Values } from "../../protocol.ts";

export interface Parameter {
  entry: ObjectEntry;
  address: string;
  group: string;
  /** The name of its object, if it is a member whose own name may not say enough. */
  within?: string;
  /** All that a search looks at, in lower case. */
  words: string;
}

function groupOf({ groups }: DeviceTable, { index }: ObjectEntry): string {
  if (index < 0x2000) return "Communication profile";
  if (index >= 0x6000 && !(index >= 0x6400 && groups[index])) return "Drive profile";
  return groups[index] ?? "Other settings";
}

/** The maker's own objects come first, as one looks for those most, and the bus's last. */
export function parametersOf(table: DeviceTable): Parameter[] {
  const isCount = ({ index, sub }: ObjectEntry): boolean =>
    sub === 0 && index in table.groups && index >= 0x2000;
  return table.objects
    .filter((entry) => !(isCount(entry) && entry.access === "ro"))
    .toSorted((a, b) => Number(a.index < 0x2000) - Number(b.index < 0x2000))
    .map((entry) => {
      const { index, sub, label, name, help } = entry;
      const [address, group] = [addressText(index, sub), groupOf(table, entry)];
      const within = entry.label || table.groups[index] === group ? undefined : table.groups[index];
      const words = [label, address, `0x${hex(index, 4)}:${hex(sub, 2)}`, name, group, within, help]
        .join(" ")
        .toLowerCase();
      return { entry, address, group, within, words: ` ${words} ${words.replace(/[^\da-z]+/g, " ")}` };
    });
}

/** Each word of the query must begin a word, so "gain" does not find "against". */
export function search(parameters: Parameter[], query: string): Parameter[] {
  const wanted = query.toLowerCase().split(/\s+/);
  return parameters.filter(({ words }) => wanted.every((word) => words.includes(` ${word}`)));
}

/** Commands, such as the controlword, are no settings: a drive does not store them. */
export function isChanged({ entry, address }: Parameter, values: Values, defaults: Values): boolean {
  return entry.stored && entry.access === "rw" && !entry.live && values[address] !== defaults[address];
}

/** Decimal, or hexadecimal as 0x1F or 1Fh. */
export function parseValue(text: string): number {
  const match = /^([-+]?)(?:(\d+)|0x([\da-f]+)|([\da-f]+)h)$/i.exec(text);
  if (!match)
    throw new Error(`"${text.slice(0, 30)}" is not a whole number. Give the raw value, as in 250 or 0xFA.`);
  const [, sign, decimal, prefixed, suffixed] = match;
  return Number(`${sign}1`) * (decimal ? Number(decimal) : parseInt((prefixed ?? suffixed)!, 16)) + 0;
}

/** One that reads better in hexadecimal. */
function isCode({ type, index, name }: ObjectEntry): boolean {
  return (
    type.startsWith("u") &&
    (index < 0x2000 || /word|mask|\bcode|function|inputs|outputs|polarity|status/i.test(name))
  );
}

/** What a raw value comes to: "39 Hz" for 390 in units of 0.1 Hz. */
export function meaningOf(
  entry: ObjectEntry,
  value: number | string | undefined,
  scale: Status["scale"],
  travel: Travel,
): string {
  if (typeof value !== "number") return "";
  const option = entry.options?.[value];
  if (option) return option;
  const dimension = dimensionOf(entry);
  if (dimension) return formatQuantity(value / scale[dimension], dimension, travel, 5);
  if (entry.unit === undefined)
    return isCode(entry) && value > 9 ? `0x${hex(value, Number(entry.type.slice(1)) / 4)}` : "";
  const [, factor, unit] = /^(\d+(?:\.\d+)?)(?: (.*))?$/.exec(entry.unit) ?? [];
  if (factor) return `${rounded(value * Number(factor), 7)} ${unit ?? ""}`.trim();
  if (entry.unit === "1/s") return `${value} /s`;
  return /^\d/.test(entry.unit) ? `${value} × ${entry.unit}` : `${value} ${entry.unit}`;
}
