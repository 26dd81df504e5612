import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { BlockKind, BlockWriter, readerOf, RecordingError } from "../../host/record/file.ts";
import { replayRecording } from "../../host/record/replay.ts";
import { enable, Mode } from "../support/drive.ts";
import { EVERY_CALL, recordEveryCall } from "./support/every-call.ts";
import { LIVES } from "./support/lives.ts";
import { callsOf, record } from "./support/record.ts";
import { recordImage, standIn } from "./support/stand-in.ts";

const VERSION_1 = readFileSync("tests/mcu/fixtures/version-1.rec");
const AXIS = { name: "x", device: "ismk", sha256: "0".repeat(64) };

const replay = (bytes, image = undefined) => replayRecording(readerOf(bytes), "x.rec", { image });

/** A file whose checksums are right, whatever its blocks hold. */
function fileOf(...blocks) {
  const parts = [];
  const writer = new BlockWriter((bytes) => parts.push(bytes));
  for (const block of [...blocks, [BlockKind.End, 0]]) writer.add(...block);
  return Buffer.concat(parts);
}
const axisBlock = (axis = AXIS) => [BlockKind.Axis, 0, Buffer.from(JSON.stringify(axis))];
const withCalls = (calls) => fileOf(axisBlock(), [BlockKind.Calls, 0, Uint8Array.from(calls)]);

test.each(Object.keys(LIVES))(
  "a life of the %s replays to the same bits, and to the same fault",
  async (device) => {
    const { file, steps, fault } = await LIVES[device]();
    const [axis] = (await replay(file)).axes;
    expect(axis).toMatchObject({ device, steps, powerOns: 1, isSameImage: true });
    expect(axis.difference).toBeUndefined();
    expect(axis.faults.map(({ code }) => code)).toContain(fault);
  },
);

test("a replay goes on through a power cycle, with what was stored", async () => {
  const { file, steps } = await record({ device: "sv660n" }, (drive) => {
    drive.write("H08-15", 321);
    drive.powerCycle();
    expect(enable(drive, Mode.CSP).read("H08-15")).toBe(321);
  });
  const [axis] = (await replay(file)).axes;
  expect([axis.steps, axis.powerOns, axis.difference]).toEqual([steps, 2, undefined]);
});

describe("format version 1", () => {
  test("is read", async () => {
    expect(await replay(VERSION_1, EVERY_CALL)).toEqual({
      axes: [{ name: "stand-in", device: "ismk", isSameImage: true, steps: 2, powerOns: 2, faults: [] }],
    });
  });

  test("is written, with gzip's checksum", () => {
    const file = recordEveryCall();
    expect(file).toEqual(VERSION_1);
    const end = 12 + 8 + file.readUInt32LE(16);
    expect(file.subarray(end, end + 4)).toEqual(gzipSync(file.subarray(12, end)).subarray(-8, -4));
  });

  test("tells another image from its own", async () => {
    const [axis] = (await replay(VERSION_1)).axes;
    expect(axis).toMatchObject({ isSameImage: false, steps: 0 });
    expect(axis.difference).toMatch(/calls readConstant where the recording has a return/);
  });
});

describe("a difference is named", () => {
  const recorded = recordImage(standIn({ fastStep: "(i64.const 7)" }), (powerOn) => {
    const firmware = powerOn();
    for (const encoder of [0, 0, 1]) firmware.fastStep(0.5, 0, 48, encoder, 0);
  });

  test.each([
    [
      "(i64.extend_i32_u (i32.add (local.get 3) (i32.const 7)))",
      "fastStep(0.5, 0, 48, 1, 0) gives 0x8, not 0x7",
    ],
    ["(if (local.get 3) (then unreachable)) (i64.const 7)", "fastStep traps (unreachable)"],
  ])("%s", async (fastStep, difference) => {
    expect((await replay(recorded, standIn({ fastStep }))).axes[0]).toMatchObject({ steps: 2, difference });
  });

  test("in the bytes that go to a bus", async () => {
    const calls = callsOf(VERSION_1);
    calls[calls.indexOf(Uint8Array.of(75, 4, 0, 0, 0)) + 6]++;
    const [axis] = (await replay(withCalls(calls), EVERY_CALL)).axes;
    expect(axis.difference).toBe("byte 1 of sendSerial is 71, not 72");
  });
});

describe("a bad file is refused", () => {
  test.each([
    ["empty", Buffer.alloc(0), /x\.rec is not a recording/],
    ["a rig", Buffer.from("device: sv660n\nsteps: []\n"), /is not a recording.*--record/],
    ["newer", Buffer.from("SERVOREC\x02\0\0\0"), /format version 2, and this servocore reads 1/],
    ["twice over", Buffer.concat([VERSION_1, VERSION_1]), /more bytes follow/],
    ["with no calls", fileOf(axisBlock()), /holds no calls/],
    [
      "of no known device",
      fileOf(axisBlock({ ...AXIS, device: "other" })),
      /does not describe the next axis/,
    ],
    ["with calls of no axis", fileOf([BlockKind.Calls, 3, Uint8Array.of(0)]), /no known kind or axis/],
    ["with no power-on", withCalls([1, 255]), /boot is called before the power is on/],
    ["with an unknown call", withCalls([0, 50]), /tag 50, which no export has/],
    ["with half a call", withCalls([0, 3, 1, 2]), /a block ends within a call/],
  ])("%s", async (_, bytes, message) => {
    const error = await replay(bytes, EVERY_CALL).catch((error) => error);
    expect(error).toBeInstanceOf(RecordingError);
    expect(error.message).toMatch(message);
  });

  test("or reported as cut short, wherever a bit flips or it ends", async () => {
    const verdict = (bytes) =>
      replay(bytes, EVERY_CALL).then(
        ({ cutShort }) => cutShort ?? "whole",
        ({ message }) => message,
      );
    for (let at = 0; at < VERSION_1.length; at++) {
      const flipped = VERSION_1.map((byte, n) => (n === at ? byte ^ (1 << (at % 8)) : byte));
      expect(await verdict(flipped)).toMatch(/^x\.rec (is not a|has format|is damaged|is cut short)/);
      expect(await verdict(VERSION_1.subarray(0, at))).toMatch(/^x\.rec is (not a|cut short)/);
    }
  });
});
