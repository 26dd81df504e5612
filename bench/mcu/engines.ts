// Replays recorded calls on this computer's engines. Each throws unless every output is as recorded.
import { readFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import binaryen from "assemblyscript/binaryen";
import { run, withFiles } from "./build.ts";
import { replayerText } from "./replayer.ts";

export interface Replayed {
  steps: number;
  /** The least of the repeats. */
  time_ns: number;
}

const { engineTool } = (await import(new URL("../../tests/peers/install.ts", import.meta.url).href)) as {
  engineTool(name: "wizer"): string;
};

const FEATURES = ["multimemory", "bulk-memory", "sign-ext", "nontrapping-float-to-int", "mutable-globals"];

async function fastestOf(repeats: number, replay: () => Promise<Replayed>): Promise<Replayed> {
  const results: Replayed[] = [];
  while (results.length < repeats) results.push(await replay());
  return results.sort((a, b) => a.time_ns - b.time_ns)[0]!;
}

/** One module of the image, the replayer and the calls. Node 20 takes only one memory, so theirs are joined. */
export function withReplayer(
  image: Uint8Array<ArrayBuffer>,
  calls: Uint8Array,
): Promise<Uint8Array<ArrayBuffer>> {
  const names = WebAssembly.Module.exports(new WebAssembly.Module(image)).map(({ name }) => name);
  return withFiles({ "image.wasm": image, "board.wat": replayerText(names, calls) }, async (folder) => {
    const flags = FEATURES.map((feature) => `--enable-${feature}`);
    const inputs = ["image.wasm", "image", "board.wat", "board"];
    await run(
      process.execPath,
      [resolve("node_modules/.bin/wasm-merge"), ...flags, ...inputs, "-o", "both.wasm"],
      folder,
    );
    const both = binaryen.readBinary(await readFile(join(folder, "both.wasm")));
    both.setFeatures(both.getFeatures() | binaryen.Features.MultiMemory | binaryen.Features.BulkMemory);
    both.runPasses(["multi-memory-lowering"]);
    const joined = new Uint8Array(both.emitBinary());
    both.dispose();
    return joined;
  });
}

export async function replayOnV8(replayer: Uint8Array<ArrayBuffer>, repeats = 1): Promise<Replayed> {
  const module = await WebAssembly.compile(replayer);
  return fastestOf(repeats, async () => {
    const clock_time_get = (_clock: number, _precision: bigint, into: number): number => {
      new DataView((exports["memory"] as WebAssembly.Memory).buffer).setBigUint64(
        into,
        process.hrtime.bigint(),
        true,
      );
      return 0;
    };
    const { exports } = await WebAssembly.instantiate(module, { wasi_snapshot_preview1: { clock_time_get } });
    (exports["replay"] as () => void)();
    const valueOf = (name: string): number => Number((exports[name] as WebAssembly.Global).value);
    return { steps: valueOf("steps"), time_ns: valueOf("time_ns") };
  });
}

/** Wizer runs one export on Wasmtime, and writes a module whose globals start where that left them. */
export function replayOnWasmtime(replayer: Uint8Array, repeats = 1): Promise<Replayed> {
  return withFiles({ "before.wasm": replayer }, (folder) =>
    fastestOf(repeats, async () => {
      const flags = ["--allow-wasi", "--wasm-bulk-memory", "true", "-f", "replay", "-o", "after.wasm"];
      await run(process.execPath, [engineTool("wizer"), "before.wasm", ...flags], folder);
      const after = binaryen.readBinary(await readFile(join(folder, "after.wasm")));
      const valueOf = (name: string): number => {
        const { init } = binaryen.getGlobalInfo(
          after.getGlobal(binaryen.getExportInfo(after.getExport(name)).value),
        );
        return Number(/const (\d+)/.exec(binaryen.emitText(init))![1]);
      };
      const result = { steps: valueOf("steps"), time_ns: valueOf("time_ns") };
      after.dispose();
      return result;
    }),
  );
}

/** `program` is the exported Makefile's replay/replay. */
export function replayNatively(program: string, calls: Uint8Array, repeats = 1): Promise<Replayed> {
  return withFiles({ "calls.bin": calls }, (folder) =>
    fastestOf(repeats, async () => {
      const [, steps, time_s] = /identical for (\d+) steps, in (\S+) s/.exec(
        await run(program, ["calls.bin"], folder),
      )!;
      return { steps: Number(steps), time_ns: Number(time_s) * 1e9 };
    }),
  );
}
