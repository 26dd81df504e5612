// Expands the rows of an object table into one entry for each subindex.
import type { ObjectEntry, ObjectType } from "../../host/tables/types.ts";
import type { ObjectRow } from "./schema.ts";

export interface Entry extends ObjectEntry {
  row: ObjectRow;
  /** Where its value is. The entries of one row have consecutive slots, from `firstSlot`. */
  slot: number;
  firstSlot: number;
}

const TYPE_RANGE: Record<ObjectType, [number, number]> = {
  bool: [0, 1],
  i8: [-0x80, 0x7f],
  u8: [0, 0xff],
  i16: [-0x8000, 0x7fff],
  u16: [0, 0xffff],
  i32: [-0x80000000, 0x7fffffff],
  u32: [0, 0xffffffff],
  text: [0, 0],
};

type Address = Pick<ObjectEntry, "index" | "sub" | "label">;

export function addressOf(entry: Address): number {
  return entry.index * 256 + entry.sub;
}

export function hex(value: number, digits: number): string {
  return value.toString(16).toUpperCase().padStart(digits, "0");
}

/** "H08-15", "6040h", "6091h:01" or "1600h:01-0A". */
function parseId(id: string): Address[] {
  const panel = /^H([0-9A-F]{2})-(\d\d)$/.exec(id);
  if (panel) return [{ index: 0x2000 + parseInt(panel[1]!, 16), sub: Number(panel[2]) + 1, label: id }];
  const plain = /^([0-9A-F]{4})h(?::([0-9A-F]{2})(?:-([0-9A-F]{2}))?)?$/.exec(id);
  if (!plain) throw new Error(`"${id}" is not an id such as H08-15, 6040h, 6091h:01 or 1600h:01-0A.`);
  const first = parseInt(plain[2] ?? "0", 16);
  const last = parseInt(plain[3] ?? plain[2] ?? "0", 16);
  return Array.from({ length: last - first + 1 }, (_, n) => ({
    index: parseInt(plain[1]!, 16),
    sub: first + n,
  }));
}

function nth<T>(value: T | T[] | undefined, n: number): T | undefined {
  return Array.isArray(value) ? value[n] : value;
}

function limitsOf(row: ObjectRow): [number, number] {
  const choices = Object.keys(row.options ?? {}).map(Number);
  return row.range ?? (choices.length ? [Math.min(...choices), Math.max(...choices)] : TYPE_RANGE[row.type]);
}

function expand(row: ObjectRow, firstSlot: number): Entry[] {
  const access = row.access ?? (row.value !== undefined || (row.shows && !row.drives) ? "ro" : "rw");
  const text = typeof row.value === "string" ? row.value : undefined;
  const [min, max] = limitsOf(row);
  const [typeMin, typeMax] = TYPE_RANGE[row.type];
  return [row.id]
    .flat()
    .flatMap(parseId)
    .map((address, n) => {
      const initial = nth(typeof row.value === "string" ? 0 : (row.value ?? row.default), n) ?? 0;
      if (min < typeMin || max > typeMax) throw new Error(`${row.id}: its range does not fit ${row.type}.`);
      if (initial < min || initial > max) throw new Error(`${row.id}: its default is outside its range.`);
      return {
        ...address,
        label: nth(row.label, n) ?? address.label,
        key: row.key,
        name: row.name.replace("{n}", String(n + 1)),
        type: text === undefined ? row.type : "text",
        unit: row.unit,
        access: access === "hidden" ? "ro" : access,
        pdo: row.pdo === "no" ? undefined : row.pdo,
        min,
        max,
        default: initial,
        text,
        options: row.options,
        change: row.change,
        effect: row.effect,
        stored: row.stored ?? (access !== "ro" && row.change !== "preop" && !row.everyWrite),
        live: row.shows !== undefined,
        modbus: nth(row.modbus, n),
        inert: row.inert,
        help: row.help,
        row,
        slot: firstSlot + n,
        firstSlot,
      };
    });
}

/** Subindex 0 of each object with members, unless the table declares it: the highest subindex. */
function countRows(entries: Entry[], groups: Record<number, string>): ObjectRow[] {
  const visible = entries.filter((entry) => entry.row.access !== "hidden");
  const indexes = new Set(visible.filter((entry) => entry.sub > 0).map((entry) => entry.index));
  return [...indexes].flatMap((index) => {
    if (!groups[index])
      throw new Error(`${hex(index, 4)}h has subindexes, so it needs a name under "groups".`);
    const subs = visible.filter((entry) => entry.index === index).map((entry) => entry.sub);
    if (subs.includes(0)) return [];
    const row: ObjectRow = {
      id: `${hex(index, 4)}h`,
      name: "Highest subindex",
      type: "u8",
      value: Math.max(...subs),
      change: "always",
      effect: "now",
      everyWrite: false,
    };
    return [row];
  });
}

/** All entries, sorted by address, and how many slots they use. */
export function expandObjects(rows: ObjectRow[], groups: Record<number, string>): [Entry[], number] {
  const entries: Entry[] = [];
  for (const row of rows.filter((row) => !row.alias)) entries.push(...expand(row, entries.length));
  for (const row of countRows(entries, groups)) entries.push(...expand(row, entries.length));
  const slotCount = entries.length;

  for (const row of rows.filter((row) => row.alias)) {
    const original = entries.find((entry) => entry.key === row.alias);
    if (!original) throw new Error(`${row.id}: no object has the key "${row.alias}".`);
    const { drives, shows, everyWrite } = original.row;
    const shared = { drives, shows, everyWrite, default: original.default, stored: original.stored };
    entries.push(...expand({ ...row, ...shared }, original.slot));
  }

  entries.sort((a, b) => addressOf(a) - addressOf(b));
  const twin = entries.find((entry, n) => n > 0 && addressOf(entry) === addressOf(entries[n - 1]!));
  if (twin) throw new Error(`${hex(twin.index, 4)}h:${hex(twin.sub, 2)} is declared twice.`);
  return [entries, slotCount];
}
