// Traces a Cortex-M instruction back to the firmware's source: by debug information to a line of the
// translated C, from there to the WebAssembly instruction that it stands for, and on by the source map.
import { readFileSync } from "node:fs";
import { SourceMap, type SourceMapPayload } from "node:module";
import { dirname, join } from "node:path";
import { runCompiler } from "../../tools/compile.ts";
import { cached, run } from "./build.ts";

export interface Origin {
  /** From assembly/. */
  file: string;
  line: number;
}

/** wasm2c writes one line for each of these instructions, in their order. */
const WASM_ANCHOR = /\| *(?:[if]\d\d\.(?:load|store)|call|local\.|f32\.(?:add|sub|mul|div))/;
const C_ANCHOR =
  /^ .*(?:\bAT\(|\b(?:image|import)_\w+\(|CALLEE\(|\bvar_[pl]\d+(?:;| = var)|var_f\d+ [-+*/]= )/;
/** What these small shared functions cost belongs to the code that uses them. */
const HELPER = /^~lib|control\/numbers\.ts$/;

async function sourceMapOf(image: string): Promise<SourceMap> {
  const wasm = readFileSync(`firmware/${image}.wasm`);
  const folder = await cached([wasm, "source map"], async (draft) => {
    await runCompiler(`assembly/devices/${image}/index.ts`, ["-o", join(draft, "image.wasm"), "--sourceMap"]);
    if (!wasm.equals(readFileSync(join(draft, "image.wasm")).subarray(0, wasm.length)))
      throw new Error(`firmware/${image}.wasm is not built from the present sources.`);
  });
  return new SourceMap(JSON.parse(readFileSync(join(folder, "image.wasm.map"), "utf8")) as SourceMapPayload);
}

/** For each function of the image, where its anchors come from. */
async function anchorsOf(image: string): Promise<(Origin | undefined)[][]> {
  const map = await sourceMapOf(image);
  const listing = await run(process.execPath, [
    "node_modules/wabt/bin/wasm-objdump",
    "-d",
    `firmware/${image}.wasm`,
  ]);
  return listing
    .split(/^\w+ func\[.*\n/m)
    .slice(1)
    .map((body) =>
      body
        .split("\n")
        .filter((line) => WASM_ANCHOR.test(line))
        .map((line) => {
          const entry = map.findEntry(0, parseInt(line, 16));
          if (!("originalSource" in entry && entry.originalSource)) return undefined;
          return { file: entry.originalSource.replace(/.*assembly\//, ""), line: entry.originalLine + 1 };
        }),
    );
}

/** The origin of each line of image.inc, which ends with the image's functions in their order. */
function originsOfLines(lines: string[], anchors: (Origin | undefined)[][]): (Origin | undefined)[] {
  const starts = lines
    .flatMap((line, n) => (/^static .*\) \{$/.test(line) ? [n] : []))
    .slice(-anchors.length);
  const origins: (Origin | undefined)[] = [];
  anchors.forEach((ofFunction, index) => {
    const isOwn = (origin: Origin | undefined): boolean => origin !== undefined && !HELPER.test(origin.file);
    let [origin, used] = [ofFunction.find(isOwn), 0];
    for (let n = starts[index]!; n < (starts[index + 1] ?? lines.length); n++) {
      const anchor = C_ANCHOR.test(lines[n]!) ? ofFunction[used++] : undefined;
      origins[n] = origin = isOwn(anchor) ? anchor : origin;
    }
    if (used !== ofFunction.length)
      throw new Error(`Cannot match ${lines[starts[index]!]} with its WebAssembly.`);
  });
  return origins;
}

/** One that is missing lies in a shared helper that was not inlined, or in the C runtime. */
export async function originsOf(
  image: string,
  elf: string,
  addresses: number[],
): Promise<Map<number, Origin>> {
  const lines = readFileSync(join(dirname(elf), "image.inc"), "utf8").split("\n");
  const ofLines = originsOfLines(lines, await anchorsOf(image));
  const hex = addresses.map((address) => address.toString(16));
  const places = await run("arm-none-eabi-addr2line", ["-a", "-i", "-e", elf, ...hex]);
  const origins = new Map<number, Origin>();
  for (const place of places.split(/^0x/m).slice(1)) {
    const frames = [...place.matchAll(/image\.inc:(\d+)/g)];
    const origin = frames.map(([, line]) => ofLines[Number(line) - 1]).find(Boolean);
    if (origin) origins.set(parseInt(place, 16), origin);
  }
  return origins;
}
