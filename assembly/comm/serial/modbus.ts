import { report, sendSerial } from "../../board";
import { MODBUS_BROADCAST, ModbusException, ModbusFunction, SerialProtocolKind, SerialReport } from "./codes";
import {
  CRC_BYTES,
  Field,
  MAX_FRAME_BYTES,
  SHORTEST_FRAME,
  crcOf,
  lengthByCrc,
  loadWord,
  requestLength,
} from "./modbus-frame";
import { SerialProtocol } from "./protocol";
import { Registers } from "./registers";

const MAX_READ_COUNT: u32 = 125;
/** A station, a function, and a count of bytes or an exception. */
const REPLY_HEADER_BYTES: u32 = 3;

/** A Modbus RTU server for functions 3, 6 and 16. */
export class ModbusServer extends SerialProtocol {
  private registers: Registers;
  private reply: usize;
  private replyBytes: u32 = 0;

  constructor(registers: Registers) {
    super(SerialProtocolKind.Modbus);
    this.registers = registers;
    this.reply = heap.alloc(MAX_FRAME_BYTES);
  }

  measure(bytes: usize, count: u32, isDue: bool): u32 {
    const isOurs = this.isAddressed(bytes);
    if (count < SHORTEST_FRAME || !(isOurs || isDue)) return 0;
    const length = requestLength(bytes, count);
    if (length != 0 && length <= count && crcOf(bytes, length) == 0) return length;
    // Replies and other functions have layouts of their own.
    return isDue && !(isOurs && length != 0) ? lengthByCrc(bytes, count) : 0;
  }

  serve(frame: usize, _length: u32): bool {
    if (!this.isAddressed(frame)) return false;
    const asked = <i32>load<u8>(frame, Field.Function);
    if (asked & ModbusFunction.Failed) return true;
    const reply = this.reply;
    memory.copy(reply, frame, Field.ByteCount);
    this.replyBytes = Field.ByteCount;
    const exception = this.perform(asked, frame);
    if (load<u8>(frame) == MODBUS_BROADCAST) return true;
    if (exception != ModbusException.None) {
      store<u8>(reply, asked | ModbusFunction.Failed, Field.Function);
      store<u8>(reply, exception, REPLY_HEADER_BYTES - 1);
      this.replyBytes = REPLY_HEADER_BYTES;
    }
    store<u16>(reply + this.replyBytes, crcOf(reply, this.replyBytes), 0, 1);
    sendSerial(reply, this.replyBytes + CRC_BYTES);
    return true;
  }

  private isAddressed(frame: usize): bool {
    const station = <u32>load<u8>(frame);
    return station == this.station || station == MODBUS_BROADCAST;
  }

  private perform(asked: ModbusFunction, frame: usize): ModbusException {
    const first = loadWord(frame + Field.Register);
    const count = loadWord(frame + Field.Count);
    let exception = ModbusException.IllegalValue;
    if (asked == ModbusFunction.WriteRegister)
      return this.registers.write(asked, first, 1, frame + Field.Count);
    if (asked == ModbusFunction.WriteRegisters) {
      if (count != 0 && load<u8>(frame, Field.ByteCount) == count << 1)
        return this.registers.write(asked, first, count, frame + Field.Values);
    } else if (asked != ModbusFunction.ReadRegisters) {
      exception = ModbusException.IllegalFunction;
    } else if (count != 0 && count <= MAX_READ_COUNT) {
      store<u8>(this.reply, count << 1, REPLY_HEADER_BYTES - 1);
      this.replyBytes = REPLY_HEADER_BYTES + (count << 1);
      return this.registers.read(first, count, this.reply + REPLY_HEADER_BYTES);
    }
    report(SerialReport.ModbusRefused, exception, asked, first, count);
    return exception;
  }
}
