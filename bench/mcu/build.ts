// Builds the exported C with its own Makefile. The costly steps are kept by the hash of what goes in.
import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { copyFile, mkdir, mkdtemp, readFile, rename, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { promisify } from "node:util";
import { DEVICES, type DeviceName } from "../../host/catalogue/devices.ts";
import { translateImage } from "../../host/export/c-image.ts";
import { supportFiles, type Files } from "../../host/export/c.ts";
import { loadBuiltFile } from "../../host/tables/load.ts";

const CACHE = resolve("node_modules/.cache/servocore/c");

/** Runs a program, and gives what it printed. */
export async function run(program: string, args: string[], cwd?: string): Promise<string> {
  try {
    const { stdout, stderr } = await promisify(execFile)(program, args, { cwd, maxBuffer: 1 << 28 });
    return stdout + stderr;
  } catch (cause) {
    const { code, stdout, stderr } = cause as { code: unknown; stdout: string; stderr: string };
    const missing = `${program} is not installed. tests/system/debian-packages.txt lists what is needed.`;
    throw new Error(code === "ENOENT" ? missing : `${program} failed: ${stdout}${stderr}`, { cause });
  }
}

/** A folder that `fill` has filled, now or for the same inputs before. */
export async function cached(
  inputs: Iterable<string | Uint8Array>,
  fill: (folder: string) => Promise<unknown>,
): Promise<string> {
  const hash = createHash("sha256");
  for (const input of inputs) hash.update(input).update("\0");
  const folder = join(CACHE, hash.digest("hex").slice(0, 20));
  if (existsSync(folder)) return folder;
  await mkdir(CACHE, { recursive: true });
  const draft = await mkdtemp(`${folder}-`);
  try {
    await fill(draft);
    await rename(draft, folder);
  } catch (error) {
    await rm(draft, { recursive: true });
    if (!existsSync(folder)) throw error;
  }
  return folder;
}

export async function writeFiles(folder: string, files: Files): Promise<void> {
  for (const [path, content] of files) {
    await mkdir(dirname(join(folder, path)), { recursive: true });
    await writeFile(join(folder, path), content);
  }
}

/** Gives `use` a new folder that holds these files, and removes it afterwards. */
export async function withFiles<T>(
  files: Record<string, string | Uint8Array>,
  use: (folder: string) => Promise<T>,
): Promise<T> {
  const folder = await mkdtemp(join(tmpdir(), "servocore-"));
  try {
    await writeFiles(folder, new Map(Object.entries(files)));
    return await use(folder);
  } finally {
    await rm(folder, { recursive: true });
  }
}

export interface Target {
  /** For this computer, not the Cortex-M4F. */
  isNative?: boolean;
  /** Instead of the Makefile's -O2. */
  optimisation?: string;
}

export interface Build extends Target {
  device: DeviceName;
  boundsChecks: boolean;
}

/** All that servocore.o depends on. */
const CORE = [
  "Makefile",
  "servocore.c",
  "image.inc",
  "runtime.h",
  "servocore.h",
  "servocore_codes.h",
  "board.h",
];

/** Makes a goal of a project's Makefile, and returns its path. `defines` are for all but the image. */
export async function makeProject(
  files: Files,
  goal: string,
  target: Target = {},
  defines = "",
): Promise<string> {
  // -g1 adds the line numbers that the profile needs, and changes no instruction.
  const flags = [
    ...(target.isNative ? ["CROSS=", "CPU="] : []),
    `CFLAGS=${target.optimisation ?? "-O2"} -g1`,
  ];
  const core = new Map(CORE.map((path) => [path, files.get(path)!]));
  const compiled = await cached([...core.values(), ...flags], async (folder) => {
    await writeFiles(folder, core);
    await run("make", ["servocore.o", ...flags], folder);
  });
  const linked = await cached([compiled, ...files.values(), goal, defines], async (folder) => {
    await writeFiles(folder, files);
    await copyFile(join(compiled, "servocore.o"), join(folder, "servocore.o"));
    await run("make", [goal, "-o", "servocore.o", ...flags, `${flags.at(-1)} ${defines}`], folder);
  });
  return join(linked, goal);
}

/** The same for a device, as `servocore export c` writes it. */
export async function make(goal: string, build: Build, defines = ""): Promise<string> {
  const image = await loadBuiltFile(`${DEVICES[build.device].image}.wasm`);
  const translated = await cached([image, await readFile("host/export/c-image.ts")], async (folder) =>
    writeFile(join(folder, "image.inc"), await translateImage(image)),
  );
  const files = await supportFiles(build.device, image, build);
  files.set("image.inc", await readFile(join(translated, "image.inc")));
  return makeProject(files, goal, build, defines);
}
