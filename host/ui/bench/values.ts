import { addressText } from "../../explain/words.ts";
import { createDrive, type DriveOptions } from "../../sim/create-drive.ts";
import type { Drive } from "../../sim/drive.ts";
import { RefusalError } from "../../sim/objects.ts";
import type { Values } from "../protocol.ts";

export function valuesOf(drive: Drive): Values {
  const values: Values = {};
  for (const { index, sub, type, access } of drive.table.objects) {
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
