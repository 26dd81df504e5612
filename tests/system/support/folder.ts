import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

/** The contents of a folder's files by their paths, for `makeProject`. */
export function filesIn(folder: string): Map<string, Buffer> {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" });
  const files = paths.filter((path) => statSync(join(folder, path)).isFile());
  return new Map(files.map((path) => [path, readFileSync(join(folder, path))]));
}
