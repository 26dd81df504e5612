// The shape of a device's YAML tables. docs/object-tables.md explains each field.
import { z } from "zod";

const identifier = z.string().regex(/^[A-Za-z][A-Za-z0-9]*$/);

function oneOrList<T extends z.ZodType>(item: T): z.ZodUnion<[T, z.ZodArray<T>]> {
  return z.union([item, z.array(item)]);
}

export const objectRow = z.strictObject({
  id: oneOrList(z.string()),
  key: identifier.optional(),
  label: oneOrList(z.string()).optional(),
  name: z.string(),
  type: z.enum(["bool", "i8", "u8", "i16", "u16", "i32", "u32", "text"]).default("u16"),
  unit: z.string().optional(),
  access: z.enum(["ro", "rw", "wo", "hidden"]).optional(),
  pdo: z.enum(["rx", "tx", "both", "no"]).optional(),
  range: z.tuple([z.int(), z.int()]).optional(),
  options: z.record(z.string().regex(/^-?\d+$/), z.string()).optional(),
  default: oneOrList(z.int()).optional(),
  value: z.union([z.string(), oneOrList(z.int())]).optional(),
  change: z.enum(["always", "disabled", "preop"]).default("always"),
  effect: z.enum(["now", "power-on"]).default("now"),
  stored: z.boolean().optional(),
  everyWrite: z.boolean().default(false),
  modbus: oneOrList(z.int()).optional(),
  drives: identifier.optional(),
  shows: identifier.optional(),
  nth: z.int().optional(),
  check: identifier.optional(),
  alias: identifier.optional(),
  usedBy: z.string().optional(),
  inert: z.string().optional(),
  help: z.string().optional(),
});

export const objectFile = z.strictObject({
  groups: z.record(z.string().regex(/^[0-9A-F]{4}h$/), z.string()).default({}),
  /** Rows of values that YAML anchors share. */
  shared: z.unknown().optional(),
  objects: z.array(objectRow),
});

export const faultRow = z.strictObject({
  code: z.string(),
  number: z.int().min(1).max(0xffff),
  key: identifier.optional(),
  name: z.string(),
  class: z.enum(["severe", "stop", "warning"]),
  resettable: z.boolean().default(true),
  errorCode: z.int().min(0).max(0xffff),
  trigger: oneOrList(identifier).optional(),
  selfTest: z.boolean().default(false),
  cause: z.string(),
  remedy: z.string(),
});

export const faultFile = z.strictObject({ shared: z.unknown().optional(), faults: z.array(faultRow) });

export const deviceFile = z.strictObject({
  title: z.string(),
  imageId: z.int(),
  /** Whether the image carries the objects' names, for SDO information. */
  names: z.boolean().default(false),
  firstHooks: z.array(identifier).default([]),
  lastHooks: z.array(identifier).default([]),
  buses: z.record(z.string(), z.unknown()).default({}),
});

export type ObjectRow = z.infer<typeof objectRow>;
export type FaultRow = z.infer<typeof faultRow>;
export type DeviceFile = z.infer<typeof deviceFile>;
