import type { DeviceName } from "../catalogue/devices.ts";
import { createDrive } from "../sim/create-drive.ts";
import { formatEds } from "./eds.ts";

/** The EDS of a device, with the defaults that a new one has with its default motor. */
export async function exportEds(device: DeviceName): Promise<string> {
  const drive = await createDrive({ device });
  return formatEds(drive.table, device, ({ index, sub }) => drive.read(index, sub));
}
