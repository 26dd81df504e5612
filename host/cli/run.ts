import { join, parse, resolve } from "node:path";
import type { Command } from "commander";
import { BoardRecorder } from "../record/record.ts";
import { renderPage } from "../report/page.ts";
import { runPage } from "../report/run-page.ts";
import { summaryOf } from "../report/summary.ts";
import { traceCsv } from "../report/csv.ts";
import type { Rig } from "../sim/rig/rig.ts";
import { runRig, type Progress, type Run } from "../sim/rig/run.ts";
import { Exit } from "./exit.ts";
import { loadRig, writeOutput } from "../ports/files.ts";
import { ProgressLine } from "./progress.ts";
import { OutputFile, refuseOverwrite } from "./streams.ts";

/** A recording is ended even if the run throws, as it then shows what led there. */
async function play(rig: Rig, recordTo: string | undefined): Promise<Run> {
  const file = recordTo === undefined ? undefined : new OutputFile(recordTo);
  const recorder = file && new BoardRecorder(file.write);
  const progress = new ProgressLine();
  const show: Progress = (step, time_s) =>
    progress.show(`Step ${step} of ${rig.steps.length}, at ${time_s.toFixed(1)} s of simulated time`);
  try {
    return await runRig(rig, show, recorder?.createDrive);
  } finally {
    progress.clear();
    recorder?.end();
    file?.close();
  }
}

async function run(path: string, options: { out?: string; json?: boolean; record?: string }): Promise<void> {
  const rig = await loadRig(path);
  const folder = options.out ?? join("out", parse(path).name);
  const files = {
    report: join(folder, "report.html"),
    trace: join(folder, "trace.csv"),
    summary: join(folder, "summary.json"),
  };
  if (Object.values(files).some((file) => resolve(file) === resolve(path)))
    throw new Error(`The results would overwrite ${path}. Choose another folder with --out.`);
  refuseOverwrite("--record", options.record, [path, ...Object.values(files)]);
  const { result, trace } = await play(rig, options.record);

  // The summary comes first, so that a folder that cannot be written does not cost the result.
  const json = JSON.stringify({ ...result, files }, null, 2);
  console.log(options.json ? json : summaryOf(result));
  await writeOutput(files.summary, `${json}\n`);
  await writeOutput(files.trace, traceCsv(result, trace));
  await writeOutput(files.report, renderPage(runPage(rig, result, trace)));
  if (!options.json) console.log(`Report: ${files.report}\nTrace:  ${files.trace}`);
  if (!result.passed) process.exitCode = Exit.Failed;
}

export function registerRun(program: Command): void {
  program
    .command("run")
    .description("play a rig's steps, and write a summary, a CSV trace and an HTML report")
    .argument("<rig>", "a rig file, in YAML or JSON")
    .option("--out <dir>", "the folder for the results (default: out/ and the rig's name)")
    .option("--record <file>", "record all that crosses the board interface, for replay")
    .option("--json", "print the summary as JSON")
    .action(run);
}
