// The slave information interface: the content of the EEPROM, laid out as ETG.2010 has it.
import { Channel, SiiWord } from "../../generated/ethercat-codes.ts";
import { DATA_TYPE } from "../../tables/data-types.ts";
import type { DeviceTable } from "../../tables/types.ts";
import { bytesOf, describeEthercat, type EthercatDescription, type Pdo } from "./description.ts";
import { configurationChecksum } from "./eeprom.ts";

enum Word {
  Identity = 0x08,
  Mailbox = 0x18,
  Size = 0x3e,
  Categories = 0x40,
}

enum Category {
  Strings = 10,
  General = 30,
  Fmmus = 40,
  SyncManagers = 41,
  TxPdos = 50,
  RxPdos = 51,
  Clocks = 60,
  End = 0xffff,
}

enum Coe {
  Sdo = 0x01,
  Information = 0x02,
  Assign = 0x04,
  Map = 0x08,
  CompleteAccess = 0x20,
}

const PROTOCOL_EOE = 0x02;
const PROTOCOL_COE = 0x04;
const UNASSIGNED = 0xff;
const FIXED_CONTENT = 0x0010;
/** Outputs, inputs, the mailbox's state, and one unused. */
const FMMU_USES = [1, 2, 3, 0xff];
const TWO_MII_PORTS = 0x0011;
export const ASSIGN_ACTIVATE_SYNC0 = 0x0300;

const u16 = (value: number): number[] => [value & 0xff, (value >> 8) & 0xff];
const u32 = (value: number): number[] => [...u16(value), ...u16(value >> 16)];
const zeros = (count: number): number[] => new Array<number>(count).fill(0);

/** Numbers texts from 1, in the order of their first use. */
class Strings {
  private readonly texts: string[] = [];

  number(text: string): number {
    return this.texts.indexOf(text) + 1 || this.texts.push(text);
  }

  get bytes(): number[] {
    const encoded = this.texts.map((text) => new TextEncoder().encode(text).subarray(0, 0xff));
    return [encoded.length, ...encoded.flatMap((text) => [text.length, ...text])];
  }
}

function category(type: Category, data: number[]): number[] {
  const words = Math.ceil(data.length / 2);
  return words === 0 ? [] : [...u16(type), ...u16(words), ...data, ...zeros(data.length % 2)];
}

function general(device: EthercatDescription, strings: Strings): number[] {
  // SOEM takes string 1 for the name, whatever this category says.
  const order = strings.number(device.type);
  const group = strings.number(device.group);
  const coe =
    Coe.Sdo |
    (device.sdoInformation ? Coe.Information : 0) |
    (device.canAssign ? Coe.Assign : 0) |
    (device.canMap ? Coe.Map : 0) |
    (device.completeAccess ? Coe.CompleteAccess : 0);
  const [noImage, noFoe, oneAxis] = [0, 0, 1];
  return [
    ...[group, noImage, order, strings.number(device.name), 0, coe, noFoe, device.eoeDetails ?? 0],
    ...[0, oneAxis, 0, 0, ...u16(0), group, 0, ...u16(TWO_MII_PORTS), ...zeros(14)],
  ];
}

function pdos(list: Pdo[], channel: Channel, strings: Strings): number[] {
  return list.flatMap(({ index, name, entries, isAssigned, isFixed }) => [
    ...[...u16(index), entries.length, isAssigned ? channel : UNASSIGNED, 0, strings.number(name)],
    ...u16(isFixed ? FIXED_CONTENT : 0),
    ...entries.flatMap((entry) => [
      ...[...u16(entry.index), entry.sub, strings.number(entry.name)],
      ...[DATA_TYPE[entry.type], 8 * bytesOf(entry), ...u16(0)],
    ]),
  ]);
}

function clockMode(name: string, assignActivate: number, strings: Strings): number[] {
  const sync0Factor = assignActivate ? 1 : 0;
  return [...zeros(14), ...u16(assignActivate), ...u16(sync0Factor), strings.number(name), ...zeros(5)];
}

function categories(device: EthercatDescription): number[] {
  const strings = new Strings();
  const syncManagers = device.channels.flatMap(({ start, bytes, control }, n) => {
    return [...u16(start), ...u16(bytes), control, 0, 1, n + 1];
  });
  const rest = [
    ...category(Category.General, general(device, strings)),
    ...category(Category.Fmmus, FMMU_USES),
    ...category(Category.SyncManagers, syncManagers),
    ...category(Category.TxPdos, pdos(device.inputs.pdos, Channel.Inputs, strings)),
    ...category(Category.RxPdos, pdos(device.outputs.pdos, Channel.Outputs, strings)),
    ...category(Category.Clocks, [
      ...clockMode("DC", ASSIGN_ACTIVATE_SYNC0, strings),
      ...(device.freeRun ? clockMode("FreeRun", 0, strings) : []),
    ]),
  ];
  return [...category(Category.Strings, strings.bytes), ...rest, ...u16(Category.End)];
}

/** The EEPROM of a new drive. */
export function buildSii(table: DeviceTable): Uint8Array {
  const device = describeEthercat(table);
  const sii = new Uint8Array(device.eepromBytes).fill(0xff).fill(0, 0, 2 * Word.Categories);
  sii.set((device.configuration.match(/../g) ?? []).map((byte) => parseInt(byte, 16)));
  sii[2 * SiiWord.Checksum] = configurationChecksum(sii);
  const { vendorId, productCode, revision, serialNumber } = device;
  sii.set([vendorId, productCode, revision, serialNumber].flatMap(u32), 2 * Word.Identity);
  const mailboxes = device.channels.slice(0, Channel.Outputs).flatMap(({ start, bytes }) => [start, bytes]);
  const protocols = PROTOCOL_COE | (device.eoeDetails === undefined ? 0 : PROTOCOL_EOE);
  sii.set([...mailboxes, protocols].flatMap(u16), 2 * Word.Mailbox);
  const [size_kbit, version] = [device.eepromBytes / 128, 1];
  sii.set([size_kbit - 1, version].flatMap(u16), 2 * Word.Size);

  const rest = categories(device);
  const needed = 2 * Word.Categories + rest.length;
  if (needed > sii.length) {
    throw new Error(`The SII of ${table.image} takes ${needed} bytes. Raise eepromBytes in its device.yaml.`);
  }
  sii.set(rest, 2 * Word.Categories);
  return sii;
}
