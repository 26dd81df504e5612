import { Abort, EntryFlag } from "../../od/codes";
import { Dictionary } from "../../od/dictionary";
import { Entry } from "../../od/entry";
import { directionOf } from "../../od/pdo-rules";
import { MailboxError } from "./codes";
import { Message, Service } from "./message";

/** Each response has its request's number plus one. */
const enum Opcode {
  List = 1,
  Object = 3,
  Entry = 5,
  Error = 7,
  MoreFollow = 0x80,
}

const enum Field {
  Opcode = 2,
  Data = 6,
  Sub = 8,
}

const enum List {
  Lengths = 0,
  All = 1,
  Receivable = 2,
  Transmittable = 3,
  Backup = 4,
  Settings = 5,
}

const enum ObjectCode {
  Variable = 7,
  Array = 8,
  Record = 9,
}

/** Reading and writing have a bit for each of PRE-OP, SAFE-OP and OP. */
const enum Access {
  Read = 0x0007,
  WriteInPreOp = 0x0008,
  Write = 0x0038,
  RxPdo = 0x0040,
  TxPdo = 0x0080,
  Backup = 0x0100,
  Setting = 0x0200,
}

const PDO_MAPPING_TYPE: u32 = 0x21;
const FIRST_ARRAY: u32 = 0x1c00;
const LAST_ARRAY: u32 = 0x1c2f;

/** CoE's SDO information: lists of the objects, and a description of each object and entry. */
export class SdoInformation {
  private list: List = List.All;
  /** Of the list being sent: how many indexes are left, and where to look for the next. */
  private left: u32 = 0;
  private position: i32 = 0;

  constructor(private dictionary: Dictionary) {}

  cancel(): void {
    this.left = 0;
  }

  serve(request: Message, reply: Message): MailboxError {
    const opcode = (<i32>request.read<u8>(Field.Opcode)) & ~Opcode.MoreFollow;
    const needed = opcode == Opcode.Entry ? Field.Sub + 2 : Field.Sub;
    if (request.length < <u32>needed) return MailboxError.TooShort;
    const subject = <u32>request.read<u16>(Field.Data);
    let refusal = Abort.UnknownCommand;
    if (opcode == Opcode.List) refusal = this.beginList(subject, reply);
    else if (opcode == Opcode.Object) refusal = this.describeObject(subject, reply);
    else if (opcode == Opcode.Entry)
      refusal = this.describeEntry(subject, request.read<u8>(Field.Sub), reply);
    if (refusal != Abort.None) this.refuse(reply, refusal);
    return MailboxError.None;
  }

  refuse(reply: Message, refusal: Abort): void {
    this.begin(reply, Opcode.Error, 0);
    reply.add(refusal, 4);
  }

  /** Writes the next fragment of a list, which goes out unasked. False if there is none. */
  continueList(reply: Message): bool {
    if (this.left == 0) return false;
    this.addFragment(reply, false);
    return true;
  }

  private beginList(list: List, reply: Message): Abort {
    if (list > List.Settings) return Abort.InvalidValue;
    if (list == List.Lengths) {
      this.begin(reply, Opcode.List + 1, 0);
      reply.add(list, 2);
      for (let each = List.All; each <= List.Settings; each++) reply.add(this.lengthOf(each), 2);
    } else {
      this.left = this.lengthOf(list);
      this.position = 0;
      this.addFragment(reply, true);
    }
    return Abort.None;
  }

  private addFragment(reply: Message, isFirst: bool): void {
    const fitting = (reply.capacity - Field.Data) >> 1;
    const count = min(this.left, fitting - <u32>isFirst);
    this.left -= count;
    const fragmentsLeft = (this.left + fitting - 1) / fitting;
    this.begin(reply, (Opcode.List + 1) | (fragmentsLeft ? Opcode.MoreFollow : 0), fragmentsLeft);
    if (isFirst) reply.add(this.list, 2);
    for (let n: u32 = 0; n < count; n++) reply.add(this.nextIndex(), 2);
  }

  private lengthOf(list: List): u32 {
    this.list = list;
    this.position = 0;
    let length: u32 = 0;
    while (this.nextIndex() != 0) length++;
    return length;
  }

  /** The next object with an entry that belongs in the list, or 0. */
  private nextIndex(): u32 {
    const dictionary = this.dictionary;
    let flags = EntryFlag.Stored;
    if (this.list == List.All) flags = EntryFlag.Readable | EntryFlag.Writable;
    else if (this.list == List.Receivable) flags = EntryFlag.RxPdo;
    else if (this.list == List.Transmittable) flags = EntryFlag.TxPdo;
    while (this.position < dictionary.count) {
      const entry = dictionary.at(this.position++);
      if (!entry.is(flags) || entry.is(EntryFlag.Hidden)) continue;
      this.position = dictionary.seek((entry.index + 1) << 8);
      return entry.index;
    }
    return 0;
  }

  private describeObject(index: u32, reply: Message): Abort {
    const head = this.dictionary.find(index, 0);
    if (!head) return Abort.NoObject;
    const last = this.lastMember(head);
    let code = ObjectCode.Variable;
    let type = <u32>last.type;
    if (head.is(EntryFlag.Member))
      code = index >= FIRST_ARRAY && index <= LAST_ARRAY ? ObjectCode.Array : ObjectCode.Record;
    if (code == ObjectCode.Record) type = directionOf(index) ? PDO_MAPPING_TYPE : 0;
    this.begin(reply, Opcode.Object + 1, 0);
    reply.add(index | (type << 16), 4);
    reply.add(last.sub | (code << 8), 2);
    this.addName(reply, head);
    return Abort.None;
  }

  /** Masters ask for every subindex up to the highest, so a gap is described as an entry of no length. */
  private describeEntry(index: u32, sub: u32, reply: Message): Abort {
    const head = this.dictionary.find(index, 0);
    if (!head) return Abort.NoObject;
    if (sub > this.lastMember(head).sub) return Abort.NoSubindex;
    const entry = this.dictionary.find(index, sub);
    this.begin(reply, Opcode.Entry + 1, 0);
    // The fourth byte says that no unit, default or limit follows.
    reply.add(index | (sub << 16), 4);
    reply.add(entry ? entry.type : 0, 2);
    reply.add(entry ? entry.bytes << 3 : 0, 2);
    reply.add(entry ? accessOf(entry) : 0, 2);
    if (entry) this.addName(reply, entry);
    return Abort.None;
  }

  private lastMember(head: Entry): Entry {
    const dictionary = this.dictionary;
    let position = dictionary.seek((head.index + 1) << 8) - 1;
    while (dictionary.at(position).is(EntryFlag.Hidden)) position--;
    return dictionary.at(position);
  }

  private addName(reply: Message, entry: Entry): void {
    const name = this.dictionary.nameOf(entry);
    if (name) reply.addBytes(name + 1, load<u8>(name));
  }

  private begin(reply: Message, opcode: u32, fragmentsLeft: u32): void {
    reply.beginCoe(Service.SdoInformation);
    reply.add(opcode | (fragmentsLeft << 16), 4);
  }
}

function accessOf(entry: Entry): u32 {
  let access = entry.is(EntryFlag.Readable) ? Access.Read : 0;
  if (entry.is(EntryFlag.Writable))
    access |= entry.is(EntryFlag.PreOperational) ? Access.WriteInPreOp : Access.Write;
  if (entry.is(EntryFlag.RxPdo)) access |= Access.RxPdo;
  if (entry.is(EntryFlag.TxPdo)) access |= Access.TxPdo;
  return entry.is(EntryFlag.Stored) ? access | Access.Backup | Access.Setting : access;
}
