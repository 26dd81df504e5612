import { LoadEstimator } from "../../control/load-estimator";
import { TICK_S, greater, saturated } from "../../control/numbers";
import { Motion } from "../motion";

const SLIDING_RAD_S: f32 = 0.3;

/** Feeds the load estimator from the axis, once a tick. The tuner and online identification share it. */
export class LoadWatch {
  readonly estimator: LoadEstimator = new LoadEstimator();
  isOn: bool = false;
  /** 1 or -1 to leave out motion that way. */
  ignoredDirection: i32 = 0;
  fastest_rad_s: f32 = 0;
  private lastPosition: i64 = 0;

  constructor(private motion: Motion) {}

  /** It learns from accelerations above `brisk_rad_s2`, and remembers `memory_s` of them; 0 is for ever. */
  begin(brisk_rad_s2: f32, memory_s: f32, count_rad: f32 = this.motion.feedback.rad_per_count): void {
    const estimator = this.estimator;
    estimator.reset();
    estimator.sliding_rad_s = SLIDING_RAD_S + count_rad / TICK_S;
    estimator.brisk_rad_s2 = brisk_rad_s2;
    estimator.memory = memory_s > 0 ? 1 - TICK_S / memory_s : 1;
    this.lastPosition = this.motion.feedback.position;
    this.ignoredDirection = 0;
    this.fastest_rad_s = 0;
    this.isOn = true;
  }

  tick(isPowered: bool): void {
    const feedback = this.motion.feedback;
    const speed_rad_s =
      (<f32>saturated(feedback.position - this.lastPosition) * feedback.rad_per_count) / TICK_S;
    this.lastPosition = feedback.position;
    const counts = isPowered && speed_rad_s * <f32>this.ignoredDirection <= 0;
    this.fastest_rad_s = greater(this.fastest_rad_s, abs(speed_rad_s));
    this.estimator.tick(counts ? speed_rad_s : 0, this.motion.motor.torque_Nm);
  }
}
