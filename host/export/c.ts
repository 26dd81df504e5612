import { readdir, readFile } from "node:fs/promises";
import { DEVICES, type DeviceName } from "../catalogue/devices.ts";
import * as codes from "../generated/codes.ts";
import { loadBuiltFile } from "../tables/load.ts";
import { translateImage } from "./c-image.ts";

export interface COptions {
  boundsChecks: boolean;
}

/** Contents by path. */
export type Files = Map<string, string | Uint8Array>;

/** Each folder of host/mcu, and where its files go. */
const SOURCES = { core: "", qemu: "qemu/", replay: "replay/" };

/** TorqueConstant_Nm_A becomes TORQUE_CONSTANT_NM_A. */
const macroCase = (name: string): string => name.replace(/([a-z\d])([A-Z])/g, "$1_$2").toUpperCase();

function codesHeader(device: DeviceName, image: Uint8Array<ArrayBuffer>, options: COptions): string {
  const exports = WebAssembly.Module.exports(new WebAssembly.Module(image));
  const definitions = Object.entries(codes).map(([name, value]) => {
    if (typeof value === "number") return `#define SERVOCORE_${name} ${value}`;
    const members = Object.entries(value).filter(([, number]) => typeof number === "number");
    const lines = members.map(([key, n]) => `  SERVOCORE_${macroCase(name)}_${macroCase(key)} = ${n},\n`);
    return `enum {\n${lines.join("")}};`;
  });
  return `/* The numbers that cross the board interface, for the ${device}. */
#ifndef SERVOCORE_CODES_H
#define SERVOCORE_CODES_H

/* With 1, an access outside the image's memory is a trap. */
#ifndef SERVOCORE_BOUNDS_CHECKS
#define SERVOCORE_BOUNDS_CHECKS ${Number(options.boundsChecks)}
#endif

/* The answer to SERVOCORE_CONSTANT_VARIANT that makes the image this device. */
#define SERVOCORE_VARIANT ${DEVICES[device].variant}
#define SERVOCORE_HAS_PULSE_INPUT ${Number(exports.some(({ name }) => name === "countPulses"))}

${definitions.join("\n\n")}

#endif
`;
}

/** All of `exportC` but the translated image. */
export async function supportFiles(
  device: DeviceName,
  image: Uint8Array<ArrayBuffer>,
  options: COptions,
): Promise<Files> {
  const files: Files = new Map([["servocore_codes.h", codesHeader(device, image, options)]]);
  for (const [folder, prefix] of Object.entries(SOURCES)) {
    const url = new URL(`../../host/mcu/${folder}/`, import.meta.url);
    for (const name of await readdir(url)) files.set(prefix + name, await readFile(new URL(name, url)));
  }
  return files;
}

/** A device's firmware as a C project. docs/porting.md describes the files. */
export async function exportC(device: DeviceName, options: COptions): Promise<Files> {
  const image = await loadBuiltFile(`${DEVICES[device].image}.wasm`);
  return (await supportFiles(device, image, options)).set("image.inc", await translateImage(image));
}
