import type { Command } from "commander";
import { addressText } from "../explain/words.ts";
import type { Drive } from "../sim/drive.ts";
import { resolveName } from "../sim/names.ts";
import { writeParameterFile } from "../sim/rig/parameters.ts";
import { complete, TuningError, type MotionOptions } from "../tuning/job.ts";
import { tuneSummary, type Before } from "../tuning/summary.ts";
import { testMoveInSteps, tune } from "../tuning/tune.ts";
import { loadRig, writeOutput } from "./files.ts";
import {
  bootAxis,
  chooseAxis,
  numberFrom,
  outputFile,
  withAxisFlags,
  withProgress,
  type AxisFlags,
} from "./tuning-options.ts";

interface TuneFlags extends AxisFlags {
  phaseMargin?: number;
  gainMargin?: number;
}

/** The gains that a rig starts with may not hold its load at all. That is a finding, not an error. */
async function tryTestMove(drive: Drive, options: MotionOptions): Promise<Before["move"]> {
  try {
    return await complete(drive, testMoveInSteps(drive, options));
  } catch (error) {
    if (error instanceof TuningError) return null;
    throw error;
  }
}

async function tuneRig(path: string, flags: TuneFlags): Promise<void> {
  const rig = chooseAxis(await loadRig(path), flags.axis);
  const file = outputFile(
    rig,
    flags,
    flags.axis === undefined ? "tuned.yaml" : `tuned-${rig.axes[0]!.name.replace(/[^\w-]/g, "_")}.yaml`,
  );
  const [drive, untuned] = [await bootAxis(rig), await bootAxis(rig)];
  await withProgress(flags, async (options) => {
    const after = await tune(drive, {
      ...options,
      phaseMargin_deg: flags.phaseMargin,
      gainMargin_dB: flags.gainMargin,
    });
    const parameters = Object.fromEntries(
      Object.keys(after.parameters).map((name) => [name, untuned.read(name)]),
    );
    const before = { parameters, move: await tryTestMove(untuned, options) };
    console.log(
      flags.json ? JSON.stringify({ before, after, file }, null, 2) : tuneSummary(drive.table, before, after),
    );

    // With the rig's own parameters, the file holds all that differs from the factory's.
    const whole = Object.keys({ ...rig.axes[0]!.options.parameters, ...after.parameters }).map((name) => {
      const { index, sub } = resolveName(drive.table, name);
      return [addressText(index, sub), drive.read(index, sub)] as const;
    });
    const set = { device: drive.device, parameters: Object.fromEntries(whole) };
    await writeOutput(file, writeParameterFile(set, drive.table, `Tuned for ${path}.`));
    if (!flags.json)
      console.log(
        `\nParameters: ${file}\nA rig loads them with "parameterFile". Its own "parameters" outrank them.`,
      );
  });
}

export function registerTune(program: Command): void {
  withAxisFlags(program.command("tune"))
    .description("measure an axis's machine, set its gains and filters, and write them to a parameter file")
    .option("--phase-margin <degrees>", "the phase margin to tune for (default: 45)", numberFrom(30, 60))
    .option("--gain-margin <dB>", "the gain margin to tune for (default: 8)", numberFrom(4, 20))
    .action(tuneRig);
}
