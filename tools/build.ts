// Builds what has changed: `npm run build`, or `npm run build -- sv660n plant host` for some parts.
import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, existsSync, readFileSync, renameSync } from "node:fs";
import { basename, dirname } from "node:path";
import { promisify } from "node:util";
import { filesUnder, writeIfChanged } from "./files.ts";
import { generateDevice, imageNames } from "./tables/generate.ts";

async function runNode(script: string, args: string[]): Promise<void> {
  try {
    await promisify(execFile)(process.execPath, [script, ...args]);
  } catch (error) {
    const { stdout, stderr } = error as { stdout: string; stderr: string };
    throw new Error(stdout + stderr, { cause: error });
  }
}

/** The host and the firmware share one definition of each number: every codes.ts is copied across. */
function copyCodes(): void {
  for (const path of filesUnder("assembly").filter((file) => basename(file) === "codes.ts")) {
    const folder = basename(dirname(path));
    const name = folder === "assembly" ? "codes" : `${folder}-codes`;
    writeIfChanged(`host/generated/${name}.ts`, readFileSync(path, "utf8"));
  }
}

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

/** Modules are kept by the hash of their sources, so going back to earlier ones costs nothing. */
async function compile(name: string, entry: string): Promise<void> {
  const hash = createHash("sha256");
  for (const path of ["asconfig.json", ...sourcesOf(entry)]) hash.update(readFileSync(path));
  const kept = `node_modules/.cache/servocore/${name}-${hash.digest("hex")}.wasm`;
  if (!existsSync(kept)) {
    const [output, listing] = [`.cache/${name}.wasm`, `.cache/${name}.wat`];
    await runNode("node_modules/assemblyscript/bin/asc.js", [entry, "-o", output, "-t", listing]);
    if (name !== "plant") refuseDoubles(name, readFileSync(listing, "utf8"));
    cpSync(output, `${kept}.${process.pid}`);
    renameSync(`${kept}.${process.pid}`, kept);
  }
  cpSync(kept, `firmware/${name}.wasm`);
}

async function build(wanted: string[]): Promise<void> {
  const parts = new Map<string, () => Promise<void>>();
  for (const image of imageNames()) {
    parts.set(image, () => {
      generateDevice(image);
      return compile(image, `assembly/devices/${image}/index.ts`);
    });
  }
  parts.set("plant", () => compile("plant", "assembly/plant/index.ts"));
  parts.set("host", () => runNode("node_modules/typescript/bin/tsc", ["-p", "host"]));

  const unknown = wanted.find((name) => !parts.has(name));
  if (unknown)
    throw new Error(`No part is called "${unknown}". Choose from ${[...parts.keys()].join(", ")}.`);
  copyCodes();
  const chosen = [...parts].filter(([name]) => wanted.length === 0 || wanted.includes(name));
  await Promise.all(chosen.map(([, make]) => make()));
}

try {
  await build(process.argv.slice(2));
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
