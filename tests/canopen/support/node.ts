// A Kinco drive on a CAN bus, and the least master that the tests need. Frames are written "601 40 41 60".
import { createDrive } from "../../../host/index.ts";

export const COUNTS_PER_REV = 65536;
export const SAVE = 0x65766173;

export function bytesOf(text) {
  return Uint8Array.from(text.split(" ").filter(Boolean), (byte) => parseInt(byte, 16));
}

export function spaced(bytes) {
  return [...bytes].map((byte) => byte.toString(16).toUpperCase().padStart(2, "0")).join(" ");
}

/** The low bytes of a number, lowest first. */
export function little(value, count) {
  return spaced(Array.from({ length: count }, (_, n) => (value >> (8 * n)) & 0xff));
}

/** A drive, and the lines of its explaining log from now on. */
export async function narrated(options = {}) {
  const drive = await createDrive({ device: "ismk", ...options });
  const log = [];
  drive.onLog((line) => log.push(line));
  return { drive, log };
}

function frameOf(text) {
  const [id, ...rest] = text.split(" ");
  const remote = rest[0] === "RTR";
  return {
    id: parseInt(id, 16),
    extended: id.length > 3,
    remote,
    data: bytesOf(remote ? "" : rest.join(" ")),
  };
}

function textOf({ id, data, extended }) {
  return `${id
    .toString(16)
    .toUpperCase()
    .padStart(extended ? 8 : 3, "0")} ${spaced(data)}`.trim();
}

export class Node {
  constructor(drive, log, id) {
    Object.assign(this, { drive, log, id });
    this.first = this.take();
  }

  take() {
    return this.drive.takeCanFrames().map(textOf);
  }

  /** Runs, and returns what the drive has sent. */
  wait(time_ms) {
    this.drive.run(time_ms / 1000);
    return this.take();
  }

  send(text, time_ms = 1) {
    this.drive.can(frameOf(text));
    return this.wait(time_ms);
  }

  nmt(command, time_ms = 1) {
    return this.send(`000 ${spaced([command, this.id])}`, time_ms);
  }

  /** The eight bytes of the reply. */
  sdo(request) {
    const replyId = (0x580 + this.id).toString(16).toUpperCase();
    const frames = this.send(`${(0x600 + this.id).toString(16)} ${request}`);
    return frames.find((frame) => frame.startsWith(replyId))?.slice(4);
  }

  /** The abort code, or 0. */
  tryWrite(index, sub, value, size) {
    const reply = this.sdo(
      `${little(0x33 - 4 * size, 1)} ${little(index | (sub << 16), 3)} ${little(value, 4)}`,
    );
    return reply.startsWith("60") ? 0 : Buffer.from(bytesOf(reply)).readUInt32LE(4);
  }

  write(index, sub, value, size) {
    const abort = this.tryWrite(index, sub, value, size);
    if (abort) throw new Error(`Abort ${abort.toString(16)}: ${this.log.at(-1)}`);
  }

  map(index, words) {
    this.write(index, 0, 0, 1);
    words.forEach((word, n) => this.write(index, n + 1, word, 4));
    this.write(index, 0, words.length, 1);
  }
}

/** In pre-operational, with what it sent while booting in `first`. */
export async function canNode(options = {}) {
  const { drive, log } = await narrated(options);
  drive.run(0.002);
  return new Node(drive, log, drive.read(0x100b, 0));
}
