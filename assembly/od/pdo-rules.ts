// What may be written to a PDO's mapping and to a list of assigned PDOs, on any bus. A device's table
// reaches these through `check` functions.
import { Abort, DataType, EntryFlag } from "./codes";
import { Dictionary } from "./dictionary";
import { Entry } from "./entry";

const FIRST_RECEIVE_PDO: u32 = 0x1600;
const FIRST_TRANSMIT_PDO: u32 = 0x1a00;
const PDOS_EACH_WAY: u32 = 0x200;

/** `RxPdo` or `TxPdo` for the index of a PDO's mapping, else 0. */
export function directionOf(index: u32): i32 {
  if (index - FIRST_RECEIVE_PDO < PDOS_EACH_WAY) return EntryFlag.RxPdo;
  return index - FIRST_TRANSMIT_PDO < PDOS_EACH_WAY ? EntryFlag.TxPdo : 0;
}

/** The value of one subindex of a mapping or a list, or 0 if there is none. */
export function listed(dictionary: Dictionary, index: u32, sub: u32): u32 {
  const entry = dictionary.find(index, sub);
  return entry ? dictionary.slotValue(entry.slot) : 0;
}

/** The entry that a mapping word (index, subindex, bits) names, if a PDO of this direction can carry it. */
export function mappedEntry(dictionary: Dictionary, word: u32, direction: EntryFlag): Entry | null {
  const entry = dictionary.find(word >> 16, (word >> 8) & 0xff);
  if (!entry || !entry.is(direction) || entry.type == DataType.Text) return null;
  return entry.bytes << 3 == (word & 0xff) ? entry : null;
}

/** Entries change only while subindex 0 is 0. Writing the count then checks them as a whole. */
export function refuseMapping(dictionary: Dictionary, entry: Entry, value: u32, maxBytes: u32): Abort {
  const index = entry.index;
  const direction = directionOf(index);
  if (entry.sub != 0) {
    if (listed(dictionary, index, 0) != 0) return Abort.CountNotZero;
    return value == 0 || mappedEntry(dictionary, value, direction) ? Abort.None : Abort.NotMappable;
  }
  let bytes: u32 = 0;
  for (let sub: u32 = 1; sub <= value; sub++) {
    const mapped = mappedEntry(dictionary, listed(dictionary, index, sub), direction);
    if (!mapped) return Abort.NotMappable;
    bytes += mapped.bytes;
  }
  return bytes > maxBytes ? Abort.MappingTooLong : Abort.None;
}

/** The same for a list of PDOs, each of which must exist, have this direction, and be listed once. */
export function refuseAssignment(
  dictionary: Dictionary,
  entry: Entry,
  value: u32,
  direction: EntryFlag,
): Abort {
  const index = entry.index;
  if (entry.sub != 0) {
    if (listed(dictionary, index, 0) != 0) return Abort.CountNotZero;
    return value == 0 || isPdo(dictionary, value, direction) ? Abort.None : Abort.InvalidValue;
  }
  for (let sub: u32 = 1; sub <= value; sub++) {
    const pdo = listed(dictionary, index, sub);
    if (!isPdo(dictionary, pdo, direction)) return Abort.Incompatible;
    for (let earlier: u32 = 1; earlier < sub; earlier++) {
      if (listed(dictionary, index, earlier) == pdo) return Abort.Incompatible;
    }
  }
  return Abort.None;
}

function isPdo(dictionary: Dictionary, index: u32, direction: EntryFlag): bool {
  return directionOf(index) == direction && dictionary.find(index, 0) != null;
}
