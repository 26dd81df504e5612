import { Abort, DataType, EntryFlag } from "../../od/codes";
import { Dictionary } from "../../od/dictionary";
import { Entry } from "../../od/entry";

/** In a complete access, subindex 0 is padded to a word. */
const COUNT_BYTES: u32 = 2;

/** Converts between the dictionary and the bytes of a transfer: of one entry, or of a whole object. */
export class ObjectBytes {
  /** Numbers move as whole words, so there are spare bytes at the end. */
  readonly data: usize;
  size: u32 = 0;

  constructor(
    private dictionary: Dictionary,
    readonly capacity: u32,
  ) {
    this.data = heap.alloc(capacity + 4);
  }

  readEntry(entry: Entry): Abort {
    this.size = 0;
    const refusal = this.dictionary.refuseRead(entry);
    return refusal == Abort.None ? this.append(entry) : refusal;
  }

  writeEntry(entry: Entry): Abort {
    if (!entry.is(EntryFlag.Writable)) return Abort.ReadOnly;
    // Drives built on 16-bit processors take a byte as a word, and masters have come to rely on it.
    const isPaddedByte = entry.bytes == 1 && this.size == 2 && load<u8>(this.data, 1) == 0;
    if (this.size > entry.bytes && !isPaddedByte) return Abort.TooLong;
    if (this.size < entry.bytes) return Abort.TooShort;
    return this.dictionary.write(entry, this.valueAt(entry, 0));
  }

  /** A complete access. `head` is subindex 0, which says how many members count. */
  readObject(head: Entry, withCount: bool): Abort {
    const count = <u32>this.dictionary.read(head);
    store<u16>(this.data, count);
    this.size = withCount ? COUNT_BYTES : 0;
    for (let sub: u32 = 1; sub <= count; sub++) {
      const member = this.dictionary.find(head.index, sub);
      const refusal = member ? this.append(member) : Abort.None;
      if (refusal != Abort.None) return refusal;
    }
    return Abort.None;
  }

  /** Read-only members are passed over. Nothing is written unless each of the others would be accepted. */
  writeObject(head: Entry, withCount: bool): Abort {
    const dictionary = this.dictionary;
    const first = withCount ? COUNT_BYTES : 0;
    if (this.size < first) return Abort.TooShort;
    const oldCount = dictionary.read(head);
    const setsCount = withCount && head.is(EntryFlag.Writable);
    if (!setsCount) {
      const refusal = this.writeMembers(head, oldCount, first, false);
      return refusal == Abort.None ? this.writeMembers(head, oldCount, first, true) : refusal;
    }
    // A list changes as it would entry by entry: emptied, filled, and then counted.
    const count = <u32>load<u8>(this.data);
    let refusal = dictionary.refuseRange(head, count);
    if (refusal == Abort.None) refusal = dictionary.write(head, 0);
    if (refusal != Abort.None) return refusal;
    refusal = this.writeMembers(head, count, first, false);
    if (refusal != Abort.None) {
      dictionary.write(head, oldCount);
      return refusal;
    }
    this.writeMembers(head, count, first, true);
    return dictionary.write(head, count);
  }

  /** Checks, or writes. A master may send the unused end of a list too. */
  private writeMembers(head: Entry, count: u32, first: u32, inEarnest: bool): Abort {
    const dictionary = this.dictionary;
    let offset = first;
    let isWritable = head.is(EntryFlag.Writable);
    for (let sub: u32 = 1; sub <= <u32>u8.MAX_VALUE; sub++) {
      const member = dictionary.find(head.index, sub);
      if (!member) continue;
      const at = offset;
      offset += member.bytes;
      if (sub > count) continue;
      if (offset > this.size) return Abort.TooShort;
      if (!member.is(EntryFlag.Writable)) continue;
      isWritable = true;
      const value = this.valueAt(member, at);
      const refusal = inEarnest ? dictionary.write(member, value) : dictionary.refuseWrite(member, value);
      if (refusal != Abort.None) return refusal;
    }
    if (!isWritable) return Abort.ReadOnly;
    return this.size > offset ? Abort.TooLong : Abort.None;
  }

  private append(entry: Entry): Abort {
    const dictionary = this.dictionary;
    const at = this.data + this.size;
    if (this.size + entry.bytes > this.capacity) return Abort.OutOfMemory;
    if (entry.type == DataType.Text) memory.copy(at, dictionary.textOf(entry), entry.bytes);
    else store<i32>(at, entry.is(EntryFlag.Readable) ? dictionary.read(entry) : 0, 0, 1);
    this.size += entry.bytes;
    return Abort.None;
  }

  private valueAt(entry: Entry, offset: u32): i64 {
    return entry.widen(load<i32>(this.data + offset, 0, 1));
  }
}
