import { Cause } from "../cause";
import { Control, Motion } from "../motion";
import { StopRule } from "../stop-rule";
import { StatusBit } from "../words";

/** A source of demands. This one is "no mode": it brings the axis to rest and holds it there. */
export class Mode {
  /** Whether the controlword's halt bit applies. */
  canHalt: bool = false;
  /** Whether it steers by the limit switches itself, so that they must not stop it. */
  ownsLimits: bool = false;

  constructor(protected motion: Motion) {}

  /** Forgets earlier commands, as the mode is chosen or the axis enabled. */
  reset(): void {}

  /** Takes over the motion as it is: after `reset`, or to carry on after a halt or a limit. */
  engage(_isResuming: bool): void {
    this.motion.use(Control.Position);
  }

  /** Is told that another mode or a stop has taken over for good. */
  leave(): void {}

  /** Sets this step's demand. */
  step(): void {
    this.slowToRest();
  }

  /** Runs each millisecond while the mode is selected, even with the power off. */
  tick(): void {}

  /** Sees each controlword while operation is enabled, with the bits that have just risen. */
  command(_controlword: u32, _risen: u32): void {}

  /** The direction in which it wants to go from where the axis is: 1, -1 or 0. */
  wish(): i32 {
    return 0;
  }

  /** Is told that a limit bars that direction. */
  abandon(): void {}

  /** Bits 10 to 13 of the statusword. */
  status(_isEnabled: bool, _isHalted: bool): u32 {
    return 0;
  }

  get deceleration_rad_s2(): f32 {
    return this.motion.profile.deceleration_rad_s2;
  }

  haltRule(rule: StopRule): StopRule {
    return rule;
  }

  protected slowToRest(): void {
    const trajectory = this.motion.trajectory;
    if (trajectory.velocity == 0) return;
    const deceleration = trajectory.accelerationOf(this.deceleration_rad_s2);
    trajectory.ramp(0, deceleration, deceleration);
  }

  protected get followingErrorBit(): u32 {
    return this.motion.faults.stands(Cause.FollowingError) ? StatusBit.FollowingError : 0;
  }
}
