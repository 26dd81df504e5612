import { report } from "../../board";
import {
  AlEvent,
  Channel,
  EthercatReport,
  MAX_MAILBOX_BYTES,
  MIN_MAILBOX_BYTES,
  Register,
  SyncManagerControl,
  SyncManagerField,
  SyncManagerStatus,
  SyncManagerSwitch,
} from "./codes";
import { readRegister, writeRegister } from "./esc";

/** The firmware's side of one SyncManager: what the master has set, and whether that will do. */
export class SyncManager {
  start: u32 = 0;
  length: u32 = 0;
  control: u32 = 0;
  private activation: u32 = 0;
  private pdiControl: u32 = 0;

  /** `previous` leads to the SyncManagers that this one must not overlap. */
  constructor(
    readonly channel: Channel,
    private neededControl: u32,
    private previous: SyncManager | null,
  ) {}

  /** Its bit in the AL events. */
  @inline
  get event(): u32 {
    return AlEvent.SyncManager << this.channel;
  }

  get isEnabled(): bool {
    return (this.activation & SyncManagerSwitch.On) != 0 && this.length != 0;
  }

  get isFull(): bool {
    return (readRegister<u8>(this.register(SyncManagerField.Status)) & SyncManagerStatus.Full) != 0;
  }

  get wantsRepeat(): bool {
    return ((this.activation ^ this.pdiControl) & SyncManagerSwitch.Repeat) != 0;
  }

  /** Reads the master's settings, which also acknowledges that they have changed. */
  refresh(): void {
    const registers = readRegister<u64>(this.register(SyncManagerField.Start));
    this.start = <u16>registers;
    this.length = <u16>(registers >> (8 * SyncManagerField.Length));
    this.control = <u8>(registers >> (8 * SyncManagerField.Control));
    this.activation = <u8>(registers >> (8 * SyncManagerField.Activate));
  }

  /** A locked SyncManager is empty, and refuses the master. */
  setLocked(locked: bool): void {
    this.setPdiControl((this.pdiControl & SyncManagerSwitch.Repeat) | (<u32>locked));
  }

  acknowledgeRepeat(): void {
    this.setPdiControl(
      (this.pdiControl & SyncManagerSwitch.On) | (this.activation & SyncManagerSwitch.Repeat),
    );
  }

  /** Each `suits` reports why not. */
  suitsMailbox(): bool {
    if (!this.isEnabled) return this.unsuited(EthercatReport.SyncManagerOff, 0, 0, 0);
    if (this.length < <u32>MIN_MAILBOX_BYTES || this.length > <u32>MAX_MAILBOX_BYTES) {
      return this.unsuited(EthercatReport.MailboxLength, this.length, 0, 0);
    }
    return this.suitsChannel();
  }

  suitsProcessData(bytes: u32, onlyPdo: u32): bool {
    if (!this.isEnabled) return bytes == 0 || this.unsuited(EthercatReport.SyncManagerOff, 0, 0, 0);
    if (this.length != bytes)
      return this.unsuited(EthercatReport.ProcessDataLength, this.length, bytes, onlyPdo);
    return this.suitsChannel();
  }

  /** Process data takes three buffers. */
  private get footprint(): u32 {
    if (!this.isEnabled) return 0;
    return this.neededControl & SyncManagerControl.Mailbox ? this.length : 3 * this.length;
  }

  private suitsChannel(): bool {
    const significant =
      SyncManagerControl.ModeAndDirection | (this.neededControl & SyncManagerControl.AlEvent);
    if ((this.control & significant) != this.neededControl) {
      return this.unsuited(EthercatReport.SyncManagerMode, this.control, 0, 0);
    }
    const start = this.start;
    const end = start + this.footprint;
    const memoryEnd = Register.ProcessMemory + ((<u32>readRegister<u8>(Register.MemorySize)) << 10);
    if (start < <u32>Register.ProcessMemory || end > <u32>memoryEnd) {
      return this.unsuited(EthercatReport.SyncManagerAddress, start, end - start, -1);
    }
    let other = this.previous;
    while (other) {
      if (other.isEnabled && start < other.start + other.footprint && other.start < end) {
        return this.unsuited(EthercatReport.SyncManagerAddress, start, end - start, other.channel);
      }
      other = other.previous;
    }
    return true;
  }

  private unsuited(why: EthercatReport, a: i32, b: i32, c: i32): bool {
    report(why, this.channel, a, b, c);
    return false;
  }

  private setPdiControl(value: u32): void {
    this.pdiControl = value;
    writeRegister<u8>(this.register(SyncManagerField.PdiControl), <u8>value);
  }

  private register(field: SyncManagerField): u32 {
    return Register.SyncManagers + this.channel * SyncManagerField.Size + field;
  }
}
