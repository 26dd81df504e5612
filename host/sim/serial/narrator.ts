import { hex, objectTitle } from "../../explain/words.ts";
import { Abort } from "../../generated/od-codes.ts";
import { Refusal } from "../../generated/sdo-codes.ts";
import {
  ModbusException,
  ModbusFunction,
  SerialProtocolKind,
  SerialReport,
} from "../../generated/serial-codes.ts";
import type { DeviceTable } from "../../tables/types.ts";
import { describeReportedRefusal, describeSdoRefusal } from "../can/refusals.ts";
import { narrator, type Sentences } from "../sentences.ts";
import { describeNoise } from "./noise.ts";

function whyNoRegister(table: DeviceTable, register: number): string {
  const at = (address: number): DeviceTable["objects"][number] | undefined =>
    table.objects.find(({ modbus }) => modbus === address);
  const missing = `No object begins at register 0x${hex(register, 4)}.`;
  const near = at(register - 1) ?? at(register + 1) ?? at(register - 2);
  if (!near) return `${missing} Take the address from the device's parameter reference.`;
  return `${missing} ${objectTitle(near)} begins at 0x${hex(near.modbus!, 4)}: count registers from 0, and ask for one object at a time.`;
}

function whyNotModbus(
  table: DeviceTable,
  exception: number,
  asked: number,
  register: number,
  count: number,
): string {
  if (exception === ModbusException.IllegalFunction)
    return `Function ${asked} is not offered. Use 3, 6 or 16.`;
  if (exception === ModbusException.IllegalAddress) return whyNoRegister(table, register);
  return asked === ModbusFunction.ReadRegisters
    ? `It asks for ${count} registers. Read 1 to 125.`
    : `Its count of ${count} registers is 0, or does not fit its data. Send two bytes for each register.`;
}

function whyNotTenByte(table: DeviceTable, what: number, abort: number, word: number, bytes: number): string {
  if (abort === Abort.UnknownCommand)
    return "Its command is unknown. Read with 40, and write with 2F, 2B or 23.";
  if (abort === Abort.UnsupportedAccess)
    return "The protocol carries at most four bytes. Read texts over the fieldbus.";
  return describeSdoRefusal(table, what, abort, word, bytes);
}

const SENTENCES: Sentences = {
  [SerialReport.Listening]: (_, kind, station, baud) =>
    `speaks ${kind === SerialProtocolKind.Modbus ? "Modbus RTU" : "the ten-byte protocol"} as station ${station} at ${baud} baud.`,
  [SerialReport.Noise]: (_, ...report) => describeNoise(...report),
  [SerialReport.OtherStation]: (_, other, own) =>
    `is serial station ${own}, and ignores the frames for station ${other}. If they are meant for it, address them to ${own}.`,
  [SerialReport.TenByteRefused]: (table, what, ...rest) =>
    `refuses a ten-byte ${what & Refusal.Write ? "write" : "request"}: ${whyNotTenByte(table, what, ...rest)}`,
  [SerialReport.ModbusRefused]: (table, exception, ...rest) =>
    `refuses a Modbus request (exception ${exception}): ${whyNotModbus(table, exception, ...rest)}`,
  [SerialReport.ModbusObjectRefused]: (table, exception, address, abort, word) =>
    `refuses a Modbus request (exception ${exception}): ${describeReportedRefusal(table, address, abort, abort === Abort.WriteOnly ? undefined : word)}`,
};

export const describeSerialReport = narrator(SENTENCES);
