import { receiveCan, sendCan } from "../../board";
import { CobBit, FRAME_DATA_BYTES, FrameBit } from "./codes";

export const REMOTE: u32 = 1 << FrameBit.Remote;
export const STANDARD_ID_MASK: u32 = 0x7ff;
export const EXTENDED_ID_MASK: u32 = 0x1fffffff;
/** Equals no identifier from which `REMOTE` has been taken. */
export const NO_ID: u32 = u32.MAX_VALUE;

/** A frame as the board passes it. */
@unmanaged
export class Frame {
  id!: u32;
  length!: u8;
  /** The first byte on the wire is the lowest. */
  payload!: u64;

  @inline
  get data(): usize {
    return changetype<usize>(this) + offsetof<Frame>("payload");
  }
}

const outgoing = changetype<Frame>(memory.data(offsetof<Frame>(), 8));
let hasTraffic: bool = false;

/** Whether a frame has come or gone since the last call. */
export function takeTraffic(): bool {
  const had = hasTraffic;
  hasTraffic = false;
  return had;
}

/** False if none waits. */
export function receive(frame: Frame): bool {
  if (!receiveCan(changetype<usize>(frame))) return false;
  frame.length = min(frame.length, <u8>FRAME_DATA_BYTES);
  hasTraffic = true;
  return true;
}

/** False if the board's queue is full. */
export function send(id: u32, length: u32, payload: u64): bool {
  outgoing.id = id;
  outgoing.length = <u8>length;
  outgoing.payload = payload;
  if (!sendCan(changetype<usize>(outgoing))) return false;
  hasTraffic = true;
  return true;
}

export function hasBit(cobId: u32, bit: CobBit): bool {
  return ((cobId >> bit) & 1) != 0;
}

/** The identifier of the frames that a COB-ID names, whether it is valid or not. */
export function identifierOf(cobId: u32): u32 {
  if (!hasBit(cobId, CobBit.Extended)) return cobId & STANDARD_ID_MASK;
  return (cobId & EXTENDED_ID_MASK) | (1 << FrameBit.Extended);
}

export function validIdentifierOf(cobId: u32): u32 {
  return hasBit(cobId, CobBit.Invalid) ? NO_ID : identifierOf(cobId);
}
