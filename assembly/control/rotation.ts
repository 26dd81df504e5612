import { TWO_PI } from "./numbers";

/** Angles are u32: 2^32 is a whole cycle, so they wrap by themselves. */
export const ANGLE_PER_RAD: f32 = 4294967296.0 / TWO_PI;

const POINTS = 256;
const QUARTER = POINTS / 4;
/** Sines over a cycle and a quarter, so that the cosine is a quarter further on. */
const SINES = memory.data((POINTS + QUARTER) * 4, 4);

function sineOfPoint(point: i32): f32 {
  const inHalf = point % (2 * QUARTER);
  const x = (<f32>min(inHalf, 2 * QUARTER - inHalf) * TWO_PI) / <f32>POINTS;
  let series: f32 = 1;
  for (let n = 12; n > 0; n -= 2) series = 1 - (series * x * x) / <f32>(n * (n + 1));
  return point % POINTS < 2 * QUARTER ? x * series : -x * series;
}

for (let point = 0; point < POINTS + QUARTER; point++) store<f32>(SINES + (point << 2), sineOfPoint(point));

/** Sine and cosine of an angle, to 1e-6: the nearest table point and a second-order step from it. */
export class Rotation {
  sin: f32 = 0;
  cos: f32 = 1;

  @inline
  set(angle: u32): void {
    const place = SINES + (((angle + 0x800000) >> 24) << 2);
    const sin = load<f32>(place);
    const cos = load<f32>(place, QUARTER * 4);
    const step = <f32>(<i32>(angle << 8)) * (1 / (256 * ANGLE_PER_RAD));
    const half = step * 0.5;
    this.sin = sin + step * (cos - half * sin);
    this.cos = cos - step * (sin + half * cos);
  }
}

export function angleOf(cycles: f32): u32 {
  return <u32>(<i64>(cycles * 4294967296.0));
}

/** For coefficients, in either context: it keeps no state. */
export function sineOf(cycles: f32): f32 {
  const angle = angleOf(cycles);
  const place = SINES + (((angle + 0x800000) >> 24) << 2);
  const sin = load<f32>(place);
  const step = <f32>(<i32>(angle << 8)) * (1 / (256 * ANGLE_PER_RAD));
  return sin + step * (load<f32>(place, QUARTER * 4) - 0.5 * step * sin);
}

export function cosineOf(cycles: f32): f32 {
  return sineOf(cycles + 0.25);
}
