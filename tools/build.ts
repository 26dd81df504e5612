// Builds what has changed: `npm run build`, or `npm run build -- sv660n plant host` for some parts.
import { readFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { buildUi } from "./build-ui.ts";
import { compile } from "./compile.ts";
import { filesUnder, writeIfChanged } from "./files.ts";
import { runNode } from "./node.ts";
import { generateDevice, imageNames } from "./tables/generate.ts";

/** The host and the firmware share one definition of each number: every codes.ts is copied across. */
function copyCodes(): void {
  for (const path of filesUnder("assembly").filter((file) => basename(file) === "codes.ts")) {
    const folder = basename(dirname(path));
    const name = folder === "assembly" ? "codes" : `${folder}-codes`;
    writeIfChanged(`host/generated/${name}.ts`, readFileSync(path, "utf8"));
  }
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
  parts.set("ui", buildUi);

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
