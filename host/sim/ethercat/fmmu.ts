import { Register } from "../../generated/ethercat-codes.ts";
import { FMMU_BYTES, FMMU_COUNT, Side, type Memory } from "./registers.ts";

const READS = 1;
const WRITES = 2;

/** What an FMMU maps into: the chip's memory, behind its SyncManagers. */
interface Physical {
  read(side: Side, address: number, into: Uint8Array, offset: number, length: number): boolean;
  write(side: Side, address: number, from: Uint8Array, offset: number, length: number): boolean;
}

/** A run of logical bits, and the physical bit at which it starts. */
interface Mapping {
  first: number;
  end: number;
  physical: number;
  type: number;
}

/** Room for the longest datagram, shifted by up to a byte. */
const scratch = new Uint8Array(2050);

function copyBits(from: Uint8Array, start: number, to: Uint8Array, at: number, count: number): void {
  for (let n = 0; n < count; n++) {
    const bit = (from[(start + n) >> 3]! >> ((start + n) & 7)) & 1;
    const byte = (at + n) >> 3;
    const shift = (at + n) & 7;
    to[byte] = (to[byte]! & ~(1 << shift)) | (bit << shift);
  }
}

/** The FMMUs of one chip, which map bits of the line's logical address space onto its memory. */
export class Fmmus {
  private mappings: Mapping[] = [];

  constructor(
    private readonly memory: Memory,
    private readonly physical: Physical,
  ) {}

  /** Takes up the registers after a write. */
  configure(): void {
    const { memory } = this;
    this.mappings = [];
    for (let n = 0; n < FMMU_COUNT; n++) {
      const base = Register.Fmmus + n * FMMU_BYTES;
      const start = memory.u32(base);
      const length = memory.u16(base + 4);
      if (length === 0 || !(memory.u8(base + 12) & 1)) continue;
      this.mappings.push({
        first: 8 * start + (memory.u8(base + 6) & 7),
        end: 8 * (start + length - 1) + (memory.u8(base + 7) & 7) + 1,
        physical: 8 * memory.u16(base + 8) + (memory.u8(base + 10) & 7),
        type: memory.u8(base + 11),
      });
    }
  }

  /** Moves a datagram's data in one direction. True if any FMMU moved some. */
  transfer(write: boolean, logical: number, frame: Uint8Array, offset: number, length: number): boolean {
    const { mappings, physical } = this;
    let moved = false;
    for (let n = 0; n < mappings.length; n++) {
      const mapping = mappings[n]!;
      if (!(mapping.type & (write ? WRITES : READS))) continue;
      const first = Math.max(mapping.first, 8 * logical);
      const end = Math.min(mapping.end, 8 * (logical + length));
      if (end <= first) continue;
      const bits = (end - first) | 0;
      const inFrame = (8 * offset + first - 8 * logical) | 0;
      const inChip = (mapping.physical + first - mapping.first) | 0;
      let done: boolean;
      if ((bits | inFrame | inChip) & 7) done = this.transferBits(write, inChip, frame, inFrame, bits);
      else if (write) done = physical.write(Side.Master, inChip >> 3, frame, inFrame >> 3, bits >> 3);
      else done = physical.read(Side.Master, inChip >> 3, frame, inFrame >> 3, bits >> 3);
      moved ||= done;
    }
    return moved;
  }

  private transferBits(write: boolean, inChip: number, frame: Uint8Array, at: number, bits: number): boolean {
    const address = inChip >> 3;
    const shift = inChip & 7;
    const length = (shift + bits + 7) >> 3;
    for (let n = 0; n < length; n++) scratch[n] = this.memory.bytes[address + n] ?? 0;
    copyBits(frame, at, scratch, shift, bits);
    if (write) return this.physical.write(Side.Master, address, scratch, 0, length);
    if (!this.physical.read(Side.Master, address, scratch, 0, length)) return false;
    copyBits(scratch, shift, frame, at, bits);
    return true;
  }
}
