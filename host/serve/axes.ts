import { DEVICES, type DeviceName } from "../catalogue/devices.ts";
import type { Device } from "../catalogue/types.ts";
import { loadRig } from "../ports/files.ts";
import { createDrive, type CreateAxis, type DriveOptions } from "../sim/create-drive.ts";
import type { Drive } from "../sim/drive.ts";
import { parseAddress } from "../sim/names.ts";
import { bootRig } from "../sim/rig/boot.ts";
import type { Rig } from "../sim/rig/rig.ts";
import { loadTable } from "../tables/load.ts";
import type { ServeSettings } from "./messages.ts";
import { StorageFolder } from "./storage.ts";

export type Bus = Device["buses"][number];

export interface ServedAxis {
  /** From 1, in the rig's order. */
  number: number;
  drive: Drive;
  buses: Bus[];
}

const BUS_TITLES: Record<Bus, string> = { ethercat: "EtherCAT", can: "CAN", serial: "serial" };

/** The object that holds a device's CANopen node id and serial station number. */
const STATION_OBJECTS: Partial<Record<DeviceName, string>> = { ismk: "100B:00", fd1x5: "100B:00" };
/** Of a device that has no such object. */
const FIXED_STATION = 1;
const MOST_STATIONS = 127;

function busesWanted({ ethercat, can, serial }: ServeSettings): Bus[] {
  const given = { ethercat: ethercat !== undefined, can: can.length > 0, serial: serial.length > 0 };
  return (Object.keys(given) as Bus[]).filter((bus) => given[bus]);
}

/** A device that is made with either fieldbus has one of them: CAN, where that is served. */
function busesOf(device: DeviceName, wanted: Bus[]): Bus[] {
  const buses = wanted.filter((bus) => DEVICES[device].buses.includes(bus));
  return buses.includes("can") ? buses.filter((bus) => bus !== "ethercat") : buses;
}

function checkBuses(devices: DeviceName[], wanted: Bus[]): void {
  const options = (device: DeviceName): string => DEVICES[device].buses.map((bus) => `--${bus}`).join(" or ");
  for (const [n, device] of devices.entries()) {
    if (busesOf(device, wanted).length > 0) continue;
    throw new Error(
      `No master could reach axis ${n + 1}. Give the ${device} a port with ${options(device)}.`,
    );
  }
  for (const bus of wanted) {
    if (devices.some((device) => busesOf(device, wanted).includes(bus))) continue;
    const isTaken = bus === "ethercat" && wanted.includes("can");
    const cause = isTaken ? "these drives have one fieldbus, and --can takes it" : "none has such a port";
    throw new Error(`No drive would be on the ${BUS_TITLES[bus]} port: ${cause}. Leave out --${bus}.`);
  }
}

/** Numbers the stations as the axes, unless the rig or the drive's memory has a number of its own. */
async function withStation(options: DriveOptions, number: number, buses: Bus[]): Promise<DriveOptions> {
  const name = STATION_OBJECTS[options.device];
  if (!name || number === 1 || options.storage || buses.every((bus) => bus === "ethercat")) return options;
  const table = await loadTable(DEVICES[options.device].image);
  const key = (text: string): string => JSON.stringify(parseAddress(table, text));
  if (Object.keys(options.parameters ?? {}).some((given) => key(given) === key(name))) return options;
  if (number > MOST_STATIONS) throw new Error(`A CAN or serial bus has room for ${MOST_STATIONS} drives.`);
  return { ...options, parameters: { ...options.parameters, [name]: number } };
}

/** A sentence for each axis that has the same station number as an earlier one on its bus. */
export function stationClashes(axes: ServedAxis[]): string[] {
  const taken = new Map<string, number>();
  return axes.flatMap(({ number, drive, buses }) =>
    buses.flatMap((bus) => {
      if (bus === "ethercat") return [];
      const name = STATION_OBJECTS[drive.device];
      const station = `${BUS_TITLES[bus]} station ${name ? drive.read(name) : FIXED_STATION}`;
      const other = taken.get(station);
      if (other === undefined) taken.set(station, number);
      const remedy = name ? `Give it another in ${name}.` : `The ${drive.device} can have no other.`;
      return other
        ? [`axis ${number} is ${station}, as axis ${other} is, so both will answer. ${remedy}`]
        : [];
    }),
  );
}

/** Copies of a rig's one axis, each of which plays the steps. */
function multiplied(rig: Rig, count: number | undefined): Rig {
  if (count === undefined || count === rig.axes.length) return rig;
  if (rig.axes.length > 1) {
    throw new Error(
      `${rig.file} has ${rig.axes.length} axes, and --axes asks for ${count}. Leave out --axes.`,
    );
  }
  const axes = Array.from({ length: count }, (_, n) => ({ ...rig.axes[0]!, name: `${n + 1}` }));
  const steps = rig.steps.map((step) => ({
    ...step,
    actions: new Map(axes.map((_, n) => [n, step.actions.get(0)!])),
  }));
  return { ...rig, axes, steps };
}

/** Boots the drives of a rig, or those that --device and --axes ask for. */
export async function bootAxes(
  settings: ServeSettings,
  create: CreateAxis = createDrive,
): Promise<{ axes: ServedAxis[]; rig?: Rig }> {
  const rig = settings.rig === undefined ? undefined : multiplied(await loadRig(settings.rig), settings.axes);
  const given =
    rig?.axes.map(({ options }) => options) ?? Array(settings.axes ?? 1).fill({ device: settings.device });
  const wanted = busesWanted(settings);
  const devices = given.map(({ device }: DriveOptions) => device);
  // With no port at all, the API is the master.
  if (wanted.length > 0 || settings.ui === undefined) checkBuses(devices, wanted);

  const folder = settings.storage === undefined ? undefined : new StorageFolder(settings.storage);
  const options = await Promise.all(
    given.map((each: DriveOptions, n) => {
      const storage = folder?.load(n + 1, each.device) ?? each.storage;
      return withStation({ ...each, storage }, n + 1, busesOf(each.device, wanted));
    }),
  );
  const drives = rig
    ? await bootRig(rig, (n) => options[n]!, create)
    : await Promise.all(options.map((each, n) => create(each, `${n + 1}`)));
  return {
    rig,
    axes: drives.map((drive, n) => ({ number: n + 1, drive, buses: busesOf(drive.device, wanted) })),
  };
}
