// What `tune` and `bode` share: the choice of an axis, the travel, and the way they end.
import { join, parse, resolve } from "node:path";
import { InvalidArgumentError, type Command } from "commander";
import { listed } from "../explain/words.ts";
import type { Drive } from "../sim/drive.ts";
import { bootRig } from "../sim/rig/boot.ts";
import type { Rig } from "../sim/rig/rig.ts";
import { TuningError, type MotionOptions } from "../tuning/job.ts";
import { Exit } from "./exit.ts";
import { ProgressLine } from "./progress.ts";

export interface AxisFlags {
  axis?: string;
  travel?: [number, number];
  speed?: number;
  out?: string;
  json?: boolean;
}

export function numberFrom(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = text.trim() === "" ? NaN : Number(text);
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`Give a number from ${least} to ${most}.`);
  };
}

function readTravel(text: string): [number, number] {
  const turns = text.split(":").map((part) => (part.trim() === "" ? NaN : Number(part)));
  const [from, to] = turns.length === 1 ? [-turns[0]!, turns[0]!] : (turns as [number, number]);
  if (turns.length <= 2 && from <= 0 && to >= 0 && to - from >= 0.125 && Math.max(-from, to) <= 1000)
    return [from, to];
  throw new InvalidArgumentError(
    "Give the turns to each side, as 2, or both ends, as -0.5:3. They must span 0.125 turns or more, up to 1000 each way.",
  );
}

export function withAxisFlags(command: Command): Command {
  return command
    .argument("<rig>", "a rig file, in YAML or JSON")
    .option("--axis <name>", "the axis, by its name or its number from 1, if the rig has several")
    .option(
      "--travel <turns>",
      "how far the motor may turn from its start: 2, or -0.5:3 (default: 1)",
      readTravel,
    )
    .option("--speed <rpm>", "the most that the motor may reach (default: 600)", numberFrom(30, 3000))
    .option("--out <dir>", "the folder for the results (default: out/ and the rig's name)")
    .option("--json", "print the result as JSON");
}

/** The rig with only the chosen axis. */
export function chooseAxis(rig: Rig, wanted: string | undefined): Rig {
  if (wanted === undefined && rig.axes.length === 1) return rig;
  const axis = rig.axes.find(({ name }) => name === wanted) ?? rig.axes[Number(wanted) - 1];
  if (axis) return { ...rig, axes: [axis] };
  const names = listed(
    rig.axes.map(({ name }) => name),
    "or",
  );
  throw new Error(
    `${rig.file} has ${wanted === undefined ? "several axes" : `no axis "${wanted}"`}. Choose ${names} with --axis.`,
  );
}

export async function bootAxis(rig: Rig): Promise<Drive> {
  return (await bootRig(rig))[0]!;
}

export function outputFile(rig: Rig, { out }: AxisFlags, name: string): string {
  const file = join(out ?? join("out", parse(rig.file).name), name);
  if (resolve(file) === resolve(rig.file))
    throw new Error(`The results would overwrite ${rig.file}. Choose another folder with --out.`);
  return file;
}

/** Runs work that moves an axis, with a progress line. If the drive gives up, it says why and sets the exit status. */
export async function withProgress(
  flags: AxisFlags,
  work: (options: MotionOptions) => Promise<void>,
): Promise<void> {
  const line = new ProgressLine();
  let stage = "";
  try {
    await work({
      travel_rev: flags.travel,
      speed_rpm: flags.speed,
      onProgress(progress) {
        const text = `${String(Math.round(100 * progress.done)).padStart(3)} %  ${progress.stage}`;
        if (progress.stage === stage) return line.show(text);
        line.clear();
        if (!flags.json) console.error(text);
        stage = progress.stage;
      },
    });
  } catch (error) {
    if (!(error instanceof TuningError)) throw error;
    line.clear();
    console.error(error.message);
    process.exitCode = Exit.Failed;
  }
}
