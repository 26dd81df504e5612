import { sendSerial } from "../../board";
import { Abort } from "../../od/codes";
import { Dictionary } from "../../od/dictionary";
import { SDO_BYTES } from "../sdo/command";
import { SdoServer } from "../sdo/server";
import { SerialProtocolKind, SerialReport, TEN_BYTES, TEN_BYTE_ANY_STATION } from "./codes";
import { SerialProtocol } from "./protocol";

/** Room for the texts, which are then refused for needing segments and not for want of memory. */
const MAX_OBJECT_BYTES: u32 = 64;

function sumOf(bytes: usize, count: u32): u32 {
  let sum: u32 = 0;
  for (let n: u32 = 0; n < count; n++) sum += load<u8>(bytes + n);
  return sum & 0xff;
}

/** The commands that masters and drives use. One check byte is too weak to find frames by itself. */
function isUsual(command: u32): bool {
  const sized = command & ~0x0c;
  return sized == 0x23 || sized == 0x43 || command == 0x40 || command == 0x60 || command == 0x80;
}

/** An expedited SDO between a station's address and a check byte that brings the sum to 0. */
export class TenByteServer extends SerialProtocol {
  private server: SdoServer;
  private reply: usize;

  constructor(dictionary: Dictionary) {
    super(SerialProtocolKind.TenByte);
    const server = new SdoServer(dictionary, MAX_OBJECT_BYTES);
    server.segments = false;
    server.fillsSpareBytes = true;
    this.server = server;
    this.reply = heap.alloc(TEN_BYTES);
  }

  measure(bytes: usize, count: u32, isDue: bool): u32 {
    if (count < <u32>TEN_BYTES || sumOf(bytes, TEN_BYTES) != 0) return 0;
    const isOurs = this.isAddressed(bytes);
    const isLikely = isUsual(load<u8>(bytes, 1));
    return (isDue ? isOurs || isLikely : isOurs && isLikely) ? TEN_BYTES : 0;
  }

  serve(frame: usize, _length: u32): bool {
    if (!this.isAddressed(frame)) return false;
    const reply = this.reply;
    if (this.server.serve(frame + 1, SDO_BYTES, reply + 1, SDO_BYTES) == 0) return true;
    if (this.server.refusal != Abort.None) this.server.reportRefusal(SerialReport.TenByteRefused);
    store<u8>(reply, load<u8>(frame));
    store<u8>(reply, 0 - sumOf(reply, TEN_BYTES - 1), TEN_BYTES - 1);
    sendSerial(reply, TEN_BYTES);
    return true;
  }

  private isAddressed(frame: usize): bool {
    const station = <u32>load<u8>(frame);
    return station == this.station || station == TEN_BYTE_ANY_STATION;
  }
}
