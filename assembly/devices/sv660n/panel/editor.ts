import { Digit } from "../../../codes";
import { Abort, DataType, EntryFlag } from "../../../od/codes";
import { Entry } from "../../../od/entry";
import { axis } from "../../common/core";
import { Slot, dictionary, od } from "../generated/objects";
import { store } from "../storage";
import { INPUTS, OUTPUTS } from "../terminals";
import { Format, Screen } from "./screen";

export enum Outcome {
  Done,
  Refused,
}

/** Bit patterns and fault numbers are shown in hexadecimal. */
function isHexadecimal(slot: i32): bool {
  const isNumber = slot == Slot.recordedNumber || slot == Slot.faultNumber;
  return isNumber || slot == Slot.forcedInputs || slot == Slot.forcedOutputs;
}

/** How many terminals a monitor shows the levels of, or 0. */
function terminalsOf(slot: i32): i32 {
  if (slot == Slot.inputLevels || slot == Slot.recordedInputs) return INPUTS;
  return slot == Slot.outputLevels || slot == Slot.recordedOutputs ? OUTPUTS : 0;
}

/** Shows one parameter's value, and changes it digit by digit if the password allows. */
export class Editor {
  entry: Entry = changetype<Entry>(0);
  value: i64 = 0;
  private format: Format = new Format();
  private place: i32 = 0;
  private isUnlocked: bool = false;
  private nextSample_ms: u64 = 0;

  get isLocked(): bool {
    return od.password != 0 && !this.isUnlocked;
  }

  get isEditable(): bool {
    return this.entry.is(EntryFlag.Writable) && (!this.isLocked || this.entry.slot == Slot.password);
  }

  open(entry: Entry): void {
    const format = this.format;
    const type = <i32>entry.type;
    format.radix = isHexadecimal(entry.slot) ? 16 : 10;
    format.decimals = entry.is(EntryFlag.Hundredths) ? 2 : <i32>entry.is(EntryFlag.Tenths);
    format.isSigned = type == DataType.I16 || type == DataType.I32;
    format.isPaged = entry.bytes == 4;
    this.entry = entry;
    this.place = 0;
    this.nextSample_ms = 0;
    this.value = entry.is(EntryFlag.Readable) ? entry.widen(dictionary.read(entry)) : 0;
  }

  /** To the next digit; or, where none can be changed, to the next page. */
  shift(): void {
    if (this.isEditable) this.place = (this.place + 1) % this.format.width;
    else this.turnPage();
  }

  turnPage(): void {
    if (this.format.isPaged) this.place = ((this.place & ~3) + 4) % 12;
  }

  step(direction: i32): void {
    if (!this.isEditable) return;
    let change = <i64>direction;
    for (let n = 0; n < this.place; n++) change *= this.format.radix;
    const entry = this.entry;
    this.value = min(max(this.value + change, entry.widen(entry.minimum)), entry.widen(entry.maximum));
  }

  confirm(): Outcome {
    const entry = this.entry;
    if (entry.slot == Slot.password && this.isLocked) {
      this.isUnlocked = this.value == od.password;
      return this.isUnlocked ? Outcome.Done : Outcome.Refused;
    }
    if (!this.isEditable || dictionary.write(entry, this.value) != Abort.None) return Outcome.Refused;
    if (entry.slot == Slot.password) this.isUnlocked = false;
    if (entry.is(EntryFlag.Stored)) store.keep(entry.slot);
    return Outcome.Done;
  }

  draw(screen: Screen): void {
    const entry = this.entry;
    const now_ms = axis.supervisor.readUptime_ms();
    if (!this.isEditable && entry.is(EntryFlag.Readable) && now_ms >= this.nextSample_ms) {
      this.value = entry.widen(dictionary.read(entry));
      this.nextSample_ms = od.displayRate == 0 ? 0 : now_ms + 1000 / od.displayRate;
    }
    if (terminalsOf(entry.slot) != 0) {
      screen.writeLevels(<u32>this.value, terminalsOf(entry.slot));
    } else if (entry.slot == Slot.recordedCode) {
      screen.write(0, "Er");
      screen.mark(1, Digit.Point);
      screen.writeDigits(2, 3, <u32>this.value, 16);
    } else {
      // The password's last digit stands still while the panel is locked.
      const blinks = this.isEditable && !(this.isLocked && this.place == 0);
      screen.writeNumber(this.value, this.format, this.place, blinks);
    }
  }
}
