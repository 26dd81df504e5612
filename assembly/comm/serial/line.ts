import { configureSerial, receiveSerial, report } from "../../board";
import { STEPS_PER_SECOND, SerialParity } from "../../codes";
import { STEPS_PER_MS, Timer } from "../timer";
import { SerialReport } from "./codes";
import { SerialProtocol } from "./protocol";

/** The longest Modbus frame. */
const CAPACITY: u32 = 256;
/** Three and a half characters of eleven bits end a frame, but never less than 1.75 ms. */
const PAUSE_BITS: u32 = 39;
const SHORTEST_PAUSE_STEPS: u32 = (7 * STEPS_PER_MS) / 4;
/** USB adapters and networks tear frames apart, so the first part of one is kept for this long. */
const PATIENCE_STEPS: u32 = 250 * STEPS_PER_MS;

/**
 * Finds frames in the UART's bytes. It looks at each pause, and goes by the frames' own lengths and
 * checks, so it needs no pause between two frames and minds none within one. Background only.
 */
export class SerialLine {
  private protocol: SerialProtocol | null = null;
  private wanted: SerialProtocol | null = null;
  private baud: u32 = 0;
  private pauseSteps: u32 = SHORTEST_PAUSE_STEPS;
  private bytes: usize = heap.alloc(CAPACITY);
  private count: u32 = 0;
  /** How many of the bytes came before the last pause. */
  private leftOver: u32 = 0;
  private pause: Timer = new Timer();
  private patience: Timer = new Timer();
  private hasHeardFrame: bool = false;

  open(baud: u32, parity: SerialParity, stopBits: u32): void {
    this.baud = baud;
    this.pauseSteps = max((PAUSE_BITS * STEPS_PER_SECOND) / baud + 1, SHORTEST_PAUSE_STEPS);
    configureSerial(baud, parity, stopBits);
  }

  /** For the frames after the one that is being served. A hook may call it. */
  speak(protocol: SerialProtocol): void {
    this.wanted = protocol;
  }

  /** True if more bytes may wait. */
  poll(now: u32): bool {
    if (!this.follow()) return false;
    const before = this.count;
    while (this.count < CAPACITY) {
      const byte = receiveSerial();
      if (byte < 0) break;
      store<u8>(this.bytes + this.count++, byte);
    }
    if (this.count > before) {
      this.pause.start(now, this.pauseSteps);
      this.patience.start(now, PATIENCE_STEPS);
    }
    if (this.count == CAPACITY) {
      this.serveFrames();
      if (this.count == CAPACITY) this.discard(CAPACITY / 2);
      return true;
    }
    if (this.pause.expires(now)) {
      this.serveFrames();
      this.leftOver = this.count;
    }
    if (this.patience.expires(now)) this.discard(this.count);
    return false;
  }

  /** Takes up the protocol that is wanted. False if there is none. */
  private follow(): bool {
    const wanted = this.wanted;
    if (wanted && wanted != this.protocol) {
      this.protocol = wanted;
      report(SerialReport.Listening, wanted.kind, wanted.station, this.baud, 0);
    }
    return wanted != null;
  }

  private measureAt(offset: u32): u32 {
    const isDue = offset == 0 || offset == this.leftOver;
    return this.protocol!.measure(this.bytes + offset, this.count - offset, isDue);
  }

  private serveFrames(): void {
    // A frame that stands by itself after a pause is likelier than one that the pause has torn.
    if (this.leftOver != 0 && this.measureAt(this.leftOver) != 0) this.discard(this.leftOver);
    let offset: u32 = 0;
    while (offset < this.count) {
      const length = this.measureAt(offset);
      if (length == 0) {
        offset++;
        continue;
      }
      this.discard(offset);
      this.serve(length);
      offset = 0;
    }
  }

  private serve(length: u32): void {
    const protocol = this.protocol!;
    if (!protocol.serve(this.bytes, length) && !this.hasHeardFrame)
      report(SerialReport.OtherStation, load<u8>(this.bytes), protocol.station, 0, 0);
    this.hasHeardFrame = true;
    this.remove(length);
    this.follow();
  }

  private discard(count: u32): void {
    if (count == 0) return;
    const bytes = this.bytes;
    const what = count | (this.protocol!.kind << 16);
    report(SerialReport.Noise, what, load<i32>(bytes), load<i32>(bytes, 4), load<i32>(bytes, 8));
    this.remove(count);
  }

  private remove(count: u32): void {
    this.count -= count;
    this.leftOver -= min(count, this.leftOver);
    memory.copy(this.bytes, this.bytes + count, this.count);
  }
}
