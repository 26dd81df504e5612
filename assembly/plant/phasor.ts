import { RAD_PER_REV } from "./settings";

const SECTORS = 256;
const SINES = new StaticArray<f64>(SECTORS + SECTORS / 4);
for (let n = 0; n < SINES.length; n++) SINES[n] = Math.sin((RAD_PER_REV * <f64>n) / <f64>SECTORS);

/** A unit vector, good to 1e-9: the nearest entry of a table, turned the rest of the way by a series. */
export class Phasor {
  sin: f64 = 0;
  cos: f64 = 1;

  @inline
  set(angle_cycles: f64): void {
    const sectors = angle_cycles * <f64>SECTORS;
    const whole = nearest(sectors);
    const n = (<i32>(<i64>whole)) & (SECTORS - 1);
    const rest = (sectors - whole) * (RAD_PER_REV / <f64>SECTORS);
    const restCos = 1 - 0.5 * rest * rest;
    const restSin = rest - (1.0 / 6) * rest * rest * rest;
    const sin = SINES[n];
    const cos = SINES[n + SECTORS / 4];
    this.sin = sin * restCos + cos * restSin;
    this.cos = cos * restCos - sin * restSin;
  }
}
