import { readFileSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { parse } from "yaml";
import { installPeers } from "../peers/install.ts";
import { cable, decode, scratch } from "./support/serve.ts";

const RIG = "examples/soem/three-axes.yaml";
/** The whole turn below each home switch of the rig. */
const HOMES_rev = [1, 0, -1];
/** On the wall clock, a busy machine may hold the master up for longer than the usual 100 ms. */
const PATIENT = ["-w", "1500"];

beforeAll(installPeers);

function expectShaftsAt(summary, turns: number) {
  expect(summary.axes).toHaveLength(3);
  summary.axes.forEach(({ shaft, faults }, n) => {
    expect(shaft.position_rev).toBeCloseTo(HOMES_rev[n] + (n + 1) * turns, 3);
    expect(faults).toEqual([]);
  });
}

test("the example homes and moves three axes, tshark decodes it, and lockstep repeats it exactly", async () => {
  const { serve, soem } = await cable();
  const capture = scratch()("move.pcapng");
  const summaries = [];
  for (const options of [["--pcap", capture], [], []]) {
    const server = await serve(RIG, "--clock", "lockstep", "--strict-sync", ...options);
    await soem("csp_move", "-l", "-t", "1.25", "-s", "1").succeeds();
    summaries.push(await server.finish());
    expect(server.output).not.toMatch(/aborts|faults|stays|falls/);
  }
  expectShaftsAt(summaries[0], 1.25);
  expect(summaries[0].lateFrames).toBe(0);
  expect(summaries.slice(1)).toEqual([summaries[0], summaries[0]]);

  const count = await decode(capture);
  // One request and one confirmation for each axis.
  expect(await count("ecat_mailbox.coe.sdoidx == 0x6098 && ecat.cnt == 1")).toBe(6);
  expect(await count("ecat.cmd == 12 && ecat.cnt == 9")).toBeGreaterThan(1400);
});

test("a master killed in mid-move leaves the motors at rest and without power, and the next master carries on", async () => {
  const { serve, soem } = await cable();
  const killInMidMove = async (server) => {
    const master = soem("csp_move", ...PATIENT, "-t", "1", "-s", "3");
    await master.sees(/half way/);
    await master.stop("SIGKILL");
    for (const axis of [1, 2, 3]) {
      await server.sees(new RegExp(`axis ${axis} falls from OP to SAFE-OP \\(AL 0x001B\\)`));
      await server.sees(new RegExp(`axis ${axis} faults: EE08\\.2`));
    }
  };

  // A drive that only held its last target would stop too, but it would not give way to a push.
  const { axes } = parse(readFileSync(RIG, "utf8"));
  const steps = [
    { wait: { until: { state: "fault" } } },
    { wait: "300 ms" },
    ...HOMES_rev.map((home_rev, n) => ({
      axis: n + 1,
      expect: {
        fault: "EE08.2",
        shaftSpeed: "0 +- 1 rpm",
        shaftPosition: `${home_rev + 0.45 * (n + 1)} to ${home_rev + 0.95 * (n + 1)} rev`,
      },
    })),
    { set: { externalTorque_Nm: 0.3 } },
    { wait: "200 ms" },
    { expect: { shaftSpeed: "above 10 rpm" } },
  ];
  const abandoned = await serve(scratch()("abandoned.json", { axes, steps }));
  await killInMidMove(abandoned);
  await abandoned.sees(new RegExp(`step ${steps.length} on axis 3`));
  expect(await abandoned.finish()).toMatchObject({ passed: true });

  const revisited = await serve(RIG);
  await killInMidMove(revisited);
  await soem("csp_move", ...PATIENT, "-t", "-0.5", "-s", "1").succeeds();
  expectShaftsAt(await revisited.finish(), -0.5);
});
