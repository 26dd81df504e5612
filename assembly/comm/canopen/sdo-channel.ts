import { report } from "../../board";
import { Abort } from "../../od/codes";
import { Dictionary } from "../../od/dictionary";
import { SDO_BYTES } from "../sdo/command";
import { SdoServer } from "../sdo/server";
import { STEPS_PER_MS, Timer } from "../timer";
import { CanReport, FixedId, NmtState } from "./codes";
import { Frame, send } from "./frame";

const MAX_OBJECT_BYTES: u32 = 64;
/** How long a segmented transfer waits for its next request. */
const TIMEOUT_STEPS: u32 = 1000 * STEPS_PER_MS;

/** The node's SDO server on its pair of identifiers. */
export class SdoChannel {
  requestId: u32 = 0;
  private replyId: u32 = 0;
  private server: SdoServer;
  private reply: usize = heap.alloc(SDO_BYTES);
  private isWaiting: bool = false;
  private timeout: Timer = new Timer();

  constructor(dictionary: Dictionary, fillsSpareBytes: bool) {
    this.server = new SdoServer(dictionary, MAX_OBJECT_BYTES);
    this.server.fillsSpareBytes = fillsSpareBytes;
  }

  reset(nodeId: u32): void {
    this.requestId = FixedId.SdoRequest + nodeId;
    this.replyId = FixedId.SdoReply + nodeId;
    this.isWaiting = false;
    this.server.cancel();
  }

  receive(frame: Frame, state: NmtState, now: u32): void {
    if (state == NmtState.Stopped || frame.length < SDO_BYTES)
      return report(CanReport.SdoIgnored, frame.length, state, 0, 0);
    this.timeout.start(now, TIMEOUT_STEPS);
    if (this.server.serve(frame.data, SDO_BYTES, this.reply, SDO_BYTES) != 0) this.answer();
    else this.isWaiting = false;
  }

  poll(now: u32): void {
    if (this.isWaiting) this.flush();
    if (this.timeout.expires(now) && this.server.isTransferring) {
      this.server.abort(Abort.Timeout, this.reply);
      this.answer();
    }
  }

  private answer(): void {
    if (this.server.refusal != Abort.None) this.server.reportRefusal(CanReport.SdoAborted);
    this.flush();
  }

  private flush(): void {
    this.isWaiting = !send(this.replyId, SDO_BYTES, load<u64>(this.reply));
  }
}
