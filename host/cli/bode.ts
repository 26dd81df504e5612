import { Option, type Command } from "commander";
import { renderPage } from "../report/page.ts";
import { bodeCsv, bodePage, bodeSummary } from "../tuning/bode-page.ts";
import { TuningError } from "../tuning/job.ts";
import {
  measureResponse,
  RESPONSE_NAMES,
  type FrequencyResponse,
  type ResponseName,
} from "../tuning/response.ts";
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

interface BodeFlags extends AxisFlags {
  response?: ResponseName;
  from?: number;
  to?: number;
  excitation?: number;
}

async function bode(path: string, flags: BodeFlags): Promise<void> {
  const rig = chooseAxis(await loadRig(path), flags.axis);
  const files = { plot: outputFile(rig, flags, "bode.html"), table: outputFile(rig, flags, "bode.csv") };
  const band = { from_Hz: flags.from, to_Hz: flags.to, excitation_percent: flags.excitation };
  await withProgress(flags, async (options) => {
    const responses: FrequencyResponse[] = [];
    let failure: TuningError | undefined;
    // Gains that do not hold the load must not cost the plant's response, which shows why.
    try {
      for (const response of flags.response ? [flags.response] : RESPONSE_NAMES)
        responses.push(await measureResponse(await bootAxis(rig), { ...options, ...band, response }));
    } catch (error) {
      if (!(error instanceof TuningError) || responses.length === 0) throw error;
      failure = error;
    }
    console.log(
      flags.json ? JSON.stringify({ responses, files }, null, 2) : bodeSummary(responses).join("\n"),
    );
    await writeOutput(files.plot, renderPage(bodePage(path, responses)));
    await writeOutput(files.table, bodeCsv(responses));
    if (!flags.json) console.log(`Plot:  ${files.plot}\nTable: ${files.table}`);
    if (failure) throw failure;
  });
}

export function registerBode(program: Command): void {
  withAxisFlags(program.command("bode"))
    .description("measure an axis's frequency responses, and write a plot and a CSV table")
    .addOption(new Option("--response <name>", "measure only this one").choices(RESPONSE_NAMES))
    .option("--from <Hz>", "the lowest frequency (default: 6)", numberFrom(1, 1000))
    .option("--to <Hz>", "the highest frequency (default: 5000)", numberFrom(10, 7900))
    .option(
      "--excitation <percent>",
      "the largest torque to shake with, of rated (default: 20)",
      numberFrom(0.1, 100),
    )
    .action(bode);
}
