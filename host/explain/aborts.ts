// The abort codes of CiA 301, with the one that CoE adds, in plain words.
import type { DeviceTable } from "../tables/types.ts";
import { addressText, allowedValues, findEntry, hex, objectTitle } from "./words.ts";

export interface AbortText {
  name: string;
  cause: string;
  remedy: string;
}

const RESTART = "Start the transfer again.";
const USE_ITS_SIZE = "Send as many bytes as the object's type has.";
const KEEP_TO_RANGE = "Write a value within its range.";

// prettier-ignore
const ROWS: [code: number, name: string, cause: string, remedy: string][] = [
  [0x05030000, "Toggle bit error", "Two segments in a row had the same toggle bit.", "Alternate the bit, from 0, and start the transfer again."],
  [0x05040000, "SDO time-out", "The next part of the transfer did not come in time.", RESTART],
  [0x05040001, "Unknown command", "The command byte is not one that fits this point of a transfer.", "Check the request's first byte, and finish one transfer before the next."],
  [0x05040002, "Wrong block size", "A block transfer asked for a size outside 1 to 127.", "Use a size in that range, or a segmented transfer."],
  [0x05040003, "Wrong sequence number", "A segment of a block transfer came out of order.", RESTART],
  [0x05040004, "CRC error", "The checksum of a block transfer does not match its data.", RESTART],
  [0x05040005, "Out of memory", "The drive has no room for this much data.", "Send less at a time."],
  [0x06010000, "Unsupported access", "The object cannot be reached in this way.", "Read or write one subindex at a time, without complete access."],
  [0x06010001, "Write-only", "The object can be written but not read.", "Do not read it back."],
  [0x06010002, "Read-only", "The object can be read but not written.", "Write the setting that it reports on instead."],
  [0x06010003, "Subindex 0 is not zero", "The entries of a list can change only while its count is 0.", "Write 0 to subindex 0, then the entries, then their count."],
  [0x06020000, "No such object", "The drive has no object at this index.", "Check the index against the device's parameter reference."],
  [0x06040041, "Not mappable", "The object cannot travel in a PDO of this direction, or not at this length.", "Map an object that allows it, at its own length in bits."],
  [0x06040042, "PDO too long", "The mapped objects would not fit the PDO.", "Map fewer or shorter objects."],
  [0x06040043, "Incompatible parameter", "The value conflicts with another setting.", "Change the related setting first."],
  [0x06040047, "Internal incompatibility", "The drive cannot combine this request with its own state.", "Check the settings that were changed last."],
  [0x06060000, "Hardware error", "The hardware behind the object failed.", "Read the drive's fault, and cycle its power."],
  [0x06070010, "Wrong length", "The data does not have the length of the object's type.", USE_ITS_SIZE],
  [0x06070012, "Data too long", "The data is longer than the object's type.", USE_ITS_SIZE],
  [0x06070013, "Data too short", "The data is shorter than the object's type.", USE_ITS_SIZE],
  [0x06090011, "No such subindex", "The object exists, but not this subindex.", "Read subindex 0 for the highest one."],
  [0x06090030, "Invalid value", "The object does not take this value.", "Write one of the values that it lists."],
  [0x06090031, "Value too high", "The value is above the object's upper limit.", KEEP_TO_RANGE],
  [0x06090032, "Value too low", "The value is below the object's lower limit.", KEEP_TO_RANGE],
  [0x06090036, "Maximum below minimum", "The upper limit would lie below the lower one.", "Change the other limit first."],
  [0x060a0023, "No SDO connection", "The drive has no SDO channel free.", "Finish the other transfer first."],
  [0x08000000, "General error", "The drive refused the request and gave no reason.", "Check the request and the drive's state."],
  [0x08000020, "Cannot be applied or stored", "The drive could not act on the data, as with a wrong signature for a save.", "Check the value, and that no fault stands."],
  [0x08000021, "Under local control", "The drive is being controlled from its panel or inputs, or is locked.", "Give control back to the bus first."],
  [0x08000022, "Not in this state", "The object cannot change in the drive's present state.", "Disable the drive, or go back to pre-operational, and write again."],
  [0x08000023, "No dictionary", "The drive could not build its object dictionary.", "Cycle its power."],
  [0x08000024, "No data", "The object holds nothing at present.", "Read it again once it has a value."],
];

export const ABORTS: Record<number, AbortText> = Object.fromEntries(
  ROWS.map(([code, name, cause, remedy]) => [code, { name, cause, remedy }]),
);

const ABOUT_THE_VALUE = [0x06090030, 0x06090031, 0x06090032];
const WRONG_STATE = 0x08000022;

/** Why a request for an object was refused, and the way out. `value` is what a write carried. */
export function describeRefusal(
  table: DeviceTable,
  index: number,
  sub: number,
  abortCode: number,
  value?: number,
): string {
  const entry = findEntry(table, index, sub);
  const abort = ABORTS[abortCode] ?? ABORTS[0x08000000]!;
  const subject = entry ? objectTitle(entry) : addressText(index, sub);
  let remedy = abort.remedy;
  if (entry && ABOUT_THE_VALUE.includes(abortCode)) remedy = `It takes ${allowedValues(entry)}.`;
  if (abortCode === WRONG_STATE && entry?.change === "disabled") remedy = "Disable the drive first.";
  if (abortCode === WRONG_STATE && entry?.change === "preop") remedy = "Go back to pre-operational first.";
  const what = value === undefined ? "" : ` = ${value}`;
  return `${subject}${what} is refused (abort 0x${hex(abortCode, 8)}). ${abort.cause} ${remedy}`;
}
