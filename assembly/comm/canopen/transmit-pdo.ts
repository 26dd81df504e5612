import { lock, unlock } from "../../board";
import { STEPS_PER_MS, Timer } from "../timer";
import { CobBit, PdoParameter, Transmission } from "./codes";
import { hasBit, send } from "./frame";
import { Pdo } from "./pdo";

/** Goes out on SYNC, on request, on a change or on a timer, as its transmission type says. */
export class TransmitPdo extends Pdo {
  private allowsRequests: bool = false;
  private inhibitSteps: u32 = 0;
  private eventSteps: u32 = 0;
  private inhibit: Timer = new Timer();
  private event: Timer = new Timer();
  private syncs: i32 = 0;
  /** The data as last sampled for sending. */
  private sampled: u64 = 0;
  /** It is to go at its next chance, changed or not. */
  private isTriggered: bool = false;
  /** The board has yet to take `sampled`. */
  private isWaiting: bool = false;

  configure(now: u32, inhibitUnit_us: u32): void {
    const isNew = this.resolve();
    const eventSteps = this.parameter(PdoParameter.EventTime) * STEPS_PER_MS;
    const isRetimed = eventSteps != this.eventSteps;
    this.eventSteps = eventSteps;
    this.inhibitSteps =
      (this.parameter(PdoParameter.InhibitTime) * inhibitUnit_us * STEPS_PER_MS + 999) / 1000;
    this.allowsRequests = !hasBit(this.parameter(PdoParameter.CobId), CobBit.NoRemote);
    if (isNew) this.reset();
    else if (isRetimed) this.event.start(now, eventSteps);
  }

  /** The first data counts as a change. */
  reset(): void {
    this.syncs = 0;
    this.isTriggered = true;
    this.isWaiting = false;
    this.inhibit.stop();
    this.event.stop();
  }

  onSync(): void {
    const transmission = this.transmission;
    if (transmission == Transmission.SynchronousOnRequest) {
      this.sampled = this.sample();
      this.syncs = 1;
    } else if (transmission == Transmission.Acyclic) {
      const data = this.sample();
      if (this.isTriggered || data != this.sampled) this.transmit(data);
    } else if (this.isSynchronous && ++this.syncs >= transmission) {
      this.syncs = 0;
      this.transmit(this.sample());
    }
  }

  onRequest(now: u32): void {
    if (!this.allowsRequests) return;
    if (this.transmission == Transmission.SynchronousOnRequest) {
      if (this.syncs != 0) this.transmit(this.sampled);
    } else if (this.transmission == Transmission.OnRequest) {
      this.transmit(this.sample());
    } else {
      this.isTriggered = true;
      this.poll(now, false);
    }
  }

  poll(now: u32, looksForChanges: bool): void {
    if (this.isWaiting) return this.transmit(this.sampled);
    if (this.transmission < Transmission.OnEvent) return;
    const isTime = this.event.expires(now) && this.eventSteps != 0;
    if (isTime) this.isTriggered = true;
    this.inhibit.expires(now);
    if (this.inhibit.isRunning || !(this.isTriggered || looksForChanges)) return;
    const data = this.sample();
    if (!this.isTriggered && data == this.sampled) return;
    this.transmit(data);
    this.inhibit.start(now, this.inhibitSteps);
    if (isTime) this.event.repeat(now, this.eventSteps);
    else this.event.start(now, this.eventSteps);
  }

  private sample(): u64 {
    const image = this.image;
    lock();
    image.pack();
    unlock();
    return load<u64>(image.data) & (u64.MAX_VALUE >> (64 - (image.bytes << 3)));
  }

  private transmit(data: u64): void {
    this.sampled = data;
    this.isTriggered = false;
    this.isWaiting = !send(this.id, this.image.bytes, data);
  }
}
