import { Abort } from "./codes";
import { Dictionary } from "./dictionary";
import { Entry } from "./entry";
import { directionOf, listed, mappedEntry } from "./pdo-rules";

/** Values move as whole words, so the last may reach three bytes past the data. */
const SLACK_BYTES: u32 = 3;

/** The process data of one direction: one or more PDOs' mappings, resolved once, and their bytes. */
export class PdoImage {
  /** Where the bytes are, and how many are mapped. */
  readonly data: usize;
  bytes: u32 = 0;
  count: i32 = 0;
  private entries: StaticArray<usize>;
  private offsets: StaticArray<u16>;

  constructor(
    private dictionary: Dictionary,
    private maxEntries: i32,
  ) {
    this.data = heap.alloc((maxEntries << 2) + SLACK_BYTES);
    this.entries = new StaticArray<usize>(maxEntries);
    this.offsets = new StaticArray<u16>(maxEntries);
  }

  clear(): void {
    this.count = 0;
    this.bytes = 0;
  }

  /** Adds the entries of the mapping object at an index. Not while the control context uses the image. */
  append(index: u32): Abort {
    const dictionary = this.dictionary;
    const count = listed(dictionary, index, 0);
    for (let sub: u32 = 1; sub <= count; sub++) {
      const entry = mappedEntry(dictionary, listed(dictionary, index, sub), directionOf(index));
      if (!entry) return Abort.NotMappable;
      if (this.count == this.maxEntries) return Abort.MappingTooLong;
      this.entries[this.count] = changetype<usize>(entry);
      this.offsets[this.count] = <u16>this.bytes;
      this.count++;
      this.bytes += entry.bytes;
    }
    return Abort.None;
  }

  @inline
  entryAt(n: i32): Entry {
    return changetype<Entry>(this.entries[n]);
  }

  /** The word in `data` whose low bytes are the nth entry's. */
  @inline
  wordAt(n: i32): i32 {
    return load<i32>(this.data + this.offsets[n], 0, 1);
  }

  /** From the objects to `data`, in the control context or under the lock. */
  pack(): void {
    const dictionary = this.dictionary;
    for (let n = 0; n < this.count; n++) {
      store<i32>(this.data + this.offsets[n], dictionary.peek(this.entryAt(n)), 0, 1);
    }
  }

  /** From `data` to the objects, which take effect together. In the control context or under the lock. */
  unpack(): void {
    const dictionary = this.dictionary;
    for (let n = 0; n < this.count; n++) dictionary.stage(this.entryAt(n), this.wordAt(n));
    dictionary.commit();
  }
}
