import { greater, lesser } from "../../control/numbers";
import { Trajectory } from "../../control/trajectory";

/** A count, in the trajectory's units. */
const ONE: f32 = 4294967296.0;
/** Beyond this many steps f32 cannot count them. */
const LONGEST_RAMP: f32 = 1e7;

enum Phase {
  Off,
  Rising,
  Cruising,
  Falling,
}

/**
 * A move from rest that takes as long as the trapezoid, with each ramp bent into the cubic 3t^2 - 2t^3.
 * The acceleration then has no jump, and peaks at 1.5 times the trapezoid's.
 */
export class SCurve {
  private phase: Phase = Phase.Off;
  private target: i64 = 0;
  /** Signed, in the trajectory's units. */
  private peak: f32 = 0;
  private brakingDistance: f32 = 0;
  private steps: f32 = 0;
  private done: f32 = 0;

  constructor(private trajectory: Trajectory) {}

  get isRunning(): bool {
    return this.phase != Phase.Off;
  }

  /** The arguments are those of `Trajectory.approach`. A move too short or too slow to shape is not begun. */
  begin(target: i64, speed: i64, acceleration: i64, deceleration: i64): void {
    this.target = target;
    const distance = this.distanceLeft;
    const rampsPerSquare: f32 = 1 / <f32>acceleration + 1 / <f32>deceleration;
    const peak = lesser(<f32>speed, sqrt<f32>((2 * abs(distance)) / rampsPerSquare));
    const rising = peak / <f32>acceleration;
    const falling = peak / <f32>deceleration;
    this.phase =
      lesser(rising, falling) >= 2 && greater(rising, falling) < LONGEST_RAMP ? Phase.Rising : Phase.Off;
    this.peak = copysign(peak, distance);
    this.brakingDistance = 0.5 * peak * falling;
    this.steps = floor(rising);
    this.done = 0;
  }

  cancel(): void {
    this.phase = Phase.Off;
  }

  /** The curve ends at rest, within rounding of the target. */
  step(): void {
    if (this.phase == Phase.Cruising && abs(this.distanceLeft) < this.brakingDistance + abs(this.peak)) {
      const distance = this.distanceLeft;
      this.phase = Phase.Falling;
      this.steps = greater(ceil<f32>(abs<f32>((2 * distance) / this.peak)), 1);
      this.peak = (2 * distance) / this.steps;
      this.done = 0;
    }
    let share: f32 = 1;
    if (this.phase != Phase.Cruising) {
      const t: f32 = (this.done + 0.5) / this.steps;
      const risen: f32 = t * t * (3 - 2 * t);
      share = this.phase == Phase.Rising ? risen : 1 - risen;
      this.done += 1;
      if (this.done >= this.steps) this.phase = this.phase == Phase.Rising ? Phase.Cruising : Phase.Off;
    }
    this.trajectory.setVelocity(<i64>(this.peak * share));
    this.trajectory.advance();
  }

  private get distanceLeft(): f32 {
    return <f32>(this.target - this.trajectory.position) * ONE - <f32>this.trajectory.fraction;
  }
}
