import { lock, unlock } from "../../board";
import { Dictionary } from "../../od/dictionary";
import { listed } from "../../od/pdo-rules";
import { CommunicationIndex, FRAME_DATA_BYTES } from "./codes";
import { CanopenDevice } from "./device";
import { NO_ID, send, validIdentifierOf } from "./frame";

const PDO_LENGTH_ERROR: u32 = 0x8210;
const GENERIC_AND_COMMUNICATION: u32 = 0x11;

/** Sends an emergency whenever the errors change. When the last is gone, its code is 0. */
export class EmergencyProducer {
  private id: u32 = NO_ID;
  /** The error code and the maker's bytes of the last one sent. */
  private announced: u64 = 0;

  constructor(
    private dictionary: Dictionary,
    private device: CanopenDevice,
  ) {}

  /** An error that stands is announced again. */
  reset(): void {
    this.announced = 0;
  }

  configure(): void {
    this.id = validIdentifierOf(listed(this.dictionary, CommunicationIndex.EmergencyId, 0));
  }

  /** The drive's own errors outrank a PDO that was too short. */
  poll(hasShortPdo: bool): void {
    if (this.id == NO_ID) return;
    lock();
    const code = this.device.errorCode();
    const detail = this.device.errorDetail();
    unlock();
    const errors = (<u64>(code == 0 && hasShortPdo ? PDO_LENGTH_ERROR : code)) | (detail << 24);
    if (errors == this.announced) return;
    const register = this.dictionary.find(CommunicationIndex.ErrorRegister, 0);
    let bits = register ? this.dictionary.read(register) & 0xff : i32(code != 0);
    if (hasShortPdo) bits |= GENERIC_AND_COMMUNICATION;
    if (send(this.id, FRAME_DATA_BYTES, errors | (<u64>(bits << 16)))) this.announced = errors;
  }
}
