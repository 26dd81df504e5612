import { directionOf, lesser } from "../../control/numbers";
import { Control } from "../motion";
import { Mode } from "./mode";

/** What the torque modes share: a target, and the speeds between which it may be applied. */
export class TorqueMode extends Mode {
  target_Nm: f32 = 0;
  private lowest_rad_s: f32 = 0;
  private highest_rad_s: f32 = 0;

  /** Magnitudes. The motor's top speed applies too. */
  setSpeedLimits(negative_rad_s: f32, positive_rad_s: f32): void {
    this.lowest_rad_s = -lesser(negative_rad_s, this.motion.plate.maxSpeed_rad_s);
    this.highest_rad_s = lesser(positive_rad_s, this.motion.plate.maxSpeed_rad_s);
  }

  engage(_isResuming: bool): void {
    this.motion.use(Control.Torque);
  }

  wish(): i32 {
    return directionOf(this.target_Nm);
  }

  protected demand(torque_Nm: f32): void {
    const motion = this.motion;
    motion.torqueDemand_Nm = torque_Nm;
    motion.lowestSpeed_rad_s = this.lowest_rad_s;
    motion.highestSpeed_rad_s = this.highest_rad_s;
  }
}
