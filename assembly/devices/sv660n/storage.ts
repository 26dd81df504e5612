// When the SV660N stores a parameter, and what it makes of its memory's errors. Background only.
import { lock, unlock } from "../../board";
import { EntryFlag } from "../../od/codes";
import { Entry } from "../../od/entry";
import { ParameterStore, StoreError } from "../../od/parameter-store";
import { axis, faults } from "../common/core";
import { Records } from "../common/records";
import { Alarm } from "./generated/faults";
import { IMAGE_ID, Slot, dictionary, od } from "./generated/objects";

/** The bits of H0E-01. */
enum SaveOnWrite {
  VendorObjects = 1,
  ProfileObjects = 2,
}

/** The real drive queues 200 values for its memory. How long it takes over each is an estimate. */
const QUEUE_LENGTH: u64 = 200;
const VALUE_TIME_MS: u64 = 10;

export const store = new ParameterStore(dictionary, IMAGE_ID);
const records = new Records(dictionary, store, Slot.faultHistory, Slot.uptime);
/** The uptime at which that queue would be empty. */
let queueEnd_ms: u64 = 0;
let isQueueFull: bool = false;

export function raise(alarm: i32): void {
  lock();
  faults.raiseRow(alarm);
  unlock();
}

function alarmOf(error: StoreError): Alarm {
  if (error == StoreError.ReadFailed) return Alarm.storageRead;
  if (error == StoreError.ReadUnstable) return Alarm.storageUnstable;
  if (error == StoreError.WriteFailed) return Alarm.storageWrite;
  if (error == StoreError.VerifyFailed) return Alarm.storageVerify;
  return error == StoreError.BadValue && store.badAddress >> 8 <= 0x2001
    ? Alarm.identityCorrupt
    : Alarm.storageCorrupt;
}

export function loadParameters(): void {
  const error = store.load();
  records.restore();
  if (error == StoreError.BadValue) {
    const index = store.badAddress >> 8;
    od.badGroup = index >> 8 == 0x20 ? index & 0xff : index;
    od.badOffset = max<i32>((store.badAddress & 0xff) - 1, 0);
  }
  if (error != StoreError.None) raise(alarmOf(error));
}

/** Stores a value that a master has written, if H0E-01 says so. */
export function keepWritten(entry: Entry, changed: bool): void {
  if (!entry.is(EntryFlag.Stored)) return;
  if (!dictionary.started) {
    store.keep(entry.slot);
    return;
  }
  if (changed && entry.is(EntryFlag.PowerOn)) raise(Alarm.restartNeeded);
  const kind = entry.index < 0x6000 ? SaveOnWrite.VendorObjects : SaveOnWrite.ProfileObjects;
  const isWanted = (od.saveOnWrite & kind) != 0 || entry.slot == Slot.saveOnWrite;
  if (!isWanted || !store.keep(entry.slot)) return;
  const now_ms = axis.supervisor.readUptime_ms();
  queueEnd_ms = max(queueEnd_ms, now_ms) + VALUE_TIME_MS;
  if (queueEnd_ms - now_ms > QUEUE_LENGTH * VALUE_TIME_MS) showQueue(true);
}

function showQueue(isFull: bool): void {
  isQueueFull = isFull;
  lock();
  faults.watchRow(Alarm.storingTooOften, isFull);
  unlock();
}

/** Returns true while a save is under way. */
export function pollStorage(): bool {
  records.poll();
  if (isQueueFull && axis.supervisor.readUptime_ms() >= queueEnd_ms) showQueue(false);
  if (!store.busy) return false;
  const error = store.poll();
  if (error != StoreError.None) raise(alarmOf(error));
  return store.busy;
}
