// The firmware beside the hand-written cascade, on each engine.
import { imageOf } from "../../host/record/record.ts";
import type { Figure } from "../figure.ts";
import { baselineImage, baselineProject, recordBaseline } from "./baseline.ts";
import { make, makeProject } from "./build.ts";
import { replayNatively, replayOnV8, replayOnWasmtime, withReplayer, type Replayed } from "./engines.ts";
import { meanOf, replayOnQemu } from "./qemu.ts";
import { runs } from "./runs.ts";

/** Four seconds, beside which the start-up hardly counts. */
const SWINGS = 10;
const REPEATS = 7;

async function* times(
  subject: string,
  image: Uint8Array<ArrayBuffer>,
  native: string,
  calls: Uint8Array,
): AsyncIterable<Figure> {
  const replayer = await withReplayer(image, calls);
  const engines: Record<string, () => Promise<Replayed>> = {
    "as native C": () => replayNatively(native, calls, REPEATS),
    "on V8": () => replayOnV8(replayer, REPEATS),
    "on Wasmtime": () => replayOnWasmtime(replayer, REPEATS),
  };
  for (const [engine, replay] of Object.entries(engines)) {
    const { steps, time_ns } = await replay();
    yield { name: `${subject}: mean step ${engine}`, value: time_ns / steps, unit: "ns" };
  }
}

export async function* compareWithBaseline(): AsyncIterable<Figure> {
  const project = await baselineProject();
  const image = await baselineImage(project);
  const { calls, window } = await recordBaseline(image, SWINGS);
  const value = meanOf(await replayOnQemu(await makeProject(project, "replay.elf"), calls), window);
  yield { name: "baseline in C: mean step", key: "baselineInstructions", value, unit: "instructions" };
  yield* times(
    "baseline in C",
    image,
    await makeProject(project, "replay/replay", { isNative: true }),
    calls,
  );

  const native = await make("replay/replay", { device: "sv660n", boundsChecks: false, isNative: true });
  yield* times("firmware in CSP", await imageOf("sv660n"), native, (await runs.cyclicPosition(SWINGS)).calls);
}
