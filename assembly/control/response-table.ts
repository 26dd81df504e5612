import { greater } from "./numbers";

export const MOST_POINTS = 100;

export enum Column {
  Frequency_Hz,
  Real,
  Imaginary,
  Coherence,
  Count,
}

/** Below this, a point is more noise than response. */
const TRUSTED: f32 = 0.95;
/** Neighbours are close enough when they differ by this much, squared and relative: 17 degrees or 2.6 dB. */
const SMOOTH: f32 = 0.09;
const FINEST_SPACING: f32 = 1.003;

/** A measured frequency response, sorted by frequency. */
export class ResponseTable {
  count: i32 = 0;
  private cells: StaticArray<f32> = new StaticArray<f32>(MOST_POINTS * Column.Count);

  @inline
  cell(point: i32, column: Column): f32 {
    return this.cells[point * Column.Count + column];
  }

  frequency_Hz(point: i32): f32 {
    return this.cell(point, Column.Frequency_Hz);
  }

  size(point: i32): f32 {
    const real = this.cell(point, Column.Real);
    const imaginary = this.cell(point, Column.Imaginary);
    return sqrt(real * real + imaginary * imaginary);
  }

  isTrusted(point: i32): bool {
    return this.cell(point, Column.Coherence) >= TRUSTED;
  }

  /** Adds a point, or replaces the one at its frequency. */
  put(frequency_Hz: f32, real: f32, imaginary: f32, coherence: f32): void {
    let point = 0;
    while (point < this.count && this.frequency_Hz(point) < frequency_Hz) point++;
    const cells = this.cells;
    const first = point * Column.Count;
    if (point == this.count || this.frequency_Hz(point) != frequency_Hz) {
      if (this.count == MOST_POINTS) return;
      for (let n = this.count++ * Column.Count - 1; n >= first; n--) cells[n + Column.Count] = cells[n];
    }
    cells[first + Column.Frequency_Hz] = frequency_Hz;
    cells[first + Column.Real] = real;
    cells[first + Column.Imaginary] = imaginary;
    cells[first + Column.Coherence] = coherence;
  }

  dropBelow(frequency_Hz: f32): void {
    let dropped = 0;
    while (dropped < this.count - 1 && this.frequency_Hz(dropped + 1) <= frequency_Hz) dropped++;
    this.count -= dropped;
    for (let n = 0; n < this.count * Column.Count; n++)
      this.cells[n] = this.cells[n + dropped * Column.Count];
  }

  /** The frequency between the two neighbours that differ most, or 0 if the curve is smooth or the table full. */
  roughest_Hz(): f32 {
    let worst = SMOOTH;
    let found_Hz: f32 = 0;
    for (let point = 1; point < this.count && this.count < MOST_POINTS; point++) {
      const below_Hz = this.frequency_Hz(point - 1);
      const above_Hz = this.frequency_Hz(point);
      if (above_Hz < below_Hz * FINEST_SPACING || !this.isTrusted(point) || !this.isTrusted(point - 1))
        continue;
      const real = this.cell(point, Column.Real) - this.cell(point - 1, Column.Real);
      const imaginary = this.cell(point, Column.Imaginary) - this.cell(point - 1, Column.Imaginary);
      const change =
        (real * real + imaginary * imaginary) / greater(this.size(point) * this.size(point - 1), 1e-30);
      if (change <= worst) continue;
      worst = change;
      found_Hz = sqrt(below_Hz * above_Hz);
    }
    return found_Hz;
  }
}
