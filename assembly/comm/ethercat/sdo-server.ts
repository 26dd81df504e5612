import { lock, report, unlock } from "../../board";
import { Report } from "../../codes";
import { Abort, EntryFlag } from "../../od/codes";
import { Dictionary } from "../../od/dictionary";
import { Entry } from "../../od/entry";
import { directionOf } from "../../od/pdo-rules";
import { EthercatReport, MailboxError } from "./codes";
import { EthercatDevice, Trouble } from "./device";
import { Message, Service } from "./message";
import { MAX_OBJECT_BYTES, ObjectBytes } from "./object-bytes";

/** Offsets in a request. A segment's data follows its command. */
const enum Field {
  Command = 2,
  Segment = 3,
  Index = 3,
  Sub = 5,
  Word = 6,
  Data = 10,
}

/** The top three bits of the command. */
const enum Ask {
  DownloadSegment = 0x00,
  Download = 0x20,
  Upload = 0x40,
  UploadSegment = 0x60,
  Abort = 0x80,
  Mask = 0xe0,
  Nothing = 0x100,
}

const enum Answer {
  UploadSegment = 0x00,
  DownloadSegment = 0x20,
  Upload = 0x40,
  Download = 0x60,
}

const enum Flag {
  Sized = 0x01,
  Expedited = 0x02,
  Complete = 0x10,
  LastSegment = 0x01,
  Toggle = 0x10,
}

const WORD_BYTES: u32 = 4;
const SHORTEST_SEGMENT: u32 = 7;

/** CoE's SDO transfers: expedited, normal and segmented, of an entry or a complete object. */
export class SdoServer {
  private object: ObjectBytes;
  private index: u32 = 0;
  private sub: u32 = 0;
  private isComplete: bool = false;
  private isDownload: bool = false;
  /** The segment that the transfer under way waits for. */
  private expected: Ask = Ask.Nothing;
  private toggle: u32 = 0;
  private done: u32 = 0;

  constructor(
    private dictionary: Dictionary,
    private device: EthercatDevice,
  ) {
    this.object = new ObjectBytes(dictionary);
  }

  cancel(): void {
    this.expected = Ask.Nothing;
  }

  serve(request: Message, reply: Message): MailboxError {
    if (request.length < <u32>Field.Data) return MailboxError.TooShort;
    const command = <u32>request.read<u8>(Field.Command);
    const ask = (<i32>command) & Ask.Mask;
    const expected = this.expected;
    this.cancel();
    if (ask == Ask.Abort) return MailboxError.None;

    let refusal = Abort.UnknownCommand;
    reply.beginCoe(Service.SdoResponse);
    if (ask != Ask.DownloadSegment && ask != Ask.UploadSegment)
      refusal = this.initiate(command, request, reply);
    else if (ask == expected) refusal = this.proceed(command, request, reply);
    if (refusal != Abort.None) this.abort(refusal, reply);
    return MailboxError.None;
  }

  private initiate(command: u32, request: Message, reply: Message): Abort {
    const ask = (<i32>command) & Ask.Mask;
    this.index = request.read<u16>(Field.Index);
    this.sub = request.read<u8>(Field.Sub);
    this.isComplete = (command & Flag.Complete) != 0;
    this.isDownload = ask == Ask.Download;
    this.toggle = 0;
    if (ask != Ask.Download && ask != Ask.Upload) return Abort.UnknownCommand;
    if (this.isComplete && (!this.device.completeAccess || this.sub > 1)) return Abort.UnsupportedAccess;
    const entry = this.target();
    if (!entry) return this.dictionary.whyMissing(this.index);
    if (this.isComplete && !entry.is(EntryFlag.Member)) return Abort.UnsupportedAccess;
    return this.isDownload ? this.download(entry, command, request, reply) : this.upload(entry, reply);
  }

  private target(): Entry | null {
    return this.dictionary.find(this.index, this.isComplete ? 0 : this.sub);
  }

  private upload(entry: Entry, reply: Message): Abort {
    const object = this.object;
    const refusal = this.isComplete ? object.readObject(entry, this.sub == 0) : object.readEntry(entry);
    if (refusal != Abort.None) return refusal;
    const size = object.size;
    const command = Answer.Upload | Flag.Sized | (this.isComplete ? Flag.Complete : 0);
    if (size > 0 && size <= WORD_BYTES) {
      this.addAddress(reply, command | Flag.Expedited | ((WORD_BYTES - size) << 2));
      reply.addBytes(object.data, size);
      reply.length = Field.Data;
    } else {
      this.addAddress(reply, command);
      reply.add(size, WORD_BYTES);
      this.done = reply.addBytes(object.data, size);
      if (this.done < size) this.expected = Ask.UploadSegment;
    }
    return Abort.None;
  }

  private download(entry: Entry, command: u32, request: Message, reply: Message): Abort {
    const object = this.object;
    if (command & Flag.Expedited) {
      object.size = command & Flag.Sized ? WORD_BYTES - ((command >> 2) & 3) : min(entry.bytes, WORD_BYTES);
      this.done = object.size;
      memory.copy(object.data, request.at(Field.Word), this.done);
    } else {
      const size = request.read<u32>(Field.Word);
      if (size > MAX_OBJECT_BYTES) return Abort.TooLong;
      object.size = size;
      this.done = min(size, request.length - Field.Data);
      memory.copy(object.data, request.at(Field.Data), this.done);
    }
    this.addAddress(reply, Answer.Download | (command & Flag.Complete));
    reply.length = Field.Data;
    if (this.done == object.size) return this.write(entry);
    this.expected = Ask.DownloadSegment;
    return Abort.None;
  }

  private proceed(command: u32, request: Message, reply: Message): Abort {
    const object = this.object;
    const toggle = this.toggle;
    if ((command & Flag.Toggle) != toggle) return Abort.ToggleBit;
    this.toggle ^= Flag.Toggle;
    const left = object.size - this.done;

    if (!this.isDownload) {
      const count = min(left, reply.room - 1);
      const unused = SHORTEST_SEGMENT - min(count, SHORTEST_SEGMENT);
      reply.add(Answer.UploadSegment | toggle | (unused << 1) | (count == left ? Flag.LastSegment : 0), 1);
      this.done += reply.addBytes(object.data + this.done, count);
      reply.length += unused;
      if (count < left) this.expected = Ask.UploadSegment;
      return Abort.None;
    }

    let count = request.length - Field.Segment;
    if (count == SHORTEST_SEGMENT) count -= (command >> 1) & 7;
    if (count > left) return Abort.WrongLength;
    memory.copy(object.data + this.done, request.at(Field.Segment), count);
    this.done += count;
    reply.add(Answer.DownloadSegment | toggle, 1);
    reply.length = Field.Data;
    if (!(command & Flag.LastSegment)) {
      this.expected = Ask.DownloadSegment;
      return Abort.None;
    }
    return count == left ? this.write(changetype<Entry>(this.target())) : Abort.WrongLength;
  }

  private write(entry: Entry): Abort {
    const object = this.object;
    const refusal = this.isComplete ? object.writeObject(entry, this.sub == 0) : object.writeEntry(entry);
    if (refusal == Abort.None) return refusal;
    if (!this.isComplete) {
      report(EthercatReport.Offered, <i32>entry.widen(load<i32>(object.data)), object.size, 0, 0);
    }
    if (refusal == Abort.ValueTooHigh && entry.sub == 0 && directionOf(entry.index) != 0) {
      lock();
      this.device.troubled(Trouble.TooManyMapped);
      unlock();
    }
    return refusal;
  }

  /** An abort travels as a request, whichever side sends it. */
  private abort(refusal: Abort, reply: Message): void {
    report(Report.ObjectRefused, this.index, this.sub, refusal, <i32>this.isDownload);
    reply.beginCoe(Service.SdoRequest);
    this.addAddress(reply, Ask.Abort);
    reply.add(refusal, WORD_BYTES);
  }

  private addAddress(reply: Message, command: u32): void {
    reply.add(command | (this.index << 8) | (this.sub << 24), WORD_BYTES);
  }
}
