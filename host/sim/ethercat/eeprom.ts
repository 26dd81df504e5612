import { EepromBit, Register, SiiWord } from "../../generated/ethercat-codes.ts";
import { Side, touches, type Memory } from "./registers.ts";

const OFFERED = 1;
const TAKEN_BACK = 2;
const READ_BYTES = 8;
const END = Register.EepromData + READ_BYTES;

/** Which registers the first words of the EEPROM are loaded into, by word. */
const LOADED = [Register.PdiControl, Register.PdiConfiguration, Register.SyncPulseLength];

/** The CRC-8 of the configuration words: polynomial 0x07, from 0xFF. */
export function configurationChecksum(sii: Uint8Array): number {
  let crc = 0xff;
  for (const byte of sii.subarray(0, 2 * SiiWord.Checksum)) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x80 ? 0x07 : 0)) & 0xff;
  }
  return crc;
}

/** The EEPROM beside the slave controller, and the registers that reach it. A command ends at once. */
export class Eeprom {
  /** True if it does not answer, and "worn" if it no longer takes writes. */
  fails = (): boolean | "worn" => false;

  constructor(
    private readonly memory: Memory,
    readonly content: Uint8Array,
  ) {}

  powerOn(): void {
    this.memory.set16(Register.EepromControl, EepromBit.ReadsEightBytes);
    if (this.load()) this.memory.set16(Register.StationAlias, this.word(SiiWord.Alias));
  }

  /** Takes the part of a write that falls on the interface. A command runs once all of it is stored. */
  write(side: Side, address: number, end: number, data: Uint8Array, offset: number): void {
    if (!touches(address, end, Register.EepromOffer, END - Register.EepromOffer)) return;
    const { bytes } = this.memory;
    let command = -1;
    let writeEnabled = side === Side.Firmware;
    for (let at = Math.max(address, Register.EepromOffer); at < Math.min(end, END); at++) {
      const value = data[offset + at - address]!;
      if (at === Register.EepromOffer) {
        if (side === Side.Master) bytes[at] = value & (OFFERED | TAKEN_BACK);
        if (bytes[at]! & TAKEN_BACK) bytes[Register.EepromClaim] = 0;
      } else if (at === Register.EepromClaim) {
        if (side === Side.Firmware) bytes[at] = bytes[Register.EepromOffer] === OFFERED ? value & 1 : 0;
      } else if (side !== this.owner) break;
      else if (at === Register.EepromControl) writeEnabled ||= (value & EepromBit.WriteEnable) !== 0;
      else if (at === Register.EepromControl + 1) command = (value << 8) & EepromBit.Command;
      else bytes[at] = value;
    }
    if (command >= 0) this.execute(command, writeEnabled);
  }

  private get owner(): Side {
    const { memory } = this;
    const given = memory.u8(Register.EepromOffer) & OFFERED || memory.u8(Register.EepromClaim);
    return given ? Side.Firmware : Side.Master;
  }

  private word(address: number): number {
    return this.content[2 * address]! | (this.content[2 * address + 1]! << 8);
  }

  private execute(command: number, writeEnabled: boolean): void {
    const { memory, content } = this;
    // As on a real serial EEPROM, addresses wrap.
    const at = (2 * memory.u32(Register.EepromAddress)) % content.length;
    let error = 0;
    if (command === EepromBit.Reload) this.load();
    else if (command === EepromBit.Write && !writeEnabled) error = EepromBit.WriteNotEnabled;
    else if (command === EepromBit.Write && !this.fails()) {
      content[at] = memory.u8(Register.EepromData);
      content[at + 1] = memory.u8(Register.EepromData + 1);
    } else if (command === EepromBit.Read && this.fails() !== true) {
      for (let n = 0; n < READ_BYTES; n++) {
        memory.bytes[Register.EepromData + n] = content[(at + n) % content.length]!;
      }
    } else if (command !== 0) error = EepromBit.NoAcknowledge;
    memory.flag(Register.EepromControl, EepromBit.NoAcknowledge | EepromBit.WriteNotEnabled, false);
    memory.flag(Register.EepromControl, error, true);
  }

  private load(): boolean {
    const { memory, content } = this;
    const answers = this.fails() !== true;
    const intact = configurationChecksum(content) === content[2 * SiiWord.Checksum];
    memory.flag(Register.EepromControl, EepromBit.ChecksumError, answers && !intact);
    memory.flag(Register.EepromControl, EepromBit.NotLoaded, !(answers && intact));
    if (!answers || !intact) return false;
    LOADED.forEach((register, word) => memory.set16(register, this.word(word)));
    return true;
  }
}
