import type { Range } from "./chart.ts";

const DEEPEST = 1e-5;

/** Ranges along an axis, which may be logarithmic. `undefined` is the whole of it. */
export class Zoomer {
  private readonly to: (value: number) => number;
  private readonly from: (place: number) => number;

  constructor(
    private readonly whole: Range,
    private readonly shown: Range,
    logarithmic = false,
  ) {
    [this.to, this.from] = logarithmic ? [Math.log, Math.exp] : [Number, Number];
  }

  /** The value at a part of the shown width. */
  at(part: number): number {
    return this.from((1 - part) * this.to(this.shown[0]) + part * this.to(this.shown[1]));
  }

  /** From one part of the shown width to another, moved to lie within the whole. */
  between(left: number, right: number): Range | undefined {
    const [least, most] = [this.to(this.whole[0]), this.to(this.whole[1])];
    const width = this.to(this.at(right)) - this.to(this.at(left));
    if (width >= (most - least) * (1 - DEEPEST)) return undefined;
    if (width < (most - least) * DEEPEST) return this.shown;
    const start = Math.min(Math.max(this.to(this.at(left)), least), most - width);
    return [this.from(start), this.from(start + width)];
  }

  scaled(factor: number, about = 0.5): Range | undefined {
    return this.between(about * (1 - factor), about + (1 - about) * factor);
  }
}
