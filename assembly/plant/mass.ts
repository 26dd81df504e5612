import { RAD_PER_REV, substep_s } from "./settings";

/** A body that turns, with Coulomb friction that sticks, viscous friction and hard stops. */
export class Mass {
  position_rev: f64 = 0;
  speed_rps: f64 = 0;
  /** In the last step. */
  travel_rev: f64 = 0;
  gained_rps: f64 = 0;
  /** The friction of a brake, on top of the body's own. */
  brake_Nm: f64 = 0;
  negativeStop_rev: f64 = -Infinity;
  positiveStop_rev: f64 = Infinity;
  friction_J: f64 = 0;
  private inertia_kgm2: f64 = 0;
  private friction_Nm: f64 = 0;
  private breakaway_Nm: f64 = 0;
  private viscous_Nm_rps: f64 = 0;
  private halfStep_s: f64 = 0;
  private retention: f64 = 1;
  private response_rps_Nm: f64 = 0;

  configure(inertia_kgm2: f64, friction_Nm: f64, breakaway_Nm: f64, viscous_Nms: f64): void {
    const step_s = substep_s();
    this.inertia_kgm2 = inertia_kgm2;
    this.friction_Nm = friction_Nm;
    this.breakaway_Nm = breakaway_Nm;
    this.viscous_Nm_rps = viscous_Nms * RAD_PER_REV;
    this.halfStep_s = 0.5 * step_s;
    this.response_rps_Nm = step_s / (RAD_PER_REV * (inertia_kgm2 + 0.5 * viscous_Nms * step_s));
    this.retention = 1 - this.viscous_Nm_rps * this.response_rps_Nm;
    this.negativeStop_rev = -Infinity;
    this.positiveStop_rev = Infinity;
  }

  get kinetic_J(): f64 {
    const speed_rad_s = this.speed_rps * RAD_PER_REV;
    return 0.5 * this.inertia_kgm2 * speed_rad_s * speed_rad_s;
  }

  /** Half a step ahead. Forces found there make the integration a leapfrog, which keeps a spring's energy. */
  @inline
  get midPosition_rev(): f64 {
    return this.position_rev + this.speed_rps * this.halfStep_s;
  }

  @inline
  get midSpeed_rps(): f64 {
    return this.speed_rps + 0.5 * this.gained_rps;
  }

  @inline
  advance(torque_Nm: f64): void {
    const before_rps = this.speed_rps;
    const free_rps = before_rps * this.retention + torque_Nm * this.response_rps_Nm;
    const friction_Nm = this.brake_Nm + (before_rps == 0 ? this.breakaway_Nm : this.friction_Nm);
    const grip_rps = friction_Nm * this.response_rps_Nm;
    const after_rps = abs(free_rps) > grip_rps ? free_rps - copysign(grip_rps, free_rps) : 0;
    this.move(after_rps);
    const drag_Nm = friction_Nm + this.viscous_Nm_rps * 0.5 * abs(before_rps + after_rps);
    if (this.position_rev > this.positiveStop_rev) this.strike(this.positiveStop_rev, before_rps);
    else if (this.position_rev < this.negativeStop_rev) this.strike(this.negativeStop_rev, before_rps);
    else this.friction_J += drag_Nm * abs(this.travel_rev) * RAD_PER_REV;
  }

  /** Takes a step at an imposed speed. Returns the work that this took, against `torque_Nm` and friction. */
  hold(speed_rps: f64, torque_Nm: f64): f64 {
    const before_J = this.kinetic_J;
    this.speed_rps = speed_rps;
    this.move(speed_rps);
    const travel_rad = this.travel_rev * RAD_PER_REV;
    const lost_J =
      (this.brake_Nm + this.friction_Nm + this.viscous_Nm_rps * abs(speed_rps)) * abs(travel_rad);
    this.friction_J += lost_J;
    return this.kinetic_J - before_J + lost_J - torque_Nm * travel_rad;
  }

  /** Moves as one with another body. */
  follow(other: Mass): void {
    this.position_rev = other.position_rev;
    this.speed_rps = other.speed_rps;
    this.gained_rps = other.gained_rps;
  }

  @inline
  private move(speed_rps: f64): void {
    this.travel_rev = (this.speed_rps + speed_rps) * this.halfStep_s;
    this.gained_rps = speed_rps - this.speed_rps;
    this.position_rev += this.travel_rev;
    this.speed_rps = speed_rps;
  }

  /** A stop does not give, and nothing bounces off it. */
  private strike(stop_rev: f64, speed_rps: f64): void {
    this.speed_rps = speed_rps;
    this.friction_J += this.kinetic_J;
    this.travel_rev += stop_rev - this.position_rev;
    this.position_rev = stop_rev;
    this.speed_rps = this.gained_rps = 0;
  }
}
