import { Register } from "../../generated/ethercat-codes.ts";
import type { SlaveChip } from "./chip.ts";
import { copy, Side } from "./registers.ts";

const FRAME_HEADER_BYTES = 2;
const HEADER_BYTES = 10;
const COUNTER_BYTES = 2;
const LENGTH_MASK = 0x07ff;
const MORE_FOLLOW = 0x8000;
const TYPE_DATAGRAMS = 1;
/** In the top byte of the data link control: configured addressing also matches the alias. */
const ALIAS_ENABLED = 1;

enum Addressing {
  None,
  Position,
  Station,
  Broadcast,
  Logical,
}

enum Action {
  Read = 1,
  Write = 2,
  ReadWrite = 3,
  /** The chip that is addressed reads, and all others write. */
  Distribute = 4,
}

/** By command number. */
const COMMANDS: readonly { addressing: Addressing; action: Action }[] = [
  { addressing: Addressing.None, action: Action.Read },
  ...[Addressing.Position, Addressing.Station, Addressing.Broadcast, Addressing.Logical].flatMap(
    (addressing) => [Action.Read, Action.Write, Action.ReadWrite].map((action) => ({ addressing, action })),
  ),
  { addressing: Addressing.Position, action: Action.Distribute },
  { addressing: Addressing.Station, action: Action.Distribute },
];

const arrived = new Uint8Array(LENGTH_MASK);

function word(bytes: Uint8Array, at: number): number {
  return bytes[at]! | (bytes[at + 1]! << 8);
}

function setWord(bytes: Uint8Array, at: number, value: number): void {
  bytes[at] = value;
  bytes[at + 1] = value >> 8;
}

/** Whether the bytes from an EtherCAT header on hold a whole chain of datagrams. */
export function isWellFormed(frame: Uint8Array, start: number, end: number): boolean {
  if (end - start < FRAME_HEADER_BYTES || word(frame, start) >> 12 !== TYPE_DATAGRAMS) return false;
  let at = start + FRAME_HEADER_BYTES;
  const limit = at + (word(frame, start) & LENGTH_MASK);
  if (limit > end) return false;
  while (at + HEADER_BYTES <= limit) {
    const flags = word(frame, at + 6);
    at += HEADER_BYTES + (flags & LENGTH_MASK) + COUNTER_BYTES;
    if (!(flags & MORE_FOLLOW)) return at <= limit;
  }
  return false;
}

/** Passes a well-formed frame through one chip, in place. */
export function passThrough(chip: SlaveChip, frame: Uint8Array, start: number): void {
  const { memory } = chip;
  const events = memory.u16(Register.MasterEvents) & memory.u16(Register.MasterEventMask);
  for (let at = start + FRAME_HEADER_BYTES, more = true; more;) {
    const flags = word(frame, at + 6);
    const counter = at + HEADER_BYTES + (flags & LENGTH_MASK);
    const count = execute(chip, frame, at, flags & LENGTH_MASK);
    if (count > 0) setWord(frame, counter, word(frame, counter) + count);
    if (events) setWord(frame, at + 8, word(frame, at + 8) | events);
    more = (flags & MORE_FOLLOW) !== 0;
    at = counter + COUNTER_BYTES;
  }
}

/** Returns what the chip adds to the working counter. */
function execute(chip: SlaveChip, frame: Uint8Array, at: number, length: number): number {
  const command = COMMANDS[frame[at]!];
  if (!command || command.addressing === Addressing.None) return 0;
  const { addressing } = command;
  const { memory, fmmus } = chip;
  const station = word(frame, at + 2);
  const address = word(frame, at + 4);
  const data = at + HEADER_BYTES;
  let { action } = command;

  if (addressing === Addressing.Logical) {
    // Outputs first: they may share their logical addresses with the inputs.
    const logical = station + address * 0x10000;
    const wrote = action !== Action.Read && fmmus.transfer(true, logical, frame, data, length);
    const read = action !== Action.Write && fmmus.transfer(false, logical, frame, data, length);
    return workingCount(action, read, wrote);
  }

  let addressed = addressing === Addressing.Broadcast || station === 0;
  if (addressing === Addressing.Station) {
    const byAlias = (memory.u8(Register.DlControl + 3) & ALIAS_ENABLED) !== 0;
    addressed =
      station === memory.u16(Register.StationAddress) ||
      (byAlias && station === memory.u16(Register.StationAlias));
  } else setWord(frame, at + 2, station + 1);
  if (action === Action.Distribute) action = addressed ? Action.Read : Action.Write;
  else if (!addressed) return 0;

  if (action === Action.Write) return Number(chip.write(Side.Master, address, frame, data, length));
  copy(frame, data, arrived, 0, length);
  const read = chip.read(Side.Master, address, frame, data, length);
  if (addressing === Addressing.Broadcast) for (let n = 0; n < length; n++) frame[data + n]! |= arrived[n]!;
  if (action === Action.Read) return Number(read);
  const target = (address + memory.u16(Register.ReadWriteOffset)) & 0xffff;
  return workingCount(action, read, chip.write(Side.Master, target, arrived, 0, length));
}

function workingCount(action: Action, read: boolean, wrote: boolean): number {
  return Number(read) + Number(wrote) * (action === Action.ReadWrite ? 2 : 1);
}
