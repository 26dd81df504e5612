import { lock, unlock } from "../../board";
import { Dictionary } from "../../od/dictionary";
import { EthercatDevice } from "./device";
import { Message, Service } from "./message";

const ERROR_REGISTER: u32 = 0x1001;
const CAPACITY = 8;

/** Queues an emergency for each change of the error code. When the queue is full, the newest is replaced. */
export class Emergencies {
  /** The error code, the error register and the device's detail, as they go on the wire. */
  private queue: StaticArray<u64> = new StaticArray<u64>(CAPACITY);
  private count: i32 = 0;
  private errorCode: u32 = 0;

  constructor(
    private dictionary: Dictionary,
    private device: EthercatDevice,
  ) {}

  clear(): void {
    this.count = 0;
    this.errorCode = this.device.errorCode();
  }

  watch(): void {
    if (this.device.errorCode() == this.errorCode) return;
    const register = this.dictionary.find(ERROR_REGISTER, 0);
    // All three must be of the same fault.
    lock();
    const code = this.device.errorCode();
    const detail = this.device.errorDetail();
    const bits = register ? this.dictionary.peek(register) & 0xff : i32(code != 0);
    unlock();
    if (code == this.errorCode) return;
    this.errorCode = code;
    if (this.count < CAPACITY) this.count++;
    this.queue[this.count - 1] = (<u64>(code | (bits << 16))) | ((<u64>detail) << 24);
  }

  /** Writes the oldest, which stays queued until `drop`. False if there is none. */
  compose(message: Message): bool {
    if (this.count == 0) return false;
    message.beginCoe(Service.Emergency);
    message.addBytes(changetype<usize>(this.queue), sizeof<u64>());
    return true;
  }

  drop(): void {
    this.count--;
    for (let n = 0; n < this.count; n++) this.queue[n] = this.queue[n + 1];
  }
}
