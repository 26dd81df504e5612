import { TICK_S } from "./numbers";

/** The columns of the fit. The acceleration comes last, so that its pivot is what no other column explains. */
enum Term {
  Constant,
  Direction,
  Speed,
  Acceleration,
  Torque,
  Count,
}

const UNKNOWNS = 4;
/** Of two low-passes in a row, for each tick: they hide a resonance and the encoder's steps. */
const SMOOTHING: f32 = 0.04;
/** Settles what the motion leaves open, such as friction against gravity while it goes one way only. */
const RIDGE: f32 = 1e-4;
/** The share of the acceleration's energy that must be its own. */
const DISTINCT: f32 = 0.15;

/**
 * Fits torque = inertia * acceleration + viscous * speed + friction * direction + gravity by least squares.
 * Only samples of sliding motion count, and all columns pass the same filter, so the equation stays exact.
 */
export class LoadEstimator {
  inertia_kgm2: f32 = 0;
  friction_Nm: f32 = 0;
  viscous_Nms: f32 = 0;
  /** The torque that holds the load still. */
  gravity_Nm: f32 = 0;
  /** Slower motion may be stuck. */
  sliding_rad_s: f32 = 0;
  /** Gentler motion teaches nothing, and so nothing is forgotten during it either. */
  brisk_rad_s2: f32 = 0;
  /** What is kept of the past with each sample. */
  memory: f32 = 1;
  /** Samples since the last `freeze`. */
  news: i32 = 0;
  private lastSpeed_rad_s: f32 = 0;
  private lastTorque_Nm: f32 = 0;
  private halfway: StaticArray<f32> = new StaticArray<f32>(Term.Count);
  private terms: StaticArray<f32> = new StaticArray<f32>(Term.Count);
  private sums: StaticArray<f32> = new StaticArray<f32>(UNKNOWNS * Term.Count);
  private work: StaticArray<f32> = new StaticArray<f32>(UNKNOWNS * Term.Count);

  reset(): void {
    this.halfway.fill(0);
    this.terms.fill(0);
    this.sums.fill(0);
    this.lastSpeed_rad_s = 0;
    this.news = 0;
  }

  /** Takes the mean speed over the last tick, and the torque at its end. */
  tick(speed_rad_s: f32, torque_Nm: f32): void {
    const last_rad_s = this.lastSpeed_rad_s;
    const mean_rad_s: f32 = 0.5 * (speed_rad_s + last_rad_s);
    const weight: f32 = speed_rad_s * last_rad_s > 0 && abs(mean_rad_s) > this.sliding_rad_s ? 1 : 0;
    this.filter(Term.Constant, weight);
    this.filter(Term.Direction, copysign(weight, mean_rad_s));
    this.filter(Term.Speed, weight * mean_rad_s);
    this.filter(Term.Acceleration, (weight * (speed_rad_s - last_rad_s)) / TICK_S);
    this.filter(Term.Torque, weight * this.lastTorque_Nm);
    this.lastSpeed_rad_s = speed_rad_s;
    this.lastTorque_Nm = torque_Nm;

    const terms = this.terms;
    if (terms[Term.Constant] < 0.01 || abs(terms[Term.Acceleration]) < this.brisk_rad_s2) return;
    this.news++;
    for (let row = 0; row < UNKNOWNS; row++) {
      for (let column = row; column < Term.Count; column++) {
        const place = row * Term.Count + column;
        this.sums[place] = this.sums[place] * this.memory + terms[row] * terms[column];
      }
    }
  }

  /** Copies the sums for `solve`. Call it under the lock. */
  freeze(): void {
    for (let n = 0; n < this.sums.length; n++) this.work[n] = this.sums[n];
    this.news = 0;
  }

  /** Gaussian elimination on the upper triangle. Returns false if the motion did not show the inertia. */
  solve(): bool {
    const energy = this.at(Term.Acceleration, Term.Acceleration);
    for (let row = Term.Direction; row <= Term.Speed; row++) this.work[row * Term.Count + row] *= 1 + RIDGE;
    for (let pivot = 0; pivot < UNKNOWNS; pivot++) {
      if (!(this.at(pivot, pivot) > 0)) return false;
      for (let row = pivot + 1; row < UNKNOWNS; row++) {
        const factor = this.at(pivot, row) / this.at(pivot, pivot);
        for (let column = row; column < Term.Count; column++)
          this.work[row * Term.Count + column] -= factor * this.at(pivot, column);
      }
    }
    if (this.at(Term.Acceleration, Term.Acceleration) < DISTINCT * energy) return false;
    for (let row = UNKNOWNS - 1; row >= 0; row--) {
      let rest = this.at(row, Term.Torque);
      for (let column = row + 1; column < UNKNOWNS; column++)
        rest -= this.at(row, column) * this.at(column, Term.Torque);
      this.work[row * Term.Count + Term.Torque] = rest / this.at(row, row);
    }
    this.gravity_Nm = this.at(Term.Constant, Term.Torque);
    this.friction_Nm = this.at(Term.Direction, Term.Torque);
    this.viscous_Nms = this.at(Term.Speed, Term.Torque);
    this.inertia_kgm2 = this.at(Term.Acceleration, Term.Torque);
    return isFinite(this.inertia_kgm2 + this.gravity_Nm);
  }

  private at(row: i32, column: i32): f32 {
    return this.work[row * Term.Count + column];
  }

  private filter(term: Term, value: f32): void {
    this.halfway[term] += SMOOTHING * (value - this.halfway[term] + 1e-15);
    this.terms[term] += SMOOTHING * (this.halfway[term] - this.terms[term]);
  }
}
