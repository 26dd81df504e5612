import { lock, report, unlock } from "../../board";
import { STEPS_PER_SECOND } from "../../codes";
import { AlCode, AlEvent, EthercatReport, Register, SYNC0_ACTIVE } from "./codes";
import { EthercatDevice, Outputs, Trouble } from "./device";
import { readRegister } from "./esc";
import { ProcessData } from "./process-data";

const STEP_ns: u32 = 1000000000 / STEPS_PER_SECOND;
const STEPS_PER_ms: u32 = STEPS_PER_SECOND / 1000;
/** How long a request for OP waits for SYNC0 and outputs. */
const PATIENCE_ms: u32 = 5000;
/** The longest gap in the outputs that is forgiven as jitter when the master has set no watchdog. */
const LONGEST_JITTER_ms: u32 = 100;

/** The answer of `checkEntry` while it is too early to tell. */
export const NOT_YET: i32 = -1;

/** Times the exchange of process data, by SYNC0 or in free run, and watches that it keeps time. */
export class Cycle extends Outputs {
  /** SYNC0's, as of the last request for OP. 0 in free run. */
  cycle_ns: u32 = 0;
  /** Whether SYNC0 paces the outputs. */
  isSynchronous: bool = false;
  /** Cycles in OP without new outputs since power-on, and whether the last cycle was one. */
  missedCycles: u32 = 0;
  isLate: bool = false;
  /** What the last AL code from `checkEntry` or `supervise` means for the drive. */
  trouble: Trouble = Trouble.LeftOp;

  private givesInputs: bool = false;
  private takesOutputs: bool = false;
  private mayRunFree: bool = false;
  private isStrict: bool = true;
  private cycleSteps: u32 = 0;
  private hasPulsed: bool = false;
  private lastPulse: u32 = 0;
  private missedInRow: u32 = 0;
  private forgivenCycles: u32 = 0;
  /** What the control context has found, for the background to act on. */
  private hasLapsed: bool = false;
  private jump_us: u32 = 0;

  constructor(
    private device: EthercatDevice,
    private data: ProcessData,
  ) {
    super();
  }

  startInputs(): void {
    this.mayRunFree = this.device.allowsFreeRun();
    this.isStrict = !this.device.forgivesJitter();
    this.hasPulsed = false;
    this.givesInputs = true;
  }

  stopInputs(): void {
    this.givesInputs = false;
  }

  startOutputs(): void {
    const isGuarded = this.data.isWatched && this.data.watchdogTime_us != 0;
    const jitterCycles = isGuarded
      ? u32.MAX_VALUE
      : (LONGEST_JITTER_ms * STEPS_PER_ms) / max(this.cycleSteps, 1);
    this.forgivenCycles = this.isStrict ? 0 : jitterCycles;
    lock();
    this.missedInRow = 0;
    this.hasLapsed = false;
    this.jump_us = 0;
    this.device.setCycleSteps(this.cycleSteps);
    this.takesOutputs = true;
    unlock();
  }

  stopOutputs(): void {
    lock();
    this.takesOutputs = false;
    this.isSynchronous = false;
    this.isLate = false;
    this.device.setCycleSteps(0);
    unlock();
  }

  /** Control context: SYNC0 has fired. */
  onPulse(): void {
    if (!this.givesInputs) return;
    const now = this.device.steps();
    const interval = now - this.lastPulse;
    this.lastPulse = now;
    this.hasPulsed = true;
    if (this.takesOutputs && this.isSynchronous && !this.hasLapsed) {
      if (interval != this.cycleSteps) this.checkInterval(interval);
      const isFresh = !this.data.hasOutputs || this.data.fetchNewOutputs();
      this.isLate = !isFresh;
      if (isFresh) this.device.takeSynchronously(this);
      else this.onMissed();
    }
    this.data.giveInputs();
  }

  /** In the control context or under the lock. */
  take(): void {
    if (!this.takesOutputs) return;
    this.data.applyOutputs();
    this.missedInRow = 0;
    this.device.outputsArrived();
  }

  /** Background: the exchange of a drive that SYNC0 does not pace. */
  runFree(events: u32): void {
    if (!this.givesInputs || !this.mayRunFree || this.isSynchronous) return;
    if (this.takesOutputs && this.data.hasNewOutputs(events)) {
      this.data.fetchOutputs();
      lock();
      this.take();
      unlock();
    }
    this.data.giveInputsLocked();
  }

  /** Whether the drive may enter OP, `waited` steps after the master asked. */
  checkEntry(events: u32, waited: u32): AlCode {
    const activation = readRegister<u8>(Register.SyncActivation);
    const isActive = (activation & SYNC0_ACTIVE) == SYNC0_ACTIVE;
    const isOverdue = waited >= PATIENCE_ms * STEPS_PER_ms;
    this.cycle_ns = isActive ? readRegister<u32>(Register.Sync0Cycle) : 0;
    this.cycleSteps = this.cycle_ns / STEP_ns;
    this.trouble = Trouble.NoSync;
    if (!isActive && !this.mayRunFree) return fail(AlCode.NoSync, EthercatReport.SyncOff, activation, 0, 0);
    const unit_ns = this.device.cycleUnit_ns;
    if (isActive && (this.cycle_ns == 0 || this.cycle_ns % max(unit_ns, 1) != 0)) {
      this.trouble = Trouble.BadSyncCycle;
      return fail(AlCode.InvalidSyncCycle, EthercatReport.SyncCycle, this.cycle_ns, unit_ns, 0);
    }
    if (isActive && (!this.hasPulsed || this.stepsSincePulse() > 2 * this.cycleSteps)) {
      const ahead_ns = readRegister<i64>(Register.SyncStartTime) - readRegister<i64>(Register.SystemTime);
      if (!isOverdue && ahead_ns > -2 * <i64>this.cycle_ns) return NOT_YET;
      const ahead_ms = <i32>max<i64>(min<i64>(ahead_ns / 1000000, i32.MAX_VALUE), -i32.MAX_VALUE);
      return fail(AlCode.NoSync, EthercatReport.SyncNotStarted, ahead_ms, 0, 0);
    }
    if (!this.data.hasValidOutputs(events)) {
      this.trouble = Trouble.FramesLost;
      return isOverdue ? fail(AlCode.NoValidOutputs, EthercatReport.NoOutputs, PATIENCE_ms, 0, 0) : NOT_YET;
    }
    this.isSynchronous = isActive;
    return AlCode.None;
  }

  /** Background, in OP: whether the drive must leave it. */
  supervise(events: u32): AlCode {
    const cycle_us = this.cycle_ns / 1000;
    const allowed = this.device.missedCyclesAllowed;
    this.trouble = Trouble.FramesLost;
    if (this.hasLapsed) {
      return fail(AlCode.SynchronizationError, EthercatReport.FramesMissed, this.missedInRow, cycle_us, 0);
    }
    if (events & AlEvent.Watchdog && this.data.isWatched) {
      return fail(AlCode.Watchdog, EthercatReport.WatchdogExpired, this.data.watchdogTime_us, 0, 0);
    }
    if (!this.isSynchronous) return AlCode.None;
    if (this.jump_us != 0) {
      this.trouble = Trouble.SyncJumped;
      const allowed_us = this.device.syncErrorAllowed_us;
      return fail(AlCode.SynchronizationError, EthercatReport.SyncJumped, this.jump_us, cycle_us, allowed_us);
    }
    if (this.stepsSincePulse() <= (allowed + 1) * this.cycleSteps) return AlCode.None;
    this.trouble = Trouble.SyncLost;
    return fail(AlCode.FatalSyncError, EthercatReport.SyncStopped, allowed + 1, cycle_us, 0);
  }

  /** A pulse between the two readings must not make time run backward. */
  private stepsSincePulse(): u32 {
    lock();
    const steps = this.device.steps() - this.lastPulse;
    unlock();
    return steps;
  }

  private checkInterval(steps: u32): void {
    const error_us = (<u32>abs<i32>(steps - this.cycleSteps) * (STEP_ns / 500)) >> 1;
    if (this.isStrict && error_us > this.device.syncErrorAllowed_us)
      this.jump_us = (steps * (STEP_ns / 500)) >> 1;
  }

  /** Masters pause between reaching OP and their first cycle, so only an enabled drive is strict. */
  private onMissed(): void {
    this.missedCycles++;
    this.missedInRow = this.device.isEnabled() ? this.missedInRow + 1 : 0;
    this.hasLapsed = this.missedInRow > max(this.device.missedCyclesAllowed, this.forgivenCycles);
  }
}

function fail(code: AlCode, why: EthercatReport, a: i32, b: i32, c: i32): AlCode {
  report(why, a, b, c, 0);
  return code;
}
