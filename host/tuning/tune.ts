import { z } from "zod";
import { addressText } from "../explain/words.ts";
import { Job, Order, Result } from "../generated/tuning-codes.ts";
import type { Drive } from "../sim/drive.ts";
import { between, validate } from "../sim/validate.ts";
import { complete, motionOptions, resultOf, runJob, type MotionOptions, type Steps } from "./job.ts";

export interface TuneOptions extends MotionOptions {
  /** The margins to design for. The defaults are 45 degrees and 8 dB. */
  phaseMargin_deg?: number;
  gainMargin_dB?: number;
}

/** One turn at 100 turns/s^2, or what the travel and the motor allow of that, as the motor's encoder saw it. */
export interface TestMove {
  /** From the profile's end until it stayed within 0.0007 turns. `null` if it never did. */
  settling_s: number | null;
  peakError_rev: number;
}

export interface TuneResult extends TestMove {
  inertiaRatio: number;
  friction_Nm: number;
  viscous_Nms: number;
  /** What the load pushes with, in the drive's forward direction. */
  externalTorque_Nm: number;
  /** `null` on a rigid machine. */
  resonance_Hz: number | null;
  antiresonance_Hz: number | null;
  /** As measured on the tuned axis. */
  crossover_Hz: number;
  phaseMargin_deg: number;
  /** `null` if the response was lost in noise before its phase reached 180 degrees. */
  gainMargin_dB: number | null;
  /** The raw values that have changed, as `createDrive` takes them. */
  parameters: Record<string, number>;
}

const NO_GAIN_LIMIT_DB = 64;

const tuneOptions = z
  .strictObject({ ...motionOptions, phaseMargin_deg: between(30, 60), gainMargin_dB: between(4, 20) })
  .partial();

/** Every value that the drive can store, but for those that only show another in other units. */
function settingsOf(drive: Drive): Map<string, number> {
  const settings = drive.table.objects.filter(
    ({ stored, live, access }) => stored && !live && access === "rw",
  );
  return new Map(
    settings.map(({ index, sub, label }) => [label ?? addressText(index, sub), drive.read(index, sub)]),
  );
}

function testMoveOf(drive: Drive): TestMove {
  const settling_us = resultOf(drive, Result.Settling_us);
  return {
    settling_s: settling_us < 0 ? null : settling_us / 1e6,
    peakError_rev: resultOf(drive, Result.PeakError_urev) / 1e6,
  };
}

/** `tune`, for a caller that runs the drive itself. */
export function* tuneInSteps(drive: Drive, options: TuneOptions = {}): Steps<TuneResult> {
  validate(tuneOptions, options, []);
  const before = settingsOf(drive);
  yield* runJob(drive, "Tuning", Job.Tune, options, {
    [Order.PhaseMargin_deg]: options.phaseMargin_deg,
    [Order.GainMargin_dB]: options.gainMargin_dB,
  });
  const read = (result: Result, perUnit: number): number => resultOf(drive, result) / perUnit;
  const gainMargin_dB = read(Result.GainMargin_cB, 10);
  return {
    inertiaRatio: read(Result.InertiaRatio_percent, 100),
    friction_Nm: read(Result.Friction_uNm, 1e6),
    viscous_Nms: read(Result.Viscous_nNms, 1e9),
    externalTorque_Nm: 0 - read(Result.Gravity_uNm, 1e6),
    resonance_Hz: read(Result.Resonance_dHz, 10) || null,
    antiresonance_Hz: read(Result.Antiresonance_dHz, 10) || null,
    crossover_Hz: read(Result.Crossover_dHz, 10),
    phaseMargin_deg: read(Result.PhaseMargin_ddeg, 10),
    gainMargin_dB: gainMargin_dB < NO_GAIN_LIMIT_DB ? gainMargin_dB : null,
    ...testMoveOf(drive),
    parameters: Object.fromEntries(
      [...settingsOf(drive)].filter(([name, value]) => before.get(name) !== value),
    ),
  };
}

/**
 * Has the drive measure its machine and set its own gains, filters and feedforward. It moves the motor, and
 * leaves it disabled where it began. A failure throws a `TuningError`, and changes no parameter.
 */
export async function tune(drive: Drive, options: TuneOptions = {}): Promise<TuneResult> {
  return complete(drive, tuneInSteps(drive, options), options?.onProgress);
}

/** The tuner's test move, on the parameters as they are. */
export function* testMoveInSteps(drive: Drive, options: MotionOptions = {}): Steps<TestMove> {
  yield* runJob(drive, "The test move", Job.TestMove, options);
  return testMoveOf(drive);
}
