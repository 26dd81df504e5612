import { deepEqual, ok } from "node:assert/strict";
import { readFileSync } from "node:fs";
import {
  BlockKind,
  BlockWriter,
  readerOf,
  readRecording,
  RecordingError,
} from "../../../host/record/file.ts";
import { Difference, Player } from "../../../host/record/player.ts";
import { replayRecording } from "../../../host/record/replay.ts";
import { loadModule } from "../../../host/sim/image.ts";
import { EVERY_CALL } from "../../mcu/support/every-call.ts";
import { record } from "../../mcu/support/record.ts";

function fileOf(blocks) {
  const parts = [];
  const writer = new BlockWriter((bytes) => parts.push(bytes));
  for (const [kind, axis, content] of blocks) writer.add(kind, axis, content);
  return Buffer.concat(parts);
}

async function ofDrive(device, imageOf = loadModule) {
  const { file } = await record({ device }, (drive) => {
    if (device === "ismk") drive.can({ id: 0x601, data: [0x40, 0, 0x10, 0, 0, 0, 0, 0] });
    for (const controlword of [6, 0x0f]) drive.write(0x6040, 0, controlword);
    drive.run(0.001);
  });
  return { file, module: await imageOf(device), options: {} };
}

/** Far shorter than a drive's, and it has every kind of call. */
async function ofEveryCall() {
  const file = readFileSync("tests/mcu/fixtures/version-1.rec");
  return { file, module: await WebAssembly.compile(EVERY_CALL), options: { image: EVERY_CALL } };
}

export const recordings = {
  name: "recordings",
  inputs: 200,
  isAsync: true,
  depths: ["refused", "played", "differs"],
  async prepare({ seed, random, reach, count, imageOf }) {
    const { pick, often, integer, word, bytes, damaged } = random;
    const { file, module, options } = await (seed % 10 < 2
      ? ofDrive(seed % 2 ? "sv660n" : "ismk", imageOf)
      : ofEveryCall());
    const [{ axis, bytes: calls }] = readRecording(readerOf(file), "good");
    const description = Buffer.from(JSON.stringify(axis));
    const spoilt = (content) => {
      const at = integer(0, content.length - 1);
      const middle = Buffer.from(damaged(content.subarray(at, at + 16)));
      return Buffer.concat([content.subarray(0, at), middle, content.subarray(at + 16)]);
    };
    // Right checksums let damage through to the parts behind them.
    const anyBlock = () => [
      pick([1, 2, 3, word()]),
      pick([0, 1, word()]),
      pick([description, Buffer.from(bytes(9))]),
    ];
    const forged = () => {
      const blocks = [
        [BlockKind.Axis, 0, description],
        [BlockKind.Calls, 0, calls],
        [BlockKind.End, 0, description],
      ];
      const n = integer(0, 2);
      if (often(0.5)) blocks[n][2] = spoilt(blocks[n][2]);
      else blocks.splice(n, integer(0, 1), anyBlock());
      return fileOf(blocks);
    };
    const play = (input) => {
      const player = new Player(module);
      // The whole file is read first, as setting an image up costs far more.
      for (const { bytes } of [...readRecording(readerOf(input), "fuzzed")]) player.play(bytes);
    };
    return {
      async feed() {
        const isForged = often(0.3);
        const input = isForged ? forged() : spoilt(file);
        count();
        try {
          if (isForged && often(0.02)) await replayRecording(readerOf(input), "fuzzed", options);
          else play(input);
          ok(isForged || input.equals(file), "Damage has gone unnoticed.");
          reach("played");
        } catch (error) {
          if (!(error instanceof RecordingError || error instanceof Difference)) throw error;
          if (error.cause instanceof WebAssembly.RuntimeError) throw error;
          reach(error instanceof Difference ? "differs" : "refused");
        }
      },
      async verify() {
        const { axes } = await replayRecording(readerOf(file), "good", options);
        deepEqual([axes[0].steps > 0, axes[0].difference], [true, undefined]);
      },
    };
  },
};
