// The SV660N's sizes and the MS1H motors, from the tables of its manual.
import { estimateWinding, fitTorqueConstant_Nm_A, usualParts } from "./estimate.ts";
import type { CatalogueMotor, Stage } from "./types.ts";

/** The rectified mains, and the voltage up to which the manual counts the capacitor's energy. */
const CLASS_220 = { bus_V: 311, full_V: 380, deadTime_s: 1.5e-6 };
const CLASS_380 = { bus_V: 537, full_V: 760, deadTime_s: 2e-6 };

type StageRow = [
  name: string,
  code: number,
  mainsPhases: 1 | 3,
  rated_A: number,
  peak_A: number,
  rated_W: number,
  resistor_ohm: number,
  resistor_W: number,
  least_ohm: number,
  absorbs_J: number,
];

// prettier-ignore
const STAGES: StageRow[] = [
  ["S1R6",     2, 1,  1.6,  5.8,  200,   0,   0, 50,  13.15],
  ["S2R8",     3, 1,  2.8, 10.1,  400,   0,   0, 45,  26.29],
  ["S5R5",     5, 1,  4.8, 16.9,  750,  50,  50, 40,  22.41],
  ["S6R6", 60005, 3,  6.6, 16.5,  850,  50,  50, 40,  28.23],
  ["S7R6",     6, 3,  7.6, 17,   1000,  25,  60, 20,  26.7],
  ["S012",     7, 3, 11.6, 28,   1500,  25,  60, 15,  26.7],
  ["T3R5", 10001, 3,  3.5,  8.5, 1000, 100,  60, 80,  34.28],
  ["T5R4", 10002, 3,  5.4, 14,   1500, 100,  60, 60,  34.28],
  ["T8R4", 10003, 3,  8.4, 20,   2500,  50,  75, 45,  50.41],
  ["T012", 10004, 3, 11.9, 24,   3000,  50,  75, 45,  50.41],
  ["T017", 10005, 3, 16.5, 42,   5000,  35, 100, 35,  82.67],
  ["T021", 10006, 3, 20.8, 55,   6000,  35, 100, 25, 100.82],
  ["T026", 10007, 3, 25.7, 65,   7500,  35, 100, 25, 100.82],
];

export const SV660N_STAGES: Stage[] = STAGES.map((row) => {
  const [
    name,
    code,
    mainsPhases,
    ratedCurrent_A,
    peakCurrent_A,
    ratedPower_W,
    resistor_ohm,
    resistor_W,
    leastResistor_ohm,
    absorbs_J,
  ] = row;
  const { bus_V, full_V, deadTime_s } = name.startsWith("S") ? CLASS_220 : CLASS_380;
  const capacitance_F = (2 * absorbs_J) / (full_V ** 2 - bus_V ** 2);
  return {
    name,
    code,
    ratedCurrent_A,
    peakCurrent_A,
    ratedPower_W,
    bus_V,
    mainsPhases,
    capacitance_F,
    deadTime_s,
    resistor_ohm,
    resistor_W,
    leastResistor_ohm,
  };
});

/** Holding torque in N m, then the times to release and to engage in ms. */
const BRAKES = {
  a: [0.3, 10, 30],
  b: [1.5, 20, 50],
  c: [2.5, 25, 60],
  d: [8, 30, 90],
  e: [16, 60, 120],
  f: [12, 60, 120],
  g: [48, 100, 230],
} as const;

/** Every motor that carries its nameplate in a 23-bit encoder has this number. */
const MS1H_CODE = 14101;

type MotorRow = [
  name: string,
  stage: string,
  rated_Nm: number,
  peak_Nm: number,
  rated_A: number,
  peak_A: number,
  max_rpm: number,
  inertia_kgcm2: number,
  withBrake_kgcm2: number,
  brake: keyof typeof BRAKES | "unprinted",
];

// prettier-ignore
const MOTORS: MotorRow[] = [
  ["MS1H1-05B30CB", "S1R6",  0.16,   0.56,  1.3,   4.7,  6000,   0.026,   0.028, "a"],
  ["MS1H1-10B30CB", "S1R6",  0.32,   1.12,  1.3,   4.7,  6000,   0.041,   0.043, "a"],
  ["MS1H1-20B30CB", "S1R6",  0.64,   2.24,  1.5,   5.8,  6000,   0.207,   0.22,  "b"],
  ["MS1H1-40B30CB", "S2R8",  1.27,   4.46,  2.8,  10.1,  6000,   0.376,   0.39,  "b"],
  ["MS1H1-55B30CB", "S5R5",  1.75,   6.13,  3.8,  15,    6000,   1.06,    1.06,  "unprinted"],
  ["MS1H1-75B30CB", "S5R5",  2.39,   8.36,  4.8,  16.9,  6000,   1.38,    1.43,  "c"],
  ["MS1H1-10C30CB", "S7R6",  3.18,  11.1,   7.6,  28,    6000,   1.75,    1.75,  "unprinted"],
  ["MS1H2-10C30CB", "S7R6",  3.18,   9.54,  7.5,  23,    6000,   1.87,    3.12,  "d"],
  ["MS1H2-15C30CB", "S012",  4.9,   14.7,  10.8,  32,    5000,   2.46,    3.71,  "d"],
  ["MS1H2-10C30CD", "T5R4",  3.18,   9.54,  3.65, 11,    6000,   1.87,    3.12,  "d"],
  ["MS1H2-15C30CD", "T5R4",  4.9,   14.7,   4.5,  14,    5000,   2.46,    3.71,  "d"],
  ["MS1H2-20C30CD", "T8R4",  6.36,  19.1,   5.89, 20,    5000,   3.06,    4.31,  "d"],
  ["MS1H2-25C30CD", "T8R4",  7.96,  23.9,   7.56, 25,    5000,   3.65,    4.9,   "d"],
  ["MS1H2-30C30CD", "T012",  9.8,   29.4,  10,    30,    5000,   7.72,   10.22,  "e"],
  ["MS1H2-40C30CD", "T017", 12.6,   37.8,  13.6,  40.8,  5000,  12.1,    14.6,   "e"],
  ["MS1H2-50C30CD", "T017", 15.8,   47.6,  16,    48,    5000,  15.4,    17.9,   "e"],
  ["MS1H3-85B15CB", "S6R6",  5.39,  13.5,   6.6,  16.5,  3000,  13.3,    14,     "f"],
  ["MS1H3-13C15CB", "S012",  8.34,  20.85, 10,    25,    3000,  17.8,    18.5,   "f"],
  ["MS1H3-85B15CD", "T3R5",  5.39,  13.5,   3.3,   8.25, 3000,  13.3,    14,     "f"],
  ["MS1H3-13C15CD", "T5R4",  8.34,  20.85,  5,    12.5,  3000,  17.8,    18.5,   "f"],
  ["MS1H3-18C15CD", "T8R4", 11.5,   28.75,  6.6,  16.5,  3000,  25,      25.7,   "f"],
  ["MS1H3-29C15CD", "T012", 18.6,   37.2,  11.9,  23.8,  3000,  55,      57.2,   "g"],
  ["MS1H3-44C15CD", "T017", 28.4,   71.1,  16.5,  40.5,  3000,  88.9,    90.8,   "g"],
  ["MS1H3-55C15CD", "T021", 35,     87.6,  20.85, 52,    3000, 107,     109.5,   "g"],
  ["MS1H3-75C15CD", "T026", 48,    119,    25.7,  65,    3000, 141,     143.1,   "g"],
  ["MS1H4-40B30CB", "S2R8",  1.27,   4.46,  2.8,  10.1,  6000,   0.657,   0.667, "b"],
  ["MS1H4-75B30CB", "S5R5",  2.39,   8.36,  4.8,  16.9,  6000,   2,       2.012, "c"],
];

export const MS1H_MOTORS: CatalogueMotor[] = MOTORS.map((row) => {
  const [
    name,
    stage,
    ratedTorque_Nm,
    peakTorque_Nm,
    ratedCurrent_A,
    peakCurrent_A,
    maxSpeed_rpm,
    inertia_kgcm2,
    withBrake_kgcm2,
    brake,
  ] = row;
  const ratedSpeed_rpm = name.startsWith("MS1H3") ? 1500 : 3000;
  const rating = {
    ratedTorque_Nm,
    peakTorque_Nm,
    ratedCurrent_A,
    peakCurrent_A,
    ratedSpeed_rpm,
    polePairs: 5,
  };
  const estimated = ["polePairs", "resistance_ohm", "inductance_H", "torqueConstant_Nm_A"];
  const motor: CatalogueMotor = {
    name,
    code: MS1H_CODE,
    stage,
    phases: 3,
    ...rating,
    ...estimateWinding(rating, (stage.startsWith("S") ? CLASS_220 : CLASS_380).bus_V),
    ...usualParts(ratedTorque_Nm),
    torqueConstant_Nm_A: fitTorqueConstant_Nm_A(rating),
    maxSpeed_rpm,
    rotorInertia_kgm2: inertia_kgcm2 * 1e-4,
    brakeInertia_kgm2: (withBrake_kgcm2 - inertia_kgcm2) * 1e-4,
    encoder: "multi-turn",
    encoderCounts: 2 ** 23,
    estimated,
  };
  if (brake === "unprinted")
    return { ...motor, estimated: [...estimated, "brakeTorque_Nm", "brakeEngage_s", "brakeRelease_s"] };
  const [brakeTorque_Nm, release_ms, engage_ms] = BRAKES[brake];
  return { ...motor, brakeTorque_Nm, brakeRelease_s: release_ms / 1000, brakeEngage_s: engage_ms / 1000 };
});
