import { PERIOD_S, STEP_RATE_HZ, clamp } from "./numbers";

const ONE: f32 = 4294967296.0;
/** Far beyond any motor, and small enough that sums of rates cannot overflow. */
const LARGEST_RATE: f32 = 1e18;
/** Limits are rounded down by more than f32 arithmetic can have added to them. */
const ROUND_DOWN: f32 = 0.999999;
/** Braking is planned a little gentler than allowed, which leaves room to correct rounding. */
const BRAKING_MARGIN: f32 = 0.9995;

/**
 * The demanded position and speed, in integers so that nothing drifts: whole counts, a 32-bit
 * fraction, and a velocity in 2^-32 counts a step. Accelerations are in 2^-32 counts a step squared.
 */
export class Trajectory {
  position: i64 = 0;
  fraction: u32 = 0;
  velocity: i64 = 0;
  /** `velocity` again, for the loops. */
  speed_rad_s: f32 = 0;
  private velocity_per_rad_s: f32 = 1;
  private rad_s_per_velocity: f32 = 1;

  configure(rad_per_count: f32): void {
    this.velocity_per_rad_s = (ONE * PERIOD_S) / rad_per_count;
    this.rad_s_per_velocity = (rad_per_count * STEP_RATE_HZ) / ONE;
  }

  velocityOf(speed_rad_s: f32): i64 {
    return <i64>clamp(speed_rad_s * this.velocity_per_rad_s, -LARGEST_RATE, LARGEST_RATE);
  }

  speedLimitOf(speed_rad_s: f32): i64 {
    return this.velocityOf(speed_rad_s * ROUND_DOWN);
  }

  accelerationOf(acceleration_rad_s2: f32): i64 {
    return max<i64>(1, this.speedLimitOf(acceleration_rad_s2 * PERIOD_S));
  }

  @inline
  moveTo(position: i64): void {
    this.position = position;
    this.fraction = 0;
  }

  setVelocity(velocity: i64): void {
    if (velocity == this.velocity) return;
    this.velocity = velocity;
    this.speed_rad_s = <f32>velocity * this.rad_s_per_velocity;
  }

  @inline
  advance(): void {
    const sum = <i64>this.fraction + this.velocity;
    this.position += sum >> 32;
    this.fraction = <u32>sum;
  }

  /** One step toward a velocity. A reversal slows to zero at one rate and leaves it at the other. */
  ramp(goal: i64, acceleration: i64, deceleration: i64): void {
    const now = this.velocity;
    if (goal > now) {
      this.setVelocity(now < 0 ? min(now + deceleration, min<i64>(goal, 0)) : min(now + acceleration, goal));
    } else if (goal < now) {
      this.setVelocity(now > 0 ? max(now - deceleration, max<i64>(goal, 0)) : max(now - acceleration, goal));
    }
    this.advance();
  }

  /**
   * One step of a trapezoidal move. It is planned afresh each time, so the target and the limits may
   * change at any speed. Returns true when at rest on the target.
   */
  approach(target: i64, speed: i64, acceleration: i64, deceleration: i64): bool {
    const counts = target - this.position;
    const isNear = abs(counts) < 0x40000000;
    const exact = abs((counts << 32) - <i64>this.fraction);
    let allowed = exact;
    if (!isNear || exact > deceleration) {
      // From v, steps that each lose a cover at most (v + a/2)^2 / 2a, this one included.
      const distance = isNear ? <f32>exact : <f32>abs(counts) * ONE;
      const braking = <f32>deceleration * BRAKING_MARGIN;
      const stoppable: f32 = sqrt<f32>(2 * braking) * sqrt(distance) - 0.5 * braking;
      allowed = stoppable < LARGEST_RATE ? max<i64>(1, <i64>stoppable) : speed;
    }
    allowed = min(allowed, speed);
    this.ramp(counts > 0 ? allowed : -allowed, acceleration, deceleration);
    return this.velocity == 0 && this.position == target && this.fraction == 0;
  }
}
