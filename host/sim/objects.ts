// Reads and writes of the dictionary, with refusals in plain words.
import { describeRefusal } from "../explain/aborts.ts";
import { addressText, findEntry } from "../explain/words.ts";
import type { DeviceTable } from "../tables/types.ts";
import type { Firmware } from "./image.ts";
import { resolveName, type Address } from "./names.ts";
import { shown } from "./validate.ts";

/** The drive refused to read or write an object. */
export class RefusalError extends Error {
  override name = "RefusalError";

  constructor(
    message: string,
    /** As in CiA 301. */
    readonly abortCode: number,
  ) {
    super(message);
  }
}

/** From this up, an answer of `readObject` is an abort code times this. */
const REFUSAL = 2 ** 32;

export function addressOf(table: DeviceTable, object: number | string, given?: number): Address {
  if (typeof object === "string") {
    if (given === undefined) return resolveName(table, object);
    throw new TypeError(
      `A name includes its subindex, as in "6091h:01". Do not give one after ${shown(object)}.`,
    );
  }
  const sub = given ?? 0;
  if (typeof object === "number" && object === (object & 0xffff) && sub === (sub & 0xff))
    return { index: object, sub };
  throw new RangeError(
    `An index runs from 0 to 0xFFFF and a subindex from 0 to 255, not ${shown(object)} and ${shown(sub)}.`,
  );
}

export function readObject(firmware: Firmware, table: DeviceTable, { index, sub }: Address): number {
  const answer = Number(firmware.readObject(index, sub));
  if (answer < REFUSAL) return answer;
  const abortCode = answer / REFUSAL;
  const isText = findEntry(table, index, sub)?.type === "text";
  throw new RefusalError(
    isText
      ? `${addressText(index, sub)} is text. Use readText.`
      : describeRefusal(table, index, sub, abortCode),
    abortCode,
  );
}

export function readText(firmware: Firmware, table: DeviceTable, address: Address): string {
  const { index, sub } = address;
  if (findEntry(table, index, sub)?.type !== "text") {
    readObject(firmware, table, address);
    throw new TypeError(`${addressText(index, sub)} is a number. Use read.`);
  }
  let text = "";
  for (let byte; (byte = firmware.readText(index, sub, text.length)) > 0;) text += String.fromCharCode(byte);
  return text;
}

export function writeObject(
  firmware: Firmware,
  table: DeviceTable,
  { index, sub }: Address,
  value: number,
): void {
  if (!Number.isInteger(value))
    throw new TypeError(`${addressText(index, sub)} takes a whole number, not ${shown(value)}.`);
  // No object is wider than 32 bits, and a value beyond 64 would wrap into range.
  const bounded = Math.max(-Number.MAX_SAFE_INTEGER, Math.min(Number.MAX_SAFE_INTEGER, value));
  const abortCode = firmware.writeObject(index, sub, BigInt(bounded)) >>> 0;
  if (abortCode !== 0)
    throw new RefusalError(describeRefusal(table, index, sub, abortCode, value), abortCode);
}
