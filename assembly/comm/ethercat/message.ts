import { MAX_MAILBOX_BYTES } from "./codes";

export const HEADER_BYTES: u32 = 6;
const TYPE_OFFSET: usize = 5;

export const enum Protocol {
  Error = 0,
  Coe = 3,
}

/** The services of CoE, in the top four bits of its first word. */
export const enum Service {
  Emergency = 1,
  SdoRequest = 2,
  SdoResponse = 3,
  SdoInformation = 8,
}

/** One mailbox's worth of bytes. Offsets count from the end of the mailbox header. */
export class Message {
  readonly bytes: usize = heap.alloc(MAX_MAILBOX_BYTES);
  /** How many bytes fit after the header. */
  capacity: u32 = 0;

  get length(): u32 {
    return load<u16>(this.bytes);
  }

  set length(length: u32) {
    store<u16>(this.bytes, length);
  }

  get room(): u32 {
    return this.capacity - this.length;
  }

  get protocol(): u32 {
    return load<u8>(this.bytes, TYPE_OFFSET) & 0x0f;
  }

  get counter(): u32 {
    return (load<u8>(this.bytes, TYPE_OFFSET) >> 4) & 7;
  }

  set counter(counter: u32) {
    store<u8>(this.bytes, this.protocol | (counter << 4), TYPE_OFFSET);
  }

  at(offset: u32): usize {
    return this.bytes + HEADER_BYTES + offset;
  }

  read<T>(offset: u32): T {
    return load<T>(this.at(offset), 0, 1);
  }

  /** Empties the message, to be filled by `add`. */
  begin(protocol: Protocol): void {
    memory.fill(this.bytes, 0, HEADER_BYTES + this.capacity);
    store<u8>(this.bytes, protocol, TYPE_OFFSET);
  }

  beginCoe(service: Service): void {
    this.begin(Protocol.Coe);
    this.add(service << 12, 2);
  }

  /** Appends the low bytes of a number. Every fixed layout fits the smallest mailbox. */
  add(value: u32, bytes: u32): void {
    const length = this.length;
    for (let n: u32 = 0; n < bytes; n++) store<u8>(this.at(length + n), value >> (n << 3));
    this.length = length + bytes;
  }

  /** Appends as many of the bytes as fit, and returns how many that was. */
  addBytes(from: usize, wanted: u32): u32 {
    const count = min(wanted, this.room);
    memory.copy(this.at(this.length), from, count);
    this.length += count;
    return count;
  }
}
