import { DataType, EntryFlag } from "./codes";

export const ENTRY_BYTES: u32 = 12;

/** Pairs of a minimum and a maximum. Entries share them, as few are different. */
let ranges: usize = 0;

export function useRanges(table: usize): void {
  ranges = table;
}

/** One row of a device's object table, as the build lays it out. Its value lives in a 32-bit slot. */
@unmanaged
export class Entry {
  /** index << 16 | subindex << 8 | the number of its range */
  private place!: u32;
  flags!: u16;
  slot!: u16;
  type!: u8;
  /** The numbers of its functions in the device's `Bindings`, or 0. */
  hook!: u8;
  monitor!: u8;
  check!: u8;

  /** index << 8 | subindex */
  @inline
  get address(): u32 {
    return this.place >> 8;
  }

  /** For a text, its offset among the table's texts. */
  @inline
  get minimum(): i32 {
    return load<i32>(ranges + ((this.place & 0xff) << 3));
  }

  /** For a text, its length. */
  @inline
  get maximum(): i32 {
    return load<i32>(ranges + ((this.place & 0xff) << 3), 4);
  }

  @inline
  get index(): u32 {
    return this.address >> 8;
  }

  @inline
  get sub(): u32 {
    return this.address & 0xff;
  }

  @inline
  is(flag: EntryFlag): bool {
    return (this.flags & flag) != 0;
  }

  get bytes(): u32 {
    const type = <i32>this.type;
    if (type == DataType.Text) return this.maximum;
    if (type == DataType.I32 || type == DataType.U32) return 4;
    return type == DataType.I16 || type == DataType.U16 ? 2 : 1;
  }

  /** The number that this entry's type reads in the low bytes of a word. */
  widen(word: i32): i64 {
    switch (<i32>this.type) {
      case DataType.I32:
        return word;
      case DataType.U32:
        return <i64>(<u32>word);
      case DataType.I16:
        return <i16>word;
      case DataType.U16:
        return word & 0xffff;
      case DataType.I8:
        return <i8>word;
      default:
        return word & 0xff;
    }
  }
}
