import { readEsc, report, writeEsc } from "../../board";
import { Abort } from "../../od/codes";
import { Dictionary } from "../../od/dictionary";
import { EthercatReport, MailboxError } from "./codes";
import { EthercatDevice } from "./device";
import { Emergencies } from "./emergencies";
import { HEADER_BYTES, Message, Protocol, Service } from "./message";
import { SdoInformation } from "./sdo-information";
import { CoeSdoServer } from "./sdo-server";
import { SyncManager } from "./sync-manager";

const COE_HEADER_BYTES: u32 = 2;
const ERROR_SERVICE = 1;
const LAST_COUNTER: u32 = 7;

/** What a message that waits for the master is. */
const enum Waiting {
  Nothing,
  Reply,
  Emergency,
}

/** The two mailboxes: counters, repeats and errors, and which message goes out next. */
export class Mailbox {
  private request: Message = new Message();
  private outgoing: Message = new Message();
  /** The last message that the master has read, in case it asks again. */
  private delivered: Message = new Message();
  private hasDelivered: bool = false;
  private waiting: Waiting = Waiting.Nothing;
  /** The mailbox holds `delivered` again, and what was waiting follows it. */
  private repeating: bool = false;
  private hasDeclined: bool = false;
  private requestCounter: u32 = 0;
  private replyCounter: u32 = 0;
  private sdo: CoeSdoServer;
  private information: SdoInformation;
  private emergencies: Emergencies;

  constructor(
    dictionary: Dictionary,
    private device: EthercatDevice,
    private requests: SyncManager,
    private replies: SyncManager,
  ) {
    this.sdo = new CoeSdoServer(dictionary, device);
    this.information = new SdoInformation(dictionary);
    this.emergencies = new Emergencies(dictionary, device);
  }

  /** Whether the SyncManagers, as last refreshed, will do. */
  isSetUp(): bool {
    return this.requests.suitsMailbox() && this.replies.suitsMailbox();
  }

  open(): void {
    this.hasDeclined = false;
    this.hasDelivered = false;
    this.repeating = false;
    this.waiting = Waiting.Nothing;
    this.requestCounter = 0;
    this.replyCounter = 0;
    this.sdo.cancel();
    this.information.cancel();
    this.emergencies.clear();
    this.replies.acknowledgeRepeat();
    this.requests.setLocked(false);
    this.replies.setLocked(false);
  }

  close(): void {
    this.requests.setLocked(true);
    this.replies.setLocked(true);
  }

  /** The master has written the SyncManagers' registers, perhaps to ask for a repeat. */
  followSettings(): void {
    if (this.isOccupied && !this.replies.isFull) this.onEmptied();
    if (!this.replies.wantsRepeat) return;
    if (this.hasDelivered) {
      this.withdraw();
      this.post(this.delivered);
      this.repeating = true;
    }
    this.replies.acknowledgeRepeat();
  }

  poll(events: u32): void {
    this.emergencies.watch();
    if (this.isOccupied && events & this.replies.event && !this.replies.isFull) this.onEmptied();
    const hasRequest = (events & this.requests.event) != 0;
    // Masters take the next message for the reply to their request, so an unread emergency steps back.
    if (hasRequest && this.waiting == Waiting.Emergency) {
      if (!this.repeating) this.withdraw();
      this.waiting = Waiting.Nothing;
    }
    if (this.isOccupied) return;
    const outgoing = this.outgoing;
    outgoing.capacity = this.replies.length - HEADER_BYTES;
    if (hasRequest && this.answer(outgoing)) this.send(Waiting.Reply);
    else if (this.information.continueList(outgoing)) this.send(Waiting.Reply);
    else if (this.emergencies.compose(outgoing)) this.send(Waiting.Emergency);
  }

  private get isOccupied(): bool {
    return this.repeating || this.waiting != Waiting.Nothing;
  }

  private onEmptied(): void {
    if (this.repeating) {
      this.repeating = false;
      if (this.waiting != Waiting.Nothing) this.post(this.outgoing);
      return;
    }
    if (this.waiting == Waiting.Emergency) this.emergencies.drop();
    const spare = this.delivered;
    this.delivered = this.outgoing;
    this.outgoing = spare;
    this.hasDelivered = true;
    this.waiting = Waiting.Nothing;
  }

  /** Takes the request out of its mailbox. False if it needs no reply. */
  private answer(reply: Message): bool {
    const request = this.request;
    readEsc(this.requests.start, request.bytes, this.requests.length);
    request.capacity = this.requests.length - HEADER_BYTES;
    // A master that missed our working counter sends the request again. Counter 0 is never a repeat.
    if (request.counter != 0 && request.counter == this.requestCounter) return false;
    this.requestCounter = request.counter;
    this.information.cancel();
    reply.length = 0;
    const error = this.dispatch(request, reply);
    if (error != MailboxError.None) {
      report(EthercatReport.MailboxRefused, error, request.protocol, request.length, request.capacity);
      reply.begin(Protocol.Error);
      reply.add(ERROR_SERVICE, 2);
      reply.add(error, 2);
    }
    return reply.length != 0;
  }

  private dispatch(request: Message, reply: Message): MailboxError {
    if (request.length > request.capacity) return MailboxError.InvalidSize;
    if (request.protocol != Protocol.Coe) return MailboxError.UnsupportedProtocol;
    if (request.length < COE_HEADER_BYTES) return MailboxError.TooShort;
    const service = (<i32>request.read<u16>(0)) >> 12;
    if (service == Service.SdoRequest) return this.sdo.serve(request, reply);
    if (service == Service.SdoInformation) {
      if (this.device.sdoInformation) return this.information.serve(request, reply);
      // SOEM asks whatever the EEPROM says, and does not survive a mailbox error.
      if (!this.hasDeclined) report(EthercatReport.NoInformation, 0, 0, 0, 0);
      this.hasDeclined = true;
      this.information.refuse(reply, Abort.UnsupportedAccess);
      return MailboxError.None;
    }
    const isKnown = service >= Service.Emergency && service <= Service.SdoInformation;
    return isKnown ? MailboxError.UnsupportedService : MailboxError.InvalidHeader;
  }

  private send(what: Waiting): void {
    this.replyCounter = (this.replyCounter % LAST_COUNTER) + 1;
    this.outgoing.counter = this.replyCounter;
    this.waiting = what;
    this.post(this.outgoing);
  }

  private post(message: Message): void {
    writeEsc(this.replies.start, message.bytes, this.replies.length);
  }

  private withdraw(): void {
    this.replies.setLocked(true);
    this.replies.setLocked(false);
  }
}
