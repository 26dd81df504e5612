// `npm run fuzz`: the generators of the quick tests, for much longer, on images that check their array bounds.
import { Argument, program } from "commander";
import { ProgressLine } from "../../host/cli/progress.ts";
import { checkedImageOf } from "./checked/build.ts";
import { playEpisode } from "./support/episode.ts";
import { TARGETS } from "./targets/index.ts";

const MOST_FAILURES = 5;

function wholeNumber(text) {
  const value = Number(text);
  return Number.isSafeInteger(value) && value > 0
    ? value
    : program.error(`"${text}" is no number from 1 up.`);
}

program
  .name("npm run fuzz --")
  .addArgument(new Argument("[targets...]", "all, if none is named").choices(TARGETS.map(({ name }) => name)))
  .option("--inputs <count>", "for each target; the slow ones take a share of it", wholeNumber, 1_000_000)
  .option("--seed <number>", "of the first episode", wholeNumber, 1)
  .option("--shipped", "use the images as they are shipped, without bounds checks")
  .parse();
const { inputs, seed: firstSeed, shipped } = program.opts();

for (const target of TARGETS.filter(({ name }) => program.args.length === 0 || program.args.includes(name))) {
  const tally = { inputs: 0 };
  const start = process.cpuUsage();
  const progress = new ProgressLine();
  let failures = 0;
  for (
    let seed = firstSeed;
    tally.inputs < inputs * (target.share ?? 1) && failures < MOST_FAILURES;
    seed++
  ) {
    progress.show(`${target.name}: ${tally.inputs} inputs so far`);
    try {
      await playEpisode(target, seed, tally, shipped ? undefined : checkedImageOf);
    } catch (error) {
      progress.clear();
      console.error(
        error.message,
        `\n${error.cause.stack
          .match(/^\s+at .*$/gm)
          ?.slice(0, 6)
          .join("\n")}`,
      );
      process.exitCode = 1;
      failures++;
    }
  }
  progress.clear();
  const { user, system } = process.cpuUsage(start);
  const depths = target.depths.map((depth) => `${depth} ${tally[depth] ?? 0}`).join(", ");
  console.log(
    `${target.name}: ${tally.inputs} inputs, ${failures} failures, ${Math.round((user + system) / 1e6)} s of CPU (${depths})`,
  );
}
