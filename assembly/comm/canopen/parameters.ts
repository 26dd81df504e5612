// The communication objects: what may be written to them, and how they start. A device's table reaches
// the checks through `check` functions.
import { Abort, EntryFlag } from "../../od/codes";
import { Dictionary } from "../../od/dictionary";
import { Entry } from "../../od/entry";
import { directionOf } from "../../od/pdo-rules";
import { CobBit, CommunicationIndex, MAPPING_OFFSET, PdoParameter, Transmission } from "./codes";
import { CanopenDevice } from "./device";
import { EXTENDED_ID_MASK, STANDARD_ID_MASK, hasBit } from "./frame";

/** The first and last of each run of identifiers that CiA 301 keeps for other uses. */
const RESTRICTED = memory.data<u16>([
  0x000, 0x07f, 0x101, 0x180, 0x581, 0x5ff, 0x601, 0x67f, 0x6e0, 0x6ff, 0x701, 0x7ff,
]);
const RESTRICTED_RUNS = 6;
const FLAGS: u32 = (1 << CobBit.Invalid) | (1 << CobBit.NoRemote);

function isRestricted(id: u32): bool {
  for (let run = 0; run < RESTRICTED_RUNS; run++) {
    const at = RESTRICTED + (run << 2);
    if (id >= load<u16>(at) && id <= load<u16>(at, 2)) return true;
  }
  return false;
}

/** For SYNC, emergencies and PDOs. The node cannot produce SYNC. */
export function refuseCobId(dictionary: Dictionary, entry: Entry, value: u32): Abort {
  const isSync = entry.index == CommunicationIndex.SyncId;
  if (isSync && hasBit(value, CobBit.NoRemote)) return Abort.InvalidValue;
  if (hasBit(value, CobBit.Extended) || (!isSync && hasBit(value, CobBit.Invalid))) return Abort.None;
  const id = value & EXTENDED_ID_MASK;
  if (id == <u32>dictionary.defaultOf(entry.slot)) return Abort.None;
  return id > STANDARD_ID_MASK || isRestricted(id) ? Abort.InvalidValue : Abort.None;
}

export function refuseTransmission(entry: Entry, value: i32): Abort {
  const isTransmit = entry.index >= <u32>CommunicationIndex.TransmitPdo;
  const firstAbove = isTransmit ? Transmission.SynchronousOnRequest : Transmission.OnEvent;
  return value <= Transmission.LastSynchronous || value >= firstAbove ? Abort.None : Abort.InvalidValue;
}

/** Whether an entry is a COB-ID that starts as the table's default plus the node id. */
function takesNodeId(entry: Entry): bool {
  if (entry.index == CommunicationIndex.GuardId || entry.index == CommunicationIndex.EmergencyId) return true;
  return entry.sub == PdoParameter.CobId && directionOf(entry.index + MAPPING_OFFSET) != 0;
}

function endOfCommunication(dictionary: Dictionary): i32 {
  return dictionary.seek((CommunicationIndex.Last + 1) << 8);
}

/** Once after power-on. COB-IDs that were saved or preset stay. */
export function addNodeIdToDefaults(dictionary: Dictionary, device: CanopenDevice, nodeId: u32): void {
  for (let i = endOfCommunication(dictionary) - 1; i >= 0; i--) {
    if (!takesNodeId(dictionary.at(i))) continue;
    const slot = dictionary.at(i).slot;
    const base = dictionary.defaultOf(slot);
    const value = dictionary.slotValue(slot);
    dictionary.setDefault(slot, base + nodeId);
    dictionary.setSlotValue(slot, value == base ? device.powerOnValue(slot) : value);
  }
}

export function restorePowerOnValues(dictionary: Dictionary, device: CanopenDevice): void {
  for (let i = endOfCommunication(dictionary) - 1; i >= 0; i--) {
    const entry = dictionary.at(i);
    if (entry.is(EntryFlag.Writable)) dictionary.setSlotValue(entry.slot, device.powerOnValue(entry.slot));
  }
}

/** A COB-ID that was saved at the default for another node id takes the default for this one. */
export function followNodeId(dictionary: Dictionary, device: CanopenDevice, nodeId: u32): void {
  const savedFor = device.renumber(nodeId);
  if (savedFor == 0) return;
  for (let i = endOfCommunication(dictionary) - 1; i >= 0; i--) {
    const slot = dictionary.at(i).slot;
    const moved = dictionary.slotValue(slot) - savedFor + nodeId;
    const wasDefault = (moved & ~FLAGS) == dictionary.defaultOf(slot);
    if (takesNodeId(dictionary.at(i)) && wasDefault) dictionary.setSlotValue(slot, moved);
  }
}
