import { lock, report, unlock } from "../../board";
import { Abort } from "../../od/codes";
import { Dictionary } from "../../od/dictionary";
import { PdoImage } from "../../od/pdo";
import { EthercatReport } from "./codes";

/**
 * Process data has no way to refuse a value, so one that an SDO could not write is dropped. This tells the
 * board of such outputs, from the background, so that the control context pays nothing for it.
 */
export class OutputAudit {
  /** Whether the image holds outputs that the dictionary has been offered. */
  hasOutputs: bool = false;
  private next: i32 = 0;
  private isReported: StaticArray<bool>;

  constructor(
    private dictionary: Dictionary,
    private image: PdoImage,
    maxEntries: i32,
  ) {
    this.isReported = new StaticArray<bool>(maxEntries);
  }

  restart(): void {
    this.hasOutputs = false;
    this.next = 0;
    this.isReported.fill(false);
  }

  /** Looks at one output. Each is reported once in a stay in OP. */
  step(): void {
    if (!this.hasOutputs) return;
    const n = this.next;
    this.next = n + 1 < this.image.count ? n + 1 : 0;
    const entry = this.image.entryAt(n);
    lock();
    const value = entry.widen(this.image.wordAt(n));
    const isTaken = <i32>value == this.dictionary.slotValue(entry.slot);
    unlock();
    if (isTaken || this.isReported[n]) return;
    const refusal = this.dictionary.refuseWrite(entry, value);
    if (refusal == Abort.None) return;
    this.isReported[n] = true;
    report(EthercatReport.OutputDropped, entry.index, entry.sub, refusal, <i32>value);
  }
}
