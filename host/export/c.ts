import { readdir, readFile } from "node:fs/promises";
import { chooseHardware } from "../catalogue/choose.ts";
import { DEVICES, type DeviceName } from "../catalogue/devices.ts";
import { buildSii } from "../sim/ethercat/sii.ts";
import { loadBuiltFile, loadTable } from "../tables/load.ts";
import { codesHeader, nameplateHeader } from "./c-headers.ts";
import { translateImage } from "./c-image.ts";
import { exportEds } from "./eds-of-device.ts";
import { exportEsi } from "./esi.ts";
import { withIdentity, type Identity } from "./identity.ts";

export interface COptions extends Identity {
  boundsChecks: boolean;
  /** From the catalogue, for nameplate.h. */
  motor?: string;
}

/** Contents by path. */
export type Files = Map<string, string | Uint8Array>;

/** Each folder of host/mcu, and where its files go. */
const SOURCES = { core: "", qemu: "qemu/", replay: "replay/" };

/** All that the Makefile needs but the translated image. */
export async function supportFiles(
  device: DeviceName,
  image: Uint8Array<ArrayBuffer>,
  options: COptions,
): Promise<Files> {
  const table = withIdentity(await loadTable(DEVICES[device].image), options);
  const files: Files = new Map([
    ["servocore_codes.h", codesHeader(image, options.boundsChecks)],
    ["nameplate.h", nameplateHeader(table, chooseHardware(device, options.motor, undefined))],
  ]);
  for (const [folder, prefix] of Object.entries(SOURCES)) {
    const url = new URL(`../../host/mcu/${folder}/`, import.meta.url);
    for (const name of await readdir(url)) files.set(prefix + name, await readFile(new URL(name, url)));
  }
  return files;
}

/** A device's firmware as a C project. docs/porting.md describes the files. */
export async function exportC(device: DeviceName, options: COptions): Promise<Files> {
  const { image: name, buses } = DEVICES[device];
  const image = await loadBuiltFile(`${name}.wasm`);
  const files = (await supportFiles(device, image, options)).set("image.inc", await translateImage(image));
  const table = withIdentity(await loadTable(name), options);
  if (buses.includes("ethercat"))
    files.set("bus/esi.xml", exportEsi(table)).set("bus/sii.bin", buildSii(table));
  if (buses.includes("can")) files.set(`bus/${device}.eds`, await exportEds(device, options));
  return files;
}
