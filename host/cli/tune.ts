import type { Command } from "commander";
import { addressText, listed } from "../explain/words.ts";
import type { Drive } from "../sim/drive.ts";
import { resolveName } from "../sim/names.ts";
import { writeParameterFile } from "../sim/rig/parameters.ts";
import type { Rig } from "../sim/rig/rig.ts";
import { marginsOf } from "../tuning/figures.ts";
import { complete, TuningError, type MotionOptions } from "../tuning/job.ts";
import { measureResponse } from "../tuning/response.ts";
import { tuneSummary, type Before } from "../tuning/summary.ts";
import { testMoveInSteps, tune, type TuneResult } from "../tuning/tune.ts";
import { loadRig, writeOutput } from "../ports/files.ts";
import {
  bootAxis,
  chooseAxis,
  numberFrom,
  outputFile,
  withAxisFlags,
  withProgress,
  type AxisFlags,
} from "./tuning-options.ts";

const USUAL_PHASE_MARGIN_DEG = 45;
const MEASURING_SLACK_DEG = 2;

interface TuneFlags extends AxisFlags {
  phaseMargin?: number;
  gainMargin?: number;
}

/** The gains that a rig starts with may not hold its load at all. That is a finding, not an error. */
function givenUp(error: unknown): null {
  if (error instanceof TuningError) return null;
  throw error;
}

/** Each trial has a fresh drive, for the last may have ended in a fault. */
async function measureUntuned(rig: Rig, names: string[], options: MotionOptions): Promise<Before> {
  const drive = await bootAxis(rig);
  const parameters = Object.fromEntries(names.map((name) => [name, drive.read(name)]));
  const move = await complete(drive, testMoveInSteps(drive, options)).catch(givenUp);
  const quietly = { ...options, onProgress: undefined, response: "open-loop" } as const;
  const loop = await measureResponse(await bootAxis(rig), quietly).catch(givenUp);
  return { parameters, move, margins: loop && marginsOf(loop.points) };
}

/** A rig's own parameters outrank the file, and would undo a part of the tuning. */
function loadingAdvice(rig: Rig, { table }: Drive, { parameters }: TuneResult): string {
  const addressOf = (name: string): string => JSON.stringify(resolveName(table, name), ["index", "sub"]);
  const given = new Set(Object.keys(rig.axes[0]!.options.parameters ?? {}).map(addressOf));
  const stale = Object.keys(parameters).filter((name) => given.has(addressOf(name)));
  const advice = 'A rig loads them with "parameterFile".';
  return stale.length
    ? `${advice} Its "parameters" outrank the file, so leave ${listed(stale, "and")} out of them.`
    : advice;
}

async function tuneRig(path: string, flags: TuneFlags): Promise<void> {
  const rig = chooseAxis(await loadRig(path), flags.axis);
  const file = outputFile(
    rig,
    flags,
    flags.axis === undefined ? "tuned.yaml" : `tuned-${rig.axes[0]!.name.replace(/[^\w-]/g, "_")}.yaml`,
  );
  const drive = await bootAxis(rig);
  await withProgress(flags, async (options) => {
    const after = await tune(drive, {
      ...options,
      phaseMargin_deg: flags.phaseMargin,
      gainMargin_dB: flags.gainMargin,
    });
    const before = await measureUntuned(rig, Object.keys(after.parameters), options);
    console.log(
      flags.json ? JSON.stringify({ before, after, file }, null, 2) : tuneSummary(drive.table, before, after),
    );

    const wanted_deg = flags.phaseMargin ?? USUAL_PHASE_MARGIN_DEG;
    if (after.phaseMargin_deg < wanted_deg - MEASURING_SLACK_DEG)
      console.error(`\nThis drive's parameters cannot give this machine ${wanted_deg} deg of phase margin.`);

    // With the rig's own parameters, the file holds all that differs from the factory's.
    const whole = Object.keys({ ...rig.axes[0]!.options.parameters, ...after.parameters }).map((name) => {
      const { index, sub } = resolveName(drive.table, name);
      return [addressText(index, sub), drive.read(index, sub)] as const;
    });
    const set = { device: drive.device, parameters: Object.fromEntries(whole) };
    await writeOutput(file, writeParameterFile(set, drive.table, `Tuned for ${path}.`));
    if (!flags.json) console.log(`\nParameters: ${file}\n${loadingAdvice(rig, drive, after)}`);
  });
}

export function registerTune(program: Command): void {
  withAxisFlags(program.command("tune"))
    .description("measure an axis's machine, set its gains and filters, and write them to a parameter file")
    .option("--phase-margin <degrees>", "the phase margin to tune for (default: 45)", numberFrom(30, 60))
    .option("--gain-margin <dB>", "the gain margin to tune for (default: 8)", numberFrom(4, 20))
    .action(tuneRig);
}
