// The board's CAN controller and UART. Frames and bytes take no time on the wire.
import { SerialParity } from "../generated/codes.ts";

export interface CanFrame {
  id: number;
  data: Uint8Array;
  /** Present only when true. */
  remote?: boolean;
  extended?: boolean;
}

export type CanFrameInput = Omit<CanFrame, "data"> & { data?: ArrayLike<number> };

const REMOTE = 1 << 30;
const EXTENDED = 1 << 31;
const EXTENDED_IDS = 0x1fffffff;
const STANDARD_IDS = 0x7ff;
const LENGTH_AT = 4;
const DATA_AT = 8;
const DATA_BYTES = 8;
/** Of what nobody takes, at least the latest so many frames or bytes are kept. */
const KEPT = 100_000;

export function asBytes(values: ArrayLike<number>, what: string): Uint8Array {
  if (values instanceof Uint8Array) return new Uint8Array(values);
  if (!Array.isArray(values) || !values.every((value) => value === (value & 0xff))) {
    throw new TypeError(`${what} must be a Uint8Array, or a list of whole numbers from 0 to 255.`);
  }
  return Uint8Array.from(values);
}

export class CanController {
  /** As the firmware has set it, or 0. */
  bitsPerSecond = 0;
  private received: CanFrame[] = [];
  private sent: CanFrame[] = [];

  powerOn(): void {
    this.received = [];
  }

  get isWaiting(): boolean {
    return this.received.length > 0;
  }

  /** A frame comes in from the bus. */
  push(frame: CanFrameInput): void {
    const most = frame.extended ? EXTENDED_IDS : STANDARD_IDS;
    if (!Number.isInteger(frame.id) || frame.id < 0 || frame.id > most) {
      throw new RangeError(
        `A CAN identifier runs from 0 to 0x7FF, or to 0x1FFFFFFF with "extended", not ${frame.id}.`,
      );
    }
    const data = asBytes(frame.data ?? [], "A CAN frame's data");
    if (data.length > DATA_BYTES) throw new RangeError(`A CAN frame holds 8 bytes, not ${data.length}.`);
    this.received.push({ ...frame, data });
  }

  /** The frames that the firmware has sent since the last call. */
  take(): CanFrame[] {
    return this.sent.splice(0);
  }

  receive(memory: Uint8Array, into: number): boolean {
    const frame = this.received.shift();
    if (!frame) return false;
    memory.fill(0, into, into + DATA_AT + DATA_BYTES);
    const word = frame.id | (frame.remote ? REMOTE : 0) | (frame.extended ? EXTENDED : 0);
    new DataView(memory.buffer).setInt32(into, word, true);
    memory[into + LENGTH_AT] = frame.data.length;
    memory.set(frame.data, into + DATA_AT);
    return true;
  }

  send(memory: Uint8Array, from: number): boolean {
    const word = new DataView(memory.buffer).getInt32(from, true);
    const length = Math.min(memory[from + LENGTH_AT]!, DATA_BYTES);
    const frame: CanFrame = {
      id: word & EXTENDED_IDS,
      data: memory.slice(from + DATA_AT, from + DATA_AT + length),
    };
    if (word & REMOTE) frame.remote = true;
    if (word & EXTENDED) frame.extended = true;
    if (this.sent.push(frame) > 2 * KEPT) this.sent.splice(0, KEPT);
    return true;
  }
}

export class Uart {
  /** As the firmware has set them. The baud rate is 0 until it has. */
  baud = 0;
  parity = SerialParity.None;
  stopBits = 1;
  private received: number[] = [];
  private next = 0;
  private sent: number[] = [];

  powerOn(): void {
    this.received = [];
    this.next = 0;
  }

  get isWaiting(): boolean {
    return this.next < this.received.length;
  }

  get hasSent(): boolean {
    return this.sent.length > 0;
  }

  /** Bytes come in from the line. */
  push(bytes: ArrayLike<number>): void {
    this.received = [...this.received.slice(this.next), ...asBytes(bytes, "Serial data")];
    this.next = 0;
  }

  /** The bytes that the firmware has sent since the last call. */
  take(): Uint8Array {
    return Uint8Array.from(this.sent.splice(0));
  }

  receive(): number {
    return this.isWaiting ? this.received[this.next++]! : -1;
  }

  send(memory: Uint8Array, from: number, length: number): void {
    if (this.sent.push(...memory.subarray(from, from + length)) > 2 * KEPT) this.sent.splice(0, KEPT);
  }
}
