import { TWO_PI, clamp, greater } from "./numbers";
import { Column, ResponseTable } from "./response-table";

/** A peak or a dip counts once the curve has come back from it by this factor. */
const PROMINENCE: f32 = 1.6;
/** The inertia is read below this frequency, and below a share of the first antiresonance. */
const RIGID_UP_TO_HZ: f32 = 60;
const RIGID_SHARE: f32 = 0.6;

/** Reads resonances and the total inertia off a plant's response. Each frequency is 0 if there is none. */
export class ModesOfVibration {
  /** The two tallest peaks. */
  resonance_Hz: f32 = 0;
  secondResonance_Hz: f32 = 0;
  /** The two lowest dips, at which the load swings while the motor stands still. */
  antiresonance_Hz: f32 = 0;
  secondAntiresonance_Hz: f32 = 0;
  private smoothing_s: f32 = 0;
  private lowestPeak_Hz: f32 = 0;
  private tallest: f32 = 0;
  private secondTallest: f32 = 0;

  constructor(private table: ResponseTable) {}

  private clear(): void {
    this.resonance_Hz = this.secondResonance_Hz = this.antiresonance_Hz = this.lowestPeak_Hz = 0;
    this.tallest = this.secondTallest = this.secondAntiresonance_Hz = 0;
  }

  /** A resonance must rise above a rigid body of this inertia, as seen through the speed's low-pass. */
  find(inertia_kgm2: f32, smoothing_s: f32): void {
    const table = this.table;
    this.smoothing_s = smoothing_s;
    this.clear();
    let extreme = -1;
    let isRising = false;
    let dip_Hz: f32 = 0;
    for (let point = 0; point < table.count; point++) {
      if (!table.isTrusted(point)) continue;
      const ratio = extreme < 0 ? <f32>0 : this.height(point) / this.height(extreme);
      const hasTurned = extreme >= 0 && (isRising ? ratio * PROMINENCE < 1 : ratio > PROMINENCE);
      if (hasTurned && !isRising) dip_Hz = this.vertex_Hz(extreme, false);
      if (hasTurned && isRising && TWO_PI * inertia_kgm2 * this.height(extreme) > PROMINENCE)
        this.notePeak(extreme, dip_Hz);
      if (hasTurned) isRising = !isRising;
      if (hasTurned || extreme < 0 || isRising == ratio > 1) extreme = point;
    }
  }

  /** The median over the low frequencies, each freed of the first mode's share. 0 if too few are low enough. */
  inertia_kgm2(): f32 {
    const top_Hz = this.antiresonance_Hz == 0 ? RIGID_UP_TO_HZ : RIGID_SHARE * this.antiresonance_Hz;
    let count = 0;
    while (count < this.table.count && this.table.frequency_Hz(count) <= min(top_Hz, RIGID_UP_TO_HZ)) count++;
    for (let point = 0; point < count && count >= 3; point++) {
      const inertia_kgm2 = this.inertiaAt(point);
      let smaller = 0;
      for (let other = 0; other < count; other++) smaller += i32(this.inertiaAt(other) < inertia_kgm2);
      if (smaller == count >> 1) return inertia_kgm2;
    }
    return 0;
  }

  private inertiaAt(point: i32): f32 {
    const table = this.table;
    const frequency_Hz = table.frequency_Hz(point);
    const size = table.size(point);
    const apparent_kgm2 = -table.cell(point, Column.Imaginary) / (size * size * TWO_PI * frequency_Hz);
    if (this.antiresonance_Hz == 0) return apparent_kgm2;
    const toDip = frequency_Hz / this.antiresonance_Hz;
    const toPeak = frequency_Hz / this.lowestPeak_Hz;
    return (apparent_kgm2 * (1 - toDip * toDip)) / (1 - toPeak * toPeak);
  }

  /** Acceleration for each torque, which is level for a rigid body. */
  private height(point: i32): f32 {
    const frequency_Hz = this.table.frequency_Hz(point);
    const lag = TWO_PI * frequency_Hz * this.smoothing_s;
    return greater(this.table.size(point) * frequency_Hz * sqrt<f32>(1 + lag * lag), 1e-15);
  }

  private notePeak(point: i32, dip_Hz: f32): void {
    const height = this.height(point);
    // A true peak is a smooth arc. A point that stands alone is a disturbance.
    if (point == 0) return;
    if (PROMINENCE * PROMINENCE * min(this.height(point - 1), this.height(point + 1)) < height) return;
    const peak_Hz = this.vertex_Hz(point, true);
    if (this.lowestPeak_Hz == 0) {
      this.lowestPeak_Hz = peak_Hz;
      this.antiresonance_Hz = dip_Hz;
    } else if (this.secondAntiresonance_Hz == 0) {
      this.secondAntiresonance_Hz = dip_Hz;
    }
    if (height > this.tallest) {
      this.secondResonance_Hz = this.resonance_Hz;
      this.secondTallest = this.tallest;
      this.resonance_Hz = peak_Hz;
      this.tallest = height;
    } else if (height > this.secondTallest) {
      this.secondResonance_Hz = peak_Hz;
      this.secondTallest = height;
    }
  }

  /** Near a dip the height's square is a parabola, and near a peak the square of its inverse. */
  private vertex_Hz(point: i32, isPeak: bool): f32 {
    const table = this.table;
    const middle_Hz = table.frequency_Hz(point);
    if (point == 0) return middle_Hz;
    const left_Hz = table.frequency_Hz(point - 1) - middle_Hz;
    const right_Hz = table.frequency_Hz(point + 1) - middle_Hz;
    const leftSlope = this.riseTo(point - 1, point, isPeak) / left_Hz;
    const rightSlope = this.riseTo(point + 1, point, isPeak) / right_Hz;
    if (!(rightSlope > leftSlope)) return middle_Hz;
    const offset_Hz: f32 = (0.5 * (rightSlope * left_Hz - leftSlope * right_Hz)) / (rightSlope - leftSlope);
    return middle_Hz + clamp(offset_Hz, left_Hz, right_Hz);
  }

  private riseTo(point: i32, from: i32, isPeak: bool): f32 {
    const ratio = isPeak ? this.height(from) / this.height(point) : this.height(point) / this.height(from);
    return ratio * ratio - 1;
  }
}
