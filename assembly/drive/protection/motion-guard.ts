import { RAD_S_PER_RPM } from "../../control/numbers";
import { Cause } from "../cause";
import { Dwell } from "../dwell";
import { Motion } from "../motion";
import { Sequencer } from "../sequencer";
import { Task } from "../task";

const STALL_SPEED_RAD_S: f32 = 10 * RAD_S_PER_RPM;

/** Watches for overspeed, following error and stall. */
export class MotionGuard extends Task {
  overspeed_rad_s: f32 = 0;
  /** Counts. */
  followingWindow: i64 = i64.MAX_VALUE;
  readonly following: Dwell = new Dwell();
  watchesStall: bool = false;
  /** A stall at a limit below this torque does no harm. */
  harmlessStall_Nm: f32 = 0;
  readonly stall: Dwell = new Dwell();

  constructor(
    private motion: Motion,
    private sequencer: Sequencer,
  ) {
    super();
  }

  tick(): void {
    const motion = this.motion;
    const faults = motion.faults;
    const speed_rad_s = abs(motion.feedback.smoothSpeed_rad_s);
    faults.watch(Cause.Overspeed, speed_rad_s > this.overspeed_rad_s);

    const error = abs(motion.followingError);
    if (error > i32.MAX_VALUE) faults.raise(Cause.FollowingErrorOverflow);
    if (this.following.update(error > this.followingWindow)) faults.raise(Cause.FollowingError);

    const loop = motion.cascade.speedLoop;
    const isPushing =
      this.sequencer.isPowered && loop.saturated && abs(loop.torque_Nm) > this.harmlessStall_Nm;
    if (this.stall.update(isPushing && this.watchesStall && speed_rad_s < STALL_SPEED_RAD_S))
      faults.raise(Cause.Stall);
  }
}
