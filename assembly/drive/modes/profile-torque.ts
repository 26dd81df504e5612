import { PERIOD_S } from "../../control/numbers";
import { Rest, Slowdown, StopRule } from "../stop-rule";
import { StatusBit } from "../words";
import { TorqueMode } from "./torque-mode";

/** Profile torque mode: ramps to a torque. */
export class ProfileTorque extends TorqueMode {
  canHalt: bool = true;
  /** Without a ramp, the target applies at once. */
  isRamped: bool = true;
  /** "Reached" comes on above the first magnitude of torque, and goes off below the second. */
  reachedOn_Nm: f32 = 0;
  reachedOff_Nm: f32 = 0;
  private isReached: bool = false;
  /** What rounding has kept from the ramp so far: a slow one adds less each step than f32 resolves. */
  private owed_Nm: f32 = 0;

  step(): void {
    const now_Nm = this.motion.torqueDemand_Nm;
    const gap_Nm = this.target_Nm - now_Nm;
    const change_Nm = this.motion.profile.torqueSlope_Nm_s * PERIOD_S + this.owed_Nm;
    if (!this.isRamped || abs(gap_Nm) <= change_Nm) {
      this.owed_Nm = 0;
      this.demand(this.target_Nm);
    } else {
      const next_Nm = now_Nm + (gap_Nm > 0 ? change_Nm : -change_Nm);
      this.owed_Nm = change_Nm - (gap_Nm > 0 ? next_Nm - now_Nm : now_Nm - next_Nm);
      this.demand(next_Nm);
    }
  }

  tick(): void {
    const torque_Nm = abs(this.motion.cascade.speedLoop.torque_Nm);
    this.isReached = torque_Nm > this.reachedOn_Nm || (this.isReached && torque_Nm >= this.reachedOff_Nm);
  }

  status(isEnabled: bool, isHalted: bool): u32 {
    return isHalted || (isEnabled && this.isReached) ? StatusBit.TargetReached : 0;
  }

  haltRule(_rule: StopRule): StopRule {
    return Slowdown.TorqueRamp | Rest.Locked;
  }
}
