import { report } from "../../board";
import { Dictionary } from "../../od/dictionary";
import { listed } from "../../od/pdo-rules";
import { STEPS_PER_MS, Timer } from "../timer";
import { CanReport, CommunicationIndex, FixedId, MAX_NODE_ID, NmtState } from "./codes";
import { NO_ID, send } from "./frame";

const GUARD_TOGGLE: u32 = 0x80;

/** How the node and its master watch each other: by heartbeats, or by node and life guarding. */
export class ErrorControl {
  /** The identifiers of the master's heartbeat and of its guarding requests. */
  masterId: u32 = NO_ID;
  guardId: u32 = NO_ID;
  private ownId: u32 = 0;
  private produce_ms: u32 = 0;
  private consume_ms: u32 = 0;
  private life_ms: u32 = 0;
  private nextBeat: Timer = new Timer();
  /** Each of these two starts with the first sign of the master. */
  private masterBeat: Timer = new Timer();
  private life: Timer = new Timer();
  private toggle: u32 = 0;
  private hasDeclined: bool = false;

  constructor(private dictionary: Dictionary) {}

  reset(nodeId: u32): void {
    this.ownId = FixedId.Heartbeat + nodeId;
    this.toggle = 0;
    this.produce_ms = 0;
    this.nextBeat.stop();
    this.masterBeat.stop();
    this.life.stop();
  }

  /** Reads the parameters. A watch whose time has changed waits for the master's next sign. */
  configure(now: u32): void {
    const dictionary = this.dictionary;
    const produce_ms = listed(dictionary, CommunicationIndex.ProducerHeartbeat, 0);
    if (produce_ms != this.produce_ms) {
      this.produce_ms = produce_ms;
      this.hasDeclined = false;
      if (produce_ms != 0) this.nextBeat.start(now, 0);
      else this.nextBeat.stop();
    }

    const consumer = listed(dictionary, CommunicationIndex.ConsumerHeartbeat, 1);
    const master = (consumer >> 16) & 0xff;
    const consume_ms = consumer & 0xffff;
    const isUsed = consume_ms != 0 && master != 0 && master <= <u32>MAX_NODE_ID;
    const masterId = isUsed ? FixedId.Heartbeat + master : NO_ID;
    if (masterId != this.masterId || consume_ms != this.consume_ms) this.masterBeat.stop();
    this.masterId = masterId;
    this.consume_ms = consume_ms;

    const guard_ms = produce_ms == 0 ? listed(dictionary, CommunicationIndex.GuardTime, 0) : 0;
    const life_ms = guard_ms * listed(dictionary, CommunicationIndex.LifeTimeFactor, 0);
    if (life_ms != this.life_ms) this.life.stop();
    this.life_ms = life_ms;
    this.guardId = listed(dictionary, CommunicationIndex.GuardId, 0) || this.ownId;
  }

  /** False if the board's queue is full. */
  announce(state: NmtState): bool {
    return send(this.ownId, 1, state);
  }

  hearMaster(now: u32): void {
    this.masterBeat.start(now, this.consume_ms * STEPS_PER_MS + 1);
  }

  /** A node that produces heartbeats takes no part in guarding. */
  answerGuard(now: u32, state: NmtState): void {
    if (this.produce_ms != 0) {
      if (!this.hasDeclined) report(CanReport.GuardingIgnored, this.produce_ms, 0, 0, 0);
      this.hasDeclined = true;
      return;
    }
    if (send(this.guardId, 1, state | this.toggle)) this.toggle ^= GUARD_TOGGLE;
    if (this.life_ms != 0) this.life.start(now, this.life_ms * STEPS_PER_MS + 1);
  }

  /** Sends the heartbeat when it is due. True at the moment that the master is found to be lost. */
  poll(now: u32, state: NmtState): bool {
    if (this.nextBeat.expires(now)) {
      if (this.announce(state)) this.nextBeat.repeat(now, this.produce_ms * STEPS_PER_MS);
      else this.nextBeat.start(now, 0);
    }
    if (this.masterBeat.expires(now)) {
      report(CanReport.HeartbeatLost, this.masterId - FixedId.Heartbeat, this.consume_ms, 0, 0);
      return true;
    }
    if (!this.life.expires(now)) return false;
    report(CanReport.GuardingLost, this.life_ms, 0, 0, 0);
    return true;
  }
}
