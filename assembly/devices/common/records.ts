import { lock, unlock } from "../../board";
import { HISTORY_WORDS } from "../../drive/fault-history";
import { Dictionary } from "../../od/dictionary";
import { ParameterStore } from "../../od/parameter-store";
import { axis } from "./core";

/** Often enough for a service counter, and seldom enough for an EEPROM's life. */
const UPTIME_SAVE_MS: u64 = 3_600_000;

/** Keeps the fault history and the time under power in hidden objects, so that they are stored. Background only. */
export class Records {
  private revision: u32 = 0;
  private nextSave_ms: u64 = 0;

  /** The history takes `HISTORY_WORDS` slots. */
  constructor(
    private dictionary: Dictionary,
    private store: ParameterStore,
    private historySlot: i32,
    private uptimeSlot: i32,
  ) {}

  /** Call after the store has loaded. */
  restore(): void {
    const supervisor = axis.supervisor;
    for (let n = 0; n < HISTORY_WORDS; n++)
      supervisor.history.words[n] = this.dictionary.slotValue(this.historySlot + n);
    supervisor.uptime_ms = <u64>(<u32>this.dictionary.slotValue(this.uptimeSlot)) * 100;
    this.nextSave_ms = supervisor.uptime_ms + UPTIME_SAVE_MS;
  }

  @inline
  poll(): void {
    if (this.revision != axis.supervisor.history.revision || axis.supervisor.uptime_ms >= this.nextSave_ms)
      this.keep();
  }

  private keep(): void {
    const supervisor = axis.supervisor;
    lock();
    for (let n = 0; n < HISTORY_WORDS; n++)
      this.dictionary.setSlotValue(this.historySlot + n, supervisor.history.words[n]);
    this.revision = supervisor.history.revision;
    const uptime_ms = supervisor.uptime_ms;
    unlock();
    this.dictionary.setSlotValue(this.uptimeSlot, <i32>(uptime_ms / 100));
    this.nextSave_ms = uptime_ms + UPTIME_SAVE_MS;
    for (let n = 0; n < HISTORY_WORDS; n++) this.store.keep(this.historySlot + n);
    this.store.keep(this.uptimeSlot);
  }
}
