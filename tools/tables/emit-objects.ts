// Writes the AssemblyScript side of an object table: its data, its accessors and its dispatch.
import { DataType, EntryFlag } from "../../assembly/od/codes.ts";
import { setterName } from "./bound.ts";
import { addressOf, type Entry } from "./objects.ts";
import type { DeviceFile, ObjectRow } from "./schema.ts";

const MAX_HOOKS = 128;
const MAX_FUNCTIONS = 255;
const MAX_RANGES = 256;
/** What one bank of storage holds. */
const MAX_STORED = 582;

const DATA_TYPE = {
  bool: DataType.Bool,
  i8: DataType.I8,
  u8: DataType.U8,
  i16: DataType.I16,
  u16: DataType.U16,
  i32: DataType.I32,
  u32: DataType.U32,
  text: DataType.Text,
};

export interface Layout {
  device: DeviceFile;
  entries: Entry[];
  groups: Record<number, string>;
  slotCount: number;
}

function distinct(values: (string | undefined)[], limit: number, what: string): string[] {
  const list = [...new Set(values.filter((value) => value !== undefined))];
  if (list.length > limit) throw new Error(`A table can have ${limit} ${what}, not ${list.length}.`);
  return list;
}

function isList(row: ObjectRow): boolean {
  return Array.isArray(row.id) || /:..-/.test(row.id);
}

function monitorCall({ row, firstSlot }: Entry): string | undefined {
  return row.shows && `${row.shows}(${isList(row) ? `<i32>entry.slot - ${firstSlot}` : (row.nth ?? "")})`;
}

/** An entry's own check, or else one against the gaps between its options. */
function checkCall({ row, min, max }: Entry): string | undefined {
  if (row.check) return `${row.check}(entry, value)`;
  const choices = Object.keys(row.options ?? {});
  if (row.range || choices.length === 0 || choices.length === max - min + 1) return undefined;
  return `${choices.map((choice) => `value == ${Number(choice) | 0}`).join(" || ")} ? Abort.None : Abort.InvalidValue`;
}

function functionsOf({ device, entries }: Layout): Record<"hooks" | "monitors" | "checks", string[]> {
  const middle = entries
    .map(({ row }) => row.drives)
    .filter((hook) => !device.lastHooks.includes(hook ?? ""));
  return {
    hooks: distinct([...device.firstHooks, ...middle, ...device.lastHooks], MAX_HOOKS, "hooks"),
    monitors: distinct(entries.map(monitorCall), MAX_FUNCTIONS, "monitors"),
    checks: distinct(entries.map(checkCall), MAX_FUNCTIONS, "checks"),
  };
}

function flagsOf(entry: Entry, groups: Record<number, string>): number {
  const flags: [unknown, EntryFlag][] = [
    [entry.access !== "wo", EntryFlag.Readable],
    [entry.access !== "ro" || entry.row.access === "hidden", EntryFlag.Writable],
    [entry.pdo === "rx" || entry.pdo === "both", EntryFlag.RxPdo],
    [entry.pdo === "tx" || entry.pdo === "both", EntryFlag.TxPdo],
    [entry.stored, EntryFlag.Stored],
    [entry.change === "disabled", EntryFlag.WhenDisabled],
    [entry.change === "preop", EntryFlag.PreOperational],
    [entry.effect === "power-on", EntryFlag.PowerOn],
    [entry.row.everyWrite, EntryFlag.EveryWrite],
    [entry.row.alias, EntryFlag.Alias],
    [groups[entry.index], EntryFlag.Member],
    [entry.row.access === "hidden", EntryFlag.Hidden],
    [/^0\.1\b/.test(entry.unit ?? ""), EntryFlag.Tenths],
    [/^0\.01\b/.test(entry.unit ?? ""), EntryFlag.Hundredths],
  ];
  return flags.reduce((all, [isSet, flag]) => (isSet ? all | flag : all), 0);
}

function accessor({ row, slot }: Entry): string {
  const type = row.type === "u32" ? "u32" : "i32";
  const key = row.key!;
  if (isList(row)) {
    const place = `VALUES + ((${slot} + n) << 2)`;
    return `  @inline static ${key}(n: i32): ${type} { return load<${type}>(${place}); }
  @inline static ${setterName(key)}(n: i32, value: ${type}): void { store<${type}>(${place}, value); }`;
  }
  return `  @inline static get ${key}(): ${type} { return load<${type}>(VALUES, ${slot * 4}); }
  static set ${key}(value: ${type}) { store<${type}>(VALUES, value, ${slot * 4}); }`;
}

/** The module that a device's code imports as "generated/objects". */
export function emitObjects(layout: Layout): string {
  const { device, entries, groups, slotCount } = layout;
  const { hooks, monitors, checks } = functionsOf(layout);
  const owners = entries.filter(({ row }) => !row.alias);
  if (owners.filter((entry) => entry.stored).length > MAX_STORED)
    throw new Error("Too many objects are stored.");

  const texts = [0];
  const ranges: string[] = [];
  const addText = (bytes: number[]): number => texts.push(...bytes) - bytes.length;
  const words = entries.flatMap((entry) => {
    const text = entry.text === undefined ? undefined : [...Buffer.from(entry.text)];
    const hook = hooks.indexOf(entry.row.drives ?? "") + 1;
    const monitor = monitors.indexOf(monitorCall(entry) ?? "") + 1;
    const check = checks.indexOf(checkCall(entry) ?? "") + 1;
    const range = text ? `${addText(text)}, ${text.length}` : `${entry.min | 0}, ${entry.max | 0}`;
    if (!ranges.includes(range)) ranges.push(range);
    return [
      (addressOf(entry) << 8) | ranges.indexOf(range),
      flagsOf(entry, groups) | (entry.slot << 16),
      DATA_TYPE[entry.type] | (hook << 8) | (monitor << 16) | (check << 24),
    ];
  });
  const nameOffsets = (device.names ? entries : []).map((entry) => {
    const name = Buffer.from((entry.sub === 0 && groups[entry.index]) || entry.name);
    return addText([name.length, ...name]);
  });
  const defaults = owners.toSorted((a, b) => a.slot - b.slot).map((entry) => entry.default | 0);
  const registers = entries
    .flatMap((entry, position) => (entry.modbus === undefined ? [] : [[entry.modbus, position] as const]))
    .sort((a, b) => a[0] - b[0]);
  const keyed = owners.filter((entry) => entry.key && entry.slot === entry.firstSlot);

  return `import { Dictionary } from "../../../od/dictionary";
import { useRanges } from "../../../od/entry";

useRanges(memory.data<i32>([${distinct(ranges, MAX_RANGES, "ranges").join(", ")}]));
const ENTRIES = memory.data<i32>([${words.join(", ")}]);
const DEFAULTS = memory.data<i32>([${defaults.join(", ")}]);
const TEXTS = memory.data<u8>([${texts.join(", ")}]);
const NAMES: usize = ${device.names ? `memory.data<u16>([${nameOffsets.join(", ")}])` : 0};
const VALUES = memory.data(${slotCount * 4}, 4);

export const IMAGE_ID: u32 = ${device.imageId};
/** Pairs of a Modbus register and a position in the dictionary, as u16, sorted by register. */
export const MODBUS_MAP = memory.data<u16>([${[...registers.flat(), 0].join(", ")}]);
export const MODBUS_COUNT = ${registers.length};

export const dictionary = new Dictionary(ENTRIES, ${entries.length}, VALUES, DEFAULTS, ${slotCount}, ${hooks.length}, TEXTS, NAMES);

export const enum Slot {
${keyed.map((entry) => `  ${entry.key} = ${entry.slot},`).join("\n")}
}

export class od {
${keyed.map(accessor).join("\n")}
}
`;
}

/** The module that leads from the table to the functions it names. `moduleOf` finds where one is exported. */
export function emitBindings(layout: Layout, moduleOf: (name: string) => string): string {
  const { hooks, monitors, checks } = functionsOf(layout);
  const names = new Set([
    ...hooks,
    ...layout.entries.flatMap(({ row }) => [row.shows ?? [], row.check ?? []].flat()),
  ]);
  const cases = (bodies: string[]): string =>
    bodies.map((body, n) => `      case ${n + 1}: ${body}`).join("\n");
  return `import { Bindings } from "../../../od/bindings";
import { Abort } from "../../../od/codes";
import { Entry } from "../../../od/entry";
${[...names].map((name) => `import { ${name} } from "${moduleOf(name)}";`).join("\n")}

export class TableBindings extends Bindings {
  apply(hook: i32): void {
    switch (hook) {
${cases(hooks.map((hook) => `${hook}(); return;`))}
    }
  }

  show(entry: Entry): i32 {
    switch (<i32>entry.monitor) {
${cases(monitors.map((call) => `return <i32>${call};`))}
    }
    return 0;
  }

  check(entry: Entry, value: i32): Abort {
    switch (<i32>entry.check) {
${cases(checks.map((call) => `return ${call};`))}
    }
    return Abort.None;
  }
}
`;
}
