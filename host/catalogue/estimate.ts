// Constants that data sheets leave out, from those that they print.
import type { Motor, Stage } from "./types.ts";

export const RAD_S_PER_RPM = Math.PI / 30;

type Rating = Pick<Motor, "ratedTorque_Nm" | "peakTorque_Nm" | "ratedCurrent_A" | "peakCurrent_A">;

/** The Kt of torque = Kt i / sqrt(1 + (i / is)^2) through the rated and peak points, or else the peak alone. */
export function fitTorqueConstant_Nm_A(rating: Rating): number {
  const rated = (rating.ratedCurrent_A / rating.ratedTorque_Nm) ** 2;
  const peak = (rating.peakCurrent_A / rating.peakTorque_Nm) ** 2;
  const slope = peak > rated ? (peak - rated) / (rating.peakCurrent_A ** 2 - rating.ratedCurrent_A ** 2) : 0;
  return 1 / Math.sqrt(peak - slope * rating.peakCurrent_A ** 2);
}

/** The 1 / is of that curve. */
export function saturation_per_A(motor: Motor): number {
  const excess = ((motor.torqueConstant_Nm_A * motor.peakCurrent_A) / motor.peakTorque_Nm) ** 2 - 1;
  return Math.sqrt(Math.max(0, excess)) / motor.peakCurrent_A;
}

export function ratedPower_W(motor: Pick<Motor, "ratedTorque_Nm" | "ratedSpeed_rpm">): number {
  return motor.ratedTorque_Nm * motor.ratedSpeed_rpm * RAD_S_PER_RPM;
}

/**
 * A three-phase winding. Copper loss is 9 % of the rated power at 400 W, and its share falls with size. The
 * inductance is typical of the size, but no more than lets 85 % of the voltage give peak torque at rated speed.
 */
export function estimateWinding(
  motor: Rating & Pick<Motor, "ratedSpeed_rpm" | "polePairs">,
  bus_V: number,
): Pick<Motor, "resistance_ohm" | "inductance_H"> {
  const power_W = ratedPower_W(motor);
  const size = power_W / 400;
  const resistance_ohm = (0.09 * size ** -0.4 * power_W) / (3 * motor.ratedCurrent_A ** 2);
  const speed_rad_s = motor.ratedSpeed_rpm * RAD_S_PER_RPM;
  const emf_V = ((motor.peakTorque_Nm / motor.peakCurrent_A) * speed_rad_s) / 3;
  const inPhase_V = emf_V + resistance_ohm * motor.peakCurrent_A;
  const spare_V = Math.sqrt((0.85 * bus_V) ** 2 / 6 - inPhase_V ** 2);
  const most_H = spare_V / (motor.polePairs * speed_rad_s * motor.peakCurrent_A);
  const typical_H = resistance_ohm * 0.0035 * size ** 0.45;
  return { resistance_ohm: round(resistance_ohm), inductance_H: round(Math.min(typical_H, most_H)) };
}

/**
 * The dynamic brake's resistor in each phase of a mains drive: the least that keeps the first swing of the
 * current, in a stop from top speed, within 1.4 times the stage's peak. Other drives short the windings.
 */
export function dynamicBrake_ohm(motor: Motor, stage: Stage): number {
  if (stage.mainsPhases === 0) return 0;
  const speed_rad_s = motor.maxSpeed_rpm * RAD_S_PER_RPM;
  const emf_V = (motor.torqueConstant_Nm_A * speed_rad_s) / 3;
  const reactance_ohm = motor.polePairs * speed_rad_s * motor.inductance_H;
  const swing_A = (total_ohm: number): number =>
    (emf_V / Math.hypot(total_ohm, reactance_ohm)) *
    (1 + Math.exp((-0.8 * Math.PI * total_ohm) / reactance_ohm));
  let total_ohm = motor.resistance_ohm;
  while (swing_A(total_ohm) > 1.4 * stage.peakCurrent_A) total_ohm *= 1.05;
  return total_ohm - motor.resistance_ohm;
}

function round(value: number): number {
  return Number(value.toPrecision(3));
}

/** What a motor has unless its data say otherwise. */
export function usualParts(
  ratedTorque_Nm: number,
): Pick<
  Motor,
  | "cogging_Nm"
  | "friction_Nm"
  | "viscous_Nms"
  | "brakeTorque_Nm"
  | "brakeInertia_kgm2"
  | "brakeEngage_s"
  | "brakeRelease_s"
> {
  return {
    cogging_Nm: 0,
    friction_Nm: 0,
    viscous_Nms: 0,
    brakeTorque_Nm: 1.5 * ratedTorque_Nm,
    brakeInertia_kgm2: 0,
    brakeEngage_s: 0.05,
    brakeRelease_s: 0.02,
  };
}
