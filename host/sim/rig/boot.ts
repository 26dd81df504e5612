import { createDrive, type CreateAxis, type DriveOptions } from "../create-drive.ts";
import type { Drive } from "../drive.ts";
import { SetupError } from "../validate.ts";
import { RigError } from "./file/error.ts";
import { reasonOf } from "./file/machine.ts";
import type { Rig } from "./rig.ts";

/** A drive for each axis. `more` gives options that replace the file's, by the axis's place from 0. */
export async function bootRig(
  rig: Rig,
  more?: (axis: number) => Partial<DriveOptions>,
  create: CreateAxis = createDrive,
): Promise<Drive[]> {
  const drives: Drive[] = [];
  for (const [n, axis] of rig.axes.entries()) {
    try {
      drives.push(await create({ ...axis.options, ...more?.(n) }, axis.name));
    } catch (error) {
      throw error instanceof SetupError ? new RigError(axis.placeOf(error.path), reasonOf(error)) : error;
    }
  }
  return drives;
}
