// Why an SDO was refused, on CAN or in the ten-byte protocol.
import { describeRefusal } from "../../explain/aborts.ts";
import { explainMapping } from "../../explain/mapping.ts";
import { findEntry, hex, objectTitle } from "../../explain/words.ts";
import { CommunicationIndex, MAPPING_OFFSET, PdoParameter } from "../../generated/canopen-codes.ts";
import { Abort } from "../../generated/od-codes.ts";
import { Refusal } from "../../generated/sdo-codes.ts";
import type { DeviceTable, ObjectEntry } from "../../tables/types.ts";
import { bytesOf } from "../ethercat/description.ts";

const NO_BLOCKS = "The drive has expedited and segmented transfers, but no block transfer.";

function isPdoParameter({ index }: ObjectEntry): boolean {
  return [CommunicationIndex.ReceivePdo, CommunicationIndex.TransmitPdo].some(
    (first) => index >= first && index < first + MAPPING_OFFSET,
  );
}

/** What the communication objects take, where the table's range does not say it. */
function communicationRule(entry: ObjectEntry): string | undefined {
  if (entry.index === CommunicationIndex.SyncId)
    return "The drive cannot produce SYNC, so clear bit 30, and use an identifier such as 0x080.";
  if (
    entry.index === CommunicationIndex.EmergencyId ||
    (isPdoParameter(entry) && entry.sub === PdoParameter.CobId)
  )
    return "Use 0x080 to 0x100, 0x181 to 0x580 or 0x680 to 0x6DF, or set bit 29 for an extended identifier.";
  if (!isPdoParameter(entry)) return undefined;
  return `It takes 0 to 240, or ${entry.index < CommunicationIndex.TransmitPdo ? 254 : 252} to 255.`;
}

/** As `describeRefusal`, for an address and a value as the firmware reports them. */
export function describeReportedRefusal(
  table: DeviceTable,
  address: number,
  abort: Abort,
  word?: number,
): string {
  const [index, sub] = [address >> 8, address & 0xff];
  const isUnsigned = findEntry(table, index, sub)?.type === "u32";
  return describeRefusal(table, index, sub, abort, word !== undefined && isUnsigned ? word >>> 0 : word);
}

/** From the four arguments that `Refusal` describes. */
export function describeSdoRefusal(
  table: DeviceTable,
  what: number,
  abort: Abort,
  word: number,
  bytes: number,
): string {
  const address = what & Refusal.Address;
  const entry = findEntry(table, address >> 8, address & 0xff);
  const general = (value?: number): string => describeReportedRefusal(table, address, abort, value);
  if (abort === Abort.UnknownCommand) return `${general()} ${NO_BLOCKS}`;
  if (!entry || !(what & Refusal.HasValue)) return general();
  if (abort === Abort.TooLong || abort === Abort.TooShort)
    return `${general()} It has ${bytesOf(entry)}, and the master sent ${bytes}.`;
  if (abort === Abort.NotMappable && entry.sub > 0)
    return `${general()} ${explainMapping(table, entry.index, word >>> 0)}`;
  const rule = abort === Abort.InvalidValue && communicationRule(entry);
  if (!rule) return general(word);
  return `${objectTitle(entry)} = 0x${hex(word >>> 0, 2)} is refused (abort 0x${hex(abort, 8)}). ${rule}`;
}
