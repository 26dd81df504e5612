import { SerialProtocolKind } from "./codes";

/** A protocol on the serial line. The first byte of each of its frames is a station's address. */
export abstract class SerialProtocol {
  station: u32 = 1;

  constructor(readonly kind: SerialProtocolKind) {}

  /** The length of the sound frame that these bytes begin with, for whichever station, or 0. */
  abstract measure(bytes: usize, count: u32): u32;

  /** Acts on a sound frame. False if it is for another station. */
  abstract serve(frame: usize, length: u32): bool;
}
