import { addressText } from "../../explain/words.ts";
import { createDrive, type DriveOptions } from "../../sim/create-drive.ts";
import type { Drive } from "../../sim/drive.ts";
import { RefusalError } from "../../sim/objects.ts";
import type { Values } from "../protocol.ts";

const OBJECTS_AT_ONCE = 50;

/** It reads a few at a time, and the bus has its turn between them. */
export async function valuesOf(drive: Drive): Promise<Values> {
  const values: Values = {};
  for (const [n, { index, sub, type, access }] of drive.table.objects.entries()) {
    if (n % OBJECTS_AT_ONCE === 0) await new Promise((resume) => setTimeout(resume));
    if (access === "wo") continue;
    try {
      values[addressText(index, sub)] = type === "text" ? drive.readText(index, sub) : drive.read(index, sub);
    } catch (error) {
      if (!(error instanceof RefusalError)) throw error;
    }
  }
  return values;
}

/** Some defaults follow the motor and the DIP switches, so they are read from a new drive of each kind. */
export function factoryValues(drives: DriveOptions[]): Promise<Values[]> {
  const known = new Map<string, Promise<Values>>();
  return Promise.all(
    drives.map(({ device, motor, stage, machine }) => {
      const options = {
        device,
        motor,
        stage,
        machine: { switches: machine?.switches, brake: machine?.brake },
      };
      const kind = JSON.stringify(options);
      if (!known.has(kind)) known.set(kind, createDrive(options).then(valuesOf));
      return known.get(kind)!;
    }),
  );
}
