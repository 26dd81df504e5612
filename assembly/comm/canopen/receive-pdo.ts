import { lock, report, unlock } from "../../board";
import { Abort } from "../../od/codes";
import { CanReport, CommunicationIndex, NmtState } from "./codes";
import { Frame } from "./frame";
import { Pdo } from "./pdo";

/** Takes effect on arrival, or with the next SYNC. Each kind of trouble is reported when it begins. */
export class ReceivePdo extends Pdo {
  /** The last frame was shorter than the mapping. */
  isShort: bool = false;
  private awaitsSync: bool = false;
  private isDropping: bool = false;
  private wasIgnored: bool = false;

  private get number(): i32 {
    return this.index - CommunicationIndex.ReceivePdo + 1;
  }

  configure(): void {
    if (this.resolve()) this.reset();
  }

  reset(): void {
    this.isShort = false;
    this.awaitsSync = false;
    this.isDropping = false;
    this.wasIgnored = false;
  }

  /** Bytes beyond the mapping are passed over. */
  receive(frame: Frame, state: NmtState): void {
    if (state != NmtState.Operational) {
      if (!this.wasIgnored) report(CanReport.PdoIgnored, this.number, state, 0, 0);
      this.wasIgnored = true;
      return;
    }
    const wasShort = this.isShort;
    this.isShort = frame.length < this.image.bytes;
    if (this.isShort) {
      if (!wasShort) report(CanReport.PdoTooShort, this.number, frame.length, this.image.bytes, 0);
      return;
    }
    store<u64>(this.image.data, frame.payload);
    if (this.isSynchronous) this.awaitsSync = true;
    else this.apply();
  }

  onSync(): void {
    if (this.awaitsSync) this.apply();
    this.awaitsSync = false;
  }

  private apply(): void {
    this.isDropping = this.findDropped();
    lock();
    this.image.unpack();
    unlock();
  }

  /** A PDO has no reply, so only the log can tell of a value that its object refuses. */
  private findDropped(): bool {
    const image = this.image;
    for (let n = 0; n < image.count; n++) {
      const entry = image.entryAt(n);
      const value = entry.widen(image.wordAt(n));
      if (<i32>value == this.dictionary.slotValue(entry.slot)) continue;
      const refusal = this.dictionary.refuseWrite(entry, value);
      if (refusal == Abort.None) continue;
      if (!this.isDropping)
        report(CanReport.PdoValueDropped, entry.address, refusal, <i32>value, this.number);
      return true;
    }
    return false;
  }
}
