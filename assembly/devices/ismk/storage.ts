// The parameter memory. Nothing is saved until a master orders it, but for presets and the fault history.
import { report } from "../../board";
import { Report } from "../../codes";
import { ParameterStore } from "../../od/parameter-store";
import { loadStore, serveStore } from "../common/storage";
import { Alarm } from "./generated/faults";
import { IMAGE_ID, dictionary } from "./generated/objects";

export const store = new ParameterStore(dictionary, IMAGE_ID);
let isRenewing: bool = false;
let isRestartWanted: bool = false;

export function loadParameters(): void {
  loadStore(store, Alarm.Storage);
}

/** For the default of a stored object that depends on other parameters. A saved or preset value stands. */
export function setLateDefault(slot: i32, value: i32): void {
  dictionary.setDefault(slot, value);
  if (isRenewing) store.keep(slot);
  dictionary.setSlotValue(slot, store.powerOnValue(slot));
}

/** The late defaults from here on, which are the gains, replace what was saved. */
export function renewLateDefaults(): void {
  isRenewing = true;
}

/**
 * For the hook of an object that shows another in other units: sets that other. Every hook runs at the
 * start, when only a preset has made `written` other than 0. Returns whether it was set.
 */
export function setThroughView(written: i32, slot: i32, value: i32): bool {
  if (!dictionary.started && written == 0) return false;
  dictionary.setSlotValue(slot, value);
  if (!dictionary.started) store.keep(slot);
  return true;
}

/** The board is asked once all is saved. */
export function requestRestart(): void {
  isRestartWanted = true;
}

/** Returns true while a save is under way. Background only. */
export function pollStorage(): bool {
  const isBusy = serveStore(store, Alarm.Storage);
  if (isRestartWanted && !isBusy) {
    isRestartWanted = false;
    report(Report.RestartWanted, 0, 0, 0, 0);
  }
  return isBusy;
}
