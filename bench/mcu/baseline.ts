// Builds the hand-written cascade, and records it while it moves the simulator's motor.
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { supportFiles, type Files } from "../../host/export/c.ts";
import { readerOf, readRecording } from "../../host/record/file.ts";
import { BoardRecorder, hashOf, imageOf } from "../../host/record/record.ts";
import { createDriveWith } from "../../host/sim/create-drive.ts";
import type { Firmware, StartImage } from "../../host/sim/image.ts";
import { run, withFiles } from "./build.ts";
import type { Run } from "./runs.ts";
import type { Window } from "./trace.ts";

const WASM_FLAGS = [
  ...["--target=wasm32", "-O2", "-nostdlib", "-ffreestanding", "-ffp-contract=off", "-mnontrapping-fptoint"],
  "-Wl,--no-entry,-z,stack-size=1024,--initial-memory=65536,--max-memory=65536",
];
/** The swings that the firmware gets. */
const SWING = { distance_rev: 2, time_ms: 400 };
const MOST_ERROR_rev = 0.02;
const OPERATION_ENABLED = 0x27;

/** An exported project, with the cascade in the place of the image. */
export async function baselineProject(): Promise<Files> {
  const files = await supportFiles("sv660n", await imageOf("sv660n"), { boundsChecks: false });
  const read = (name: string): Promise<string> => readFile(`bench/baseline/${name}`, "utf8");
  const source = (await read("cascade.c")).replace('#include "entries.h"', await read("entries.h"));
  return files.set("servocore.c", source).set("image.inc", "");
}

export function baselineImage(project: Files): Promise<Uint8Array<ArrayBuffer>> {
  return withFiles(Object.fromEntries(project), async (folder) => {
    await run("clang", [...WASM_FLAGS, "servocore.c", "-o", "baseline.wasm"], folder);
    return new Uint8Array(await readFile(join(folder, "baseline.wasm")));
  });
}

/** Throws unless the shaft follows. */
export async function recordBaseline(
  image: Uint8Array<ArrayBuffer>,
  swings: number,
): Promise<Run & { window: Window }> {
  const parts: Uint8Array[] = [];
  const recorder = new BoardRecorder((bytes) => parts.push(bytes));
  const tapped = recorder.addAxis({ name: "baseline", device: "sv660n", sha256: hashOf(image) });
  let target = 0;
  const start: StartImage = (_, board) => {
    const readEsc = (_address: number, into: number): void =>
      new DataView(own.memory.buffer).setInt32(into, target, true);
    const own = tapped(new WebAssembly.Module(image), { ...board, readEsc });
    const idle = [
      "start",
      "setSensor",
      "inputEdge",
      "indexEdge",
      "timedEdge",
      "background",
      "readObject",
      "readPosition",
    ];
    const rest = { ...Object.fromEntries(idle.map((name) => [name, () => 0])), inputWiring: () => -1 };
    return { ...rest, readSignal: () => OPERATION_ENABLED, ...(own as Partial<Firmware>) } as Firmware;
  };

  const drive = await createDriveWith({ device: "sv660n", machine: { inertiaRatio: 1 } }, start);
  const from = drive.board.steps;
  for (let ms = 1; ms <= swings * SWING.time_ms; ms++) {
    const target_rev = (SWING.distance_rev / 2) * (1 - Math.cos((2 * Math.PI * ms) / SWING.time_ms));
    target = Math.round(target_rev * drive.motor.encoderCounts);
    drive.board.firmware.syncStep();
    drive.run(0.001);
    const error_rev = Math.abs(drive.shaft.position_rev - target_rev);
    if (!(error_rev < MOST_ERROR_rev)) throw new Error(`The baseline is ${error_rev} turns from its target.`);
  }
  recorder.end();
  const blocks = [...readRecording(readerOf(Buffer.concat(parts)), "the baseline's recording")];
  const { steps } = drive.board;
  return { calls: Buffer.concat(blocks.map(({ bytes }) => bytes)), steps, window: [from, steps] };
}
