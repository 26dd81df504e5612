// For devices that store on command, as CiA 301 has it. Background only.
import { lock, unlock } from "../../board";
import { ParameterStore, StoreError } from "../../od/parameter-store";
import { faults } from "./core";

/** "save" and "load", for 1010h and 1011h. */
export const SAVE_SIGNATURE = 0x65766173;
export const LOAD_SIGNATURE = 0x64616f6c;
/** What both read as. */
export const ON_COMMAND = 1;

function complain(error: StoreError, alarm: i32): void {
  if (error == StoreError.None) return;
  lock();
  faults.raiseRow(alarm);
  unlock();
}

/** `alarm` is the row of the fault table that any trouble with the memory raises. */
export function loadStore(store: ParameterStore, alarm: i32): void {
  complain(store.load(), alarm);
}

/** Returns true while a save is under way. */
export function serveStore(store: ParameterStore, alarm: i32): bool {
  if (store.busy) complain(store.poll(), alarm);
  return store.busy;
}
