// The EtherCAT slave information file of ETG.2000.
import { findEntry } from "../explain/words.ts";
import { Channel, MAX_MAILBOX_BYTES, MIN_MAILBOX_BYTES } from "../generated/ethercat-codes.ts";
import {
  bytesOf,
  describeEthercat,
  type EthercatDescription,
  type ProcessDataSide,
} from "../sim/ethercat/description.ts";
import { ASSIGN_ACTIVATE_SYNC0 } from "../sim/ethercat/sii.ts";
import type { DeviceTable } from "../tables/types.ts";
import { esiDictionary, esiNumber, typeName, wireBytes } from "./esi-dictionary.ts";
import { element, xmlDocument, type XmlChild, type XmlElement } from "./xml.ts";

const DRIVE_PROFILE = 402;
const CHANNEL_USES = ["MBoxOut", "MBoxIn", "Outputs", "Inputs"];

function timeouts({ timeouts_ms: times }: EthercatDescription): XmlChild {
  if (!times) return undefined;
  const state = element("Timeout", [
    element("PreopTimeout", times.preOp),
    element("SafeopOpTimeout", times.op),
    element("BackToInitTimeout", times.backToInit),
    element("BackToSafeopTimeout", times.backToSafeOp),
  ]);
  const mailbox = element("Timeout", [
    element("RequestTimeout", times.request),
    element("ResponseTimeout", times.response),
  ]);
  return element("Info", [element("StateMachine", [state]), element("Mailbox", [mailbox])]);
}

function syncManagers({ channels }: EthercatDescription): XmlElement[] {
  return channels.map(({ start, bytes, control }, n) =>
    element("Sm", CHANNEL_USES[n], {
      ...(n < Channel.Outputs && { MinSize: MIN_MAILBOX_BYTES, MaxSize: MAX_MAILBOX_BYTES }),
      DefaultSize: bytes,
      StartAddress: esiNumber(start, 4),
      ControlByte: esiNumber(control, 2),
      Enable: 1,
    }),
  );
}

function pdos(tag: string, side: ProcessDataSide, channel: Channel): XmlElement[] {
  return side.pdos.map((pdo) => {
    const excluded = side.isExclusive ? side.pdos.filter((other) => other !== pdo) : [];
    const entries = pdo.entries.map((entry) =>
      element("Entry", [
        element("Index", esiNumber(entry.index, 4)),
        element("SubIndex", entry.sub),
        element("BitLen", 8 * bytesOf(entry)),
        element("Name", entry.name),
        element("DataType", typeName(entry)),
      ]),
    );
    return element(
      tag,
      [
        element("Index", esiNumber(pdo.index, 4)),
        element("Name", pdo.name),
        ...excluded.map(({ index }) => element("Exclude", esiNumber(index, 4))),
        ...entries,
      ],
      { Fixed: Number(pdo.isFixed), Sm: pdo.isAssigned ? channel : undefined },
    );
  });
}

function mailbox(table: DeviceTable, device: EthercatDescription): XmlElement {
  const commands = (device.startup ?? []).map(({ index, sub, value }) => {
    const entry = findEntry(table, index, sub);
    if (!entry)
      throw new Error(`The start-up list of ${table.image} names ${esiNumber(index, 4)}, which it lacks.`);
    return element("InitCmd", [
      element("Transition", "PS"),
      element("Index", esiNumber(index, 4)),
      element("SubIndex", sub),
      element("Data", wireBytes(entry, value)),
      element("Comment", entry.name),
    ]);
  });
  const coe = element("CoE", commands, {
    SdoInfo: Number(!!device.sdoInformation),
    PdoAssign: Number(device.canAssign),
    PdoConfig: Number(device.canMap),
    CompleteAccess: Number(!!device.completeAccess),
    SegmentedSdo: 1,
  });
  return element("Mailbox", [coe], { DataLinkLayer: 1 });
}

function clockModes({ freeRun }: EthercatDescription): XmlElement {
  return element("Dc", [
    element("OpMode", [
      element("Name", "DC"),
      element("Desc", "Synchronous with SYNC0"),
      element("AssignActivate", esiNumber(ASSIGN_ACTIVATE_SYNC0, 4)),
      element("CycleTimeSync0", 0, { Factor: 1 }),
      element("ShiftTimeSync0", 0),
    ]),
    freeRun &&
      element("OpMode", [
        element("Name", "FreeRun"),
        element("Desc", "Free run"),
        element("AssignActivate", esiNumber(0, 4)),
      ]),
  ]);
}

export function exportEsi(table: DeviceTable): string {
  const device = describeEthercat(table);
  const identity = {
    ProductCode: esiNumber(device.productCode, 8),
    RevisionNo: esiNumber(device.revision, 8),
  };
  const parts = [
    element("Type", device.type, identity),
    element("Name", device.name),
    element("Comment", `servocore's ${table.title}. This file does not come from the vendor.`),
    timeouts(device),
    element("GroupType", device.group),
    element("Profile", [element("ChannelInfo", [element("ProfileNo", DRIVE_PROFILE)]), esiDictionary(table)]),
    ...["Outputs", "Inputs", "MBoxState"].map((use) => element("Fmmu", use)),
    ...syncManagers(device),
    ...pdos("RxPdo", device.outputs, Channel.Outputs),
    ...pdos("TxPdo", device.inputs, Channel.Inputs),
    mailbox(table, device),
    clockModes(device),
    element("Eeprom", [element("ByteSize", device.eepromBytes), element("ConfigData", device.configuration)]),
  ];
  const vendor = element("Vendor", [
    element("Id", esiNumber(device.vendorId, 8)),
    element("Name", device.vendorName),
  ]);
  const descriptions = element("Descriptions", [
    element("Groups", [element("Group", [element("Type", device.group), element("Name", device.groupName)])]),
    element("Devices", [element("Device", parts, { Physics: "YY" })]),
  ]);
  return xmlDocument(element("EtherCATInfo", [vendor, descriptions], { Version: "1.6" }));
}
