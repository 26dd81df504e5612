// The last eight faults, at 2610h to 2617h.
import { lock, unlock } from "../../board";
import { Sensor } from "../../codes";
import { Task } from "../../drive/task";
import { axis, protection, sequencer } from "../common/core";
import { errorWords } from "./errors";
import { Slot, dictionary, od } from "./generated/objects";
import { currentActual } from "./monitors";
import { speed_rad_s } from "./states";
import { store } from "./storage";
import { asI16, inRpm } from "./units";

export const FIRST_RECORD: u32 = 0x2610;
export const LAST_RECORD: u32 = 0x2617;
const DEPTH = 8;
/** Bit 0 of 2601h only points to 2602h. */
const POINTER: u32 = 1;
/** Often enough for a service counter, and seldom enough for an EEPROM's life. */
const UPTIME_SAVE_MS: u64 = 3_600_000;

/** One field's values have consecutive slots, newest first. */
function push(firstSlot: Slot, value: i32): void {
  for (let slot = firstSlot + DEPTH - 1; slot > firstSlot; slot--)
    dictionary.setSlotValue(slot, dictionary.slotValue(slot - 1));
  dictionary.setSlotValue(firstSlot, value);
}

export class History extends Task {
  private words: u32 = 0;
  /** A millisecond ago, before the fault took the power off. */
  private wasEnabled: bool = false;
  private current: i32 = 0;
  private isUnsaved: bool = false;
  private nextSave_ms: u64 = 0;

  /** Call it after the store has loaded. */
  restore(): void {
    axis.supervisor.uptime_ms = <u64>od.uptime * 1000;
    this.nextSave_ms = axis.supervisor.uptime_ms + UPTIME_SAVE_MS;
  }

  tick(): void {
    const words = errorWords();
    const mask = this.wasEnabled
      ? od.enabledHistoryMask(0) | (od.enabledHistoryMask(1) << 16)
      : od.disabledHistoryMask(0) | (od.disabledHistoryMask(1) << 16);
    if (words & ~this.words & ~POINTER & mask) this.record(words);
    this.words = words;
    this.wasEnabled = sequencer.isPowered;
    this.current = currentActual();
  }

  /** Background only. */
  keep(): void {
    if (!this.isUnsaved && axis.supervisor.uptime_ms < this.nextSave_ms) return;
    lock();
    const uptime_ms = axis.supervisor.uptime_ms;
    this.isUnsaved = false;
    unlock();
    this.nextSave_ms = uptime_ms + UPTIME_SAVE_MS;
    od.uptime = <u32>(uptime_ms / 1000);
    store.keepRange(FIRST_RECORD, LAST_RECORD);
  }

  private record(words: u32): void {
    push(Slot.pastErrors, words & 0xffff);
    push(Slot.pastSecondErrors, words >> 16);
    push(Slot.pastVoltage, asI16(protection.supply.bus_V));
    push(Slot.pastSpeed, inRpm(speed_rad_s));
    push(Slot.pastCurrent, this.current);
    push(Slot.pastTemperature, asI16(axis.sensors.get(Sensor.HeatsinkTemperature_C)));
    push(Slot.pastMode, od.mode);
    push(Slot.pastTime, <i32>(axis.supervisor.uptime_ms / 60000));
    push(Slot.pastEnabled, i32(this.wasEnabled));
    this.isUnsaved = true;
  }
}
