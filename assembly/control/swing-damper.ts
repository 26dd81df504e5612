import { LowPass, lowPass } from "./low-pass";
import { PERIOD_S, clamp } from "./numbers";

/** The field gives way by this many electrical rad/s for a swing as large as the pull-out torque. */
const YIELD_PER_S: f32 = 250;
/** Slower changes of torque are load, not swing, and the field returns to its place within this time too. */
const MEMORY_S: f32 = 0.03;
const LARGEST_SHIFT_RAD: f32 = 1.5;

/**
 * Damps the swing of a synchronous motor around its field, which grows by itself once the voltage has run
 * out (a stepper's mid-band resonance). The field yields to quick changes of torque, as a damper winding
 * would make it: the stabiliser of V/f drives, after Perera, Blaabjerg, Pedersen and Thogersen (2003).
 */
export class SwingDamper {
  private load: LowPass = lowPass(MEMORY_S, PERIOD_S);
  private shift: LowPass = lowPass(MEMORY_S, PERIOD_S);

  reset(): void {
    this.load.output = this.shift.output = 0;
  }

  /** Takes the torque as a share of the pull-out torque. Returns the electrical angle to add to the field. */
  @inline
  step(torque: f32): f32 {
    const swing = torque - this.load.step(torque);
    return clamp(this.shift.step(-YIELD_PER_S * MEMORY_S * swing), -LARGEST_SHIFT_RAD, LARGEST_SHIFT_RAD);
  }
}
