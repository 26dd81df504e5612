// A few episodes of each target, on the images as they are shipped. `npm run fuzz` plays many more.
import { expect, test } from "vitest";
import { playEpisode } from "./support/episode.ts";
import { TARGETS } from "./targets/index.ts";

const EPISODES = 8;
/** Which states an episode reaches changes with the tables, so some may need a few more. */
const MOST_EPISODES = 200;

test.each(TARGETS)("no input breaks $name, and the next good one is served", async (target) => {
  const tally = { inputs: 0 };
  const unreached = () => target.depths.filter((depth) => !tally[depth]);
  for (let seed = 1; seed <= (unreached().length > 0 ? MOST_EPISODES : EPISODES); seed++)
    await playEpisode(target, seed, tally);
  expect(unreached()).toEqual([]);
});
