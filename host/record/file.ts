// The blocks of a recording file. docs/recordings.md describes the format.
import { z } from "zod";
import { DEVICE_NAMES } from "../catalogue/devices.ts";

const MAGIC = new TextEncoder().encode("SERVOREC");
const VERSION = 1;
const HEAD_BYTES = 8;
const CHECK_BYTES = 4;
const MOST_BLOCK_BYTES = 1 << 24;

export enum BlockKind {
  Axis = 1,
  Calls = 2,
  End = 3,
}

const axisSchema = z.object({
  name: z.string(),
  device: z.enum(DEVICE_NAMES),
  /** Of the image that ran. */
  sha256: z.string().regex(/^[0-9a-f]{64}$/),
});
export type RecordedAxis = z.infer<typeof axisSchema>;

/** Whole calls of one axis, which follow those of its block before. */
export interface Calls {
  axis: RecordedAxis;
  /** The axis's place in the recording, from 0. */
  number: number;
  bytes: Uint8Array;
}

export class RecordingError extends Error {}
/** Every block before this was whole. */
export class CutShortError extends RecordingError {}

const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = (byte >>> 1) ^ (byte & 1 ? 0xedb88320 : 0);
  return byte;
});

/** The CRC-32 of Ethernet and zip. */
function crc32(bytes: Uint8Array, before = 0): number {
  let crc = ~before;
  for (let n = 0; n < bytes.length; n++) crc = (crc >>> 8) ^ CRC_TABLE[(crc ^ bytes[n]!) & 0xff]!;
  return ~crc >>> 0;
}

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Each block's checksum goes on from the one before, so that none can be lost or change places unnoticed. */
export class BlockWriter {
  private crc = 0;

  constructor(private readonly write: (bytes: Uint8Array) => void) {
    write(Uint8Array.of(...MAGIC, VERSION, 0, 0, 0));
  }

  add(kind: BlockKind, axis: number, content: Uint8Array = new Uint8Array()): void {
    const block = new Uint8Array(HEAD_BYTES + content.length + CHECK_BYTES);
    const view = viewOf(block);
    view.setUint16(0, kind, true);
    view.setUint16(2, axis, true);
    view.setUint32(4, content.length, true);
    block.set(content, HEAD_BYTES);
    this.crc = crc32(block.subarray(0, -CHECK_BYTES), this.crc);
    view.setUint32(block.length - CHECK_BYTES, this.crc, true);
    this.write(block);
  }
}

/** Gives the next `length` bytes, or fewer at the end. */
export type ReadBytes = (length: number) => Uint8Array;

export function readerOf(bytes: Uint8Array): ReadBytes {
  let at = 0;
  return (length) => bytes.subarray(at, (at += length));
}

function checkOpening(opening: Uint8Array, file: string): void {
  if (opening.length < MAGIC.length + 4 || MAGIC.some((byte, n) => opening[n] !== byte))
    throw new RecordingError(`${file} is not a recording. "servocore run RIG --record FILE" makes one.`);
  const version = viewOf(opening).getUint32(MAGIC.length, true);
  if (version !== VERSION)
    throw new RecordingError(`${file} has format version ${version}, and this servocore reads ${VERSION}.`);
}

function axisOf(content: Uint8Array): RecordedAxis | undefined {
  try {
    return axisSchema.parse(JSON.parse(new TextDecoder().decode(content)));
  } catch {
    return undefined;
  }
}

/** Yields each block of calls once its checksum has been found right. */
export function* readRecording(read: ReadBytes, file: string): Generator<Calls> {
  checkOpening(read(MAGIC.length + 4), file);
  const axes: RecordedAxis[] = [];
  let [crc, offset] = [0, MAGIC.length + 4];
  const damaged = (how: string): Error =>
    new RecordingError(`${file} is damaged: the block at byte ${offset} ${how}.`);
  const take = (length: number): Uint8Array => {
    const bytes = read(length);
    if (bytes.length === length) return bytes;
    throw new CutShortError(`${file} is cut short: it ends within the block at byte ${offset}.`);
  };

  for (;;) {
    const head = take(HEAD_BYTES);
    const view = viewOf(head);
    const [kind, number, length] = [
      view.getUint16(0, true),
      view.getUint16(2, true),
      view.getUint32(4, true),
    ];
    if (length > MOST_BLOCK_BYTES) throw damaged(`claims ${length} bytes`);
    const content = take(length);
    crc = crc32(content, crc32(head, crc));
    if (viewOf(take(CHECK_BYTES)).getUint32(0, true) !== crc) throw damaged("fails its checksum");

    if (kind === BlockKind.End) {
      if (read(1).length > 0) throw damaged("ends the recording, but more bytes follow");
      return;
    } else if (kind === BlockKind.Axis) {
      const axis = axisOf(content);
      if (!axis || number !== axes.length) throw damaged("does not describe the next axis");
      axes.push(axis);
    } else if (kind === BlockKind.Calls && axes[number]) yield { axis: axes[number], number, bytes: content };
    else throw damaged("is of no known kind or axis");
    offset += HEAD_BYTES + length + CHECK_BYTES;
  }
}
