// What a device's tables say about EtherCAT, in the form that both its EEPROM and its ESI need.
import { findEntry } from "../../explain/words.ts";
import {
  ChannelControl,
  INPUT_ASSIGNMENT,
  OUTPUT_ASSIGNMENT,
  SyncManagerControl,
} from "../../generated/ethercat-codes.ts";
import type { DeviceTable, ObjectEntry } from "../../tables/types.ts";

/** The `buses.ethercat` section of device.yaml. */
export interface EthercatSettings {
  vendorName: string;
  /** The order code, which SOEM shows as the name, and the name, which IgH shows. */
  type: string;
  name: string;
  group: string;
  groupName: string;
  /** Where it differs from 1018h:03. */
  revision?: number;
  /** The addresses of the four SyncManagers. */
  syncManagers: [number, number, number, number];
  mailboxBytes: number;
  eepromBytes: number;
  /** The first words of the EEPROM, which set up the slave controller, in hexadecimal. */
  configuration: string;
  /** These must match the options of the device's `EthercatDevice`. */
  completeAccess?: boolean;
  sdoInformation?: boolean;
  freeRun?: boolean;
  /** The details byte of an EEPROM that announces EoE. The stack refuses it all the same. */
  eoeDetails?: number;
  /** What a configurator writes on the way to SAFE-OP. */
  startup?: { index: number; sub: number; value: number }[];
  timeouts_ms?: Record<"preOp" | "op" | "backToInit" | "backToSafeOp" | "request" | "response", number>;
}

export interface Pdo {
  index: number;
  name: string;
  isFixed: boolean;
  isAssigned: boolean;
  entries: ObjectEntry[];
}

export interface ProcessDataSide {
  pdos: Pdo[];
  /** Whether only one of them can be assigned at a time. */
  isExclusive: boolean;
  isAssignable: boolean;
  /** Of those that are assigned at power-on. */
  bytes: number;
}

export interface EthercatDescription extends EthercatSettings {
  vendorId: number;
  productCode: number;
  revision: number;
  serialNumber: number;
  outputs: ProcessDataSide;
  inputs: ProcessDataSide;
  channels: { start: number; bytes: number; control: number }[];
  canAssign: boolean;
  canMap: boolean;
}

const IDENTITY = 0x1018;
const FIRST_RX_PDO = 0x1600;
const FIRST_TX_PDO = 0x1a00;
const PDOS_EACH_WAY = 0x200;

const TYPE_BYTES = { bool: 1, i8: 1, u8: 1, i16: 2, u16: 2, i32: 4, u32: 4 };

export function bytesOf(entry: ObjectEntry): number {
  return entry.type === "text" ? new TextEncoder().encode(entry.text).length : TYPE_BYTES[entry.type];
}

/** The default values of a list's members, as far as its subindex 0 counts. */
function defaultsOf(table: DeviceTable, index: number): number[] {
  const count = findEntry(table, index, 0)?.default ?? 0;
  return Array.from({ length: count }, (_, n) => findEntry(table, index, n + 1)?.default ?? 0);
}

function describeSide(table: DeviceTable, firstPdo: number, assignment: number): ProcessDataSide {
  const assigned = defaultsOf(table, assignment);
  const pdos = table.objects
    .filter(({ index, sub }) => sub === 0 && index >= firstPdo && index < firstPdo + PDOS_EACH_WAY)
    .map(({ index, access, name }) => ({
      index,
      name: table.groups[index] ?? name,
      isFixed: access === "ro",
      isAssigned: assigned.includes(index),
      entries: defaultsOf(table, index).map((word) => {
        const entry = findEntry(table, word >>> 16, (word >> 8) & 0xff);
        if (entry) return entry;
        throw new Error(
          `PDO ${index.toString(16)}h of ${table.image} maps ${word.toString(16)}h, which it lacks.`,
        );
      }),
    }));
  const inUse = pdos.filter((pdo) => pdo.isAssigned).flatMap((pdo) => pdo.entries);
  return {
    pdos,
    isExclusive: !findEntry(table, assignment, 2),
    isAssignable: findEntry(table, assignment, 0)?.access === "rw",
    bytes: inUse.reduce((sum, entry) => sum + bytesOf(entry), 0),
  };
}

function describe(table: DeviceTable): EthercatDescription {
  const settings = table.buses["ethercat"] as EthercatSettings | undefined;
  if (!settings) throw new Error(`The ${table.title} has no EtherCAT port. Choose a device that has one.`);
  const identity = (sub: number): number => findEntry(table, IDENTITY, sub)?.default ?? 0;
  const outputs = describeSide(table, FIRST_RX_PDO, OUTPUT_ASSIGNMENT);
  const inputs = describeSide(table, FIRST_TX_PDO, INPUT_ASSIGNMENT);
  const [requests, replies, outputsStart, inputsStart] = settings.syncManagers;
  return {
    ...settings,
    vendorId: identity(1),
    productCode: identity(2),
    revision: settings.revision ?? identity(3),
    serialNumber: identity(4),
    outputs,
    inputs,
    channels: [
      { start: requests, bytes: settings.mailboxBytes, control: ChannelControl.Requests },
      { start: replies, bytes: settings.mailboxBytes, control: ChannelControl.Replies },
      {
        start: outputsStart,
        bytes: outputs.bytes,
        control: ChannelControl.Outputs | SyncManagerControl.Watchdog,
      },
      {
        start: inputsStart,
        bytes: inputs.bytes,
        control: ChannelControl.Inputs | SyncManagerControl.AlEvent,
      },
    ],
    canAssign: outputs.isAssignable || inputs.isAssignable,
    canMap: [...outputs.pdos, ...inputs.pdos].some((pdo) => !pdo.isFixed),
  };
}

const descriptions = new WeakMap<DeviceTable, EthercatDescription>();

export function describeEthercat(table: DeviceTable): EthercatDescription {
  const description = descriptions.get(table) ?? describe(table);
  descriptions.set(table, description);
  return description;
}
