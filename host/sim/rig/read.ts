// From a rig file's bytes to a rig. Nothing here touches a disk, so it works in a browser.
import { DEVICES } from "../../catalogue/devices.ts";
import { addressText, objectTitle } from "../../explain/words.ts";
import { STORAGE_BYTES } from "../../generated/codes.ts";
import { loadTable } from "../../tables/load.ts";
import type { DeviceTable } from "../../tables/types.ts";
import { SIGNAL_NAMES } from "../signals.ts";
import { STEPS_PER_MS } from "./axis.ts";
import { readDocument } from "./file/document.ts";
import { RigError, quoted } from "./file/error.ts";
import { folded, matching, type Field } from "./file/field.ts";
import { MachinePlan } from "./file/machine.ts";
import { readObject } from "./file/objects.ts";
import { TURNS, readDuration, readTravel } from "./file/quantity.ts";
import { LIMITS } from "./limits.ts";
import { readDevice, readSettings, readSettingsFile, valuesOf, type Settings } from "./parameters.ts";
import type { Rig, RigAxis } from "./rig.ts";
import { readSteps } from "./steps/read.ts";

/** Fetches a file that a rig names, by the path as it stands there. `file` is its name for messages. */
export type Opener = (path: string) => Promise<{ file: string; bytes: Uint8Array }>;

// prettier-ignore
const AXIS_KEYS = ["name", "device", "motor", "stage", "machine", "parameterFile", "parameters", "storage", "travelPerTurn", "signals"] as const;
const RIG_KEYS = ["version", "title", "axes", "tracePeriod", "steps"] as const;

type AxisKeys = Partial<Record<(typeof AXIS_KEYS)[number], Field>>;

async function opened(field: Field, open: Opener | undefined): ReturnType<Opener> {
  const path = field.text("the path of a file");
  if (!open) field.fail(`${quoted(path)} cannot be opened from here. Put its contents in the rig.`);
  try {
    return await open(path);
  } catch (error) {
    if (!(error instanceof RigError)) throw error;
    return field.fail(error.message);
  }
}

async function readStorage(field: Field, open: Opener | undefined): Promise<Uint8Array> {
  const { file, bytes } = await opened(field, open);
  if (bytes.length === STORAGE_BYTES) return bytes;
  return field.fail(
    `${file} has ${bytes.length} bytes, but a drive's storage has ${STORAGE_BYTES}. For a parameter file, use "parameterFile".`,
  );
}

function readTraced(field: Field | undefined, table: DeviceTable): string[] {
  const items = field?.oneOrMore() ?? [];
  items[LIMITS.tracedSignals]?.fail(`an axis can trace ${LIMITS.tracedSignals} signals. Remove some.`);
  const names = items.map((item) => {
    const signal = matching(item.text("a signal or an object"), SIGNAL_NAMES);
    if (signal) return signal;
    const entry = readObject(item, item, table, [...SIGNAL_NAMES]);
    if (entry.access === "wo" || entry.type === "text")
      item.fail(`${objectTitle(entry)} cannot be read as a number. Remove it.`);
    return addressText(entry.index, entry.sub);
  });
  return [...new Set(names)];
}

async function readAxis(field: Field, keys: AxisKeys, number: number, open?: Opener): Promise<RigAxis> {
  const device = readDevice(keys.device, field);
  const table = await loadTable(DEVICES[device].image);
  const machine = new MachinePlan(field, device, keys);
  const layers: Settings[] = [];
  for (const path of keys.parameterFile?.oneOrMore() ?? []) {
    const { bytes, file } = await opened(path, open);
    layers.push((await readSettingsFile(bytes, file, device))[1]);
  }
  const settings: Settings = new Map(
    [...layers, readSettings(keys.parameters, table)].flatMap((layer) => [...layer]),
  );
  const storage = keys.storage && (await readStorage(keys.storage, open));
  return {
    name: keys.name?.text() ?? String(number),
    options: { device, ...machine.options, parameters: valuesOf(settings), storage },
    table,
    travel: keys.travelPerTurn ? readTravel(keys.travelPerTurn) : TURNS,
    traced: readTraced(keys.signals, table),
    machine,
    placeOf: (path) =>
      (path[0] === "parameters" && settings.get(String(path[1]))?.place) || field.at(path).place,
  };
}

async function readAxes(list: Field, open?: Opener): Promise<RigAxis[]> {
  const items = list.items();
  if (items.length === 0) list.expected('a list of axes, such as "- device: sv660n"');
  items[LIMITS.axes]?.fail(`a rig can have ${LIMITS.axes} axes. Split it up.`);
  const axes: RigAxis[] = [];
  for (const item of items) {
    const axis = await readAxis(item, item.keys(AXIS_KEYS), axes.length + 1, open);
    if (axes.some(({ name }) => folded(name) === folded(axis.name)))
      item.at(["name"]).fail(`another axis is called ${quoted(axis.name)}. Give each its own name.`);
    axes.push(axis);
  }
  return axes;
}

/** A mistake throws a `RigError`, which names `file` and the line. */
export async function readRig(bytes: Uint8Array, file: string, open?: Opener): Promise<Rig> {
  const root = readDocument(bytes, file);
  const keys = root.keys([...RIG_KEYS, ...AXIS_KEYS]);
  const stray = keys.axes && AXIS_KEYS.find((key) => keys[key]);
  if (stray) keys[stray]!.fail(`"${stray}" belongs to an axis. Move it under one of the "axes".`);
  const axes = keys.axes ? await readAxes(keys.axes, open) : [await readAxis(root, keys, 1, open)];
  const tracePeriod = keys.tracePeriod ? readDuration(keys.tracePeriod) : STEPS_PER_MS;
  if (tracePeriod < 1) keys.tracePeriod!.expected("a time of at least 62.5 us");
  return {
    file,
    title: (!keys.title?.isEmpty && keys.title?.text()) || undefined,
    axes,
    steps: readSteps(keys.steps, axes),
    tracePeriod,
  };
}
