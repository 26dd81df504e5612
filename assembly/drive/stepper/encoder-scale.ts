import { floorMod } from "../../control/numbers";

/** A stepper axis works in so many counts a turn, whatever its microsteps and its encoder. */
export const FINE_COUNTS = 1 << 24;

/** Turns a quadrature counter's words into words of `FINE_COUNTS`, by the resolution that the user has stated. */
export class EncoderScale {
  /** The stated counts a turn, and the fine counts in one of them, rounded down. */
  counts: i32 = 4;
  pitch: i32 = FINE_COUNTS / 4;
  private boardCounts: i32 = 4;
  private boardWord: u32 = 0;
  private count: i32 = 0;
  /** In 2^-32 fine counts. */
  private exactPitch: u64 = 0;

  configure(statedCounts: i32, boardCounts: i32): void {
    this.counts = statedCounts;
    this.pitch = FINE_COUNTS / statedCounts;
    this.boardCounts = boardCounts;
    this.exactPitch = ((<u64>FINE_COUNTS) << 32) / <u64>statedCounts;
    this.count = 0;
  }

  get word(): u32 {
    return this.wordOf(this.count);
  }

  @inline
  follow(boardWord: u32): void {
    if (boardWord == this.boardWord || boardWord >= <u32>this.boardCounts) return;
    this.count = this.countAt(boardWord);
    this.boardWord = boardWord;
  }

  /** For a word of the board's that is within half a turn of the last. */
  wordAt(boardWord: u32): u32 {
    return this.wordOf(this.countAt(boardWord));
  }

  private countAt(boardWord: u32): i32 {
    let moved = <i32>(boardWord - this.boardWord);
    if (abs(moved) > this.boardCounts >> 1) moved += moved < 0 ? this.boardCounts : -this.boardCounts;
    const count = this.count + moved;
    return <u32>count < <u32>this.counts ? count : <i32>floorMod(count, this.counts);
  }

  @inline
  private wordOf(count: i32): u32 {
    return <u32>((<u64>count * this.exactPitch + 0x80000000) >> 32);
  }
}
