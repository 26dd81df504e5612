// Storing and restoring on command, and the other objects that are orders. Background only.
import { lock, unlock } from "../../board";
import { Abort, EntryFlag } from "../../od/codes";
import { Entry } from "../../od/entry";
import { ParameterStore, StoreError } from "../../od/parameter-store";
import { faults, machine } from "../common/core";
import { Alarm } from "./generated/faults";
import { IMAGE_ID, dictionary, od } from "./generated/objects";

const STORE: u32 = 0x1010;
const RESTORE: u32 = 0x1011;
/** What both read as: the drive stores on command. */
const ON_COMMAND = 1;

enum Signature {
  Save = 0x65766173,
  Rest = 0x74736572,
  Load = 0x64616f6c,
}

/** The first index of each group. Subindex 1 means the profile's, and 2 the maker's. */
const VENDOR_GROUP: u32 = 0x2000;
const PROFILE_GROUP: u32 = 0x6000;
const GROUP_SPAN: u32 = 0xfff;

const store = new ParameterStore(dictionary, IMAGE_ID);

function complain(error: StoreError): void {
  if (error == StoreError.None) return;
  lock();
  faults.raiseRow(Alarm.Storage);
  unlock();
}

export function loadParameters(): void {
  complain(store.load());
}

/** A damaged memory is kept as it is until the defaults have been restored. */
export function checkSignature(entry: Entry, value: i32): Abort {
  if (entry.index == STORE && value == Signature.Save)
    return store.writeProtected ? Abort.Hardware : Abort.None;
  return value == (entry.index == STORE ? Signature.Rest : Signature.Load) ? Abort.None : Abort.NotStored;
}

/** Call it after each write. */
export function obey(entry: Entry): void {
  if (!dictionary.started && entry.is(EntryFlag.Stored)) store.keep(entry.slot);
  if (entry.index == STORE || entry.index == RESTORE) {
    const group = entry.sub == 1 ? PROFILE_GROUP : VENDOR_GROUP;
    if (dictionary.slotValue(entry.slot) == Signature.Save) store.keepRange(group, group + GROUP_SPAN);
    else store.forget(group, group + GROUP_SPAN);
    dictionary.setSlotValue(entry.slot, ON_COMMAND);
  }
  if (od.saveOrder) store.keepRange(VENDOR_GROUP, VENDOR_GROUP + GROUP_SPAN);
  if (od.restoreOrder) {
    dictionary.restoreDefaults(VENDOR_GROUP, VENDOR_GROUP + GROUP_SPAN);
    store.forget(VENDOR_GROUP, VENDOR_GROUP + GROUP_SPAN);
  }
  if (od.resetOrder) {
    lock();
    machine.resetFaults();
    unlock();
  }
  od.saveOrder = od.restoreOrder = od.resetOrder = 0;
}

/** Returns true while a save is under way. */
export function pollStorage(): bool {
  if (store.busy) complain(store.poll());
  return store.busy;
}
