import { readFile } from "node:fs/promises";
import { DEVICES, type DeviceName } from "../catalogue/devices.ts";
import { loadBuiltFile } from "../tables/load.ts";
import type { Files } from "./c.ts";

const PULSE_IMPORT = /^ *\(import "__main_module__" "countPulses".*\n/m;

const source = (name: string): Promise<string> =>
  readFile(new URL(`../../host/component/${name}`, import.meta.url), "utf8");

/** What jco needs to build a device's component. docs/component.md has the commands. */
export async function exportWit(device: DeviceName): Promise<Files> {
  const image = await loadBuiltFile(`${DEVICES[device].image}.wasm`);
  const exports = WebAssembly.Module.exports(new WebAssembly.Module(image));
  let text = await source("adapter.wat");
  if (!exports.some(({ name }) => name === "countPulses"))
    text = text.replace(PULSE_IMPORT, "").replace("(call $countPulses (local.get 0))", "");
  const wabt = await (await import("wabt")).default();
  const adapter = wabt.parseWat("adapter.wat", text).toBinary({}).buffer;
  const files: Files = new Map([["drive.wit", await source("drive.wit")]]);
  return files.set("adapter.wasm", adapter).set("image.wasm", image);
}
