import type { DeviceName } from "../catalogue/devices.ts";
import { createDrive } from "../sim/create-drive.ts";
import { formatEds } from "./eds.ts";
import { IDENTITY, withIdentity, type Identity } from "./identity.ts";

/** The EDS of a device, with the defaults that a new one has with its default motor. */
export async function exportEds(device: DeviceName, identity: Identity = {}): Promise<string> {
  const drive = await createDrive({ device });
  return formatEds(withIdentity(drive.table, identity), device, (entry) =>
    entry.index === IDENTITY ? entry.default : drive.read(entry.index, entry.sub),
  );
}
