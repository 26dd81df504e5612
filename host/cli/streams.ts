// Files that may be too large for memory, read and written piece by piece.
import { closeSync, mkdirSync, openSync, readSync, statSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { ReadBytes } from "../record/file.ts";
import { causeOf } from "../ports/files.ts";

/** Opened by the first write, so that a command that fails before it leaves an earlier file as it was. */
export class OutputFile {
  private file: number | undefined;

  constructor(private readonly path: string) {}

  readonly write = (content: Uint8Array | string): void => {
    try {
      if (this.file === undefined) mkdirSync(dirname(this.path), { recursive: true });
      writeFileSync((this.file ??= openSync(this.path, "w")), content);
    } catch (cause) {
      throw new Error(`Cannot write ${this.path}: ${causeOf(cause)}`, { cause });
    }
  };

  close(): void {
    if (this.file !== undefined) closeSync(this.file);
    this.file = undefined;
  }
}

export async function withInput<T>(path: string, use: (read: ReadBytes) => Promise<T>): Promise<T> {
  let file: number | undefined;
  try {
    return await use((length) => {
      const bytes = new Uint8Array(length);
      let [filled, count] = [0, 1];
      try {
        file ??= openSync(path, "r");
        for (; filled < length && count > 0; filled += count) count = readSync(file, bytes.subarray(filled));
      } catch (cause) {
        throw new Error(`${path}: ${causeOf(cause)}`, { cause });
      }
      return bytes.subarray(0, filled);
    });
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

/** The same for a file under any of its names. */
function identityOf(path: string): string {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return `${dev}:${ino}`;
  } catch {
    return resolve(path);
  }
}

/** Refuses an option's output file that the command also uses for something else. */
export function refuseOverwrite(
  option: string,
  output: string | undefined,
  others: (string | undefined)[],
): void {
  if (output === undefined) return;
  const other = others.find((path) => path !== undefined && identityOf(path) === identityOf(output));
  if (other !== undefined) throw new Error(`${option} would overwrite ${other}. Give it another file.`);
}
