// What the benchmark measures must really happen. No figure is judged here.
import { expect, test } from "vitest";
import { baselineImage, baselineProject, recordBaseline } from "../../bench/mcu/baseline.ts";
import { makeProject } from "../../bench/mcu/build.ts";
import { replayOnQemu } from "../../bench/mcu/qemu.ts";
import { cyclicRuns, harsherRuns } from "../mcu/support/sv660n.ts";

test("the baseline follows its targets, and computes the same bits on the Cortex-M4F", async () => {
  const project = await baselineProject();
  const { calls, steps } = await recordBaseline(await baselineImage(project), 1);
  expect((await replayOnQemu(await makeProject(project, "replay.elf"), calls)).control).toHaveLength(
    steps + 1,
  );
});

test("with every feature on, the drive does all that the runs for the worst step ask", async () => {
  const faults = [];
  for (const runs of [cyclicRuns, harsherRuns]) for await (const { fault } of runs()) faults.push(fault);
  expect(faults).toEqual(["EB00.0", "EB00.0", "EB00.0", undefined, "EB00.0", undefined, undefined]);
});
