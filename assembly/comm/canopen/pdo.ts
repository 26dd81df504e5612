import { report } from "../../board";
import { Abort } from "../../od/codes";
import { Dictionary } from "../../od/dictionary";
import { PdoImage } from "../../od/pdo";
import { listed } from "../../od/pdo-rules";
import { CanReport, FRAME_DATA_BYTES, MAPPING_OFFSET, PdoParameter, Transmission } from "./codes";
import { NO_ID, validIdentifierOf } from "./frame";

/** What PDOs of both directions have: an identifier, a transmission type and a mapping. */
export class Pdo {
  /** `NO_ID` while the PDO is invalid or maps nothing. */
  id: u32 = NO_ID;
  protected transmission: i32 = 0;
  protected image: PdoImage;

  /** `index` is that of its communication parameters. */
  constructor(
    protected dictionary: Dictionary,
    protected index: u32,
  ) {
    this.image = new PdoImage(dictionary, FRAME_DATA_BYTES);
  }

  protected get isSynchronous(): bool {
    return this.transmission <= Transmission.LastSynchronous;
  }

  protected parameter(sub: PdoParameter): u32 {
    return listed(this.dictionary, this.index, sub);
  }

  /** Reads the parameters. True if it has become another PDO, which has no past. */
  protected resolve(): bool {
    const image = this.image;
    const oldId = this.id;
    const oldBytes = image.bytes;
    const oldTransmission = this.transmission;
    image.clear();
    let refusal = image.append(this.index + MAPPING_OFFSET);
    if (image.bytes > <u32>FRAME_DATA_BYTES) refusal = Abort.MappingTooLong;
    if (refusal != Abort.None) {
      report(CanReport.BadMapping, this.index + MAPPING_OFFSET, refusal, 0, 0);
      image.clear();
    }
    this.id = image.bytes == 0 ? NO_ID : validIdentifierOf(this.parameter(PdoParameter.CobId));
    this.transmission = this.parameter(PdoParameter.Transmission);
    return this.id != oldId || image.bytes != oldBytes || this.transmission != oldTransmission;
  }
}
