// The AMD530B's stage, and hybrid steppers typical of their frame. No maker stands behind these motors.
import { fitTorqueConstant_Nm_A, RAD_S_PER_RPM, usualParts } from "./estimate.ts";
import type { CatalogueMotor, Stage } from "./types.ts";

export const AMD530B_STAGE: Stage = {
  name: "AMD530B",
  code: 530,
  ratedCurrent_A: 8.1 / Math.SQRT2,
  peakCurrent_A: 8.1 / Math.SQRT2,
  ratedPower_W: 300,
  bus_V: 48,
  mainsPhases: 0,
  capacitance_F: 940e-6,
  deadTime_s: 0.3e-6,
  resistor_ohm: 0,
  resistor_W: 0,
  leastResistor_ohm: 0,
};

type Row = [
  name: string,
  holding_Nm: number,
  rated_A: number,
  resistance_ohm: number,
  inductance_mH: number,
  inertia_kgcm2: number,
];

// prettier-ignore
const ROWS: Row[] = [
  ["stepper-42", 0.45, 1.7, 1.5,  2.8, 0.057],
  ["stepper-57", 1.2,  3,   0.75, 2.4, 0.3],
  ["stepper-86", 4.5,  5,   0.45, 4,   1.4],
];

/** Shares of the holding torque: detent torque, hysteresis, and eddy currents at 1000 rpm. */
const DETENT = 0.03;
const HYSTERESIS = 0.015;
const EDDY = 0.08;

export const STEPPERS: CatalogueMotor[] = ROWS.map(
  ([name, holding_Nm, rated_A, resistance_ohm, inductance_mH, inertia_kgcm2]) => {
    const rating = {
      ratedTorque_Nm: holding_Nm,
      ratedCurrent_A: rated_A,
      peakTorque_Nm: 1.38 * holding_Nm,
      peakCurrent_A: 1.5 * rated_A,
    };
    const constants = {
      polePairs: 50,
      resistance_ohm,
      inductance_H: inductance_mH / 1000,
      torqueConstant_Nm_A: fitTorqueConstant_Nm_A(rating),
      rotorInertia_kgm2: inertia_kgcm2 * 1e-4,
      ...rating,
      ratedSpeed_rpm: 600,
      maxSpeed_rpm: 3000,
      encoderCounts: 4000,
      ...usualParts(holding_Nm),
      cogging_Nm: DETENT * holding_Nm,
      friction_Nm: HYSTERESIS * holding_Nm,
      viscous_Nms: (EDDY * holding_Nm) / (1000 * RAD_S_PER_RPM),
    };
    return {
      name,
      code: 0,
      stage: AMD530B_STAGE.name,
      phases: 2,
      encoder: "quadrature",
      ...constants,
      estimated: Object.keys(constants),
    };
  },
);
