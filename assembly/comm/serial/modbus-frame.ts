// The framing of Modbus RTU (MODBUS over Serial Line 1.02).
import { ModbusFunction } from "./codes";

export const CRC_BYTES: u32 = 2;
export const MAX_FRAME_BYTES: u32 = 256;
/** A station, a function and a CRC. */
export const SHORTEST_FRAME: u32 = 4;
const CRC_START: u32 = 0xffff;
const CRC_POLYNOMIAL: u32 = 0xa001;

/** Offsets in a request. Function 6 has its value in the place of the count. */
export const enum Field {
  Function = 1,
  Register = 2,
  Count = 4,
  ByteCount = 6,
  Values = 7,
}

function addToCrc(crc: u32, byte: u32): u32 {
  crc ^= byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (crc & 1 ? CRC_POLYNOMIAL : 0);
  return crc;
}

/** Over a whole sound frame it is 0. */
export function crcOf(bytes: usize, count: u32): u32 {
  let crc = CRC_START;
  for (let n: u32 = 0; n < count; n++) crc = addToCrc(crc, load<u8>(bytes + n));
  return crc;
}

export function loadWord(at: usize): u32 {
  return bswap<u16>(load<u16>(at, 0, 1));
}

export function storeWord(at: usize, word: u32): void {
  store<u16>(at, bswap<u16>(<u16>word), 0, 1);
}

/** The length of a request whose function has a known layout, else 0. */
export function requestLength(bytes: usize, count: u32): u32 {
  switch (<i32>load<u8>(bytes, Field.Function)) {
    case ModbusFunction.ReadRegisters:
    case ModbusFunction.WriteRegister:
      return Field.ByteCount + CRC_BYTES;
    case ModbusFunction.WriteRegisters:
      return (
        Field.Values + CRC_BYTES + (count > <u32>Field.ByteCount ? <u32>load<u8>(bytes, Field.ByteCount) : 0)
      );
    default:
      return 0;
  }
}

/** The length of the shortest run of these bytes that ends in its own CRC, or 0. */
export function lengthByCrc(bytes: usize, count: u32): u32 {
  let crc = crcOf(bytes, SHORTEST_FRAME - 1);
  for (let length = SHORTEST_FRAME; length <= count; length++) {
    crc = addToCrc(crc, load<u8>(bytes + length - 1));
    // A frame whose CRC ends in 0 looks sound one byte early.
    if (crc == 0) return length + 1 == count && load<u8>(bytes + length) == 0 ? count : length;
  }
  return 0;
}
