// The electronic data sheet of CiA 306.
import { findEntry, hex } from "../explain/words.ts";
import { CommunicationIndex, MAPPING_OFFSET, PdoParameter } from "../generated/canopen-codes.ts";
import { DATA_TYPE } from "../tables/data-types.ts";
import type { DeviceTable, ObjectEntry } from "../tables/types.ts";

/** The `buses.canopen` section of device.yaml. */
interface CanopenSettings {
  vendorName: string;
  productName: string;
  bitRates_kbit_s: number[];
}

type Keys = Record<string, string | number | undefined>;
/** The factory value of an entry. */
type Defaults = (entry: ObjectEntry) => number;

const BIT_RATES_KBIT_S = [10, 20, 50, 125, 250, 500, 800, 1000];
const IDENTITY = 0x1018;
const MANDATORY = [0x1000, 0x1001, IDENTITY];
const DUMMY_TYPES = [1, 2, 3, 4, 5, 6, 7];
const OBJECT_CODE = { variable: "0x7", array: "0x8", record: "0x9" };
/** The objects that CiA 301 and CiA 402 define as arrays. Others with members are records. */
const ARRAYS = [0x1003, 0x1010, 0x1011, 0x1016, 0x607d, 0x6099, 0x60fe];

function within(index: number, first: number, count: number): boolean {
  return index >= first && index < first + count;
}

function takesNodeId({ index, sub }: ObjectEntry): boolean {
  if (index === CommunicationIndex.GuardId || index === CommunicationIndex.EmergencyId) return true;
  const firsts = [CommunicationIndex.ReceivePdo, CommunicationIndex.TransmitPdo];
  return sub === PdoParameter.CobId && firsts.some((first) => within(index, first, MAPPING_OFFSET));
}

/** Readers take a semicolon for the start of a comment, and know only ASCII. */
function section(name: string, keys: Keys): string[] {
  const given = Object.entries(keys).filter(([, value]) => value !== undefined);
  const lines = given.map(
    ([key, value]) =>
      `${key}=${String(value)
        .replace(/;/g, ",")
        .replace(/[^ -~]/g, "?")}`,
  );
  return [`[${name}]`, ...lines, ""];
}

function defaultText(entry: ObjectEntry, defaults: Defaults): string {
  if (entry.text !== undefined) return entry.text;
  if (takesNodeId(entry)) return `$NODEID+0x${hex(entry.default, 1)}`;
  const value = entry.access === "rw" ? defaults(entry) : entry.default;
  const isBitField = entry.type === "u32" && entry.index <= CommunicationIndex.Last;
  return isBitField ? `0x${hex(value, 8)}` : String(value);
}

function variable(entry: ObjectEntry, defaults: Defaults): Keys {
  const hasLimits = entry.access !== "ro" && !takesNodeId(entry);
  return {
    ParameterName: entry.name,
    ObjectType: OBJECT_CODE.variable,
    DataType: `0x${hex(DATA_TYPE[entry.type], 4)}`,
    LowLimit: hasLimits ? entry.min : undefined,
    HighLimit: hasLimits ? entry.max : undefined,
    AccessType: entry.text === undefined ? entry.access : "const",
    DefaultValue: defaultText(entry, defaults),
    PDOMapping: entry.pdo ? 1 : 0,
  };
}

function object(table: DeviceTable, index: number, defaults: Defaults): string[] {
  const entries = table.objects.filter((entry) => entry.index === index);
  const name = hex(index, 4);
  if (entries.length === 1) return section(name, variable(entries[0]!, defaults));
  const isArray = ARRAYS.includes(index) && entries.slice(1).every(({ type }) => type === entries[1]!.type);
  return [
    ...section(name, {
      ParameterName: table.groups[index],
      ObjectType: isArray ? OBJECT_CODE.array : OBJECT_CODE.record,
      SubNumber: entries.length,
    }),
    ...entries.flatMap((entry) => section(`${name}sub${hex(entry.sub, 1)}`, variable(entry, defaults))),
  ];
}

function listNameOf(index: number): string | undefined {
  if (MANDATORY.includes(index)) return "MandatoryObjects";
  const isEthercats = within(index, 0x1c00, 0x100);
  if (isEthercats) return undefined;
  return within(index, 0x2000, 0x4000) ? "ManufacturerObjects" : "OptionalObjects";
}

function objectList(table: DeviceTable, name: string, defaults: Defaults): string[] {
  const indexes = [...new Set(table.objects.map(({ index }) => index))].filter(
    (index) => listNameOf(index) === name,
  );
  const numbered = Object.fromEntries(indexes.map((index, n) => [n + 1, `0x${hex(index, 4)}`]));
  const [title, ...rest] = section(name, numbered);
  return [
    title!,
    `SupportedObjects=${indexes.length}`,
    ...rest,
    ...indexes.flatMap((index) => object(table, index, defaults)),
  ];
}

function deviceInfo(table: DeviceTable, settings: CanopenSettings): Keys {
  const identity = (sub: number): string => `0x${hex(findEntry(table, IDENTITY, sub)?.default ?? 0, 8)}`;
  const pdos = (first: number): number =>
    table.objects.filter(({ index, sub }) => sub === 0 && within(index, first, MAPPING_OFFSET)).length;
  const rates = BIT_RATES_KBIT_S.map((rate) => [
    `BaudRate_${rate}`,
    +settings.bitRates_kbit_s.includes(rate),
  ]);
  return {
    VendorName: settings.vendorName,
    VendorNumber: identity(1),
    ProductName: settings.productName,
    ProductNumber: identity(2),
    RevisionNumber: identity(3),
    OrderCode: table.title,
    ...Object.fromEntries(rates),
    SimpleBootUpMaster: 0,
    SimpleBootUpSlave: 1,
    Granularity: 8,
    DynamicChannelsSupported: 0,
    GroupMessaging: 0,
    NrOfRXPDO: pdos(CommunicationIndex.ReceivePdo),
    NrOfTXPDO: pdos(CommunicationIndex.TransmitPdo),
    LSS_Supported: 0,
  };
}

/** `defaults` gives the values that depend on the model or the motor. The same input gives the same file. */
export function formatEds(
  table: DeviceTable,
  name: string,
  defaults: Defaults = (entry) => entry.default,
): string {
  const settings = table.buses["canopen"] as CanopenSettings | undefined;
  if (!settings) throw new Error(`The ${table.title} has no CANopen port. Choose a device that has one.`);
  return [
    ...section("FileInfo", {
      FileName: `${name}.eds`,
      FileVersion: 1,
      FileRevision: 0,
      EDSVersion: "4.0",
      Description: `${table.title}, as servocore reproduces it`,
      CreationTime: "12:00PM",
      CreationDate: "12-20-2026",
      CreatedBy: "servocore",
    }),
    ...section("DeviceInfo", deviceInfo(table, settings)),
    ...section("DummyUsage", Object.fromEntries(DUMMY_TYPES.map((type) => [`Dummy${hex(type, 4)}`, 0]))),
    ...section("Comments", { Lines: 0 }),
    ...["MandatoryObjects", "OptionalObjects", "ManufacturerObjects"].flatMap((list) =>
      objectList(table, list, defaults),
    ),
  ].join("\r\n");
}
