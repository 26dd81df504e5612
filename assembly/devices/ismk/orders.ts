// The objects that are orders: save, restore, restart and the encoder's commands. Background only.
import { Abort, EntryFlag } from "../../od/codes";
import { Entry } from "../../od/entry";
import { sequencer } from "../common/core";
import { LOAD_SIGNATURE, ON_COMMAND, SAVE_SIGNATURE } from "../common/storage";
import { runEncoderCommand } from "./encoder";
import { Slot, dictionary, od } from "./generated/objects";
import { FIRST_RECORD, LAST_RECORD } from "./history";
import { isEmulating } from "./motor";
import { requestRestart, store } from "./storage";

const SAVE = 1;
const INITIALISE = 10;
const RESTART = 0xaa55;

/** Which order saves a parameter. */
enum Kind {
  None = 0,
  Control = 1,
  Bus = 2,
  Motor = 4,
}

function kindOf(entry: Entry): Kind {
  const index = entry.index;
  if (!entry.is(EntryFlag.Stored) || (index >= FIRST_RECORD && index <= LAST_RECORD)) return Kind.None;
  if (index < 0x2000 || index == 0x2f81 || index == 0x2fe2 || entry.slot == Slot.serialProtocol)
    return Kind.Bus;
  if (entry.is(EntryFlag.Hidden) || (isEmulating && entry.slot == Slot.resolution)) return Kind.None;
  return index == 0x6410 || index == 0x3041 ? Kind.Motor : Kind.Control;
}

function save(kinds: Kind): void {
  for (let n = 0; n < dictionary.count; n++) {
    const entry = dictionary.at(n);
    if (kindOf(entry) & kinds) store.keep(entry.slot);
  }
}

function initialiseControl(): void {
  for (let n = 0; n < dictionary.count; n++) {
    const entry = dictionary.at(n);
    if (kindOf(entry) == Kind.Control) dictionary.restoreDefault(entry);
  }
  dictionary.applyRestored();
  store.writeProtected = false;
}

export function checkOrder(entry: Entry, value: i32): Abort {
  const slot = <i32>entry.slot;
  if (!dictionary.started) return Abort.WrongState;
  if (slot == Slot.restoreAll) return value == LOAD_SIGNATURE ? Abort.None : Abort.NotStored;
  if (slot == Slot.restartOrder) return value == 0 || value == RESTART ? Abort.None : Abort.InvalidValue;
  if (slot == Slot.saveAll || slot == Slot.saveCommunication)
    return value == SAVE_SIGNATURE && !store.writeProtected ? Abort.None : Abort.NotStored;
  if (value == INITIALISE) return sequencer.isPowered ? Abort.WrongState : Abort.None;
  if (value == SAVE) return store.writeProtected ? Abort.NotStored : Abort.None;
  return value == 0 ? Abort.None : Abort.InvalidValue;
}

/** Call it after each write. */
export function obeyWrite(entry: Entry): void {
  if (!dictionary.started) {
    if (entry.is(EntryFlag.Stored)) store.keep(entry.slot);
    if (entry.slot == Slot.encoderCommand) runEncoderCommand();
    return;
  }
  if (entry.slot == Slot.encoderCommand) runEncoderCommand();
  if (od.saveAll != ON_COMMAND) save(Kind.Control | Kind.Bus | Kind.Motor);
  if (od.saveCommunication != ON_COMMAND) save(Kind.Bus);
  if (od.restoreAll != ON_COMMAND) {
    store.forget(0x1000, FIRST_RECORD - 1);
    store.forget(LAST_RECORD + 1, 0x6fff);
  }
  if (od.controlOrder == SAVE) save(Kind.Control | Kind.Bus);
  if (od.controlOrder == INITIALISE) initialiseControl();
  if (od.motorOrder == SAVE) save(Kind.Motor);
  if (od.restartOrder == RESTART) requestRestart();
  od.saveAll = od.saveCommunication = od.restoreAll = ON_COMMAND;
  od.controlOrder = od.motorOrder = od.restartOrder = 0;
}
