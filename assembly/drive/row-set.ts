export const NO_FAULT = -1;
export const MAX_FAULTS = 128;

/** Some rows of a fault table. Going through them costs nothing for the rows that are not among them. */
export class RowSet {
  private words: StaticArray<u32> = new StaticArray<u32>(MAX_FAULTS / 32);

  has(row: i32): bool {
    return (this.words[row >> 5] & (1 << row)) != 0;
  }

  add(row: i32): void {
    this.words[row >> 5] |= 1 << row;
  }

  remove(row: i32): void {
    this.words[row >> 5] &= ~(1 << row);
  }

  /** The first row after this one, or `NO_FAULT`. */
  after(row: i32 = NO_FAULT): i32 {
    for (row++; row < MAX_FAULTS; row = (row | 31) + 1) {
      const rest = this.words[row >> 5] >> row;
      if (rest != 0) return row + <i32>ctz(rest);
    }
    return NO_FAULT;
  }
}
