import type * as Files from "node:fs/promises";
import type { DeviceTable } from "./types.ts";

/** Out of the sight of bundlers, which would look for it in vain when they build for a browser. */
const FILES: string = "node:fs/promises";

/** Reads a file that the build put in `firmware/`, from disk in Node and by URL in a browser. */
export async function loadBuiltFile(name: string): Promise<Uint8Array<ArrayBuffer>> {
  const url = new URL(`../../firmware/${name}`, import.meta.url);
  if (url.protocol === "file:") {
    const { readFile } = (await import(/* webpackIgnore: true */ /* @vite-ignore */ FILES)) as typeof Files;
    return new Uint8Array(await readFile(url));
  }
  const response = await fetch(url);
  if (!response.ok) throw new Error(`Cannot load ${url.href}: HTTP status ${response.status}.`);
  return new Uint8Array(await response.arrayBuffer());
}

const tables = new Map<string, Promise<DeviceTable>>();

/** The objects and faults of an image, such as "sv660n". */
export function loadTable(image: string): Promise<DeviceTable> {
  let table = tables.get(image);
  if (!table) {
    table = loadBuiltFile(`${image}.json`).then(
      (bytes) => JSON.parse(new TextDecoder().decode(bytes)) as DeviceTable,
    );
    tables.set(image, table);
  }
  return table;
}
