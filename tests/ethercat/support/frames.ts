// EtherCAT frames, built from the standard and sharing no code with the product.

export const [NOP, APRD, APWR, APRW, FPRD, FPWR, FPRW, BRD, BWR, BRW, LRD, LWR, LRW, ARMW, FRMW] =
  Array(15).keys();

export const u16 = (value) => [value & 0xff, (value >> 8) & 0xff];
export const u32 = (value) => [...u16(value), ...u16(value >> 16)];
export const u64 = (value) => [
  ...u32(Number(BigInt.asUintN(32, value))),
  ...u32(Number(BigInt.asUintN(32, value >> 32n))),
];
export const zeros = (count) => new Array(count).fill(0);

/** Little-endian, unsigned, up to six bytes. */
export const numberOf = (bytes) => [...bytes].reduceRight((sum, byte) => sum * 256 + byte, 0);
export const bigOf = (bytes) => [...bytes].reduceRight((sum, byte) => sum * 256n + BigInt(byte), 0n);
export const textOf = (bytes) => String.fromCharCode(...bytes);

/** `station` and `address` are the two halves of the address; a logical command may give it all as `station`. */
export function datagram(command, station, address, data) {
  const isLogical = command >= LRD && command <= LRW;
  return { command, address: isLogical ? u32(station) : [...u16(station), ...u16(address)], data: [...data] };
}

export function frameOf(...datagrams) {
  const body = datagrams.flatMap(({ command, address, data }, n) => {
    const more = n < datagrams.length - 1 ? 0x8000 : 0;
    return [command, n, ...address, ...u16(data.length | more), 0, 0, ...data, 0, 0];
  });
  const ethernet = [...new Array(6).fill(0xff), ...new Array(6).fill(1), 0x88, 0xa4];
  return Uint8Array.from([...ethernet, ...u16(body.length | 0x1000), ...body]);
}

export function repliesOf(frame) {
  const replies = [];
  for (let at = 16, more = true; more;) {
    const flags = numberOf(frame.subarray(at + 6, at + 8));
    const end = at + 10 + (flags & 0x7ff);
    replies.push({
      station: numberOf(frame.subarray(at + 2, at + 4)),
      events: numberOf(frame.subarray(at + 8, at + 10)),
      data: [...frame.subarray(at + 10, end)],
      count: numberOf(frame.subarray(end, end + 2)),
    });
    more = flags >= 0x8000;
    at = end + 2;
  }
  return replies;
}

export function syncManager(start, length, control, enable = 1) {
  return [...u16(start), ...u16(length), control, 0, enable, 0];
}

/** `type` is 1 to read and 2 to write. */
export function fmmu(logical, length, physical, type, { startBit = 0, endBit = 7, physicalBit = 0 } = {}) {
  return [...u32(logical), ...u16(length), startBit, endBit, ...u16(physical), physicalBit, type, 1, 0, 0, 0];
}
