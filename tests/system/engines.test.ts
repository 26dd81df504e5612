import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { make } from "../../bench/mcu/build.ts";
import { replayNatively, replayOnV8, replayOnWasmtime, withReplayer } from "../../bench/mcu/engines.ts";
import { replayOnQemu } from "../../bench/mcu/qemu.ts";
import { imageOf } from "../../host/record/record.ts";
import { rpm, TURN } from "../kinco/support.ts";
import { LIVES } from "../mcu/support/lives.ts";
import { Child } from "./support/child.ts";
import { mbpoll } from "./support/mbpoll.ts";
import { scratch, serve, SERVOCORE } from "./support/serve.ts";

const FAST_STEP_BYTES = 30;

/** Each gives the number of steps that it found as recorded, or throws. */
async function enginesFor(device, calls) {
  const [replayer, native, elf] = await Promise.all([
    withReplayer(await imageOf(device), calls),
    make("replay/replay", { device, boundsChecks: false, isNative: true, optimisation: "-O1" }),
    make("replay.elf", { device, boundsChecks: true }),
  ]);
  return {
    V8: async () => (await replayOnV8(replayer)).steps,
    Wasmtime: async () => (await replayOnWasmtime(replayer)).steps,
    "native C": async () => (await replayNatively(native, calls)).steps,
    "Cortex-M4F": async () => (await replayOnQemu(elf, calls)).control.length - 1,
  };
}

describe("homing, a move, bus traffic and a fault", { timeout: 600_000 }, () => {
  test.each(Object.keys(LIVES))("of the %s give the same bits on every engine", async (device) => {
    const { calls, steps } = await LIVES[device]();
    for (const [name, replay] of Object.entries(await enginesFor(device, calls)))
      expect(await replay(), name).toBe(steps);
  });

  test("with one bit of one duty changed pass on none", async () => {
    const { calls } = await LIVES.ismk();
    const isStep = (at) => calls[at] === 3 && calls[at + 21] === 255;
    const at = calls.findLastIndex(
      (_, n) => isStep(n) && isStep(n + FAST_STEP_BYTES) && isStep(n - FAST_STEP_BYTES),
    );
    calls[at + 22] ^= 1;
    for (const [name, replay] of Object.entries(await enginesFor("ismk", calls)))
      await expect(replay(), name).rejects.toThrow(/unreachable|differs from the recording/);
  });
});

test("serve records what a master did to each axis", async () => {
  const file = scratch();
  const server = await serve([
    "--device",
    "fd1x5",
    "--axes",
    "2",
    "--serial",
    file("port"),
    "--record",
    file("x.rec"),
  ]);
  await mbpoll(file("port"), 2, 0x3500, "4", 3);
  await mbpoll(file("port"), 2, 0x6f00, "4:int", rpm(600));
  for (const word of [0x06, 0x0f]) await mbpoll(file("port"), 2, 0x3100, "4", word);
  await expect
    .poll(() => mbpoll(file("port"), 2, 0x3700, "4:int"), { timeout: 30_000 })
    .toBeGreaterThan(TURN);
  const { axes } = await server.finish();

  const replay = (...options) => new Child([...SERVOCORE, "replay", file("x.rec"), ...options]).succeeds();
  expect((await replay()).match(/: identical for/g)).toHaveLength(2);
  await replay("--axis", "2", "--trace", file("steps.csv"));
  const rows = readFileSync(file("steps.csv"), "utf8").trimEnd().split("\n");
  const position = rows.at(-1).split(",")[rows[0].split(",").indexOf("position_counts")];
  expect(position / TURN).toBeCloseTo(axes[1].shaft.position_rev, 2);
});
