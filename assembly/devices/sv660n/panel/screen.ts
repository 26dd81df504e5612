import { Digit } from "../../../codes";

export const DIGITS = 5;

const SPACE = 0x20;
const MINUS = 0x2d;
/** A value too long for one page has four digits on each, after a bar that is low, middle or high. */
const PAGE_MARKS = "_=^";
const DIGITS_PER_PAGE = 4;

/** How to write a number. */
export class Format {
  radix: u32 = 10;
  decimals: i32 = 0;
  isSigned: bool = false;
  isPaged: bool = false;

  /** How many digits can be edited. */
  get width(): i32 {
    return this.isPaged ? 10 : DIGITS - <i32>this.isSigned;
  }
}

/** Five seven-segment digits, each an ASCII character with `Digit` bits. */
export class Screen {
  private cells: StaticArray<u16> = new StaticArray<u16>(DIGITS);

  at(digit: i32): u32 {
    return <u32>digit < <u32>DIGITS ? this.cells[digit] : 0;
  }

  clear(): void {
    this.cells.fill(<u16>SPACE);
  }

  write(from: i32, text: string): void {
    for (let n = 0; n < text.length; n++) this.cells[from + n] = <u16>text.charCodeAt(n);
  }

  set(digit: i32, character: i32): void {
    this.cells[digit] = <u16>character;
  }

  mark(digit: i32, bits: Digit): void {
    this.cells[digit] |= <u16>bits;
  }

  /** Writes the low digits of a number, with leading zeros. */
  writeDigits(from: i32, count: i32, value: u32, radix: u32): void {
    for (let digit = from + count - 1; digit >= from; digit--) {
      this.cells[digit] = <u16>"0123456789ABCDEF".charCodeAt(value % radix);
      value /= radix;
    }
  }

  /** A high or a low bar for each terminal, the first on the right. */
  writeLevels(levels: u32, count: i32): void {
    for (let n = 0; n < count; n++) this.write(DIGITS - 1 - n, (levels >> n) & 1 ? "^" : "_");
  }

  /** Shows the page of a number that holds a place, counted from the last digit, and blinks it if asked. */
  writeNumber(value: i64, format: Format, place: i32, blinks: bool): void {
    const page = format.isPaged ? place / DIGITS_PER_PAGE : 0;
    const hasPrefix = format.isPaged || format.isSigned;
    let size = <u32>abs(value);
    for (let n = 0; n < page * DIGITS_PER_PAGE; n++) size /= format.radix;
    this.writeDigits(<i32>hasPrefix, DIGITS - <i32>hasPrefix, size, format.radix);
    if (format.isPaged) this.set(0, PAGE_MARKS.charCodeAt(page));
    else if (format.isSigned) this.set(0, value < 0 ? MINUS : SPACE);
    // On a page the first digit is taken, so its point stands for the minus sign.
    if (format.isPaged && value < 0) this.mark(0, Digit.Point);
    if (format.decimals > 0 && page == 0) this.mark(DIGITS - 1 - format.decimals, Digit.Point);
    if (blinks) this.mark(DIGITS - 1 - (place - page * DIGITS_PER_PAGE), Digit.Blinking);
  }
}
