// The files that commands read and write, with the system's errors in plain words.
import { createReadStream } from "node:fs";
import { mkdir, readdir, writeFile } from "node:fs/promises";
import { basename, dirname, isAbsolute, join } from "node:path";
import { buffer } from "node:stream/consumers";
import { closest } from "../explain/words.ts";
import { RigError } from "../sim/rig/file/error.ts";
import { LIMITS } from "../sim/rig/limits.ts";
import { readRig } from "../sim/rig/read.ts";
import type { Rig } from "../sim/rig/rig.ts";

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: "there is no such file.",
  EISDIR: "this is a folder, not a file.",
  ENOTDIR: "a part of this path is a file, not a folder.",
  EEXIST: "a part of this path is a file, not a folder.",
  EACCES: "permission is denied.",
  EROFS: "the file system is read-only.",
  ENOSPC: "the disk is full.",
};

export function causeOf(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return CAUSES[code ?? ""] ?? `${message}.`;
}

/** Reads one byte past the limit at most, so that a huge file or an endless pipe is refused at once. */
async function readBytes(file: string): Promise<Uint8Array> {
  try {
    return await buffer(createReadStream(file, { end: LIMITS.file_bytes }));
  } catch (error) {
    const near = closest(basename(file), await readdir(dirname(file)).catch(() => []));
    const hint = near && near !== basename(file) ? ` Did you mean "${join(dirname(file), near)}"?` : "";
    throw new RigError({ file }, causeOf(error) + hint);
  }
}

/** Paths in a rig start from its folder, and may have either kind of slash. */
export async function loadRig(file: string): Promise<Rig> {
  return readRig(await readBytes(file), file, async (typed) => {
    const path = typed.replaceAll("\\", "/");
    const found = isAbsolute(path) ? path : join(dirname(file), path);
    return { file: found, bytes: await readBytes(found) };
  });
}

/** Makes the folder if need be. */
export async function writeOutput(file: string, content: string | Uint8Array): Promise<void> {
  try {
    await mkdir(dirname(file), { recursive: true });
    await writeFile(file, content);
  } catch (cause) {
    throw new Error(`Cannot write ${file}: ${causeOf(cause)}`, { cause });
  }
}
