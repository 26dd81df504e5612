import {
  AlEvent,
  Register,
  SyncManagerControl as Control,
  SyncManagerField as Field,
  SyncManagerStatus as Status,
  SyncManagerSwitch as Switch,
} from "../../generated/ethercat-codes.ts";
import { MEMORY_BYTES, Side, type Memory } from "./registers.ts";

const NO_BUFFER = 3;
const LATEST_SHIFT = 4;
const READER_OPEN = 0x40;
const WRITER_OPEN = 0x80;
/** SyncManager 0's bit in the events that the master sees. */
const MASTER_EVENT = 0x10;

/**
 * Guards an area of process memory, as a mailbox or as three buffers. An access opens a buffer at its
 * first byte and hands it over at its last, so neither side ever sees half a message.
 */
export class SyncManager {
  enabled = false;
  start = 0;
  end = 0;
  control = 0;
  readonly base: number;
  private locked = false;
  private status = 0;
  private latest = NO_BUFFER;
  private reading = 0;
  private writing = 0;

  constructor(
    private readonly memory: Memory,
    private readonly number: number,
  ) {
    this.base = Register.SyncManagers + number * Field.Size;
  }

  get isMailbox(): boolean {
    return (this.control & Control.Mailbox) !== 0;
  }

  /** Takes up the registers after either side has written them. */
  configure(): void {
    const { memory, base } = this;
    this.start = memory.u16(base + Field.Start);
    this.end = this.start + memory.u16(base + Field.Length);
    this.control = memory.u8(base + Field.Control);
    this.locked = (memory.u8(base + Field.PdiControl) & Switch.On) !== 0;
    this.enabled = (memory.u8(base + Field.Activate) & Switch.On) !== 0;
    if (this.enabled && !this.locked) return this.publish();
    this.status = 0;
    this.latest = NO_BUFFER;
    this.publish();
  }

  /** How far from its address an access lands, or -1 if it is denied. */
  open(side: Side, write: boolean, address: number): number {
    const writer = this.control & Control.MasterWrites ? Side.Master : Side.Firmware;
    const length = this.end - this.start;
    if (this.locked || write !== (side === writer)) return -1;
    if (this.start + length * (this.isMailbox ? 1 : 3) > MEMORY_BYTES) return -1;
    if (address === this.start && !(write ? this.openToWrite() : this.openToRead())) return -1;
    if (!(this.status & (write ? WRITER_OPEN : READER_OPEN))) return -1;
    return this.isMailbox ? 0 : length * (write ? this.writing : this.reading);
  }

  /** Ends an access that `open` allowed. True if it reached the last byte, and so handed the buffer over. */
  close(write: boolean, end: number): boolean {
    const complete = end === this.end;
    if (complete && write) {
      this.status = (this.status & ~WRITER_OPEN) | Status.Written | (this.isMailbox ? Status.Full : 0);
      this.latest = this.writing;
    } else if (complete) {
      this.status = (this.status & ~(READER_OPEN | Status.Full)) | Status.Read;
    }
    this.publish();
    return complete;
  }

  private openToWrite(): boolean {
    if (this.status & Status.Full) return false;
    if (!(this.status & WRITER_OPEN)) {
      this.writing = 0;
      while (this.writing === this.latest || this.writing === this.reading) this.writing++;
    }
    this.status = (this.status & ~Status.Read) | WRITER_OPEN;
    return true;
  }

  private openToRead(): boolean {
    if (this.isMailbox ? !(this.status & Status.Full) : this.latest === NO_BUFFER) return false;
    if (!(this.status & READER_OPEN)) this.reading = this.latest;
    this.status = (this.status & ~Status.Written) | READER_OPEN;
    return true;
  }

  /** Shows the state in the status register, and to each side the event that the other has caused. */
  private publish(): void {
    const { memory, status, control, number } = this;
    const buffers = this.enabled && !this.isMailbox ? this.latest << LATEST_SHIFT : 0;
    memory.bytes[this.base + Field.Status] = status | buffers;
    const byMaster = control & Control.MasterWrites ? Status.Written : Status.Read;
    const byFirmware = (Status.Written | Status.Read) ^ byMaster;
    const toFirmware = (control & Control.AlEvent) !== 0 && (status & byMaster) !== 0;
    const toMaster = (control & Control.MasterEvent) !== 0 && (status & byFirmware) !== 0;
    memory.flag(Register.AlEvents, AlEvent.SyncManager << number, toFirmware);
    memory.flag(Register.MasterEvents, MASTER_EVENT << number, toMaster);
  }
}
