import { createHash } from "node:crypto";
import { cpSync, existsSync, readFileSync, renameSync } from "node:fs";
import { dirname } from "node:path";
import { filesUnder } from "./files.ts";
import { runNode } from "./node.ts";

/** An entry point and all that it imports. */
function sourcesOf(path: string, found = new Set<string>()): Set<string> {
  if (found.has(path) || !existsSync(path)) return found;
  found.add(path);
  for (const [, target] of readFileSync(path, "utf8").matchAll(/(?:from|import) "(\.[^"]+)"/g)) {
    sourcesOf(new URL(`${target}.ts`, `file:///${path}`).pathname.slice(1), found);
  }
  return found;
}

/** A Cortex-M4F has no double unit, and AssemblyScript makes a double of any untyped fraction. */
function refuseDoubles(name: string, listing: string): void {
  const guilty = listing.split("\n (func ").filter((body, n) => n > 0 && body.includes("f64"));
  const names = guilty.map((body) => body.slice(0, body.search(/\s/)));
  if (names.length) throw new Error(`${name} uses f64 in:\n${names.join("\n")}`);
}

const CACHE = process.env["SERVOCORE_CACHE"] ?? "node_modules/.cache/servocore";
const TRANSFORM = "tools/fold/transform.ts";
const COMPILER_MANIFEST = "node_modules/assemblyscript/package.json";

/** Runs the compiler with asconfig.json and our transform, which is TypeScript. */
export function runCompiler(entry: string, args: string[]): Promise<void> {
  const compiler = "node_modules/assemblyscript/bin/asc.js";
  return runNode("--import=tsx", [compiler, entry, "--transform", `./${TRANSFORM}`, ...args]);
}

/** Modules are kept by the hash of their sources, so going back to earlier ones costs nothing. */
export async function compile(name: string, entry: string): Promise<void> {
  const hash = createHash("sha256");
  for (const path of [
    "asconfig.json",
    COMPILER_MANIFEST,
    ...filesUnder(dirname(TRANSFORM)),
    ...sourcesOf(entry),
  ])
    hash.update(readFileSync(path));
  const kept = `${CACHE}/${name}-${hash.digest("hex")}.wasm`;
  if (!existsSync(kept)) {
    const [output, listing] = [`.cache/${name}.wasm`, `.cache/${name}.wat`];
    await runCompiler(entry, ["-o", output, "-t", listing]);
    if (name !== "plant") refuseDoubles(name, readFileSync(listing, "utf8"));
    cpSync(output, `${kept}.${process.pid}`);
    renameSync(`${kept}.${process.pid}`, kept);
  }
  cpSync(kept, `firmware/${name}.wasm`);
}
