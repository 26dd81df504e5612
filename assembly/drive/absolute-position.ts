import { askEncoder } from "../board";
import { EncoderKind, EncoderRequest } from "../codes";
import { floorMod } from "../control/numbers";
import { Cause } from "./cause";
import { Motion } from "./motion";

/** How much of an absolute encoder's position the drive uses. */
export enum AbsoluteUse {
  /** None: the position is 0 at power-on. */
  Incremental,
  SingleTurn,
  MultiTurn,
}

const TURNS: i64 = 0x10000;

/** Ties the drive's position to an absolute encoder's. Its functions talk to the encoder: background only. */
export class AbsolutePosition {
  use: AbsoluteUse = AbsoluteUse.Incremental;
  /** The encoder's own position, with signed turns, when the drive's was `anchorPosition`. */
  private anchorReading: i64 = 0;
  private anchorPosition: i64 = 0;

  constructor(private motion: Motion) {}

  /** The encoder's position now, as if its turn count never wrapped. Control context, or under the lock. */
  get unwrappedReading(): i64 {
    const feedback = this.motion.feedback;
    return this.anchorReading + (feedback.position - this.anchorPosition) * feedback.direction;
  }

  /** The encoder's position now, with turns from -32768 to 32767. */
  get reading(): i64 {
    return this.wrapped(this.unwrappedReading);
  }

  /** Asks the encoder where it is. The answer is negative if it cannot say. */
  ask(): i64 {
    return this.motion.plate.hasAbsoluteEncoder ? askEncoder(EncoderRequest.ReadPosition, 0) : 0;
  }

  /**
   * Sets the drive's position from an answer of `ask`. Of the multi-turn positions that fit, it takes the
   * nearest to `near`, so that an axis that remembers roughly where it was can pass the turn count's wrap.
   * Of the single-turn ones it takes the first from `near` up.
   */
  adopt(answer: i64, near: i64): void {
    const feedback = this.motion.feedback;
    const turn = <i64>feedback.countsPerTurn;
    this.motion.faults.watch(Cause.EncoderAbsent, answer < 0);
    const reading = this.wrapped(max<i64>(answer, 0));
    let position: i64 = 0;
    if (this.use == AbsoluteUse.SingleTurn)
      position = near + floorMod(reading * feedback.direction - near, turn);
    if (this.use == AbsoluteUse.MultiTurn)
      position = near + this.wrapped(reading * feedback.direction - near);
    this.anchorReading = reading;
    this.anchorPosition = position;
    feedback.anchor(<u32>floorMod(reading, turn), position);
  }

  /** Notes that the encoder's turn count was cleared, for a use that leaves the drive's position alone. */
  forgetTurns(): void {
    this.anchorReading = this.motion.feedback.word;
    this.anchorPosition = this.motion.feedback.position;
  }

  /** Takes the commutation angle from the encoder's memory. Returns false if it does not answer. */
  loadAngleOffset(): bool {
    const answer = this.motion.plate.hasAbsoluteEncoder ? askEncoder(EncoderRequest.ReadAngleOffset, 0) : 0;
    if (answer >= 0) this.motion.feedback.angleOffset = (<u32>answer) << 16;
    return answer >= 0;
  }

  /** Returns false if the encoder does not take it. */
  saveAngleOffset(): bool {
    return askEncoder(EncoderRequest.WriteAngleOffset, this.angleOffsetWord) >= 0;
  }

  /** Whether the encoder's memory holds the angle that is in use. */
  verifyAngleOffset(): bool {
    return askEncoder(EncoderRequest.ReadAngleOffset, 0) == this.angleOffsetWord;
  }

  get isMultiTurn(): bool {
    return this.motion.plate.encoderKind == EncoderKind.MultiTurn;
  }

  private get angleOffsetWord(): i32 {
    return (this.motion.feedback.angleOffset + 0x8000) >> 16;
  }

  private wrapped(counts: i64): i64 {
    const span = TURNS * this.motion.feedback.countsPerTurn;
    return floorMod(counts + span / 2, span) - span / 2;
  }
}
