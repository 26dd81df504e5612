// Works out why bytes on the serial line made no frame.
import { hex } from "../../explain/words.ts";
import { NOISE_SAMPLE_BYTES, SerialProtocolKind, TEN_BYTES } from "../../generated/serial-codes.ts";

const SHORTEST_MODBUS_REQUEST = 8;

function spaced(bytes: Iterable<number>): string {
  return [...bytes].map((byte) => hex(byte, 2)).join(" ");
}

function modbusCrc(bytes: Uint8Array): number {
  let crc = 0xffff;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (crc & 1 ? 0xa001 : 0);
  }
  return crc;
}

function checkByte(bytes: Uint8Array): number {
  return -bytes.subarray(0, TEN_BYTES - 1).reduce((sum, byte) => sum + byte, 0) & 0xff;
}

function whyNotTenByte(sample: Uint8Array, count: number): string {
  const looksLikeModbus =
    count >= SHORTEST_MODBUS_REQUEST &&
    (modbusCrc(sample.subarray(0, SHORTEST_MODBUS_REQUEST)) === 0 ||
      spaced(sample.subarray(4, 7)) === "00 02 04");
  if (looksLikeModbus)
    return "That is Modbus, but the drive speaks the ten-byte protocol. Set 6510h:0C to 0.";
  if (count % TEN_BYTES !== 0) return "A frame has ten bytes. Check the master's framing and baud rate.";
  return `The check byte should be ${hex(checkByte(sample), 2)}: minus the sum of the other nine, not their XOR.`;
}

function whyNotModbus(sample: Uint8Array, count: number): string {
  if (count % TEN_BYTES === 0 && checkByte(sample) === sample[TEN_BYTES - 1])
    return "That is the ten-byte protocol, but the drive speaks Modbus. Write 1 to register 0x86C0, or use Modbus.";
  if (count < SHORTEST_MODBUS_REQUEST)
    return "A Modbus request has at least eight. Check the master's framing and baud rate.";
  if (count > sample.length) return "No Modbus CRC fits them. Check the master's CRC and baud rate.";
  const crc = modbusCrc(sample.subarray(0, -2));
  return `As a Modbus frame they should end in the CRC ${spaced([crc & 0xff, crc >> 8])}. Check the master's CRC and baud rate.`;
}

/** From the arguments of `SerialReport.Noise`. */
export function describeNoise(countAndProtocol: number, ...words: number[]): string {
  const count = countAndProtocol & 0xffff;
  const length = Math.min(count, NOISE_SAMPLE_BYTES);
  const sample = Uint8Array.from({ length }, (_, n) => words[n >> 2]! >> (8 * (n & 3)));
  const why = countAndProtocol >> 16 === SerialProtocolKind.TenByte ? whyNotTenByte : whyNotModbus;
  const shown = `${spaced(sample)}${count > length ? " ..." : ""}`;
  return `ignores ${count} serial byte${count === 1 ? "" : "s"} (${shown}). ${why(sample, count)}`;
}
