// An object's facts in words, for `servocore explain` and the references.
import type { ObjectEntry } from "../tables/types.ts";
import { addressText, hex } from "./words.ts";

const ACCESS = { ro: "read-only", rw: "read and write", wo: "write-only" };
const PDO = {
  rx: "can be mapped to an RxPDO",
  tx: "can be mapped to a TxPDO",
  both: "can be mapped to any PDO",
};
const CHANGE = {
  always: "",
  disabled: "changes only while disabled",
  preop: "changes only before process data runs",
};

/** Its label and its address, where it has both. */
export function namesOf(entry: ObjectEntry): string {
  const address = addressText(entry.index, entry.sub);
  return entry.label ? `${entry.label}, ${address}` : address;
}

export function accessOf(entry: ObjectEntry): string[] {
  const isWritable = entry.access !== "ro";
  return [
    ACCESS[entry.access],
    isWritable && CHANGE[entry.change],
    entry.effect === "power-on" && "takes effect at the next power-on",
    isWritable && (entry.stored ? "can be stored" : "is not stored"),
    entry.pdo && PDO[entry.pdo],
    entry.modbus !== undefined && `Modbus register 0x${hex(entry.modbus, 4)}`,
  ].filter((fact) => typeof fact === "string" && fact !== "") as string[];
}

/** In the order of their values, which is not an object's order when some are negative. */
export function optionsOf({ options = {} }: ObjectEntry): [value: number, meaning: string][] {
  return Object.entries(options)
    .map(([value, meaning]): [number, string] => [Number(value), meaning])
    .sort(([a], [b]) => a - b);
}

/** What a new drive holds, unless the firmware works it out. */
export function defaultOf(entry: ObjectEntry): string | undefined {
  if (entry.type === "text") return entry.text;
  if (entry.live || entry.access === "wo") return undefined;
  const isCode = entry.index < 0x2000 && entry.default > 0xff && !entry.unit;
  return isCode ? `0x${hex(entry.default, entry.type === "u32" ? 8 : 4)}` : String(entry.default);
}
