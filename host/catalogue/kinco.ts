// Kinco's low-voltage drives and motors, from the data sheets in their manual.
import { usualParts } from "./estimate.ts";
import type { CatalogueMotor, Stage } from "./types.ts";

function stage(
  name: string,
  code: number,
  ratedCurrent_A: number,
  peakAmplitude_A: number,
  ratedPower_W: number,
  leastResistor_ohm: number,
): Stage {
  return {
    name,
    code,
    ratedCurrent_A,
    peakCurrent_A: peakAmplitude_A / Math.SQRT2,
    ratedPower_W,
    bus_V: 48,
    mainsPhases: 0,
    capacitance_F: ratedCurrent_A * 70e-6,
    // With it, 95 % of the bus is usable, which the printed torque-speed curves call for.
    deadTime_s: 1.5e-6,
    resistor_ohm: 0,
    resistor_W: 0,
    leastResistor_ohm,
  };
}

export const FD1X5_STAGES = [
  stage("FD125", 125, 15, 48, 400, 10),
  stage("FD135", 135, 30, 100, 1000, 5),
  stage("FD145", 145, 50, 160, 1500, 3.5),
];

/** An iSMK's stage is built into its motor, and has no braking chopper. */
export const ISMK_STAGES = [
  stage("iSMK40-010", 4010, 4, 16, 100, 0),
  stage("iSMK60-020", 6020, 7, 27, 200, 0),
  stage("iSMK60-040", 6040, 12, 48, 400, 0),
  stage("iSMK80-075", 8075, 20, 90, 750, 0),
];

type Row = [
  rated_Nm: number,
  rated_A: number,
  peak_A: number,
  line_ohm: number,
  line_mH: number,
  kt_Nm_A: number,
  inertia_kgcm2: number,
  withBrake_kgcm2: number,
  brake_Nm: number,
  engage_ms: number,
];

// prettier-ignore
const SIZES = {
  100:  [0.32,  3.2, 10,   1.3,   1.9,  0.11,  0.044, 0.046, 0.4, 50],
  200:  [0.64,  5.7, 18.2, 0.68,  1.33, 0.124, 0.17,  0.174, 2,   60],
  400:  [1.27, 10.6, 33.9, 0.32,  0.65, 0.132, 0.31,  0.314, 2,   60],
  750:  [2.39, 19.2, 62.7, 0.088, 0.32, 0.137, 0.85,  0.91,  4,   80],
  1000: [3.18, 25.8, 81,   0.058, 0.22, 0.136, 1.16,  1.22,  4,   80],
} satisfies Record<number, Row>;

/** `code` is two characters, which the drive holds with the first in the low byte. */
function motor(
  name: string,
  code: string,
  stage: string,
  row: Row,
  estimated: string[] = [],
): CatalogueMotor {
  const [
    ratedTorque_Nm,
    ratedCurrent_A,
    peakCurrent_A,
    line_ohm,
    line_mH,
    torqueConstant_Nm_A,
    inertia_kgcm2,
    withBrake_kgcm2,
    brakeTorque_Nm,
    engage_ms,
  ] = row;
  return {
    name,
    code: code.charCodeAt(0) | (code.charCodeAt(1) << 8),
    stage,
    phases: 3,
    polePairs: 5,
    resistance_ohm: line_ohm / 2,
    inductance_H: line_mH / 2000,
    torqueConstant_Nm_A,
    rotorInertia_kgm2: inertia_kgcm2 * 1e-4,
    ratedTorque_Nm,
    peakTorque_Nm: 3 * ratedTorque_Nm,
    ratedCurrent_A,
    peakCurrent_A,
    ratedSpeed_rpm: 3000,
    maxSpeed_rpm: 5000,
    encoder: "single-turn",
    encoderCounts: 65536,
    ...usualParts(ratedTorque_Nm),
    brakeTorque_Nm,
    brakeInertia_kgm2: (withBrake_kgcm2 - inertia_kgcm2) * 1e-4,
    brakeEngage_s: engage_ms / 1000,
    brakeRelease_s: 0.04,
    estimated: ["maxSpeed_rpm", ...estimated],
  };
}

export const SMK_MOTORS = [
  motor("SMK60S-0020", "R2", "FD125", SIZES[200]),
  motor("SMK60S-0040", "R4", "FD125", SIZES[400]),
  motor("SMK80S-0075", "R7", "FD135", SIZES[750]),
  motor("SMK80S-0100", "R8", "FD135", SIZES[1000]),
];

/** An iSMK's sheet has no winding or brake. They are those of the SMK of its size, or scaled from them. */
const BORROWED = [
  "code",
  "polePairs",
  "resistance_ohm",
  "inductance_H",
  "torqueConstant_Nm_A",
  "ratedCurrent_A",
  "peakCurrent_A",
  "brakeTorque_Nm",
  "brakeEngage_s",
  "brakeRelease_s",
];

export const ISMK_MOTORS = [
  motor("iSMK40-010", "R1", "iSMK40-010", SIZES[100], BORROWED),
  { ...motor("iSMK60-020", "R2", "iSMK60-020", SIZES[200], BORROWED), brakeInertia_kgm2: 0.006e-4 },
  motor("iSMK60-040", "R4", "iSMK60-040", SIZES[400], BORROWED),
  motor("iSMK80-075", "R7", "iSMK80-075", SIZES[750], BORROWED),
];
