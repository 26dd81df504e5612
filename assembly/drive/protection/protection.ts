import { AbsolutePosition } from "../absolute-position";
import { Motion } from "../motion";
import { Sensors } from "../sensors";
import { Sequencer } from "../sequencer";
import { EncoderHealth } from "./encoder-health";
import { Hardware } from "./hardware";
import { MotionGuard } from "./motion-guard";
import { Overload } from "./overload";
import { Runaway } from "./runaway";
import { Supply } from "./supply";
import { Temperatures } from "./temperatures";

/** An axis's watchers. A device sets their limits. */
export class Protection {
  readonly supply: Supply;
  readonly hardware: Hardware;
  readonly guard: MotionGuard;
  readonly runaway: Runaway;
  readonly overload: Overload;
  readonly temperatures: Temperatures;
  readonly encoder: EncoderHealth;

  constructor(motion: Motion, sensors: Sensors, sequencer: Sequencer, absolute: AbsolutePosition) {
    this.supply = new Supply(motion, sensors, sequencer);
    this.hardware = new Hardware(motion, sensors);
    this.guard = new MotionGuard(motion, sequencer);
    this.runaway = new Runaway(motion);
    this.overload = new Overload(motion);
    this.temperatures = new Temperatures(motion, sensors);
    this.encoder = new EncoderHealth(motion, sensors, absolute);
  }
}
