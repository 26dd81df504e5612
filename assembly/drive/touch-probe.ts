import { Coordinates } from "./coordinates";
import { Feedback } from "./feedback";
import { PERIOD_NS } from "./inputs";

/** One probe's byte of the touch probe function (60B8). */
enum Function {
  Enable = 0x01,
  Continuous = 0x02,
  UseIndex = 0x04,
  Rising = 0x10,
  Falling = 0x20,
}

/** One probe's byte of the touch probe status (60B9). */
enum Status {
  Enabled = 0x01,
  RisingStored = 0x02,
  FallingStored = 0x04,
}

/** Latches the position at the time-stamped edges of an input, or at the index. */
export class TouchProbe {
  status: u32 = 0;
  /** In the master's units. */
  risingPosition: i32 = 0;
  fallingPosition: i32 = 0;
  risingCount: u16 = 0;
  fallingCount: u16 = 0;
  /** A level that lasts less than this is noise. */
  filter_ns: i32 = 0;
  /** Its input's number, or -1. */
  input: i32 = -1;
  private bits: u32 = 0;
  private level: bool = false;
  private indexCount: u32 = 0;
  /** An edge that has yet to outlast the filter. */
  private isPending: bool = false;
  private pendingAge_ns: i32 = 0;
  private pendingPosition: i64 = 0;

  constructor(
    private feedback: Feedback,
    private coordinates: Coordinates,
  ) {}

  get isEnabled(): bool {
    return this.status != 0;
  }

  /** Whether a step would change nothing unless its input has moved. */
  @inline
  get isIdle(): bool {
    return !this.isEnabled || (!this.isPending && this.indexCount == this.feedback.indexCount);
  }

  /** Takes this probe's byte of 60B8, and the present level of its input. */
  configure(bits: u32, level: bool): void {
    if (bits & Function.Enable && !this.isEnabled) {
      this.level = level;
      this.isPending = false;
      this.indexCount = this.feedback.indexCount;
      this.risingCount = this.fallingCount = 0;
    }
    this.bits = bits;
    const kept =
      (bits & Function.Rising ? Status.RisingStored : 0) |
      (bits & Function.Falling ? Status.FallingStored : 0);
    this.status = bits & Function.Enable ? Status.Enabled | (this.status & kept) : 0;
  }

  /** An edge in the period that has just ended. */
  edge(level: bool, age_ns: i32): void {
    if (this.isPending && this.pendingAge_ns - age_ns >= this.filter_ns) this.accept();
    this.isPending = level != this.level;
    this.pendingAge_ns = age_ns;
    this.pendingPosition = this.feedback.positionAgo(age_ns);
  }

  /** After the period's edges, with the level now. An edge that came with no time stamp is put in mid-period. */
  step(level: bool): void {
    if (level != (this.level != this.isPending)) this.edge(level, PERIOD_NS / 2);
    if (this.isPending && this.pendingAge_ns >= this.filter_ns) this.accept();
    if (this.isPending) this.pendingAge_ns += PERIOD_NS;
    if (this.bits & Function.UseIndex && this.indexCount != this.feedback.indexCount) {
      this.latch(true, this.feedback.indexPosition);
      this.latch(false, this.feedback.indexPosition);
    }
    this.indexCount = this.feedback.indexCount;
  }

  private accept(): void {
    this.isPending = false;
    this.level = !this.level;
    if (!(this.bits & Function.UseIndex)) this.latch(this.level, this.pendingPosition);
  }

  private latch(isRising: bool, position: i64): void {
    const stored = isRising ? Status.RisingStored : Status.FallingStored;
    if (!(this.bits & (isRising ? Function.Rising : Function.Falling))) return;
    if (this.status & stored && !(this.bits & Function.Continuous)) return;
    this.status |= stored;
    if (isRising) {
      this.risingPosition = this.coordinates.onBus(position);
      this.risingCount++;
    } else {
      this.fallingPosition = this.coordinates.onBus(position);
      this.fallingCount++;
    }
  }
}
