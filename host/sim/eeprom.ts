import { STORAGE_BYTES } from "../generated/codes.ts";
import type { WholeMachine } from "./machine-keys.ts";

/** The board's non-volatile memory, which can fail, or lose its power in the middle of a write. */
export class Eeprom {
  readonly bytes = new Uint8Array(STORAGE_BYTES).fill(0xff);
  /** Rises with every byte written. */
  bytesWritten = 0;
  /** A `worn` part takes writes and keeps nothing. An `erratic` one misreads a bit once after power-on. */
  fails: WholeMachine["storageFails"] = false;
  /** The power goes as the firmware tries to write one byte more than this. */
  bytesUntilCut = Infinity;
  isCut = false;
  private hasBeenRead = false;

  powerOn(): void {
    this.hasBeenRead = false;
    if (this.isCut) this.bytesUntilCut = Infinity;
    this.isCut = false;
  }

  read(address: number, memory: Uint8Array, into: number, length: number): boolean {
    if (!this.answers(address, length)) return false;
    memory.set(this.bytes.subarray(address, address + length), into);
    if (this.fails === "erratic" && !this.hasBeenRead && length > 0) memory[into]! ^= 1;
    this.hasBeenRead = true;
    return true;
  }

  write(address: number, memory: Uint8Array, from: number, length: number): boolean {
    if (!this.answers(address, length)) return false;
    if (this.fails === "worn") return true;
    const written = this.isCut ? 0 : Math.min(length, this.bytesUntilCut);
    this.bytes.set(memory.subarray(from, from + written), address);
    this.bytesWritten += written;
    this.bytesUntilCut -= written;
    this.isCut ||= written < length;
    return true;
  }

  private answers(address: number, length: number): boolean {
    return this.fails !== true && address >= 0 && length >= 0 && address + length <= STORAGE_BYTES;
  }
}
