import { Motion } from "../motion";
import { StatusBit } from "../words";
import { Cycle, Interpolator } from "./cycle";
import { TorqueMode } from "./torque-mode";

/** Cyclic synchronous torque mode. */
export class CyclicTorque extends TorqueMode {
  private interpolator: Interpolator;

  constructor(motion: Motion, cycle: Cycle) {
    super(motion);
    this.interpolator = new Interpolator(cycle);
  }

  engage(isResuming: bool): void {
    super.engage(isResuming);
    this.interpolator.startFrom(this.motion.torqueDemand_Nm);
  }

  step(): void {
    this.demand(this.interpolator.step(this.target_Nm));
  }

  status(isEnabled: bool, _isHalted: bool): u32 {
    return isEnabled ? StatusBit.FollowsCommand : 0;
  }
}
