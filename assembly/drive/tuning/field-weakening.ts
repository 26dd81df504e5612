import { SQRT2, SQRT3, TICK_S, clamp, greater, lesser } from "../../control/numbers";
import { Control, Motion } from "../motion";

/** The share of the inverter's voltage at which the field gives way at the latest. The rest is for control. */
const HEADROOM: f32 = 0.93;

/** Lets the motor run faster than its voltage allows, by a negative d current that holds the voltage at a limit. */
export class FieldWeakening {
  isOn: bool = false;
  /** Shares of the usable voltage and of the peak current. */
  voltageShare: f32 = 1;
  currentShare: f32 = 1;
  bandwidth_rad_s: f32 = 0;
  /** The speed at which it last set in. */
  onset_rad_s: f32 = 0;
  private current_A: f32 = 0;

  constructor(private motion: Motion) {}

  get isBusy(): bool {
    return this.isOn || this.current_A != 0;
  }

  tick(bus_V: f32, isPowered: bool): void {
    const motion = this.motion;
    const plate = motion.plate;
    const loop = motion.motor.loop;
    if (!isPowered || motion.control == Control.Current) {
      this.current_A = 0;
      return;
    }
    const speed_rad_s = abs(motion.feedback.smoothSpeed_rad_s);
    const limit_V = (bus_V * HEADROOM * this.voltageShare) / (plate.phases == 3 ? SQRT3 : <f32>1);
    const excess_V = sqrt(loop.voltageD_V * loop.voltageD_V + loop.voltageQ_V * loop.voltageQ_V) - limit_V;
    // Each ampere takes the winding's reactance off the voltage. At low speed it would only add heat.
    const reactance_ohm = speed_rad_s * <f32>plate.polePairs * plate.inductanceD_H;
    const helps = this.isOn && reactance_ohm > plate.resistance_ohm;
    const peak_A = SQRT2 * lesser(plate.peakCurrent_A, plate.stagePeakCurrent_A);
    const change_A: f32 = helps
      ? (excess_V * lesser(this.bandwidth_rad_s * TICK_S, 0.5)) / reactance_ohm
      : -0.02 * peak_A;
    // Beyond the current that cancels the magnets' flux, the voltage would rise again.
    const cancelling_A =
      (SQRT2 * plate.torqueConstant_Nm_A) / (<f32>(plate.phases * plate.polePairs) * plate.inductanceD_H);
    const spare_A = sqrt(greater(peak_A * peak_A - loop.currentQ_A * loop.currentQ_A, 0));
    if (this.current_A == 0 && change_A > 0) this.onset_rad_s = speed_rad_s;
    this.current_A = clamp(
      this.current_A + change_A,
      0,
      lesser(lesser(spare_A, cancelling_A), this.currentShare * peak_A),
    );
    loop.demandD_A = -this.current_A;
  }
}
