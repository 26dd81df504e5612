export interface BusFrame {
  id: number;
  data: Uint8Array;
  extended?: boolean;
  /** A remote request. Its `data` is as long as the length that it asks for. */
  remote?: boolean;
}

export const MOST_CAN_BYTES = 8;
export const HIGHEST_STANDARD_ID = 0x7ff;
export const HIGHEST_EXTENDED_ID = 0x1fffffff;

/** A drive, a master's adapter or a capture. */
export interface CanNode {
  /** Undefined for a node that follows whatever rate the others have. */
  readonly bitsPerSecond?: number | undefined;
  hear(frame: BusFrame): void;
  /** Told instead of `hear` when the sender has another bit rate. */
  mishear?(senderBitsPerSecond: number): void;
}

/** Every node hears what each of the others sends. There is no arbitration: a frame takes no time. */
export class CanBus {
  readonly nodes = new Set<CanNode>();

  /** `admit` lets the owner of the drives prepare for a master's frame, and follow it up. */
  constructor(private readonly admit = (deliver: () => void): void => deliver()) {}

  /** From a master. */
  send(frame: BusFrame, sender: CanNode): void {
    this.admit(() => this.deliver(frame, sender));
  }

  deliver(frame: BusFrame, sender: CanNode): void {
    const rate = sender.bitsPerSecond;
    for (const node of this.nodes) {
      if (node === sender) continue;
      if (rate && node.bitsPerSecond && rate !== node.bitsPerSecond) node.mishear?.(rate);
      else node.hear(frame);
    }
  }
}

/** The size of Linux's `struct can_frame`, which captures use too. */
export const CAN_FRAME_BYTES = 16;
const EXTENDED_FLAG = 0x8000_0000;
const REMOTE_FLAG = 0x4000_0000;

export function packCanFrame(frame: BusFrame, littleEndian: boolean): Uint8Array {
  const bytes = new Uint8Array(CAN_FRAME_BYTES);
  const word = frame.id | (frame.extended ? EXTENDED_FLAG : 0) | (frame.remote ? REMOTE_FLAG : 0);
  new DataView(bytes.buffer).setUint32(0, word, littleEndian);
  bytes[4] = frame.data.length;
  bytes.set(frame.data, 8);
  return bytes;
}

export function unpackCanFrame(bytes: Uint8Array): BusFrame {
  const word = new DataView(bytes.buffer, bytes.byteOffset).getUint32(0, true);
  return {
    id: word & HIGHEST_EXTENDED_ID,
    data: bytes.slice(8, 8 + Math.min(bytes[4]!, MOST_CAN_BYTES)),
    extended: (word & EXTENDED_FLAG) !== 0,
    remote: (word & REMOTE_FLAG) !== 0,
  };
}

export function idText({ id, extended }: BusFrame): string {
  return id
    .toString(16)
    .toUpperCase()
    .padStart(extended ? 8 : 3, "0");
}

export function dataText({ data }: BusFrame): string {
  return Buffer.from(data).toString("hex").toUpperCase();
}
