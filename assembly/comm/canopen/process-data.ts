import { Dictionary } from "../../od/dictionary";
import { STEPS_PER_MS, Timer } from "../timer";
import { CommunicationIndex, NmtState } from "./codes";
import { CanopenDevice } from "./device";
import { Frame, NO_ID, REMOTE } from "./frame";
import { ReceivePdo } from "./receive-pdo";
import { TransmitPdo } from "./transmit-pdo";

/** All of a node's PDOs. */
export class ProcessData {
  private received: StaticArray<ReceivePdo>;
  private transmitted: StaticArray<TransmitPdo>;
  /** Changes are looked for once a millisecond, however often the background runs. */
  private nextLook: Timer = new Timer();

  constructor(
    dictionary: Dictionary,
    private device: CanopenDevice,
  ) {
    this.received = new StaticArray<ReceivePdo>(device.pdoCount);
    this.transmitted = new StaticArray<TransmitPdo>(device.pdoCount);
    for (let n = 0; n < device.pdoCount; n++) {
      this.received[n] = new ReceivePdo(dictionary, CommunicationIndex.ReceivePdo + n);
      this.transmitted[n] = new TransmitPdo(dictionary, CommunicationIndex.TransmitPdo + n);
    }
  }

  get hasShortPdo(): bool {
    for (let n = 0; n < this.received.length; n++) if (this.received[n].isShort) return true;
    return false;
  }

  configure(now: u32): void {
    for (let n = 0; n < this.received.length; n++) {
      this.received[n].configure();
      this.transmitted[n].configure(now, this.device.inhibitUnit_us);
    }
  }

  /** For each change of the NMT state. */
  reset(now: u32): void {
    this.nextLook.start(now, 0);
    for (let n = 0; n < this.received.length; n++) {
      this.received[n].reset();
      this.transmitted[n].reset();
    }
  }

  receive(frame: Frame, state: NmtState, now: u32): void {
    const id = frame.id & ~REMOTE;
    for (let n = 0; n < this.received.length; n++) {
      if (!(frame.id & REMOTE)) {
        if (this.received[n].id == id) this.received[n].receive(frame, state);
      } else if (this.transmitted[n].id == id && state == NmtState.Operational) {
        this.transmitted[n].onRequest(now);
      }
    }
  }

  /** The inputs are those from before the outputs take effect. */
  onSync(): void {
    for (let n = 0; n < this.transmitted.length; n++) {
      if (this.transmitted[n].id != NO_ID) this.transmitted[n].onSync();
    }
    for (let n = 0; n < this.received.length; n++) this.received[n].onSync();
  }

  poll(now: u32): void {
    const looksForChanges = this.nextLook.expires(now);
    if (looksForChanges) this.nextLook.repeat(now, STEPS_PER_MS);
    for (let n = 0; n < this.transmitted.length; n++) {
      if (this.transmitted[n].id != NO_ID) this.transmitted[n].poll(now, looksForChanges);
    }
  }
}
