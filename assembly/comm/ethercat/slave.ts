import { lock, report, unlock } from "../../board";
import { Dictionary } from "../../od/dictionary";
import {
  AlCode,
  AlEvent,
  AlState,
  Channel,
  ChannelControl,
  EepromBit,
  EthercatReport,
  Register,
} from "./codes";
import { Cycle, NOT_YET } from "./cycle";
import { EthercatDevice, Trouble } from "./device";
import { readRegister, writeRegister } from "./esc";
import { Mailbox } from "./mailbox";
import { ProcessData } from "./process-data";
import { StationAlias } from "./station-alias";
import { SyncManager } from "./sync-manager";

/** The EtherCAT stack: the state machine of ETG.1000.6, and the services that each state runs. */
export class EthercatSlave {
  state: AlState = AlState.Init;
  readonly cycle: Cycle;
  /** Whether the board has a slave controller. */
  hasController: bool = false;
  /** Stands until the master acknowledges it. */
  private error: AlCode = AlCode.None;
  private hasReminded: bool = false;
  private wantsOp: bool = false;
  private requestedAt: u32 = 0;
  private syncManagers: StaticArray<SyncManager> = new StaticArray<SyncManager>(4);
  private mailbox: Mailbox;
  private data: ProcessData;
  private alias: StationAlias = new StationAlias();

  constructor(
    private dictionary: Dictionary,
    private device: EthercatDevice,
  ) {
    const requests = new SyncManager(Channel.Requests, ChannelControl.Requests, null);
    const replies = new SyncManager(Channel.Replies, ChannelControl.Replies, requests);
    const outputs = new SyncManager(Channel.Outputs, ChannelControl.Outputs, replies);
    const inputs = new SyncManager(Channel.Inputs, ChannelControl.Inputs, outputs);
    const data = new ProcessData(dictionary, outputs, inputs, device.maxMappedEntries);
    this.data = data;
    this.cycle = new Cycle(device, data);
    this.mailbox = new Mailbox(dictionary, device, requests, replies);
    this.syncManagers[Channel.Requests] = requests;
    this.syncManagers[Channel.Replies] = replies;
    this.syncManagers[Channel.Outputs] = outputs;
    this.syncManagers[Channel.Inputs] = inputs;
  }

  /** The control context's part, for the image's `syncStep`. */
  @inline
  syncStep(): void {
    this.cycle.onPulse();
  }

  /** The background's part. When nothing has happened it reads one register. True if more work waits. */
  poll(): bool {
    if (!this.hasController && !this.findController()) return false;
    let events = <u32>readRegister<u16>(Register.AlEvents);
    if (events & (AlEvent.Control | AlEvent.SyncManagerChanged)) {
      this.followMaster(events);
      events = readRegister<u16>(Register.AlEvents);
    }
    if (this.state == AlState.Op) this.supervise(events);
    else if (this.wantsOp) this.tryOp(events);
    this.cycle.runFree(events);
    if (this.state != AlState.Init) this.mailbox.poll(events);

    const alias = this.alias;
    if (alias.differsFrom(this.device.stationAlias)) alias.set(this.device.stationAlias);
    if (alias.isSaving && !alias.proceed()) this.tell(Trouble.EepromUnwritable);
    return alias.isSaving;
  }

  private findController(): bool {
    if (readRegister<u8>(Register.Type) == 0) return false;
    this.hasController = true;
    const status = <u32>readRegister<u16>(Register.EepromControl);
    if (status & EepromBit.ChecksumError) this.tell(Trouble.EepromCorrupt);
    else if (status & EepromBit.NotLoaded) this.tell(Trouble.EepromUnreadable);
    this.mailbox.close();
    this.data.setRunning(false);
    this.publish();
    return true;
  }

  private followMaster(events: u32): void {
    for (let n = 0; n < this.syncManagers.length; n++) this.syncManagers[n].refresh();
    const control = events & AlEvent.Control ? <i32>readRegister<u16>(Register.AlControl) : -1;
    const requested = control & AlState.Mask;
    // A master that steps down may clear the SyncManagers at once, and that is no error.
    const goesDown = control >= 0 && requested < this.state;
    if (goesDown) this.request(requested, (control & AlState.Error) != 0);
    this.checkSyncManagers();
    if (control >= 0 && !goesDown) this.request(requested, (control & AlState.Error) != 0);
    if (control >= 0) this.alias.set(this.device.stationAlias);
  }

  private checkSyncManagers(): void {
    if (this.state == AlState.Init) return;
    if (!this.mailbox.isSetUp()) return this.fall(AlState.Init, AlCode.InvalidMailbox, Trouble.LeftOp);
    this.mailbox.followSettings();
    const code = this.state >= AlState.SafeOp ? this.data.checkSetUp() : AlCode.None;
    if (code != AlCode.None) this.fall(AlState.PreOp, code, Trouble.LeftOp);
  }

  private request(requested: AlState, acknowledges: bool): void {
    const state = this.state;
    if (this.error != AlCode.None) {
      if (!acknowledges && requested != AlState.Init) return this.remind(requested);
      this.error = AlCode.None;
      if (state == AlState.SafeOp) this.data.refuseOutputs(false);
    }
    const wasWaiting = this.wantsOp;
    this.wantsOp = false;
    const code = refuseOrder(state, requested);
    if (code != AlCode.None) return this.refuse(requested, code);

    if (requested == AlState.Op && state == AlState.SafeOp) {
      this.wantsOp = true;
      if (!wasWaiting) this.requestedAt = this.device.steps();
    } else if (requested > state) {
      return requested == AlState.PreOp ? this.enterPreOp() : this.enterSafeOp();
    } else if (requested < state) {
      report(EthercatReport.StateChanged, state, requested, 0, 0);
      this.stepDown(requested, Trouble.LeftOp);
    }
    this.publish();
  }

  private enterPreOp(): void {
    if (!this.mailbox.isSetUp()) return this.refuse(AlState.PreOp, AlCode.InvalidMailbox);
    this.mailbox.open();
    this.stepUp(AlState.PreOp);
  }

  private enterSafeOp(): void {
    const code = this.data.prepare();
    if (code != AlCode.None) return this.refuse(AlState.SafeOp, code);
    this.data.setRunning(true);
    this.cycle.startInputs();
    this.stepUp(AlState.SafeOp);
  }

  private tryOp(events: u32): void {
    const code = this.cycle.checkEntry(events, this.device.steps() - this.requestedAt);
    if (code == NOT_YET) return;
    this.wantsOp = false;
    if (code == AlCode.None) {
      this.data.audit.restart();
      this.cycle.startOutputs();
      return this.stepUp(AlState.Op);
    }
    this.refuse(AlState.Op, code);
    if (code != AlCode.NoValidOutputs) this.tell(this.cycle.trouble);
  }

  private supervise(events: u32): void {
    const code = this.cycle.supervise(events);
    if (code == AlCode.None) this.data.audit.step();
    else this.fall(AlState.SafeOp, code, this.cycle.trouble);
  }

  private stepUp(state: AlState): void {
    report(EthercatReport.StateChanged, this.state, state, 0, 0);
    this.state = state;
    this.publish();
  }

  /** Stops the services of the states above. Leaving OP troubles only a drive that is enabled. */
  private stepDown(state: AlState, trouble: Trouble): void {
    const old = this.state;
    this.state = state;
    this.wantsOp = false;
    if (old == AlState.Op) {
      this.cycle.stopOutputs();
      lock();
      if (this.device.isEnabled()) this.device.troubled(trouble);
      this.device.outputsEnded(this.dictionary);
      unlock();
    }
    if (old >= AlState.SafeOp && state < AlState.SafeOp) {
      this.cycle.stopInputs();
      this.data.setRunning(false);
    }
    if (state == AlState.Init) this.mailbox.close();
  }

  /** An error cannot stand in OP. */
  private refuse(requested: AlState, code: AlCode): void {
    if (this.state == AlState.Op) return this.fall(AlState.SafeOp, code, Trouble.LeftOp, requested);
    report(EthercatReport.StateRefused, this.state, requested, code, 0);
    this.flag(code);
  }

  private fall(state: AlState, code: AlCode, trouble: Trouble, requested: i32 = 0): void {
    report(EthercatReport.StateLost, this.state, state, code, requested);
    this.stepDown(state, trouble);
    this.data.refuseOutputs(true);
    this.flag(code);
  }

  private flag(code: AlCode): void {
    this.error = code;
    this.hasReminded = false;
    this.publish();
  }

  private remind(requested: AlState): void {
    if (!this.hasReminded) report(EthercatReport.NotAcknowledged, this.state, requested, this.error, 0);
    this.hasReminded = true;
  }

  /** The code goes first, as a master reads it on seeing the flag. */
  private publish(): void {
    writeRegister<u16>(Register.AlStatusCode, <u16>this.error);
    writeRegister<u16>(Register.AlStatus, <u16>(this.state | (this.error ? AlState.Error : 0)));
  }

  private tell(trouble: Trouble): void {
    lock();
    this.device.troubled(trouble);
    unlock();
  }
}

/** States are climbed one at a time, and may be left for any below. */
function refuseOrder(state: AlState, requested: AlState): AlCode {
  if (requested == AlState.Boot)
    return state == AlState.Init ? AlCode.NoBootstrap : AlCode.InvalidStateChange;
  if (popcnt(requested) != 1) return AlCode.UnknownState;
  return requested > state << 1 ? AlCode.InvalidStateChange : AlCode.None;
}
