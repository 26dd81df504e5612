import { report } from "../../board";
import { Abort, DataType, EntryFlag } from "../../od/codes";
import { Dictionary } from "../../od/dictionary";
import { Entry } from "../../od/entry";
import { Refusal } from "./codes";
import {
  Answer,
  Ask,
  Field,
  Flag,
  SDO_BYTES,
  SEGMENT_DATA,
  SHORTEST_SEGMENT,
  SegmentFlag,
  WORD_BYTES,
} from "./command";
import { ObjectBytes } from "./object-bytes";

/** SDO transfers on any carrier: expedited, normal and segmented, of an entry or a complete object. */
export class SdoServer {
  completeAccess: bool = false;
  segments: bool = true;
  /**
   * Uses the bytes that CiA 301 leaves spare, as some drives do: the reply to a write repeats its data,
   * and a short value is extended to four bytes, a 16-bit one always as if it had a sign.
   */
  fillsSpareBytes: bool = false;

  /** What the last request was about, and how it ended. */
  index: u32 = 0;
  sub: u32 = 0;
  isDownload: bool = false;
  refusal: Abort = Abort.None;
  /** The value of a single entry that was refused, and its size, or 0 bytes if none was offered. */
  offered: i32 = 0;
  offeredBytes: u32 = 0;

  private object: ObjectBytes;
  private isComplete: bool = false;
  private isSized: bool = false;
  /** The segment that the transfer under way waits for. */
  private expected: Ask = Ask.Nothing;
  private toggle: u32 = 0;
  private done: u32 = 0;
  private reply: usize = 0;
  private room: u32 = 0;
  private replyBytes: u32 = 0;

  constructor(
    private dictionary: Dictionary,
    maxObjectBytes: u32,
  ) {
    this.object = new ObjectBytes(dictionary, maxObjectBytes);
  }

  get isTransferring(): bool {
    return this.expected != Ask.Nothing;
  }

  cancel(): void {
    this.expected = Ask.Nothing;
  }

  /** Both buffers have at least `SDO_BYTES`. Returns the length of the reply, or 0 if none is due. */
  serve(request: usize, length: u32, reply: usize, room: u32): u32 {
    const command = <u32>load<u8>(request);
    const ask = (<i32>command) & Ask.Mask;
    const expected = this.expected;
    this.cancel();
    this.refusal = Abort.None;
    this.offeredBytes = 0;
    if (ask == Ask.Abort) return 0;

    this.reply = reply;
    this.room = room;
    this.replyBytes = SDO_BYTES;
    memory.fill(reply, 0, SDO_BYTES);
    let refusal = Abort.UnknownCommand;
    if (ask == expected) refusal = this.proceed(command, request, length);
    else if (expected == Ask.Nothing || ask == Ask.Download || ask == Ask.Upload)
      refusal = this.initiate(command, request, length);
    return refusal == Abort.None ? this.replyBytes : this.abort(refusal, reply);
  }

  /** Ends the transfer. Returns the length of the message that says so. */
  abort(refusal: Abort, reply: usize): u32 {
    this.cancel();
    this.refusal = refusal;
    this.reply = reply;
    this.answer(Ask.Abort, refusal);
    return SDO_BYTES;
  }

  /** Tells the board of the last refusal, in the form that `Refusal` describes. */
  reportRefusal(what: i32): void {
    const kind = (this.isDownload ? Refusal.Write : 0) | (this.offeredBytes ? Refusal.HasValue : 0);
    report(what, (this.index << 8) | this.sub | kind, this.refusal, this.offered, this.offeredBytes);
  }

  private initiate(command: u32, request: usize, length: u32): Abort {
    const ask = (<i32>command) & Ask.Mask;
    this.index = load<u16>(request, Field.Index, 1);
    this.sub = load<u8>(request, Field.Sub);
    this.isComplete = (command & Flag.Complete) != 0;
    this.isDownload = ask == Ask.Download;
    this.toggle = 0;
    if (ask != Ask.Download && ask != Ask.Upload) return Abort.UnknownCommand;
    if (this.isComplete && (!this.completeAccess || this.sub > 1)) return Abort.UnsupportedAccess;
    const entry = this.target();
    if (!entry) return this.dictionary.whyMissing(this.index);
    if (this.isComplete && !entry.is(EntryFlag.Member)) return Abort.UnsupportedAccess;
    const refusal = this.isDownload ? this.download(entry, command, request, length) : this.upload(entry);
    return this.isTransferring && !this.segments ? Abort.UnsupportedAccess : refusal;
  }

  private target(): Entry | null {
    return this.dictionary.find(this.index, this.isComplete ? 0 : this.sub);
  }

  private upload(entry: Entry): Abort {
    const object = this.object;
    const refusal = this.isComplete ? object.readObject(entry, this.sub == 0) : object.readEntry(entry);
    if (refusal != Abort.None) return refusal;
    const size = object.size;
    const command = Answer.Upload | Flag.Sized | (this.isComplete ? Flag.Complete : 0);
    if (size > 0 && size <= WORD_BYTES) {
      const spare = WORD_BYTES - size;
      let word = load<u32>(object.data) & (u32.MAX_VALUE >> (spare << 3));
      if (this.fillsSpareBytes && entry.type != DataType.Text)
        word = size == 2 ? <i32>(<i16>word) : <i32>entry.widen(word);
      this.answer(command | Flag.Expedited | (spare << 2), word);
    } else {
      this.answer(command, size);
      this.done = min(size, this.room - Field.Data);
      memory.copy(this.reply + Field.Data, object.data, this.done);
      this.replyBytes += this.done;
      if (this.done < size) this.expected = Ask.UploadSegment;
    }
    return Abort.None;
  }

  private download(entry: Entry, command: u32, request: usize, length: u32): Abort {
    const object = this.object;
    const word = load<u32>(request, Field.Word, 1);
    const isExpedited = (command & Flag.Expedited) != 0;
    this.isSized = (command & Flag.Sized) != 0;
    if (isExpedited) {
      object.size = this.isSized ? WORD_BYTES - ((command >> 2) & 3) : min(entry.bytes, WORD_BYTES);
      this.done = object.size;
      store<u32>(object.data, word & (u32.MAX_VALUE >> ((WORD_BYTES - object.size) << 3)));
    } else {
      object.size = this.isSized ? word : object.capacity;
      if (object.size > object.capacity) return Abort.TooLong;
      this.done = min(object.size, length - Field.Data);
      memory.copy(object.data, request + Field.Data, this.done);
    }
    this.answer(Answer.Download | (command & Flag.Complete), isExpedited && this.fillsSpareBytes ? word : 0);
    if (this.done == object.size) return this.write(entry);
    this.expected = Ask.DownloadSegment;
    return Abort.None;
  }

  private proceed(command: u32, request: usize, length: u32): Abort {
    const toggle = this.toggle;
    if ((command & SegmentFlag.Toggle) != toggle) return Abort.ToggleBit;
    this.toggle ^= SegmentFlag.Toggle;
    if (!this.isDownload) return this.giveSegment(toggle);
    store<u8>(this.reply, Answer.DownloadSegment | toggle);
    return this.takeSegment(command, request, length);
  }

  private giveSegment(toggle: u32): Abort {
    const left = this.object.size - this.done;
    const count = min(left, this.room - SEGMENT_DATA);
    const unused = SHORTEST_SEGMENT - min(count, SHORTEST_SEGMENT);
    const last = count == left ? SegmentFlag.Last : 0;
    store<u8>(this.reply, Answer.UploadSegment | toggle | (unused << 1) | last);
    memory.copy(this.reply + SEGMENT_DATA, this.object.data + this.done, count);
    this.done += count;
    this.replyBytes = SEGMENT_DATA + count + unused;
    if (!last) this.expected = Ask.UploadSegment;
    return Abort.None;
  }

  private takeSegment(command: u32, request: usize, length: u32): Abort {
    const object = this.object;
    let count = length - SEGMENT_DATA;
    if (count == SHORTEST_SEGMENT) count -= (command >> 1) & 7;
    if (count > object.size - this.done) return Abort.WrongLength;
    memory.copy(object.data + this.done, request + SEGMENT_DATA, count);
    this.done += count;
    if (!(command & SegmentFlag.Last)) {
      this.expected = Ask.DownloadSegment;
      return Abort.None;
    }
    if (this.isSized && this.done != object.size) return Abort.WrongLength;
    object.size = this.done;
    return this.write(changetype<Entry>(this.target()));
  }

  private write(entry: Entry): Abort {
    const object = this.object;
    if (this.isComplete) return object.writeObject(entry, this.sub == 0);
    this.offered = <i32>entry.widen(load<i32>(object.data));
    this.offeredBytes = object.size;
    return object.writeEntry(entry);
  }

  private answer(command: u32, word: u32): void {
    store<u32>(this.reply, command | (this.index << 8) | (this.sub << 24), 0, 1);
    store<u32>(this.reply, word, Field.Word, 1);
  }
}
