// The two headers of an exported project that differ from device to device.
import type { Hardware } from "../catalogue/types.ts";
import { findEntry, hex } from "../explain/words.ts";
import * as codes from "../generated/codes.ts";
import { newMachine } from "../sim/machine.ts";
import { nameplate } from "../sim/nameplate.ts";
import type { DeviceTable } from "../tables/types.ts";
import { IDENTITY, IDENTITY_NUMBERS } from "./identity.ts";

/** TorqueConstant_Nm_A becomes TORQUE_CONSTANT_NM_A. */
const macroCase = (name: string): string => name.replace(/([a-z\d])([A-Z])/g, "$1_$2").toUpperCase();

export function codesHeader(image: Uint8Array<ArrayBuffer>, boundsChecks: boolean): string {
  const exports = WebAssembly.Module.exports(new WebAssembly.Module(image));
  const definitions = Object.entries(codes).map(([name, value]) => {
    if (typeof value === "number") return `#define SERVOCORE_${name} ${value}`;
    const members = Object.entries(value).filter(([, number]) => typeof number === "number");
    const lines = members.map(([key, n]) => `  SERVOCORE_${macroCase(name)}_${macroCase(key)} = ${n},\n`);
    return `enum {\n${lines.join("")}};`;
  });
  return `/* The numbers that cross the board interface. docs/board-interface.md in the servocore package explains them. */
#ifndef SERVOCORE_CODES_H
#define SERVOCORE_CODES_H

/* With 1, an access outside the image's memory is a trap. */
#ifndef SERVOCORE_BOUNDS_CHECKS
#define SERVOCORE_BOUNDS_CHECKS ${Number(boundsChecks)}
#endif

#define SERVOCORE_HAS_PULSE_INPUT ${Number(exports.some(({ name }) => name === "countPulses"))}

${definitions.join("\n\n")}

#endif
`;
}

export function nameplateHeader(table: DeviceTable, hardware: Hardware): string {
  const identity = IDENTITY_NUMBERS.map(
    (key, n) =>
      `#define NAMEPLATE_${macroCase(key)} 0x${hex(findEntry(table, IDENTITY, n + 1)!.default, 8)}u`,
  );
  const constants = Object.entries(nameplate(hardware, newMachine(hardware))).map(
    ([key, value]) => `    [SERVOCORE_CONSTANT_${macroCase(key)}] = ${Number(value.toPrecision(9))},\n`,
  );
  return `/* What your board knows of itself. Change these to suit it. */
#ifndef NAMEPLATE_H
#define NAMEPLATE_H

#include "servocore_codes.h"

/* For servocore_identify. The description files must say the same. */
${identity.join("\n")}

/* For board_read_constant: the motor ${hardware.motor.name} on the power stage ${hardware.stage.name}. Currents are RMS. */
static const float NAMEPLATE[] = {
${constants.join("")}};

#endif
`;
}
