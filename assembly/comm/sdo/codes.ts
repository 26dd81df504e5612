/**
 * Bits above the address (index << 8 | subindex) in the first argument of a report that tells of a
 * refused request. The others are the abort code, the value offered and its size in bytes.
 */
export enum Refusal {
  Address = 0xffffff,
  Write = 0x1000000,
  HasValue = 0x2000000,
}
