// Object names, in the spellings that manuals and tools use.
import { addressText, closest } from "../explain/words.ts";
import type { DeviceTable, ObjectEntry } from "../tables/types.ts";
import { shown } from "./validate.ts";

export interface Address {
  index: number;
  sub: number;
}

/** 0x6040, 6040h, 6040:00, 6091h:01, 2008-10h, 0x6091.1, 16#6091:16#01, 6091sub1. The subindex is hexadecimal too. */
const INDEX_AND_SUB = /^(?:0X|#X|16#)?([0-9A-F]{4})H?(?:(?:[:.-]|SUB)(?:0X|16#)?([0-9A-F]{1,2})H?)?$/;
/** Index, subindex and perhaps the length in bits, as in a PDO mapping: 60400010. */
const PACKED = /^(?:0X)?([0-9A-F]{4})([0-9A-F]{2})(?:08|10|20)?H?$/;

function plain(label: string): string {
  return label.trim().toUpperCase().replace(".", "-");
}

/** The address that a name spells, whether or not the device has an object there. */
export function parseAddress(table: DeviceTable, name: string): Address | undefined {
  const text = name.trim().toUpperCase();
  const match = INDEX_AND_SUB.exec(text) ?? PACKED.exec(text);
  if (match) return { index: parseInt(match[1]!, 16), sub: parseInt(match[2] ?? "0", 16) };
  const label = plain(name);
  const entry = table.objects.find((entry) => entry.label !== undefined && plain(entry.label) === label);
  return entry && { index: entry.index, sub: entry.sub };
}

function nameOf(entry: ObjectEntry): string {
  return entry.label ?? addressText(entry.index, entry.sub);
}

/** The same, but a name that spells no address throws. */
export function resolveName(table: DeviceTable, name: string): Address {
  const address = parseAddress(table, name);
  if (address) return address;
  const { objects } = table;
  const title = closest(
    name,
    objects.map((entry) => entry.name),
  );
  const spelt = closest(plain(name), objects.map(nameOf));
  const near =
    objects.find((entry) => nameOf(entry) === spelt) ?? objects.find((entry) => entry.name === title);
  const advice = near
    ? `Did you mean "${nameOf(near)}" (${near.name})?`
    : 'Name one like "6040h" or "6091h:01".';
  throw new RangeError(`The ${table.title} has no object ${shown(name)}. ${advice}`);
}
