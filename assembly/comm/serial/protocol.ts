import { SerialProtocolKind } from "./codes";

/** A protocol on the serial line. The first byte of each of its frames is a station's address. */
export abstract class SerialProtocol {
  station: u32 = 1;

  constructor(readonly kind: SerialProtocolKind) {}

  /**
   * The length of the sound frame that these bytes begin with, or 0. Where a frame is due, after a pause
   * or another frame, any counts. Amid noise only a usual request to this station does, which takes
   * little time to rule out and is seldom there by chance.
   */
  abstract measure(bytes: usize, count: u32, isDue: bool): u32;

  /** Acts on a sound frame. False if it is for another station. */
  abstract serve(frame: usize, length: u32): bool;
}
