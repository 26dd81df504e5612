import { lock, readEsc, report, unlock, writeEsc } from "../../board";
import { Abort } from "../../od/codes";
import { Dictionary } from "../../od/dictionary";
import { PdoImage } from "../../od/pdo";
import { listed } from "../../od/pdo-rules";
import {
  AlCode,
  EthercatReport,
  INPUT_ASSIGNMENT,
  OUTPUT_ASSIGNMENT,
  Register,
  SyncManagerControl,
} from "./codes";
import { readRegister } from "./esc";
import { OutputAudit } from "./output-audit";
import { SyncManager } from "./sync-manager";

const CONTROL_EVENTS = memory.data(2, 2);
const WATCHDOG_CLOCK_ns: u64 = 40;

/** The PDOs of one SyncManager. */
class Direction {
  readonly image: PdoImage;
  /** The index of its PDO, if it has just one. */
  private onlyPdo: u32 = 0;

  constructor(
    private dictionary: Dictionary,
    readonly syncManager: SyncManager,
    private assignment: u32,
    maxEntries: i32,
  ) {
    this.image = new PdoImage(dictionary, maxEntries);
  }

  resolve(): bool {
    const count = listed(this.dictionary, this.assignment, 0);
    this.image.clear();
    this.onlyPdo = 0;
    for (let sub: u32 = 1; sub <= count; sub++) {
      const pdo = listed(this.dictionary, this.assignment, sub);
      const refusal = this.image.append(pdo);
      if (refusal != Abort.None) {
        report(EthercatReport.BadMapping, this.syncManager.channel, pdo, refusal, 0);
        return false;
      }
      if (count == 1) this.onlyPdo = pdo;
    }
    return true;
  }

  isSetUp(): bool {
    return this.syncManager.suitsProcessData(this.image.bytes, this.onlyPdo);
  }
}

/** Moves outputs and inputs between the slave controller and the dictionary. */
export class ProcessData {
  readonly audit: OutputAudit;
  private outputs: Direction;
  private inputs: Direction;

  constructor(
    private dictionary: Dictionary,
    outputs: SyncManager,
    inputs: SyncManager,
    maxEntries: i32,
  ) {
    const received = new Direction(dictionary, outputs, OUTPUT_ASSIGNMENT, maxEntries);
    this.outputs = received;
    this.audit = new OutputAudit(dictionary, received.image, maxEntries);
    this.inputs = new Direction(dictionary, inputs, INPUT_ASSIGNMENT, maxEntries);
  }

  @inline
  get hasOutputs(): bool {
    return this.outputs.image.bytes != 0;
  }

  /** Whether the master has put the outputs under the watchdog. */
  get isWatched(): bool {
    return this.hasOutputs && (this.outputs.syncManager.control & SyncManagerControl.Watchdog) != 0;
  }

  get watchdogTime_us(): u32 {
    const tick_ns = (<u64>readRegister<u16>(Register.WatchdogDivider) + 2) * WATCHDOG_CLOCK_ns;
    return <u32>((tick_ns * readRegister<u16>(Register.WatchdogTime)) / 1000);
  }

  /** Resolves the mappings, and checks the SyncManagers against them. */
  prepare(): AlCode {
    if (!this.outputs.resolve()) return AlCode.InvalidOutputMapping;
    return this.inputs.resolve() ? this.checkSetUp() : AlCode.InvalidInputMapping;
  }

  checkSetUp(): AlCode {
    if (!this.outputs.isSetUp()) return AlCode.InvalidOutputs;
    return this.inputs.isSetUp() ? AlCode.None : AlCode.InvalidInputs;
  }

  setRunning(running: bool): void {
    this.dictionary.processDataRunning = running;
    this.inputs.syncManager.setLocked(!running);
    this.refuseOutputs(!running);
  }

  /** Refused outputs shorten the working counter, by which a master notices that the drive has left OP. */
  refuseOutputs(refused: bool): void {
    this.outputs.syncManager.setLocked(refused);
  }

  /** Whether recent outputs wait, as they must before OP. Clears a watchdog event of the past. */
  hasValidOutputs(events: u32): bool {
    const isFed = (readRegister<u8>(Register.WatchdogStatus) & 1) != 0;
    return !this.hasOutputs || (this.hasNewOutputs(events) && (isFed || !this.isWatched));
  }

  @inline
  hasNewOutputs(events: u32): bool {
    return (events & this.outputs.syncManager.event) != 0;
  }

  /** For the control context. False if the master has sent nothing since the last call. */
  fetchNewOutputs(): bool {
    readEsc(Register.AlEvents, CONTROL_EVENTS, 2);
    if (!this.hasNewOutputs(load<u16>(CONTROL_EVENTS))) return false;
    this.fetchOutputs();
    return true;
  }

  /** For the control context. */
  giveInputs(): void {
    this.inputs.image.pack();
    this.publishInputs();
  }

  /** For the background. The transfer stays under the lock, as SYNC0 may start at any time. */
  giveInputsLocked(): void {
    lock();
    this.giveInputs();
    unlock();
  }

  @inline
  fetchOutputs(): void {
    const image = this.outputs.image;
    readEsc(this.outputs.syncManager.start, image.data, image.bytes);
  }

  /** In the control context or under the lock. */
  @inline
  applyOutputs(): void {
    this.outputs.image.unpack();
    this.audit.hasOutputs = true;
  }

  @inline
  private publishInputs(): void {
    const image = this.inputs.image;
    if (image.bytes != 0) writeEsc(this.inputs.syncManager.start, image.data, image.bytes);
  }
}
