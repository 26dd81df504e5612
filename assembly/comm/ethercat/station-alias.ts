import { EepromBit, Register, SiiWord } from "./codes";
import { readRegister, writeRegister } from "./esc";

const CONFIGURATION = memory.data(16, 4);
const READS = 4;
const FAILED = EepromBit.NoAcknowledge | EepromBit.WriteNotEnabled;

/** Steps below `READS` fetch two words of the configuration each. */
const enum Step {
  Idle = -1,
  FirstRead = 0,
  WriteAlias = READS,
  WriteChecksum,
  Done,
}

/** Gives the slave controller the drive's own alias, and copies it to the EEPROM, where some masters look. */
export class StationAlias {
  private alias: u32 = 0;
  private isUnsaved: bool = false;
  private step: Step = Step.Idle;

  /** Call when the alias may have changed, or the master may have offered the EEPROM. */
  set(alias: u32): void {
    if (this.step != Step.Idle) return;
    if (alias != this.alias) {
      this.alias = alias;
      this.isUnsaved = true;
      writeRegister<u16>(Register.StationAlias, <u16>alias);
    }
    if (!this.isUnsaved || readRegister<u8>(Register.EepromOffer) != 1) return;
    writeRegister<u8>(Register.EepromClaim, 1);
    this.begin(Step.FirstRead);
  }

  @inline
  differsFrom(alias: u32): bool {
    return alias != this.alias;
  }

  @inline
  get isSaving(): bool {
    return this.step != Step.Idle;
  }

  /** Takes the next step, once the EEPROM is ready. False if it has failed. */
  proceed(): bool {
    // The master may take the EEPROM back at any time. The copy then starts again at its next offer.
    if (readRegister<u8>(Register.EepromClaim) == 0) {
      this.step = Step.Idle;
      return true;
    }
    const status = <u32>readRegister<u16>(Register.EepromControl);
    if (status & EepromBit.Busy) return true;
    const step = this.step;
    if (step < READS) store<u32>(CONFIGURATION + (step << 2), readRegister<u32>(Register.EepromData));
    const isSaved = step + 1 == Step.WriteAlias && load<u16>(CONFIGURATION, 2 * SiiWord.Alias) == this.alias;
    if (status & FAILED || isSaved || step + 1 == Step.Done) {
      writeRegister<u8>(Register.EepromClaim, 0);
      this.step = Step.Idle;
      this.isUnsaved = false;
    } else this.begin(step + 1);
    return (status & FAILED) == 0;
  }

  private begin(step: Step): void {
    this.step = step;
    if (step < READS) return command(EepromBit.Read, step << 1);
    store<u16>(CONFIGURATION, this.alias, 2 * SiiWord.Alias);
    const isAlias = step == Step.WriteAlias;
    writeRegister<u16>(Register.EepromData, <u16>(isAlias ? this.alias : checksum()));
    command(EepromBit.Write, isAlias ? SiiWord.Alias : SiiWord.Checksum);
  }
}

function command(what: EepromBit, word: u32): void {
  writeRegister<u32>(Register.EepromAddress, word);
  writeRegister<u16>(Register.EepromControl, <u16>what);
}

/** CRC-8 with the polynomial 0x07, from 0xFF. */
function checksum(): u32 {
  let crc: u32 = 0xff;
  for (let n = 0; n < 2 * SiiWord.Checksum; n++) {
    crc ^= load<u8>(CONFIGURATION + n);
    for (let bit = 0; bit < 8; bit++) crc = crc & 0x80 ? (crc << 1) ^ 0x107 : crc << 1;
  }
  return crc;
}
