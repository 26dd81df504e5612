// `npm run profile`: where the SV660N's Cortex-M4F instructions go, by layer, file, function and line.
import { readFileSync } from "node:fs";
import { Command } from "commander";
import { make, type Build } from "./mcu/build.ts";
import type { Origin } from "./mcu/origins.ts";
import { layerOf, profile, sumBy } from "./mcu/profile.ts";
import { replayOnQemu, type Costs } from "./mcu/qemu.ts";
import { runs } from "./mcu/runs.ts";
import type { Window } from "./mcu/trace.ts";

const DECLARATION =
  /^(?:(?:export )?function | {2}(?:(?:private|protected|static|get|set) )*(?!(?:if|for|while|switch)\b))(\w+)[(<].*[({]$/;

const linesOf = (file: string): string[] => readFileSync(`assembly/${file}`, "utf8").split("\n");

function functionOf({ file, line }: Origin): string {
  const declaration = linesOf(file)
    .slice(0, line)
    .findLast((text) => DECLARATION.test(text));
  return `${file} ${DECLARATION.exec(declaration ?? "")?.[1] ?? ""}`;
}

const lineOf = ({ file, line }: Origin): string =>
  `${file}:${line}  ${linesOf(file)[line - 1]!.trim().slice(0, 90)}`;

type Subject = Costs & { calls: Uint8Array; window: Window };

async function meanInCsp(elf: string): Promise<Subject> {
  const { calls, window } = await runs.cyclicPosition();
  return { calls, window, ...(await replayOnQemu(elf, calls)) };
}

/** Of the runs in CSP at 1 ms, or of the harsher ones whose titles hold `part`. */
async function dearestStep(elf: string, part: string): Promise<Subject> {
  let [dearest, most]: [Subject | undefined, number] = [undefined, 0];
  for await (const { title, calls } of part === "" ? runs.cyclicRuns() : runs.harsherRuns()) {
    if (!title.includes(part)) continue;
    const costs = await replayOnQemu(elf, calls);
    const step = costs.control.reduce((found, cost, n, all) => (cost > all[found]! ? n : found), 0);
    console.log(`${costs.control[step]} instructions at step ${step} of: ${title}`);
    if (costs.control[step]! > most)
      [dearest, most] = [{ calls, window: [step - 1, step], ...costs }, costs.control[step]!];
  }
  if (!dearest) throw new Error(`No run has "${part}" in its title.`);
  return dearest;
}

async function show({ worst, rows }: { worst?: true | string; rows: string }): Promise<void> {
  const build: Build = { device: "sv660n", boundsChecks: worst !== undefined };
  const elf = await make("replay.elf", build);
  const { calls, window, control, background } =
    worst === undefined ? await meanInCsp(elf) : await dearestStep(elf, worst === true ? "" : worst);
  const last = Math.max(window[1], 16);
  console.log(`Steps ${window[0] + 1} to ${window[1]}. The last 16, control context and background:`);
  for (const costs of [control, background]) console.log(costs.slice(last - 15, last + 1).join(" "));

  const shares = await profile(build, calls, window);
  for (const nameOf of [() => "in all", layerOf, ({ file }: Origin) => file, functionOf, lineOf]) {
    console.log();
    for (const [name, sum] of sumBy(shares, nameOf).slice(0, Number(rows)))
      console.log(`${sum.toFixed(1).padStart(8)}  ${name}`);
  }
}

await new Command("npm run profile --")
  .option(
    "--worst [run]",
    "the dearest step with every feature and bounds checks on, in CSP or in a harsher run: mode, response, tuning",
  )
  .option("--rows <n>", "the length of each list", "40")
  .action(show)
  .parseAsync();
