import { readFile } from "node:fs/promises";
import type { Command } from "commander";
import { STEPS_PER_SECOND } from "../generated/codes.ts";
import {
  FIRST_AXIS,
  replayRecording,
  type AxisReplay,
  type Replay,
  type ReplayOptions,
} from "../record/replay.ts";
import { StepTrace } from "../record/trace.ts";
import { Exit } from "./exit.ts";
import { causeOf } from "../ports/files.ts";
import { ProgressLine } from "./progress.ts";
import { OutputFile, refuseOverwrite, withInput } from "./streams.ts";

interface Flags {
  axis?: string;
  image?: string;
  trace?: string;
  calls?: string;
  json?: boolean;
}

async function readImage(path: string): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = new Uint8Array(
    await readFile(path).catch((cause) => Promise.reject(new Error(`${path}: ${causeOf(cause)}`, { cause }))),
  );
  const module = WebAssembly.validate(bytes) ? new WebAssembly.Module(bytes) : undefined;
  const exports = module ? WebAssembly.Module.exports(module).map(({ name }) => name) : [];
  const isForBoard =
    module && WebAssembly.Module.imports(module).every((wanted) => wanted.module === "board");
  if (isForBoard && exports.includes("fastStep") && exports.includes("memory")) return bytes;
  throw new Error(`${path} is no firmware image. Give a file such as firmware/sv660n.wasm.`);
}

function linesOf({ name, device, isSameImage, steps, faults, difference }: AxisReplay): string[] {
  const time = `${(steps / STEPS_PER_SECOND).toFixed(4)} s (${steps} steps)`;
  const verdict = difference === undefined ? `identical for ${time}` : `differs after ${time}: ${difference}`;
  return [
    `axis ${JSON.stringify(name)} (${device}): ${verdict}`,
    ...(isSameImage ? [] : ["  It was recorded with another image. --image takes that one."]),
    ...faults.map((fault) => `  ${fault.time_s.toFixed(4).padStart(9)} s  ${fault.code} ${fault.name}`),
  ];
}

async function play(path: string, flags: Flags): Promise<Replay> {
  const [calls, traceFile] = [flags.calls, flags.trace].map((file) =>
    file === undefined ? file : new OutputFile(file),
  );
  const trace = traceFile && new StepTrace(traceFile.write);
  const progress = new ProgressLine();
  let played_bytes = 0;
  const options: ReplayOptions = {
    // A trace or a file of calls is of one axis.
    axis: flags.axis ?? (calls || trace ? FIRST_AXIS : undefined),
    image: flags.image === undefined ? undefined : await readImage(flags.image),
    onStep: trace?.add,
    onCalls(bytes) {
      calls?.write(bytes);
      progress.show(`${((played_bytes += bytes.length) / 1e6).toFixed(0)} MB played`);
    },
  };
  try {
    return await withInput(path, (read) => replayRecording(read, path, options));
  } finally {
    progress.clear();
    trace?.flush();
    for (const file of [calls, traceFile]) file?.close();
  }
}

async function replay(path: string, flags: Flags): Promise<void> {
  refuseOverwrite("--calls", flags.calls, [path, flags.image]);
  refuseOverwrite("--trace", flags.trace, [path, flags.image, flags.calls]);
  const result = await play(path, flags);
  const identical = result.axes.every(({ difference }) => difference === undefined);
  console.log(
    flags.json
      ? JSON.stringify({ version: 1, identical, ...result }, null, 2)
      : result.axes.flatMap(linesOf).join("\n"),
  );
  if (result.cutShort) console.error(`${result.cutShort} All before it has been played.`);
  process.exitCode = !identical ? Exit.Failed : result.cutShort ? Exit.BadInput : Exit.Success;
}

export function registerReplay(program: Command): void {
  program
    .command("replay")
    .description("play a recording to the firmware, and check that it answers with the same bits")
    .argument("<recording>", "from run --record or serve --record")
    .option("--axis <name>", "only this axis (for --trace and --calls, the first by default)")
    .option("--image <file>", "another build of the firmware, such as the one that was recorded")
    .option("--trace <file>", "write each step's samples, duties and signals as CSV")
    .option("--calls <file>", "write the bare calls, for the replay programs of export c")
    .option("--json", "print the result as JSON")
    .action(replay);
}
