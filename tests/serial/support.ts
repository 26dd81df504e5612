import { bytesOf, narrated, spaced } from "../canopen/support/node.ts";

/** CRC-16/MODBUS, by the table that its polynomial gives. */
const TABLE = Array.from({ length: 256 }, (_, byte) =>
  [...Array(8)].reduce((crc) => (crc >> 1) ^ (crc & 1 ? 0xa001 : 0), byte),
);

export function withCrc(text) {
  const crc = bytesOf(text).reduce((all, byte) => (all >> 8) ^ TABLE[(all ^ byte) & 0xff], 0xffff);
  return `${text} ${spaced([crc & 0xff, crc >> 8])}`;
}

export function withSum(text) {
  return `${text} ${spaced([-bytesOf(text).reduce((sum, byte) => sum + byte, 0) & 0xff])}`;
}

/** The FD1X5 starts with Modbus, and the iSMK with the ten-byte protocol. */
export async function serialPort(device, options = {}) {
  const { drive, log } = await narrated({ device, ...options });
  return { drive, log, ask: (text) => spaced(drive.serial(bytesOf(text))) };
}
