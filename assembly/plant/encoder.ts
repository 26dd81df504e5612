import { EncoderKind, Pin } from "../codes";
import { Setting } from "./codes";
import { indexEdge } from "./firmware";
import { Random } from "./random";
import { isSet, setting } from "./settings";

/** The encoder's word in each period. What a serial one remembers is the host's to model. */
export class Encoder {
  word: u32 = 0;
  /** `Pin.EncoderInvalid`, or 0. */
  pins: u32 = 0;
  private kind: EncoderKind = EncoderKind.None;
  private counts: f64 = 1;
  private slip_rev: f64 = 0;
  private isUnplugged: bool = false;
  private errorRate: f64 = 0;
  private isPlain: bool = false;
  /** A quadrature encoder's disc, in counts from an index: at the last sample, and when its counter read 0. */
  private disc: f64 = 0;
  private origin: f64 = 0;

  constructor(private random: Random) {}

  configure(): void {
    this.kind = <i32>setting(Setting.EncoderKind);
    this.counts = setting(Setting.EncoderCounts);
    this.slip_rev = setting(Setting.EncoderSlip_rev);
    this.isUnplugged = isSet(Setting.EncoderUnplugged);
    this.errorRate = setting(Setting.EncoderErrorRate);
    this.isPlain = this.kind >= EncoderKind.SingleTurn && !this.isUnplugged && this.errorRate == 0;
    this.pins = 0;
  }

  powerOn(position_rev: f64): void {
    this.word = 0;
    this.origin = this.disc = floor((position_rev + this.slip_rev) * this.counts);
  }

  @inline
  sample(position_rev: f64): void {
    if (this.isPlain) this.word = this.wordAt(floor((position_rev + this.slip_rev) * this.counts));
    else this.sampleAny(floor((position_rev + this.slip_rev) * this.counts));
  }

  @inline
  private wordAt(count: f64): u32 {
    return <i32>(count - floor(count / this.counts) * this.counts);
  }

  private sampleAny(disc: f64): void {
    if (this.kind == EncoderKind.None) return;
    const isMissed = this.isUnplugged || (this.errorRate > 0 && this.random.fraction() < this.errorRate);
    if (this.kind != EncoderKind.Quadrature) {
      this.pins = isMissed ? Pin.EncoderInvalid : 0;
      if (!isMissed) this.word = this.wordAt(disc);
      return;
    }
    // A counter cannot know that it has missed edges.
    if (isMissed) this.origin += disc - this.disc;
    else if (floor(disc / this.counts) != floor(this.disc / this.counts))
      indexEdge(this.wordAt(-this.origin));
    this.disc = disc;
    this.word = this.wordAt(disc - this.origin);
  }
}
