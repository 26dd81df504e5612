import { existsSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";

/** Every file below a folder, sorted, with forward slashes. Generated folders are left out. */
export function filesUnder(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter((item) => item.name !== "generated")
    .flatMap((item) => (item.isDirectory() ? filesUnder(`${folder}/${item.name}`) : `${folder}/${item.name}`))
    .sort();
}

export function writeIfChanged(path: string, text: string): void {
  if (existsSync(path) && readFileSync(path, "utf8") === text) return;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}
