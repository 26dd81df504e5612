import { Cause } from "./cause";
import { Faults, Severity } from "./faults";
import { Mode } from "./modes/mode";
import { Motion } from "./motion";
import { Interruption, Sequencer } from "./sequencer";
import { Rest, StopRule, restOf } from "./stop-rule";
import { Command, ControlBit, StatusBit } from "./words";

/** The CiA 402 states. Each value is the state's bits in the statusword. */
export enum State {
  NotReady = 0x00,
  SwitchOnDisabled = 0x40,
  ReadyToSwitchOn = 0x21,
  SwitchedOn = 0x23,
  OperationEnabled = 0x27,
  QuickStopActive = 0x07,
  FaultReactionActive = 0x0f,
  Fault = 0x08,
}

/** The state that a controlword asks for. */
function requestOf(controlword: u32): State {
  if (!(controlword & ControlBit.EnableVoltage)) return State.SwitchOnDisabled;
  if (!(controlword & ControlBit.QuickStop)) return State.QuickStopActive;
  if (!(controlword & ControlBit.SwitchOn)) return State.ReadyToSwitchOn;
  return controlword & ControlBit.EnableOperation ? State.OperationEnabled : State.SwitchedOn;
}

/** The CiA 402 power state machine. The comments give the standard's transition numbers. */
export class StateMachine {
  state: State = State.NotReady;
  /** The state in which the standing fault struck. */
  faultedFrom: State = State.NotReady;
  mode: Mode;
  /** Whether the power stage could be switched on. */
  isReady: bool = false;
  /** Set while the background does what is allowed only without power. Enabling follows afterwards. */
  isPowerDeferred: bool = false;
  /** Whether "enable operation" works straight from "switch on disabled". */
  skipsSteps: bool = false;
  /** Whether other commands are ignored while the fault reset bit is set. */
  resetBlocksCommands: bool = true;
  /** What the drive runs by itself, such as a jog, while the master has it disabled. */
  procedure: Mode | null = null;
  private controlword: u32 = 0;
  private request: State = State.SwitchOnDisabled;
  /** Whether the motor is being stopped on the way out of a powered state. */
  private isLeaving: bool = false;
  private isEmergencyStopped: bool = false;
  private quickStopRule: StopRule = 0;
  private reactedTo: Severity = Severity.None;
  private faults: Faults;

  constructor(
    private motion: Motion,
    private sequencer: Sequencer,
  ) {
    this.faults = motion.faults;
    this.mode = new Mode(motion);
  }

  /** Whether the selected mode has the axis, though a halt or a limit may be holding it up. */
  get isOperating(): bool {
    return this.state == State.OperationEnabled && this.sequencer.interruption != Interruption.Order;
  }

  /** Transition 1, and those that a controlword from before it asks for. */
  finishStartUp(): void {
    if (this.state != State.NotReady) return;
    this.state = State.SwitchOnDisabled;
    this.update();
  }

  selectMode(mode: Mode): void {
    if (mode == this.mode) return;
    this.mode = mode;
    if (this.isOperating) this.sequencer.run(mode);
    else mode.reset();
  }

  command(controlword: u32): void {
    const risen = controlword & ~this.controlword;
    this.controlword = controlword;
    if (risen & ControlBit.FaultReset) this.resetFaults();
    if (controlword & ControlBit.FaultReset && this.resetBlocksCommands) return;
    this.request = requestOf(controlword);
    this.update();
    if (this.procedure) return;
    this.sequencer.halt((controlword & ControlBit.Halt) != 0);
    if (this.isOperating) this.mode.command(controlword, risen);
  }

  /** Stands in for a master, each tick. After a fault or an emergency stop the wish must be taken back first. */
  commandLocally(wantsOperation: bool): void {
    const isStopped = this.state == State.SwitchOnDisabled || this.state == State.QuickStopActive;
    if (wantsOperation && isStopped && this.controlword == 0) this.command(Command.Shutdown);
    const idle = isStopped ? (this.state == State.QuickStopActive ? 0 : Command.Shutdown) : Command.SwitchOn;
    const controlword = wantsOperation ? Command.EnableOperation : idle;
    if (this.state != State.NotReady && controlword != this.controlword) this.command(controlword);
  }

  resetFaults(): void {
    if (this.state == State.FaultReactionActive) return;
    this.faults.reset();
    this.update();
  }

  /** Stops the axis by a rule, and keeps it from moving for as long as this is active. */
  emergencyStop(isActive: bool, rule: StopRule): void {
    this.faults.watch(Cause.EmergencyStop, isActive);
    if (isActive == this.isEmergencyStopped) return;
    this.isEmergencyStopped = isActive;
    if (!isActive) return;
    this.endProcedure();
    if (!this.isOperating) return;
    this.state = State.QuickStopActive;
    this.quickStopRule = rule;
    this.sequencer.stop(rule, false);
  }

  /** Returns false unless the drive is ready and idle. */
  beginProcedure(procedure: Mode): bool {
    const isIdle = !this.sequencer.isPowered && this.state != State.OperationEnabled && !this.isPowerDeferred;
    if (!isIdle || !this.canEnable || this.faults.isTripped || this.state == State.NotReady) return false;
    this.procedure = procedure;
    this.sequencer.halt(false);
    this.sequencer.run(procedure);
    return true;
  }

  endProcedure(): void {
    if (!this.procedure) return;
    this.procedure = null;
    this.sequencer.stop(this.sequencer.rules.disableOperation, false);
  }

  /** Makes the transitions that are due. Call it each tick, and when a fault is raised. */
  update(): void {
    if (this.faults.isTripped) {
      this.react();
      return;
    }
    this.reactedTo = Severity.None;
    if (this.state == State.Fault) this.state = State.SwitchOnDisabled; // 15
    if (this.state == State.OperationEnabled) this.updateEnabled();
    if (this.state == State.QuickStopActive) this.updateQuickStop();
    else if (this.state != State.OperationEnabled && this.state != State.NotReady) this.updateUnpowered();
  }

  /** All bits but those that CiA 402 leaves to the maker. */
  get statusword(): u32 {
    const sequencer = this.sequencer;
    const isHalted = sequencer.interruption == Interruption.Halt && sequencer.hasStopped;
    const isQuickStopped = this.state == State.QuickStopActive && sequencer.hasStopped;
    return (
      this.state |
      this.mode.status(this.isOperating, isHalted) |
      (isQuickStopped ? StatusBit.TargetReached : 0) |
      (this.faults.hasWarning ? StatusBit.Warning : 0)
    );
  }

  private get canEnable(): bool {
    return this.isReady && !this.isEmergencyStopped;
  }

  private react(): void {
    const sequencer = this.sequencer;
    const severity = this.faults.severity;
    if (severity > this.reactedTo) {
      if (this.reactedTo == Severity.None) this.faultedFrom = this.state;
      this.reactedTo = severity;
      this.state = State.FaultReactionActive; // 13
      this.procedure = null;
      this.isLeaving = false;
      const rule = severity == Severity.Severe ? sequencer.rules.severeFault : sequencer.rules.fault;
      const wasIdle = !sequencer.isPowered && sequencer.interruption == Interruption.Order;
      if (!wasIdle || !this.motion.isAtRest) sequencer.stop(rule, true);
    }
    if (!sequencer.isPowered) this.state = State.Fault; // 14
  }

  private updateUnpowered(): void {
    const request = this.request;
    const wantsOperation = request == State.OperationEnabled;
    this.faults.watch(Cause.EnableConflict, wantsOperation && this.procedure != null);
    if (request == State.SwitchOnDisabled || request == State.QuickStopActive) {
      this.state = State.SwitchOnDisabled; // 7, 10
    } else if (request == State.ReadyToSwitchOn || !this.canEnable) {
      const mayLeave = request == State.ReadyToSwitchOn || this.state != State.SwitchOnDisabled;
      if (mayLeave) this.state = State.ReadyToSwitchOn; // 2, 6
    } else if (this.state != State.SwitchOnDisabled || this.skipsSteps) {
      this.state = State.SwitchedOn; // 3
      if (wantsOperation && !this.procedure && !this.isPowerDeferred) this.enable(); // 4
    }
  }

  private enable(): void {
    this.state = State.OperationEnabled;
    this.isLeaving = false;
    this.sequencer.run(this.mode);
  }

  private updateEnabled(): void {
    const request = this.request;
    const rules = this.sequencer.rules;
    if (request == State.OperationEnabled) {
      if (this.isLeaving && this.canEnable) this.enable();
    } else if (request == State.QuickStopActive && !this.isLeaving) {
      this.state = State.QuickStopActive; // 11
      this.quickStopRule = rules.quickStop;
      this.sequencer.stop(rules.quickStop, false);
      return;
    } else {
      const isShutdown = request == State.ReadyToSwitchOn;
      this.leave(
        request == State.SwitchedOn
          ? rules.disableOperation
          : isShutdown
            ? rules.shutdown
            : rules.disableVoltage,
      );
    }
    // 5, 8, 9: from "switched on", the request leads on to where it should.
    if (this.isLeaving && !this.sequencer.isPowered) this.state = State.SwitchedOn;
  }

  private updateQuickStop(): void {
    const request = this.request;
    const holds = restOf(this.quickStopRule) == Rest.Locked && !this.isLeaving;
    if (!holds) {
      if (!this.sequencer.isPowered) this.state = State.SwitchOnDisabled; // 12
    } else if (request == State.OperationEnabled) {
      if (this.sequencer.hasStopped && this.canEnable) this.enable(); // 16
    } else if (request == State.SwitchOnDisabled || (request == State.ReadyToSwitchOn && this.skipsSteps)) {
      this.leave(this.sequencer.rules.disableVoltage);
      if (!this.sequencer.isPowered) this.state = State.SwitchOnDisabled; // 12
    }
  }

  private leave(rule: StopRule): void {
    if (!this.isLeaving) this.sequencer.stop(rule, false);
    this.isLeaving = true;
  }
}
