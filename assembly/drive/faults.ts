import { Cause } from "./cause";
import { MAX_FAULTS, NO_FAULT, RowSet } from "./row-set";

export enum Severity {
  None,
  Warning,
  /** Allows a controlled stop. */
  Stop,
  /** The power must go off at once. */
  Severe,
}

export { NO_FAULT };

/** One row of a device's fault table, as the build lays it out. */
@unmanaged
export class FaultRow {
  number!: u16;
  errorCode!: u16;
  severity!: u8;
  isResettable!: bool;
}

enum Flag {
  /** Its cause is still there, so a reset leaves it. */
  Present = 1,
  /** The board has not been told that it came, or has been and not yet that it went. */
  Unreported = 2,
  Reported = 4,
  /** The user has masked it. */
  Ignored = 8,
  /** It cannot be reset until `resetDelay_ms` after it came. */
  Delayed = 16,
}

/**
 * Which faults and warnings stand. A fault stays until it is reset with its cause gone. A warning that
 * follows a condition goes with it, and one that marks an event stays until a reset.
 */
export class Faults {
  count: i32 = 0;
  /** The row to show: the first of the most severe. */
  leading: i32 = NO_FAULT;
  severity: Severity = Severity.None;
  hasWarning: bool = false;
  /** Set by any change. The axis and the background each clear their own. */
  axisHasNews: bool = false;
  boardHasNews: bool = false;
  resetDelay_ms: i32 = 0;
  private delayLeft_ms: i32 = 0;
  private rows: usize = 0;
  private flags: StaticArray<u8> = new StaticArray<u8>(MAX_FAULTS);
  private standingRows: RowSet = new RowSet();
  /** Those that the history has not seen yet. */
  private unlogged: RowSet = new RowSet();
  /** How many of each row's causes are present. */
  private causeCounts: StaticArray<u8> = new StaticArray<u8>(MAX_FAULTS);
  /** Whether each cause was present when last watched, so that no change costs one comparison. */
  private seen: StaticArray<bool> = new StaticArray<bool>(Cause.Count);
  private rowOfCause: StaticArray<i8> = new StaticArray<i8>(Cause.Count).fill(<i8>NO_FAULT);

  useTable(rows: usize, count: i32): void {
    this.rows = rows;
    this.count = count;
  }

  bind(cause: Cause, row: i32): void {
    this.rowOfCause[cause] = <i8>row;
  }

  row(row: i32): FaultRow {
    return changetype<FaultRow>(this.rows + row * offsetof<FaultRow>());
  }

  rowOfNumber(number: i32): i32 {
    for (let row = 0; row < this.count; row++) if (this.row(row).number == number) return row;
    return NO_FAULT;
  }

  @inline
  get isTripped(): bool {
    return this.severity >= Severity.Stop;
  }

  rowStands(row: i32): bool {
    return row != NO_FAULT && this.standingRows.has(row);
  }

  /** The first standing row after this one in the table, or `NO_FAULT`. */
  nextStanding(row: i32 = NO_FAULT): i32 {
    return this.standingRows.after(row);
  }

  stands(cause: Cause): bool {
    return this.rowStands(this.rowOfCause[cause]);
  }

  /** Reports an event. */
  raise(cause: Cause): void {
    this.raiseRow(this.rowOfCause[cause]);
  }

  /** Reports a condition, whether or not it has changed. */
  @inline
  watch(cause: Cause, isPresent: bool): void {
    if (this.seen[cause] != isPresent) this.change(cause, isPresent);
  }

  /** Takes back a warning that marked an event. */
  withdraw(cause: Cause): void {
    this.watchRow(this.rowOfCause[cause], false);
  }

  raiseRow(row: i32): void {
    if (row == NO_FAULT || this.rowStands(row) || this.flags[row] & Flag.Ignored) return;
    this.standingRows.add(row);
    this.unlogged.add(row);
    this.flags[row] |= <u8>Flag.Unreported;
    if (this.flags[row] & Flag.Delayed) this.delayLeft_ms = this.resetDelay_ms;
    this.rank(row);
  }

  watchRow(row: i32, isPresent: bool): void {
    if (row == NO_FAULT) return;
    if (isPresent) {
      this.flags[row] |= <u8>Flag.Present;
      this.raiseRow(row);
      return;
    }
    this.flags[row] &= ~(<u8>Flag.Present);
    if (this.row(row).severity == Severity.Warning && this.rowStands(row)) {
      this.standingRows.remove(row);
      this.rankAll();
    }
  }

  /** An ignored row is not raised, and a reset clears it though its cause is there. */
  ignore(row: i32, isIgnored: bool): void {
    this.flags[row] = <u8>((this.flags[row] & ~Flag.Ignored) | (isIgnored ? Flag.Ignored : 0));
    if (this.flags[row] & Flag.Present) this.raiseRow(row);
  }

  /** Makes a row wait for `resetDelay_ms`. A device that uses this calls `tick`. */
  delayReset(row: i32): void {
    this.flags[row] |= <u8>Flag.Delayed;
  }

  @inline
  tick(): void {
    if (this.delayLeft_ms > 0) this.delayLeft_ms--;
  }

  reset(): void {
    for (let row = this.nextStanding(); row != NO_FAULT; row = this.nextStanding(row)) {
      if (this.delayLeft_ms > 0 && this.flags[row] & Flag.Delayed) continue;
      if (this.row(row).isResettable && (this.flags[row] & (Flag.Present | Flag.Ignored)) != Flag.Present)
        this.standingRows.remove(row);
    }
    this.rankAll();
  }

  /** A row that has been raised since the history last heard of it, or `NO_FAULT`. */
  takeUnlogged(): i32 {
    const row = this.unlogged.after();
    if (row != NO_FAULT) this.unlogged.remove(row);
    return row;
  }

  /** What the board should hear of a row next: 1 that it came, -1 that it went, or 0. */
  takeReport(row: i32): i32 {
    if (!this.take(row, Flag.Unreported))
      return !this.rowStands(row) && this.take(row, Flag.Reported) ? -1 : 0;
    this.flags[row] |= <u8>Flag.Reported;
    return 1;
  }

  /** The nth standing row, the leading one first and the rest by severity. */
  standing(n: i32): i32 {
    if (n == 0) return this.leading;
    for (let severity = this.severity; severity > Severity.None; severity--) {
      for (let row = this.nextStanding(); row != NO_FAULT; row = this.nextStanding(row)) {
        if (row != this.leading && this.row(row).severity == severity && --n == 0) return row;
      }
    }
    return NO_FAULT;
  }

  private take(row: i32, flag: Flag): bool {
    const wasSet = (this.flags[row] & flag) != 0;
    this.flags[row] &= ~(<u8>flag);
    return wasSet;
  }

  private change(cause: Cause, isPresent: bool): void {
    this.seen[cause] = isPresent;
    const row = this.rowOfCause[cause];
    if (row == NO_FAULT) return;
    this.causeCounts[row] += <u8>(isPresent ? 1 : -1);
    this.watchRow(row, this.causeCounts[row] != 0);
  }

  private rank(row: i32): void {
    const severity = <i32>this.row(row).severity;
    if (severity == Severity.Warning) this.hasWarning = true;
    if (severity > this.severity) {
      this.severity = severity;
      this.leading = row;
    }
    this.axisHasNews = this.boardHasNews = true;
  }

  private rankAll(): void {
    const leading = this.leading;
    this.leading = NO_FAULT;
    this.severity = Severity.None;
    this.hasWarning = false;
    this.axisHasNews = this.boardHasNews = true;
    if (this.rowStands(leading)) this.rank(leading);
    for (let row = this.nextStanding(); row != NO_FAULT; row = this.nextStanding(row)) this.rank(row);
  }
}
