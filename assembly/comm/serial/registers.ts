import { report } from "../../board";
import { Abort, DataType } from "../../od/codes";
import { Dictionary } from "../../od/dictionary";
import { Entry } from "../../od/entry";
import { ModbusException, ModbusFunction, SerialReport } from "./codes";
import { loadWord, storeWord } from "./modbus-frame";

function exceptionFor(refusal: Abort): ModbusException {
  switch (refusal) {
    case Abort.ReadOnly:
    case Abort.WriteOnly:
      return ModbusException.IllegalAddress;
    case Abort.InvalidValue:
    case Abort.ValueTooHigh:
    case Abort.ValueTooLow:
      return ModbusException.IllegalValue;
    default:
      return ModbusException.DeviceFailure;
  }
}

/** The number that a master means by one register or two, with a sign if the entry has one. */
function valueOf(entry: Entry, at: usize, words: u32): i64 {
  const type = <i32>entry.type;
  const isSigned = type == DataType.I8 || type == DataType.I16 || type == DataType.I32;
  const low = loadWord(at);
  if (words == 2) {
    const whole = low | (loadWord(at + 2) << 16);
    return isSigned ? <i64>(<i32>whole) : <i64>whole;
  }
  // Masters write a negative byte both with and without its sign extended.
  if (type == DataType.I8 && low <= 0xff) return <i8>low;
  return isSigned ? <i64>(<i16>low) : <i64>low;
}

/** The dictionary as holding registers. A 32-bit object has two, the low word first. */
export class Registers {
  /** `map` has `mapCount` pairs of a register and a position in the dictionary, sorted by register. */
  constructor(
    private dictionary: Dictionary,
    private map: usize,
    private mapCount: i32,
  ) {}

  read(first: u32, count: u32, into: usize): ModbusException {
    return this.transfer(ModbusFunction.ReadRegisters, first, count, into, true);
  }

  /** Nothing is written unless every value would be accepted. */
  write(asked: ModbusFunction, first: u32, count: u32, from: usize): ModbusException {
    const exception = this.transfer(asked, first, count, from, false);
    return exception == ModbusException.None ? this.transfer(asked, first, count, from, true) : exception;
  }

  private transfer(
    asked: ModbusFunction,
    first: u32,
    count: u32,
    at: usize,
    inEarnest: bool,
  ): ModbusException {
    const dictionary = this.dictionary;
    for (let done: u32 = 0; done < count;) {
      const register = first + done;
      const entry = this.find(register);
      if (!entry) {
        report(SerialReport.ModbusRefused, ModbusException.IllegalAddress, asked, register, count);
        return ModbusException.IllegalAddress;
      }
      // A short object may be taken as two registers too, where the second belongs to no other.
      const isWide = entry.bytes > 2 || (count == 2 && !this.find(register + 1));
      const words = min<u32>(isWide ? 2 : 1, count - done);
      const data = at + (done << 1);
      const value = asked == ModbusFunction.ReadRegisters ? 0 : valueOf(entry, data, words);
      let refusal: Abort;
      if (asked == ModbusFunction.ReadRegisters) refusal = this.readEntry(entry, data, words);
      else refusal = inEarnest ? dictionary.write(entry, value) : dictionary.refuseWrite(entry, value);
      if (refusal != Abort.None) {
        report(SerialReport.ModbusObjectRefused, exceptionFor(refusal), entry.address, refusal, <i32>value);
        return exceptionFor(refusal);
      }
      done += words;
    }
    return ModbusException.None;
  }

  private readEntry(entry: Entry, into: usize, words: u32): Abort {
    const refusal = this.dictionary.refuseRead(entry);
    if (refusal != Abort.None) return refusal;
    const value = <u32>entry.widen(this.dictionary.read(entry));
    storeWord(into, value);
    if (words == 2) storeWord(into + 2, value >> 16);
    return Abort.None;
  }

  /** The entry that begins at a register. */
  private find(register: u32): Entry | null {
    let low = 0;
    let high = this.mapCount;
    while (low < high) {
      const middle = (low + high) >> 1;
      const pair = this.map + (middle << 2);
      if (load<u16>(pair) == register) return this.dictionary.at(load<u16>(pair, 2));
      if (load<u16>(pair) < register) low = middle + 1;
      else high = middle;
    }
    return null;
  }
}
