import { describe, expect, test } from "vitest";
import { Lockstep } from "../../host/serve/lockstep.ts";
import { RepeatFilter } from "../../host/serve/log.ts";
import { Timeline } from "../../host/serve/timeline.ts";
import { WallClock } from "../../host/serve/wall-clock.ts";

const STEPS_PER_ms = 16;

test("an activity acts on its exact step, however time is cut up", () => {
  const timeline = new Timeline(() => {});
  const times = [];
  timeline.add({ act: () => (times.push(timeline.steps) < 4 ? 10 : Infinity) });
  for (const steps of [3, 7, 0, 25, 100]) timeline.advance(steps);
  expect([times, timeline.steps]).toEqual([[0, 10, 20, 30], 135]);
});

describe("the wall clock", () => {
  function clocked(cycleSteps = 0) {
    const timeline = new Timeline(() => {});
    const log = [];
    let now_ms = 1234.5;
    const settings = { mostLag_ms: 25, cycleSteps: () => cycleSteps };
    const clock = new WallClock(
      timeline,
      settings,
      (line) => log.push(line),
      () => now_ms,
    );
    const wait = (time_ms) => {
      now_ms += time_ms;
      return clock.catchUp();
    };
    return { timeline, log, wait };
  }

  test("does not drift", () => {
    const { timeline, log, wait } = clocked();
    for (let n = 0; n < 8192; n++) wait(1 + 1 / 128);
    expect([timeline.steps, log]).toEqual([8256 * STEPS_PER_ms, []]);
  });

  test("skips a hold-up of the server in whole cycles, says so, and makes up the rest in slices", () => {
    const { timeline, log, wait } = clocked(4 * STEPS_PER_ms);
    expect(wait(6002.5)).toBe(true);
    expect(timeline.steps / STEPS_PER_ms).toBe(2.5);
    while (wait(0));
    expect(timeline.steps / STEPS_PER_ms).toBe(26.5);
    expect(log).toEqual([expect.stringMatching(/5976 ms of the last 6003 were skipped/)]);
    wait(1);
    expect(timeline.steps / STEPS_PER_ms).toBe(27.5);
  });
});

describe("lockstep", () => {
  const [FPRD, FPWR, LRD, LWR, LRW] = [4, 5, 10, 11, 12];

  /** Returns the milliseconds that pass before a frame with one datagram. */
  function stepped(syncCycle_ns: number, alStatus = 8) {
    const timeline = new Timeline(() => {});
    const lockstep = new Lockstep(timeline, { syncCycle_ns, chips: [{ alStatus }] }, 4e6);
    return (command, address, cut = 0) => {
      const frame = Buffer.alloc(30);
      frame.writeUInt16BE(0x88a4, 12);
      frame.writeUInt16LE(0x1000 + 14, 14);
      frame[16] = command;
      frame.writeUInt32LE(address, 18);
      frame[22] = 2;
      const before = timeline.steps;
      lockstep.admit(frame, frame.length - cut);
      return (timeline.steps - before) / STEPS_PER_ms;
    };
  }

  test("takes SYNC0's cycle, or the one given for free run", () => {
    expect(
      [LRW, LRW, LRW].map(
        (
          (send) => (command) =>
            send(command, 0)
        )(stepped(2e6)),
      ),
    ).toEqual([0, 2, 2]);
    const send = stepped(0);
    expect([send(LRW, 0), send(LRW, 0)]).toEqual([0, 4]);
  });

  test("counts a cycle of several frames once", () => {
    const send = stepped(1e6);
    const cycle = () => [send(LWR, 0), send(LRD, 0), send(LRD, 1400)];
    expect([cycle(), cycle()]).toEqual([
      [0, 0, 0],
      [1, 0, 0],
    ]);
  });

  test("gives polls and cut-off frames no time, and mailbox requests some only before SAFE-OP", () => {
    const [inOp, inPreOp] = [stepped(1e6), stepped(1e6, 2)];
    expect([inOp(LRW, 0), inOp(LRW, 0, 1), inOp(LRW, 0, 20), inOp(FPWR, 0x1000_1001)]).toEqual([0, 0, 0, 0]);
    expect([inPreOp(FPRD, 0x0130_1001), inPreOp(FPWR, 0x1000_1001)]).toEqual([0, 1]);
  });
});

test("the log counts a line that keeps coming", () => {
  const lines = [];
  const filter = new RepeatFilter((line) => lines.push(line));
  for (let n = 0; n < 1000; n++) filter.add(n === 500 ? "other" : "same");
  filter.flush();
  expect(lines).toEqual(["same", "same", "same", "other", "same (996 more like it)"]);
});
