import { rounded } from "../../control/numbers";
import { Failure, Job } from "../../drive/tuning/codes";
import { Tunable } from "../../drive/tuning/tunable";
import { Dictionary } from "../../od/dictionary";
import { plate } from "./core";

export const COGGING_INDEX = 0x5f12;
/** Each harmonic has its order, its cosine and its sine. */
export const COGGING_FIELDS = 3;
const MOST_TRIALS = 64;

/** What the devices share of being tuned: parameters on trial, which are kept or taken back together. */
export abstract class TunableDevice extends Tunable {
  private slots: StaticArray<u16> = new StaticArray<u16>(MOST_TRIALS);
  private formerValues: StaticArray<i32> = new StaticArray<i32>(MOST_TRIALS);
  private trials: i32 = 0;

  constructor(readonly dictionary: Dictionary) {
    super();
  }

  /** Is told of each parameter that a job has changed for good. */
  keep(_slot: i32): void {}

  slotOf(index: u32, sub: u32): i32 {
    const entry = this.dictionary.find(index, sub);
    return entry ? entry.slot : 0;
  }

  valueOf(index: u32, sub: u32): i32 {
    return this.dictionary.slotValue(this.slotOf(index, sub));
  }

  /** Sets a parameter on trial. It takes effect at the next `apply`. */
  propose(slot: i32, value: i32): void {
    let trial = 0;
    while (trial < this.trials && <i32>this.slots[trial] != slot) trial++;
    if (trial == MOST_TRIALS || this.dictionary.slotValue(slot) == value) return;
    if (trial == this.trials) {
      this.slots[this.trials++] = <u16>slot;
      this.formerValues[trial] = this.dictionary.slotValue(slot);
    }
    this.dictionary.setSlotValue(slot, value);
  }

  proposeWithin(slot: i32, value: f32, lowest: i32, highest: i32): void {
    this.propose(slot, min(max(rounded(value), lowest), highest));
  }

  proposeDefault(slot: i32): void {
    this.propose(slot, this.dictionary.defaultOf(slot));
  }

  adoptCogging(harmonic: i32, order: i32, cosine_Nm: f32, sine_Nm: f32): void {
    const sub = 1 + harmonic * COGGING_FIELDS;
    this.propose(this.slotOf(COGGING_INDEX, sub), order);
    this.proposeWithin(
      this.slotOf(COGGING_INDEX, sub + 1),
      (1e4 * cosine_Nm) / plate.ratedTorque_Nm,
      -5000,
      5000,
    );
    this.proposeWithin(
      this.slotOf(COGGING_INDEX, sub + 2),
      (1e4 * sine_Nm) / plate.ratedTorque_Nm,
      -5000,
      5000,
    );
  }

  finish(_job: Job, failure: Failure): void {
    for (let trial = 0; trial < this.trials; trial++) {
      if (failure == Failure.None) this.keep(this.slots[trial]);
      else this.dictionary.setSlotValue(this.slots[trial], this.formerValues[trial]);
    }
    this.trials = 0;
  }
}
