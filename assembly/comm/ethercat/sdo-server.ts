import { lock, report, unlock } from "../../board";
import { Report } from "../../codes";
import { Abort } from "../../od/codes";
import { Dictionary } from "../../od/dictionary";
import { directionOf } from "../../od/pdo-rules";
import { SDO_BYTES } from "../sdo/command";
import { SdoServer } from "../sdo/server";
import { EthercatReport, MailboxError } from "./codes";
import { EthercatDevice, Trouble } from "./device";
import { Message, Service } from "./message";

const COE_HEADER_BYTES: u32 = 2;
const MAX_OBJECT_BYTES: u32 = 512;

/** SDO transfers in CoE messages. */
export class CoeSdoServer {
  private server: SdoServer;

  constructor(
    dictionary: Dictionary,
    private device: EthercatDevice,
  ) {
    this.server = new SdoServer(dictionary, MAX_OBJECT_BYTES);
  }

  cancel(): void {
    this.server.cancel();
  }

  serve(request: Message, reply: Message): MailboxError {
    if (request.length < COE_HEADER_BYTES + SDO_BYTES) return MailboxError.TooShort;
    const server = this.server;
    server.completeAccess = this.device.completeAccess;
    reply.beginCoe(Service.SdoResponse);
    const from = request.at(COE_HEADER_BYTES);
    const bytes = server.serve(
      from,
      request.length - COE_HEADER_BYTES,
      reply.at(COE_HEADER_BYTES),
      reply.room,
    );
    if (server.refusal != Abort.None) {
      // An abort travels as a request, whichever side sends it.
      store<u16>(reply.at(0), Service.SdoRequest << 12);
      this.tellOfRefusal();
    }
    reply.length = bytes == 0 ? 0 : COE_HEADER_BYTES + bytes;
    return MailboxError.None;
  }

  private tellOfRefusal(): void {
    const server = this.server;
    if (server.refusal == Abort.ValueTooHigh && server.sub == 0 && directionOf(server.index) != 0) {
      lock();
      this.device.troubled(Trouble.TooManyMapped);
      unlock();
    }
    if (server.offeredBytes != 0) report(EthercatReport.Offered, server.offered, server.offeredBytes, 0, 0);
    report(Report.ObjectRefused, server.index, server.sub, server.refusal, <i32>server.isDownload);
  }
}
