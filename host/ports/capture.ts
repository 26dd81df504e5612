import { packCanFrame, type BusFrame } from "./can-bus.ts";

/** The file's interfaces, in order. */
enum Interface {
  Ethernet,
  Can,
  Serial,
}

const LINK_TYPES = { [Interface.Ethernet]: 1, [Interface.Can]: 227, [Interface.Serial]: 228 };

enum Block {
  Section = 0x0a0d0d0a,
  Interface = 1,
  Packet = 6,
}

const BYTE_ORDER_MARK = 0x1a2b3c4d;
const VERSION_1_0 = 1;
const UNKNOWN_LENGTH = 0xffffffff;
const BLOCK_OVERHEAD_BYTES = 12;
const CHUNK_BYTES = 1 << 17;
const NOTHING = new Uint8Array(0);

/** Serial frames are wrapped in UDP between these ports, as no link type carries Modbus RTU. */
const DRIVE_PORT = 5020;
const MASTER_PORT = 49152;
const IP_HEADER_BYTES = 20;
const UDP_HEADER_BYTES = 8;
/** IPv4 from 127.0.0.1 to itself, carrying UDP, with its length and checksum left at 0. */
const IP_HEADER = Buffer.from("450000000000000040110000" + "7f000001".repeat(2), "hex");

function wrapInUdp(bytes: Uint8Array, fromDrive: boolean): Uint8Array {
  const packet = Buffer.concat([IP_HEADER, new Uint8Array(UDP_HEADER_BYTES), bytes]);
  packet.writeUInt16BE(packet.length, 2);
  let sum = 0;
  for (let at = 0; at < IP_HEADER_BYTES; at += 2) sum += packet.readUInt16BE(at);
  packet.writeUInt16BE(0xffff - (sum % 0xffff), 10);
  packet.writeUInt16BE(fromDrive ? DRIVE_PORT : MASTER_PORT, IP_HEADER_BYTES);
  packet.writeUInt16BE(fromDrive ? MASTER_PORT : DRIVE_PORT, IP_HEADER_BYTES + 2);
  packet.writeUInt16BE(UDP_HEADER_BYTES + bytes.length, IP_HEADER_BYTES + 4);
  return packet;
}

/** Encodes the traffic of all three buses as one pcapng stream, and hands it on in whole blocks. */
export class Capture {
  private readonly chunk = Buffer.alloc(CHUNK_BYTES);
  private used = 0;
  private readonly declared: Interface[] = [];

  constructor(private readonly write: (bytes: Uint8Array<ArrayBuffer>) => void) {
    this.block(Block.Section, [BYTE_ORDER_MARK, VERSION_1_0, UNKNOWN_LENGTH, UNKNOWN_LENGTH], NOTHING);
  }

  /** Times are microseconds since 1970. */
  ethernet(time_us: number, frame: Uint8Array): void {
    this.packet(Interface.Ethernet, time_us, frame);
  }

  can(time_us: number, frame: BusFrame): void {
    this.packet(Interface.Can, time_us, packCanFrame(frame, false));
  }

  serial(time_us: number, bytes: Uint8Array, fromDrive: boolean): void {
    this.packet(Interface.Serial, time_us, wrapInUdp(bytes, fromDrive));
  }

  flush(): void {
    if (this.used > 0) this.write(new Uint8Array(this.chunk.subarray(0, this.used)));
    this.used = 0;
  }

  private packet(kind: Interface, time_us: number, bytes: Uint8Array): void {
    // A file with one link type is also one that tcpdump reads.
    if (!this.declared.includes(kind)) {
      this.declared.push(kind);
      this.block(Block.Interface, [LINK_TYPES[kind], 0], NOTHING);
    }
    const time = [Math.floor(time_us / 2 ** 32), time_us >>> 0];
    this.block(Block.Packet, [this.declared.indexOf(kind), ...time, bytes.length, bytes.length], bytes);
  }

  private block(type: Block, words: number[], bytes: Uint8Array): void {
    const { chunk } = this;
    const length = BLOCK_OVERHEAD_BYTES + 4 * (words.length + Math.ceil(bytes.length / 4));
    if (this.used + length > CHUNK_BYTES) this.flush();
    let at = this.used;
    this.used += length;
    for (const word of [type, length, ...words]) at = chunk.writeUInt32LE(word, at);
    chunk.set(bytes, at);
    chunk.fill(0, at + bytes.length, this.used).writeUInt32LE(length, this.used - 4);
  }
}
