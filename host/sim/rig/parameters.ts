// Parameter files: raw values for one device, as a rig loads them and a person could type them in.
import { DEVICE_NAMES, DEVICES, type DeviceName } from "../../catalogue/devices.ts";
import { addressText, findEntry, objectTitle } from "../../explain/words.ts";
import { loadTable } from "../../tables/load.ts";
import type { DeviceTable } from "../../tables/types.ts";
import { parseAddress, resolveName } from "../names.ts";
import { FORMAT_VERSION, readDocument } from "./file/document.ts";
import type { Place } from "./file/error.ts";
import type { Field } from "./file/field.ts";
import { missingObject, readObject, readValue } from "./file/objects.ts";

export interface ParameterSet {
  device: DeviceName;
  /** As `createDrive` takes them. */
  parameters: Record<string, number>;
}

/** By the object's address, in the order of the file. */
export type Settings = Map<string, { value: number; place: Place }>;

export function readSettings(field: Field | undefined, table: DeviceTable): Settings {
  const settings: Settings = new Map();
  for (const [key, value] of field?.entries() ?? []) {
    const entry = readObject(key, value, table);
    const name = addressText(entry.index, entry.sub);
    const earlier = settings.get(name)?.place.line;
    if (earlier) key.fail(`${objectTitle(entry)} is already on line ${earlier}. Keep one of them.`);
    settings.set(name, { value: readValue(value, entry), place: key.place });
  }
  return settings;
}

export function valuesOf(settings: Settings): Record<string, number> {
  return Object.fromEntries([...settings].map(([name, { value }]) => [name, value]));
}

export function readDevice(field: Field | undefined, within: Field): DeviceName {
  return (
    field?.choice("device", DEVICE_NAMES) ??
    within.fail('"device" is missing. Add one, such as "device: sv660n".')
  );
}

/** With `wanted`, the file must be for a device that has the same objects. */
export async function readSettingsFile(
  bytes: Uint8Array,
  file: string,
  wanted?: DeviceName,
): Promise<[DeviceName, Settings]> {
  const root = readDocument(bytes, file);
  const keys = root.keys(["version", "device", "parameters"]);
  const device = readDevice(keys.device, root);
  const { image } = DEVICES[device];
  if (wanted && DEVICES[wanted].image !== image)
    keys.device!.fail(
      `these parameters are for the ${device}, but the axis is an ${wanted}. Choose another file.`,
    );
  return [device, readSettings(keys.parameters, await loadTable(image))];
}

/** A mistake throws a `RigError`, which names `file` and the line. */
export async function readParameterFile(
  bytes: Uint8Array,
  file: string,
  wanted?: DeviceName,
): Promise<ParameterSet> {
  const [device, settings] = await readSettingsFile(bytes, file, wanted);
  return { device, parameters: valuesOf(settings) };
}

/** The text of a YAML file, with each parameter's name and unit beside it, under an optional comment. */
export function writeParameterFile(
  { device, parameters }: ParameterSet,
  table: DeviceTable,
  comment = "",
): string {
  const rows = Object.entries(parameters).map(([name, value]) => {
    const { index, sub } = resolveName(table, name);
    const entry = findEntry(table, index, sub);
    if (!entry) throw new RangeError(`Cannot write the parameters: ${missingObject(table, name)}`);
    if (!Number.isSafeInteger(value))
      throw new RangeError(`${objectTitle(entry)} takes a whole number, not ${value}.`);
    const labelled = entry.label === undefined ? undefined : parseAddress(table, entry.label);
    const key = labelled?.index === index && labelled.sub === sub ? entry.label : addressText(index, sub);
    const meaning = entry.options?.[value]
      ? `: ${entry.options[value]}`
      : entry.unit
        ? `, in ${entry.unit}`
        : "";
    return `  ${key}: ${value} # ${entry.name}${meaning}`;
  });
  const heading = comment
    .split(/\p{Cc}+/u)
    .filter(Boolean)
    .map((line) => `# ${line}`);
  return [...heading, `version: ${FORMAT_VERSION}`, `device: ${device}`, "parameters:", ...rows, ""].join(
    "\n",
  );
}
