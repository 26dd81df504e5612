import { readFileSync } from "node:fs";
import { DEVICES } from "../../../host/catalogue/devices.ts";
import { runNode } from "../../../tools/node.ts";

const modules = new Map();

async function build(image) {
  const output = `.cache/${image}-checked.wasm`;

  await runNode("node_modules/assemblyscript/bin/asc.js", [
    ...[`assembly/devices/${image}/index.ts`, "tests/fuzz/checked/heap.ts"],
    ...["--config", "tests/fuzz/checked/asconfig.json", "-o", output],
  ]);
  return WebAssembly.compile(readFileSync(output));
}

/** A device's image with its array bounds, casts and null references checked, and with its functions' names. */
export function checkedImageOf(device) {
  const { image } = DEVICES[device];
  if (!modules.has(image)) modules.set(image, build(image));
  return modules.get(image);
}
