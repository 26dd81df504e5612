import { LowPass, lowPass } from "../control/low-pass";
import { PERIOD_S, STEP_RATE_HZ, TWO_PI } from "../control/numbers";

/** Follows the encoder: a position that never wraps, the speed, the electrical angle and the index. */
export class Feedback {
  /** Counts. Like the speeds, it rises in the drive's forward direction. */
  position: i64 = 0;
  /** Counts in the last step. */
  travel: i32 = 0;
  /** Over the last step, for the speed loop. */
  speed_rad_s: f32 = 0;
  /** The encoder's own word, and the rotor's electrical angle: neither knows of `direction`. */
  word: u32 = 0;
  angle: u32 = 0;
  angleOffset: u32 = 0;
  /** -1 if forward is the way that the encoder counts down. */
  direction: i32 = 1;
  countsPerTurn: i32 = 4;
  rad_per_count: f32 = 1;
  /** Where the index was last passed, and how often it has been. */
  indexPosition: i64 = 0;
  indexCount: u32 = 0;
  private smoothing: LowPass = lowPass(0.0003, PERIOD_S);
  private rad_s_per_count: f32 = 1;
  private anglePerCount: u32 = 0;
  /** An absolute encoder's index is its zero. A quadrature encoder reports its own. */
  private indexIsZero: bool = false;

  configure(countsPerTurn: i32, polePairs: i32, isAbsolute: bool): void {
    this.countsPerTurn = countsPerTurn;
    this.rad_per_count = TWO_PI / <f32>countsPerTurn;
    this.rad_s_per_count = this.rad_per_count * STEP_RATE_HZ;
    this.anglePerCount = <u32>((((<u64>polePairs) << 32) + <u64>(countsPerTurn >> 1)) / <u64>countsPerTurn);
    this.indexIsZero = isAbsolute;
  }

  /** A coarse encoder needs a longer time than the default. It must not be zero. */
  smoothOver(timeConstant_s: f32): void {
    this.smoothing.configure(timeConstant_s);
  }

  /** With the quantisation filtered out, for decisions and displays. */
  @inline
  get smoothSpeed_rad_s(): f32 {
    return this.smoothing.output;
  }

  /** Says that the encoder's word is at this position. */
  anchor(word: u32, position: i64): void {
    this.word = word;
    this.position = position;
    this.indexCount = 0;
  }

  @inline
  update(word: u32): void {
    const turn = this.countsPerTurn;
    let moved = <i32>(word - this.word);
    if (<u32>(moved + (turn >> 1)) > <u32>turn) {
      if (this.indexIsZero) this.passIndex(0);
      moved += moved < 0 ? turn : -turn;
    }
    this.word = word;
    this.angle = word * this.anglePerCount + this.angleOffset;
    moved *= this.direction;
    this.travel = moved;
    this.position += moved;
    this.speed_rad_s = <f32>moved * this.rad_s_per_count;
    this.smoothing.step(this.speed_rad_s);
  }

  /** Takes the last step's travel out of the speeds, for it was no motion. */
  forgetTravel(): void {
    this.smoothing.undo(this.speed_rad_s);
    this.travel = 0;
    this.speed_rad_s = this.smoothing.output;
  }

  /** The word to go on with when the encoder has missed a period. */
  expectedWord(): u32 {
    const turn = this.countsPerTurn;
    return <u32>(<i32>this.word + ((this.travel * this.direction) % turn) + turn) % <u32>turn;
  }

  /** Notes an index at this word, which is within half a turn of the last one. */
  passIndex(word: u32): void {
    const turn = this.countsPerTurn;
    let ahead = <i32>(word - this.word);
    if (abs(ahead) > turn >> 1) ahead += ahead < 0 ? turn : -turn;
    this.indexPosition = this.position + <i64>(ahead * this.direction);
    this.indexCount++;
    if (this.indexCount == 0) this.indexCount = 1;
  }

  /** Where the shaft was a moment before the last sample. */
  positionAgo(age_ns: i32): i64 {
    return this.position - <i64>(<i32>nearest(<f32>this.travel * <f32>age_ns * (STEP_RATE_HZ * 1e-9)));
  }
}
