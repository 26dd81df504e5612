import { DataType, EntryFlag } from "./codes";

export const ENTRY_BYTES: u32 = 12;

/** Two bits for each data type. */
const SPARE_BYTES: u32 =
  (3 << (2 * DataType.Bool)) |
  (3 << (2 * DataType.I8)) |
  (3 << (2 * DataType.U8)) |
  (3 << (2 * DataType.Text)) |
  (2 << (2 * DataType.I16)) |
  (2 << (2 * DataType.U16));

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

  /** The bits of a word that a number of this type leaves unused. */
  @inline
  get spareBits(): u32 {
    return ((SPARE_BYTES >> ((<u32>this.type) << 1)) & 3) << 3;
  }

  get bytes(): u32 {
    return this.type == DataType.Text ? this.maximum : 4 - (this.spareBits >> 3);
  }

  /** The same as `widen`, for a word that holds nothing but the number. */
  @inline
  widenWhole(word: i32): i64 {
    return this.type == DataType.U32 ? <i64>(<u32>word) : <i64>word;
  }

  /** The number that this entry's type reads in the low bytes of a word. */
  widen(word: i32): i64 {
    const spare = this.spareBits;
    const type = <i32>this.type;
    const isSigned = type >= DataType.I8 && type <= DataType.I32;
    return isSigned ? <i64>((word << spare) >> spare) : <i64>(<u32>((word << spare) >>> spare));
  }
}
