// The layout of non-volatile memory: two banks, each holding one record. docs/storage.md has the format.
import { STORAGE_BYTES } from "../codes";

export const FORMAT_VERSION: u8 = 1;
export const BANK_BYTES: u32 = STORAGE_BYTES / 2;
export const HEADER_BYTES: u32 = 16;
/** Subindex, index and a 32-bit value. */
export const ITEM_BYTES: u32 = 7;

/** A bank's first byte. A save goes Open, Current in one bank, and then Retired in the other. */
export enum Marker {
  Open = 0xff,
  Current = 0xa5,
  Retired = 0x00,
}

@unmanaged
export class StorageRecord {
  marker!: u8;
  version!: u8;
  itemCount!: u16;
  /** Tells one image's storage from another's. */
  imageId!: u32;
  sequence!: u32;
  checksum!: u32;

  get bytes(): u32 {
    return HEADER_BYTES + <u32>this.itemCount * ITEM_BYTES;
  }

  addressAt(item: u32): u32 {
    return load<u32>(this.item(item)) & 0xffffff;
  }

  valueAt(item: u32): i32 {
    return load<i32>(this.item(item), 3);
  }

  append(address: u32, value: i32): void {
    const item = this.item(this.itemCount++);
    store<u32>(item, address);
    store<i32>(item, value, 3);
  }

  /** CRC-32 (IEEE 802.3) of all but the marker and the checksum itself. */
  computeChecksum(): u32 {
    const start = changetype<usize>(this);
    const header = crc32(0xffffffff, start + 1, start + offsetof<StorageRecord>("checksum"));
    return ~crc32(header, start + HEADER_BYTES, start + this.bytes);
  }

  private item(item: u32): usize {
    return changetype<usize>(this) + HEADER_BYTES + item * ITEM_BYTES;
  }
}

function crc32(crc: u32, from: usize, to: usize): u32 {
  for (let at = from; at < to; at++) {
    crc ^= load<u8>(at);
    for (let bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return crc;
}
