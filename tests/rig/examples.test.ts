import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadRig } from "../../host/ports/files.ts";
import { runRig } from "../../host/sim/rig/run.ts";
import { failures } from "./support.ts";

const RIGS = readdirSync("examples", { recursive: true }).filter((name) => name.endsWith(".yaml"));

test.each(RIGS)("examples/%s passes", async (name) => {
  const run = await runRig(await loadRig(join("examples", name)));
  expect(failures(run)).toEqual([]);
  expect(run.result.passed).toBe(true);
});

test("the PLC example's moves take the times that its ramps give, and lag by speed over gain", async () => {
  const { result } = await runRig(await loadRig("examples/plc-moves.yaml"));
  const moves = result.steps.flatMap(({ move }) => move ?? []);
  expect(moves.map(({ time_s }) => time_s)).toEqual([6, 3.5, 3].map((time_s) => expect.closeTo(time_s, 2)));
  const lags_mm = moves.map((move) => 60 * move.peakFollowingError_rev);
  expect(lags_mm).toEqual([200, 400, 1000].map((speed) => expect.closeTo(speed / 64, 1)));
});
