// The dictionary in an ESI, which a configurator shows when the drive has no SDO information.
import { hex } from "../explain/words.ts";
import { bytesOf } from "../sim/ethercat/description.ts";
import type { DeviceTable, ObjectEntry } from "../tables/types.ts";
import { element, type XmlElement } from "./xml.ts";

const TYPE_NAME = {
  bool: "BOOL",
  i8: "SINT",
  u8: "USINT",
  i16: "INT",
  u16: "UINT",
  i32: "DINT",
  u32: "UDINT",
};
const MAPPING = { rx: "R", tx: "T", both: "RT" };
/** Subindex 0 is padded to a word. */
const COUNT_BITS = 16;

export function esiNumber(value: number, digits: number): string {
  return `#x${hex(value, digits)}`;
}

export function typeName(entry: ObjectEntry): string {
  return entry.type === "text" ? `STRING(${bytesOf(entry)})` : TYPE_NAME[entry.type];
}

/** A value as it goes on the wire, in hexadecimal. */
export function wireBytes(entry: ObjectEntry, value: number): string {
  const bytes =
    entry.type === "text"
      ? [...new TextEncoder().encode(entry.text)]
      : Array.from({ length: bytesOf(entry) }, (_, n) => (value >> (8 * n)) & 0xff);
  return bytes.map((byte) => hex(byte, 2)).join("");
}

function bitsOf(entry: ObjectEntry): number {
  return entry.type === "bool" ? 1 : 8 * bytesOf(entry);
}

function flags(entry: ObjectEntry): XmlElement {
  return element("Flags", [
    element("Access", entry.access, { WriteRestrictions: entry.change === "preop" ? "PreOP" : undefined }),
    entry.pdo && element("PdoMapping", MAPPING[entry.pdo]),
  ]);
}

function info(entry: ObjectEntry): XmlElement {
  const hasLimits = entry.access !== "ro";
  return element("Info", [
    hasLimits && element("MinData", wireBytes(entry, entry.min)),
    hasLimits && element("MaxData", wireBytes(entry, entry.max)),
    element("DefaultData", wireBytes(entry, entry.default)),
  ]);
}

function entryName({ label, name }: ObjectEntry): string {
  return label ? `${label} ${name}` : name;
}

/** An object's members are matched with those of its type by name, so each needs its own. */
function memberName(entry: ObjectEntry, members: ObjectEntry[]): string {
  if (entry.sub === 0) return "SubIndex 000";
  const isShared = members.some((other) => other !== entry && entryName(other) === entryName(entry));
  return isShared ? `${entryName(entry)} ${entry.sub}` : entryName(entry);
}

function variable(entry: ObjectEntry): XmlElement {
  return element("Object", [
    element("Index", esiNumber(entry.index, 4)),
    element("Name", entryName(entry)),
    element("Type", typeName(entry)),
    element("BitSize", bitsOf(entry)),
    info(entry),
    flags(entry),
  ]);
}

function record(
  index: number,
  name: string,
  members: ObjectEntry[],
): { type: XmlElement; object: XmlElement } {
  const typeOfRecord = `DT${hex(index, 4)}`;
  let bits = 0;
  const subItems = members.map((entry) => {
    const offset = bits;
    bits += entry.sub === 0 ? COUNT_BITS : 8 * bytesOf(entry);
    return element("SubItem", [
      element("SubIdx", entry.sub),
      element("Name", memberName(entry, members)),
      element("Type", typeName(entry)),
      element("BitSize", bitsOf(entry)),
      element("BitOffs", offset),
      flags(entry),
    ]);
  });
  const values = members.map((entry) =>
    element("SubItem", [element("Name", memberName(entry, members)), info(entry)]),
  );
  return {
    type: element("DataType", [element("Name", typeOfRecord), element("BitSize", bits), ...subItems]),
    object: element("Object", [
      element("Index", esiNumber(index, 4)),
      element("Name", name),
      element("Type", typeOfRecord),
      element("BitSize", bits),
      element("Info", values),
    ]),
  };
}

export function esiDictionary({ objects, groups }: DeviceTable): XmlElement {
  const types = [...new Map(objects.map((entry) => [typeName(entry), bitsOf(entry)]))].map(([name, bits]) =>
    element("DataType", [element("Name", name), element("BitSize", bits)]),
  );
  const described = objects
    .filter((entry) => entry.sub === 0)
    .map((head) => {
      const members = objects.filter((entry) => entry.index === head.index);
      if (members.length === 1) return variable(head);
      const { type, object } = record(head.index, groups[head.index] ?? head.name, members);
      types.push(type);
      return object;
    });
  return element("Dictionary", [element("DataTypes", types), element("Objects", described)]);
}
