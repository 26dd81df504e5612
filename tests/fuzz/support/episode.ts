import { runInThisContext } from "node:vm";
import { chance } from "./chance.ts";

/** Far beyond what any episode needs. Unlike a test's own time limit, it ends a loop that never yields. */
const HANG_ms = 100_000;

/**
 * A target is `{ name, inputs, depths, prepare(run) }`. `prepare` sets up a fresh product, and returns `feed`,
 * which gives it one input or more, and `verify`, which asks it for good work. An episode is some `inputs` long.
 * `depths` are the states that its generator claims to reach, and `tally` counts them and the inputs.
 * A slow target takes only a `share` of a long run's inputs, and one whose `feed` must be awaited `isAsync`.
 */
export async function playEpisode(target, seed, tally, imageOf = undefined) {
  const reach = (depth) => void (tally[depth] = (tally[depth] ?? 0) + 1);
  const run = { seed, random: chance(seed), imageOf, reach, count: () => reach("inputs") };
  try {
    const { feed, verify } = await target.prepare(run);
    const end = tally.inputs + target.inputs;
    if (target.isAsync) while (tally.inputs < end) await feed();
    globalThis.playInputs = () => {
      while (tally.inputs < end) feed();
      return verify();
    };
    await runInThisContext("playInputs()", { timeout: HANG_ms });
  } catch (cause) {
    throw new Error(`npm run fuzz -- ${target.name} --seed ${seed} --inputs 1 fails: ${cause.message}`, {
      cause,
    });
  }
}
