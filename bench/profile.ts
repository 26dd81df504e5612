// `npm run profile`: where the SV660N's Cortex-M4F instructions go, by layer, file, function and line.
import { readFileSync } from "node:fs";
import { Command } from "commander";
import { make } from "./mcu/build.ts";
import type { Origin } from "./mcu/origins.ts";
import { layerOf, profile, sumBy } from "./mcu/profile.ts";
import { replayOnQemu } from "./mcu/qemu.ts";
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

async function show({ worst, rows }: { worst?: boolean; rows: string }): Promise<void> {
  const elf = await make("replay.elf", { device: "sv660n", boundsChecks: worst === true });
  const run = await (worst ? runs.everyFeature() : runs.cyclicPosition());
  const { control, background } = await replayOnQemu(elf, run.calls);
  const dearest = control.indexOf(Math.max(...control));
  const window = "window" in run ? (run.window as Window) : ([dearest - 1, dearest] as const);
  const last = Math.max(window[1], 16);
  console.log(`Steps ${window[0] + 1} to ${window[1]}. The last 16, control context and background:`);
  for (const costs of [control, background]) console.log(costs.slice(last - 15, last + 1).join(" "));

  const shares = await profile(elf, run.calls, window);
  for (const nameOf of [() => "in all", layerOf, ({ file }: Origin) => file, functionOf, lineOf]) {
    console.log();
    for (const [name, sum] of sumBy(shares, nameOf).slice(0, Number(rows)))
      console.log(`${sum.toFixed(1).padStart(8)}  ${name}`);
  }
}

await new Command("npm run profile --")
  .option("--worst", "the dearest step with every feature and bounds checks on, not the mean in CSP")
  .option("--rows <n>", "the length of each list", "40")
  .action(show)
  .parseAsync();
