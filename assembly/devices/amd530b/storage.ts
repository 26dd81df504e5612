// Storing and restoring on command, and the other objects that are orders. Background only.
import { lock, unlock } from "../../board";
import { Abort, EntryFlag } from "../../od/codes";
import { Entry } from "../../od/entry";
import { ParameterStore } from "../../od/parameter-store";
import { machine } from "../common/core";
import { LOAD_SIGNATURE, ON_COMMAND, SAVE_SIGNATURE, loadStore, serveStore } from "../common/storage";
import { Alarm } from "./generated/faults";
import { IMAGE_ID, dictionary, od } from "./generated/objects";

const STORE: u32 = 0x1010;
const RESTORE: u32 = 0x1011;
/** "rest", which this drive takes at 1010h in place of "load" at 1011h. */
const REST_SIGNATURE = 0x74736572;

/** The first index of each group. Subindex 1 means the profile's, and 2 the maker's. */
const VENDOR_GROUP: u32 = 0x2000;
const PROFILE_GROUP: u32 = 0x6000;
const GROUP_SPAN: u32 = 0xfff;

const store = new ParameterStore(dictionary, IMAGE_ID);

export function loadParameters(): void {
  loadStore(store, Alarm.Storage);
}

/** A damaged memory is kept as it is until the defaults have been restored. */
export function checkSignature(entry: Entry, value: i32): Abort {
  if (entry.index == STORE && value == SAVE_SIGNATURE)
    return store.writeProtected ? Abort.Hardware : Abort.None;
  return value == (entry.index == STORE ? REST_SIGNATURE : LOAD_SIGNATURE) ? Abort.None : Abort.NotStored;
}

/** Call it after each write. */
export function obey(entry: Entry): void {
  if (!dictionary.started && entry.is(EntryFlag.Stored)) store.keep(entry.slot);
  if (entry.index == STORE || entry.index == RESTORE) {
    const group = entry.sub == 1 ? PROFILE_GROUP : VENDOR_GROUP;
    if (dictionary.slotValue(entry.slot) == SAVE_SIGNATURE) store.keepRange(group, group + GROUP_SPAN);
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
  return serveStore(store, Alarm.Storage);
}
