import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { listed } from "../explain/words.ts";
import type { Files } from "../export/c.ts";
import { writeOutput } from "../ports/files.ts";

/** A porter edits what was exported, so a file that differs is replaced only if `force` says so. */
export async function writeFolder(folder: string, files: Files, force: boolean): Promise<void> {
  const isSame = new Map<string, boolean | undefined>();
  for (const [path, content] of files) {
    const present = await readFile(join(folder, path)).catch(() => undefined);
    isSame.set(path, present?.equals(Buffer.from(content)));
  }
  const different = [...files.keys()].filter((path) => isSame.get(path) === false);
  if (different.length > 0 && !force)
    throw new Error(
      `${folder} has its own ${listed(different, "and")}, so nothing was written. Choose another folder with --out, or add --force.`,
    );
  for (const [path, content] of files) if (!isSame.get(path)) await writeOutput(join(folder, path), content);
}
