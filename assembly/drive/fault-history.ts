export const HISTORY_DEPTH = 10;

/** The words of one record: the fault, and the drive as it was at that moment. */
export enum Snapshot {
  /** The fault's number; 0 in an empty record. */
  Number,
  Uptime_ds,
  Speed_rpm,
  CurrentU_cA,
  CurrentV_cA,
  Bus_dV,
  /** The levels of the inputs, and those of the outputs above them. */
  Terminals,
  /** The fast step's `Pin` bits, and the `EncoderAlarm` bits in the high half. */
  Hardware,
  Count,
}

export const HISTORY_WORDS = HISTORY_DEPTH * Snapshot.Count;
const RECORD_BYTES = Snapshot.Count * 4;

/** The last ten faults and warnings, newest first. A device may store `words`. */
export class FaultHistory {
  readonly words: StaticArray<i32> = new StaticArray<i32>(HISTORY_WORDS);
  /** Rises with each change. */
  revision: u32 = 0;

  get(age: i32, field: Snapshot): i32 {
    return <u32>age < <u32>HISTORY_DEPTH ? this.words[age * Snapshot.Count + field] : 0;
  }

  /** Makes room for a new record, which the caller fills with `set`. */
  push(): void {
    const start = changetype<usize>(this.words);
    // A microcontroller's memmove goes byte by byte.
    for (let age = HISTORY_DEPTH - 2; age >= 0; age--) {
      const from = start + age * RECORD_BYTES;
      store<u64>(from, load<u64>(from), RECORD_BYTES);
      store<u64>(from, load<u64>(from, 8), RECORD_BYTES + 8);
      store<u64>(from, load<u64>(from, 16), RECORD_BYTES + 16);
      store<u64>(from, load<u64>(from, 24), RECORD_BYTES + 24);
    }
    this.revision++;
  }

  set(field: Snapshot, value: i32): void {
    this.words[field] = value;
  }

  clear(): void {
    this.words.fill(0);
    this.revision++;
  }
}
