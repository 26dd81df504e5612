// A master's handle on one slave: registers, EEPROM, states, mailbox and SDOs.
import { datagram, FPRD, FPWR, numberOf, syncManager, u16, u32, zeros } from "./frames.ts";

export const [INIT, PRE_OP, BOOT, SAFE_OP, OP, ERROR] = [1, 2, 3, 4, 8, 0x10];
export const COE = 3;

export class Slave {
  counter = 0;
  /** Each a list of { index, sub, bytes, offset }, from `Master.map`. */
  outputs = [];
  inputs = [];

  constructor(master, station) {
    this.master = master;
    this.station = station;
  }

  read(address, length) {
    return this.master.send(datagram(FPRD, this.station, address, zeros(length)))[0];
  }

  write(address, data) {
    return this.master.send(datagram(FPWR, this.station, address, data))[0].count;
  }

  register(address, length = 2) {
    return numberOf(this.read(address, length).data);
  }

  sii(word, length = 2) {
    const bytes = [];
    while (bytes.length < length) {
      this.write(0x0502, [...u16(0x0100), ...u32(word + bytes.length / 2)]);
      bytes.push(...this.read(0x0508, 8).data);
    }
    return bytes.slice(0, length);
  }

  writeSii(word, value) {
    this.write(0x0508, u16(value));
    this.write(0x0502, [...u16(0x0201), ...u32(word)]);
  }

  /** The EEPROM's categories, by type. */
  categories() {
    const found = new Map();
    for (let word = 0x40; numberOf(this.sii(word)) !== 0xffff;) {
      const words = numberOf(this.sii(word + 1));
      found.set(numberOf(this.sii(word)), this.sii(word + 2, 2 * words));
      word += 2 + words;
    }
    return found;
  }

  /** The AL status and its code. */
  get status() {
    const { data } = this.read(0x0130, 6);
    return [data[0], numberOf(data.slice(4))];
  }

  request(state) {
    this.write(0x0120, u16(state));
    return this.status;
  }

  setSyncManager(n, start, length, control, enable = 1) {
    this.write(0x0806 + 8 * n, [0]);
    this.write(0x0800 + 8 * n, syncManager(start, length, control, enable));
  }

  setUpMailbox(bytes = numberOf(this.sii(0x19))) {
    this.mailbox = { requests: numberOf(this.sii(0x18)), replies: numberOf(this.sii(0x1a)), bytes };
    this.setSyncManager(0, this.mailbox.requests, bytes, 0x26);
    this.setSyncManager(1, this.mailbox.replies, bytes, 0x22);
  }

  /** Returns the working counter. */
  post(type, body, { counter = (this.counter = (this.counter % 7) + 1), length = body.length } = {}) {
    const message = [...u16(length), 0, 0, 0, type | (counter << 4), ...body];
    return this.write(this.mailbox.requests, [...message, ...zeros(this.mailbox.bytes - message.length)]);
  }

  /** The next message, or undefined. */
  fetch() {
    const { data, count } = this.read(this.mailbox.replies, this.mailbox.bytes);
    if (count === 0) return undefined;
    return {
      type: data[5] & 0x0f,
      counter: data[5] >> 4,
      body: data.slice(6, 6 + numberOf(data.slice(0, 2))),
    };
  }

  /** Sends an SDO request, and returns the reply from its command byte on. An abort throws. */
  sdo(bytes) {
    this.post(COE, [...u16(0x2000), ...bytes, ...zeros(Math.max(0, 8 - bytes.length))]);
    const { type, body } = this.fetch();
    const service = body[1] >> 4;
    if (type === COE && service === 3) return body.slice(2);
    if (type !== COE || service !== 2 || body[2] !== 0x80)
      throw new Error(`Not an SDO reply: ${type}, ${body}.`);
    const abortCode = numberOf(body.slice(6, 10));
    throw Object.assign(new Error(`SDO abort 0x${abortCode.toString(16)}`), { abortCode });
  }

  upload(index, sub, complete = false) {
    const first = this.sdo([complete ? 0x50 : 0x40, ...u16(index), sub]);
    if (first[0] & 2) return first.slice(4, 8 - ((first[0] >> 2) & 3));
    const size = numberOf(first.slice(4, 8));
    const data = first.slice(8);
    for (let toggle = 0; data.length < size; toggle ^= 0x10) {
      const [command, ...segment] = this.sdo([0x60 | toggle]);
      data.push(...segment.slice(0, segment.length - ((command >> 1) & 7)));
      if ((command & 0xf1) !== (toggle | Number(data.length === size)))
        throw new Error("A segment is mislabelled.");
    }
    return data;
  }

  /** `room` is how many bytes go in each message of a transfer that is not expedited. */
  download(index, sub, data, { complete = false, room = undefined } = {}) {
    const address = [...u16(index), sub];
    if (data.length <= 4 && !complete && room === undefined) {
      return this.sdo([0x23 | ((4 - data.length) << 2), ...address, ...data]);
    }
    room ??= this.mailbox.bytes - 16;
    this.sdo([complete ? 0x31 : 0x21, ...address, ...u32(data.length), ...data.slice(0, room)]);
    for (let at = room, toggle = 0; at < data.length; at += room, toggle ^= 0x10) {
      const segment = data.slice(at, at + room);
      const unused = Math.max(0, 7 - segment.length);
      const [reply] = this.sdo([toggle | (unused << 1) | Number(at + room >= data.length), ...segment]);
      if (reply !== (0x20 | toggle)) throw new Error("A segment's confirmation is mislabelled.");
    }
  }

  get(index, sub = 0) {
    return numberOf(this.upload(index, sub));
  }

  set(index, sub, value, bytes) {
    this.download(index, sub, u32(value).slice(0, bytes));
  }

  /** Fills a PDO's mapping or a list of assigned PDOs, entry by entry. */
  setList(index, values) {
    this.set(index, 0, 0, 1);
    values.forEach((value, n) => this.set(index, n + 1, value, index >= 0x1c00 ? 2 : 4));
    this.set(index, 0, values.length, 1);
  }

  getList(index) {
    return Array.from({ length: this.get(index) }, (_, n) => this.get(index, n + 1));
  }

  /** Sets an output for the next cycle. */
  output(index, value, sub = 0) {
    const { offset, bytes } = this.outputs.find((entry) => entry.index === index && entry.sub === sub);
    this.master.image.splice(offset, bytes, ...u32(value).slice(0, bytes));
  }

  /** An input of the last cycle. One of 32 bits is signed. */
  input(index, sub = 0) {
    const { offset, bytes } = this.inputs.find((entry) => entry.index === index && entry.sub === sub);
    return numberOf(this.master.image.slice(offset, offset + bytes)) | 0;
  }
}

/** The abort code that an action ends in, or 0. */
export function abortOf(action) {
  try {
    action();
    return 0;
  } catch (error) {
    if (error.abortCode === undefined) throw error;
    return error.abortCode;
  }
}
