import { lock, unlock } from "../../board";
import { AccessPolicy } from "../../od/bindings";
import { Dictionary } from "../../od/dictionary";
import { machine, sequencer } from "./core";

/** What the exports that all images share need to know of the device. */
export abstract class Device extends AccessPolicy {
  constructor(readonly dictionary: Dictionary) {
    super();
    dictionary.policy = this;
  }

  abstract statusword(): u32;

  isMotorPowered(): bool {
    return sequencer.isPowered;
  }

  deferPower(isDeferred: bool): void {
    lock();
    machine.isPowerDeferred = isDeferred;
    unlock();
  }
}
