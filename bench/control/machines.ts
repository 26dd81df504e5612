// Tunes seeded random machines, and compares each result with the truth.
import { createHash } from "node:crypto";
import { tune, TuningError, type Machine } from "../../host/index.ts";
import type { ResponsePoint } from "../../host/tuning/figures.ts";
import { enable, Mode, newAxis, oneTurn, RATED_NM } from "./axis.ts";
import { trueMargins } from "./margins.ts";

/** The corners of the ranges, which chance would seldom reach. */
const CORNERS: [inertiaRatio: number, resonance_Hz: number | null][] = [
  [1, null],
  [50, null],
  [1, 150],
  [50, 150],
  [1, 1500],
  [50, 1500],
  [30, 401],
  [30, 1500],
];

/** Friction from 1 to 10 % of rated torque, gravity up to 30 % either way, and a brake to hold it. */
export function randomMachine(seed: number): Machine {
  // A hash, because neighbouring seeds of a linear generator give machines that lie on a few lines.
  const bytes = createHash("sha256").update(String(seed)).digest();
  let draws = 0;
  const random = (): number => bytes.readUInt32LE(4 * draws++) / 2 ** 32;
  const [inertiaRatio, resonance_Hz] = CORNERS[seed] ?? [
    seed % 2 ? 50 ** random() : 1 + 49 * random(),
    random() < 0.25 ? null : 150 * 10 ** random(),
  ];
  const friction_Nm = RATED_NM * (0.01 + 0.09 * random());
  const viscous_Nms = 3e-4 * random();
  return {
    inertiaRatio,
    resonance_Hz,
    friction_Nm,
    viscous_Nms,
    externalTorque_Nm: RATED_NM * 0.3 * (2 * random() - 1),
    brake: true,
    start_rev: random(),
    seed,
  };
}

export interface Trial {
  machine: Machine;
  /** Shares of the true values. A resonance that is missed or made up counts as 1. */
  inertiaError: number;
  resonanceError: number;
  phaseMargin_deg: number;
  gainMargin_dB: number;
  settling_s: number;
  /** Whether the move ends at rest as tuned, and again with the speed gain doubled. */
  isStable: boolean;
}

/** `undefined` if the tuner gave up. */
export async function tryMachine(machine: Machine, path: ResponsePoint[]): Promise<Trial | undefined> {
  const drive = await newAxis(machine);
  const found = await tune(drive).catch((error: unknown) => {
    if (!(error instanceof TuningError)) throw error;
  });
  if (!found) return undefined;
  const margins = trueMargins(drive, path);
  const { settling_s } = oneTurn(enable(drive, Mode.ProfilePosition), 1);
  // Friction can hold a load on a soft spring outside the window for good, so rest is judged at the motor.
  const tuned = oneTurn(drive, 1, "shaft.position_rev");
  drive.write("H08-00", 2 * drive.read("H08-00"));
  const doubled = oneTurn(drive, 1, "shaft.position_rev");
  const recording = drive.record(["shaft.torque_Nm"]);
  drive.run(0.1);
  const torques_Nm = recording.stop()["shaft.torque_Nm"];
  const isQuiet = Math.max(...torques_Nm) - Math.min(...torques_Nm) < 0.25 * RATED_NM;
  const { inertiaRatio, resonance_Hz } = drive.machine;
  return {
    machine,
    inertiaError: Math.abs((1 + found.inertiaRatio) / (1 + inertiaRatio) - 1),
    resonanceError: resonance_Hz
      ? Math.abs((found.resonance_Hz ?? 0) / resonance_Hz - 1)
      : Number(found.resonance_Hz !== null),
    phaseMargin_deg: margins.phase_deg,
    gainMargin_dB: margins.gain_dB,
    settling_s,
    isStable: tuned.settling_s < Infinity && doubled.settling_s < Infinity && isQuiet,
  };
}
