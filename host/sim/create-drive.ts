import { z } from "zod";
import { chooseHardware, type MotorConstants } from "../catalogue/choose.ts";
import { DEVICE_NAMES, type DeviceName } from "../catalogue/devices.ts";
import { describeRefusal } from "../explain/aborts.ts";
import { findEntry } from "../explain/words.ts";
import { STORAGE_BYTES } from "../generated/codes.ts";
import { Abort } from "../generated/od-codes.ts";
import { loadTable } from "../tables/load.ts";
import type { DeviceTable } from "../tables/types.ts";
import { SimulatedBoard } from "./board.ts";
import { Drive } from "./drive.ts";
import { loadModule, type Firmware, type StartImage } from "./image.ts";
import type { Machine } from "./machine-keys.ts";
import { newMachine } from "./machine.ts";
import { nameplate } from "./nameplate.ts";
import { resolveName } from "./names.ts";
import { RefusalError, writeObject } from "./objects.ts";
import { Surroundings } from "./surroundings.ts";
import { SetupError, validate } from "./validate.ts";

export interface DriveOptions {
  device: DeviceName;
  /** A catalogue name, or a motor's own constants. */
  motor?: string | MotorConstants;
  /** The drive's size, such as "S5R5". By default, the one that suits the motor. */
  stage?: string;
  machine?: Machine;
  /** Raw values by object name, in force from power-on. */
  parameters?: Record<string, number>;
  /** An earlier `drive.storage`. */
  storage?: Uint8Array;
}

/** `createDrive`, or something that also records the axis of that name. */
export type CreateAxis = (options: DriveOptions, name: string) => Promise<Drive>;

const optionsSchema = z.strictObject({
  device: z.enum(DEVICE_NAMES),
  motor: z
    .union([z.string(), z.looseObject({})], { error: "expected a catalogue name or a motor's constants." })
    .optional(),
  stage: z.string().optional(),
  machine: z.unknown().optional(),
  parameters: z.record(z.string(), z.int()).optional(),
  storage: z
    .custom<Uint8Array>(
      (bytes) =>
        ArrayBuffer.isView(bytes) &&
        (bytes as Uint8Array).length === STORAGE_BYTES &&
        bytes.byteLength === STORAGE_BYTES,
      `expected the ${STORAGE_BYTES} bytes of an earlier drive.storage.`,
    )
    .optional(),
});

const IDENTITY = 0x1018;

function preset(firmware: Firmware, table: DeviceTable, parameters: Record<string, number>): void {
  for (const [name, value] of Object.entries(parameters)) {
    try {
      const address = resolveName(table, name);
      const { index, sub } = address;
      // A board may set its identity here. The simulated one has the device's own, as its EEPROM has.
      if (index === IDENTITY && findEntry(table, index, sub))
        throw new RefusalError(describeRefusal(table, index, sub, Abort.ReadOnly, value), Abort.ReadOnly);
      writeObject(firmware, table, address, value);
    } catch (cause) {
      const error = new SetupError(["parameters", name], (cause as Error).message, { cause });
      throw cause instanceof RefusalError ? Object.assign(error, { abortCode: cause.abortCode }) : error;
    }
  }
}

/** `createDrive`, with a way to stand between the firmware and its board. */
export async function createDriveWith(options: DriveOptions, start?: StartImage): Promise<Drive> {
  const { device, motor, stage, parameters = {}, storage } = validate(optionsSchema, options ?? {});
  const hardware = chooseHardware(device, motor, stage);
  const machine = newMachine(hardware, options.machine);
  const { image } = hardware.device;
  const [table, firmware, plant] = await Promise.all([
    loadTable(image),
    loadModule(image),
    loadModule("plant"),
  ]);

  const surroundings = new Surroundings(plant, hardware, table, machine);
  if (storage) surroundings.eeprom.bytes.set(storage);
  const board = new SimulatedBoard(firmware, nameplate(hardware, machine), surroundings, start);
  board.powerOn((booted) => preset(booted, table, parameters));
  board.runStartUp();
  surroundings.release();
  return new Drive(device, table, hardware, board);
}

/** A drive that has booted and is ready. An option that cannot be used throws a `SetupError`. */
export function createDrive(options: DriveOptions): Promise<Drive> {
  return createDriveWith(options);
}
