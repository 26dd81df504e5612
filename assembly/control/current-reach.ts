import { clamp, greater, lesser } from "./numbers";

/**
 * Field weakening in closed form. At a steady speed, the currents that a voltage can sustain fill a disc
 * around the short-circuit current. This moves a wish into that disc and into the current limit, giving
 * up d current before q current.
 */
export class CurrentReach {
  d_A: f32 = 0;
  q_A: f32 = 0;
  limit_A: f32 = 0;
  private resistance_ohm: f32 = 1;
  private inductance_H: f32 = 0;
  private flux_Wb: f32 = 0;

  configure(resistance_ohm: f32, inductance_H: f32, flux_Wb: f32): void {
    this.resistance_ohm = resistance_ohm;
    this.inductance_H = inductance_H;
    this.flux_Wb = flux_Wb;
  }

  /** The speed is electrical, and the wish for q must be within the current limit. */
  fit(wishD_A: f32, wishQ_A: f32, speed_rad_s: f32, voltage_V: f32): void {
    const reactance_ohm = speed_rad_s * this.inductance_H;
    const per_ohm2: f32 = 1 / (this.resistance_ohm * this.resistance_ohm + reactance_ohm * reactance_ohm);
    const centre_A_ohm = -speed_rad_s * this.flux_Wb * per_ohm2;
    const centreD_A = centre_A_ohm * reactance_ohm;
    const centreQ_A = centre_A_ohm * this.resistance_ohm;
    const radius_A = voltage_V * sqrt(per_ohm2);
    const offset_A = clamp(wishQ_A - centreQ_A, -radius_A, radius_A);
    const q_A = centreQ_A + offset_A;
    const highestD_A = centreD_A + otherLeg(radius_A, offset_A);
    const room_A = otherLeg(this.limit_A, q_A);
    if (highestD_A >= -room_A) {
      this.d_A = lesser(lesser(wishD_A, highestD_A), room_A);
      this.q_A = clamp(q_A, -this.limit_A, this.limit_A);
    } else {
      this.takeCorner(centreD_A, centreQ_A, radius_A, wishQ_A);
    }
  }

  /** The point where the two limits meet, on the side of the wish. */
  private takeCorner(centreD_A: f32, centreQ_A: f32, radius_A: f32, wishQ_A: f32): void {
    const limit_A = this.limit_A;
    const distance_A = sqrt(centreD_A * centreD_A + centreQ_A * centreQ_A);
    const unitD = centreD_A / distance_A;
    const unitQ = centreQ_A / distance_A;
    const chord_A: f32 = 0.5 * (distance_A + (limit_A * limit_A - radius_A * radius_A) / distance_A);
    const along_A = clamp(chord_A, -limit_A, limit_A);
    const across_A = copysign(otherLeg(limit_A, along_A), wishQ_A - along_A * unitQ);
    this.d_A = along_A * unitD + across_A * unitQ;
    this.q_A = along_A * unitQ - across_A * unitD;
  }
}

/** Of a right triangle, or 0 if there is none. */
function otherLeg(hypotenuse: f32, leg: f32): f32 {
  return sqrt(greater(hypotenuse * hypotenuse - leg * leg, 0));
}
