// From a device's YAML tables to its firmware lookup and the host's metadata.
import { readFileSync } from "node:fs";
import { relative } from "node:path/posix";
import { parse } from "yaml";
import { z } from "zod";
import type { DeviceTable } from "../../host/tables/types.ts";
import { filesUnder, writeIfChanged } from "../files.ts";
import { checkFaultsRaised, checkObjectsBound } from "./bound.ts";
import { emitFaults } from "./emit-faults.ts";
import { emitBindings, emitObjects, type Layout } from "./emit-objects.ts";
import { expandObjects } from "./objects.ts";
import { deviceFile, faultFile, objectFile, type FaultRow } from "./schema.ts";

/** The folders of assembly/devices that hold a device. */
export function imageNames(): string[] {
  return filesUnder("assembly/devices")
    .filter((path) => path.endsWith("/device.yaml"))
    .map((path) => path.split("/")[2]!);
}

function readTable<T extends z.ZodType>(path: string, schema: T): z.infer<T> {
  const result = schema.safeParse(parse(readFileSync(path, "utf8"), { merge: true, maxAliasCount: -1 }));
  if (!result.success) throw new Error(`${path}:\n${z.prettifyError(result.error)}`);
  return result.data;
}

function without<T extends object, K extends keyof T>(object: T, ...keys: K[]): Omit<T, K> {
  return Object.fromEntries(Object.entries(object).filter(([key]) => !keys.includes(key as K))) as Omit<T, K>;
}

function hostTable(image: string, { device, entries, groups }: Layout, faults: FaultRow[]): DeviceTable {
  return {
    image,
    title: device.title,
    objects: entries
      .filter(({ row }) => row.access !== "hidden")
      .map((entry) => without(entry, "row", "slot", "firstSlot")),
    groups,
    faults: faults.map((row) => without(row, "key", "trigger")),
    buses: device.buses,
  };
}

export function generateDevice(image: string): void {
  const folder = `assembly/devices/${image}`;
  const files = filesUnder(folder);
  const inFolder = (name: string): string[] => files.filter((path) => path.startsWith(`${folder}/${name}/`));
  const commonFiles = filesUnder("assembly/devices/common");
  const commonTables = commonFiles.filter((path) => path.endsWith(".yaml"));
  const objectFiles = [...inFolder("objects"), ...commonTables].map((path) => readTable(path, objectFile));
  const faults = inFolder("faults").flatMap((path) => readTable(path, faultFile).faults);
  const rows = objectFiles.flatMap((file) => file.objects);
  const groups = Object.fromEntries(
    objectFiles.flatMap((file) => Object.entries(file.groups)).map(([id, name]) => [parseInt(id, 16), name]),
  );
  const [entries, slotCount] = expandObjects(rows, groups);
  const layout = { device: readTable(`${folder}/device.yaml`, deviceFile), entries, groups, slotCount };

  const sources = [...files, ...commonFiles]
    .filter((path) => path.endsWith(".ts"))
    .map((path) => ({ path, text: readFileSync(path, "utf8") }));
  const allSource = sources.map(({ text }) => text).join("\n");
  checkObjectsBound(rows, allSource);
  checkFaultsRaised(faults, allSource);
  const moduleOf = (name: string): string => {
    const source = sources.find(({ text }) => text.includes(`export function ${name}(`));
    if (!source)
      throw new Error(`The table of ${image} names ${name}, but no module of the device exports it.`);
    return relative(`${folder}/generated`, source.path).replace(/\.ts$/, "");
  };

  writeIfChanged(`${folder}/generated/objects.ts`, emitObjects(layout));
  writeIfChanged(`${folder}/generated/bindings.ts`, emitBindings(layout, moduleOf));
  writeIfChanged(`${folder}/generated/faults.ts`, emitFaults(faults));
  writeIfChanged(`firmware/${image}.json`, JSON.stringify(hostTable(image, layout, faults)));
}
