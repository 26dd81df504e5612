import { clamp, directionOf, lesser } from "../../control/numbers";
import { Control, Motion } from "../motion";
import { StatusBit } from "../words";
import { Cycle, Interpolator } from "./cycle";
import { Mode } from "./mode";

/** Cyclic synchronous velocity mode. */
export class CyclicVelocity extends Mode {
  private target_rad_s: f32 = 0;
  private interpolator: Interpolator;

  constructor(motion: Motion, cycle: Cycle) {
    super(motion);
    this.interpolator = new Interpolator(cycle);
  }

  /** The limits are magnitudes. The motor's top speed applies too. */
  setTarget(target_rad_s: f32, negativeLimit_rad_s: f32, positiveLimit_rad_s: f32): void {
    const top_rad_s = this.motion.plate.maxSpeed_rad_s;
    this.target_rad_s = clamp(
      target_rad_s,
      -lesser(negativeLimit_rad_s, top_rad_s),
      lesser(positiveLimit_rad_s, top_rad_s),
    );
  }

  engage(_isResuming: bool): void {
    this.motion.use(Control.Speed);
    this.interpolator.startFrom(this.motion.trajectory.speed_rad_s);
  }

  step(): void {
    const trajectory = this.motion.trajectory;
    trajectory.setVelocity(trajectory.velocityOf(this.interpolator.step(this.target_rad_s)));
    trajectory.advance();
  }

  wish(): i32 {
    return directionOf(this.target_rad_s);
  }

  status(isEnabled: bool, _isHalted: bool): u32 {
    return isEnabled ? StatusBit.FollowsCommand : 0;
  }
}
