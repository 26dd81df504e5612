import { configureCan, lock, report, unlock } from "../../board";
import { Dictionary } from "../../od/dictionary";
import { listed } from "../../od/pdo-rules";
import { CanReport, CommunicationIndex, FixedId, NmtCommand, NmtState } from "./codes";
import { CanopenDevice } from "./device";
import { EmergencyProducer } from "./emergency";
import { ErrorControl } from "./error-control";
import { Frame, NO_ID, REMOTE, identifierOf, receive } from "./frame";
import { addNodeIdToDefaults, followNodeId, restorePowerOnValues } from "./parameters";
import { ProcessData } from "./process-data";
import { SdoChannel } from "./sdo-channel";

/** So that a busy bus leaves time for the rest of the background. */
const FRAMES_PER_POLL = 16;
const NMT_BYTES: u32 = 2;

/** A CANopen slave (CiA 301): the NMT state machine, and the services that each state runs. Background only. */
export class CanopenNode {
  state: NmtState = NmtState.Initialising;
  /** A hook sets this when a communication object has changed. */
  isStale: bool = false;
  /** 0 while the node is off the bus: before `start`, and while it waits to be restarted. */
  private nodeId: u32 = 0;
  private bitsPerSecond: u32 = 0;
  private syncId: u32 = NO_ID;
  private frame: Frame = changetype<Frame>(heap.alloc(offsetof<Frame>()));
  private sdo: SdoChannel;
  private data: ProcessData;
  private errorControl: ErrorControl;
  private emergency: EmergencyProducer;

  constructor(
    private dictionary: Dictionary,
    private device: CanopenDevice,
  ) {
    this.sdo = new SdoChannel(dictionary, device.fillsSpareBytes);
    this.data = new ProcessData(dictionary, device);
    this.errorControl = new ErrorControl(dictionary);
    this.emergency = new EmergencyProducer(dictionary, device);
  }

  /** Joins the bus, once after power-on. The boot-up message goes with the first `poll`. */
  start(nodeId: u32, bitsPerSecond: u32): void {
    this.nodeId = nodeId;
    this.bitsPerSecond = bitsPerSecond;
    configureCan(bitsPerSecond);
    addNodeIdToDefaults(this.dictionary, this.device, nodeId);
    this.initialise();
  }

  /** True if more frames may wait. */
  poll(): bool {
    const now = this.device.steps();
    let frames = 0;
    while (this.isReady(now) && frames < FRAMES_PER_POLL && receive(this.frame)) {
      this.dispatch(this.frame, now);
      frames++;
    }
    if (this.state == NmtState.Initialising) return false;

    if (this.errorControl.poll(now, this.state)) {
      lock();
      this.device.masterLost();
      unlock();
    }
    if (this.state != NmtState.Stopped) {
      this.emergency.poll(this.data.hasShortPdo);
      this.sdo.poll(now);
    }
    if (this.state == NmtState.Operational) this.data.poll(now);
    return frames == FRAMES_PER_POLL;
  }

  /** Boots up and follows changed parameters, so that each frame meets the effect of those before it. */
  private isReady(now: u32): bool {
    if (this.state == NmtState.Initialising) {
      if (this.nodeId == 0 || !this.errorControl.announce(NmtState.Initialising)) return false;
      report(CanReport.Booted, this.nodeId, this.bitsPerSecond, 0, 0);
      this.state = NmtState.PreOperational;
      this.data.reset(now);
    }
    if (this.isStale) {
      this.isStale = false;
      this.syncId = identifierOf(listed(this.dictionary, CommunicationIndex.SyncId, 0));
      this.errorControl.configure(now);
      this.emergency.configure();
      this.data.configure(now);
    }
    return true;
  }

  private dispatch(frame: Frame, now: u32): void {
    const errorControl = this.errorControl;
    const id = frame.id & ~REMOTE;
    if (frame.id & REMOTE) {
      if (id == errorControl.guardId) errorControl.answerGuard(now, this.state);
      else this.data.receive(frame, this.state, now);
    } else if (id == FixedId.Nmt) {
      this.obey(frame, now);
    } else if (id == this.sdo.requestId) {
      this.sdo.receive(frame, this.state, now);
    } else if (id == errorControl.masterId) {
      if (frame.length == 1) errorControl.hearMaster(now);
    } else if (id != this.syncId) {
      this.data.receive(frame, this.state, now);
    } else if (this.state == NmtState.Operational) {
      this.data.onSync();
      this.device.synchronised();
    }
  }

  private obey(frame: Frame, now: u32): void {
    const command = <i32>load<u8>(frame.data);
    const addressee = <u32>load<u8>(frame.data, 1);
    if (frame.length >= NMT_BYTES && addressee != 0 && addressee != this.nodeId) return;
    switch (frame.length == NMT_BYTES ? command : 0) {
      case NmtCommand.Start:
        return this.enter(NmtState.Operational, now);
      case NmtCommand.Stop:
        this.dismiss();
        this.sdo.reset(this.nodeId);
        return this.enter(NmtState.Stopped, now);
      case NmtCommand.EnterPreOperational:
        return this.enter(NmtState.PreOperational, now);
      case NmtCommand.ResetCommunication:
        this.dismiss();
        restorePowerOnValues(this.dictionary, this.device);
        return this.initialise();
      case NmtCommand.ResetNode:
        this.state = NmtState.Initialising;
        this.nodeId = 0;
        return this.device.restart();
      default:
        report(CanReport.BadNmt, frame.length, command, 0, 0);
    }
  }

  private dismiss(): void {
    lock();
    this.device.masterLeft();
    unlock();
  }

  private enter(state: NmtState, now: u32): void {
    if (state == this.state) return;
    report(CanReport.StateChanged, this.state, state, 0, 0);
    this.state = state;
    this.data.reset(now);
  }

  private initialise(): void {
    this.state = NmtState.Initialising;
    this.isStale = true;
    followNodeId(this.dictionary, this.device, this.nodeId);
    this.sdo.reset(this.nodeId);
    this.errorControl.reset(this.nodeId);
    this.emergency.reset();
  }
}
