import { RAD_S_PER_RPM } from "../../control/numbers";
import { Cause } from "../cause";
import { Dwell } from "../dwell";
import { Motion } from "../motion";
import { Sequencer } from "../sequencer";
import { Task } from "../task";

const STALL_SPEED_RAD_S: f32 = 10 * RAD_S_PER_RPM;
const NEARLY: f32 = 0.999;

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
    if (this.following.update(error > this.followingWindow)) faults.raise(Cause.FollowingError);
    else if (error > i32.MAX_VALUE) faults.raise(Cause.FollowingErrorOverflow);

    const isStuck = this.watchesStall && speed_rad_s < STALL_SPEED_RAD_S && this.isPushing;
    if (this.stall.update(isStuck)) faults.raise(Cause.Stall);
  }

  /** A torque mode that asks for just its limit is not cut by it, and pushes as hard. */
  private get isPushing(): bool {
    const loop = this.motion.cascade.speedLoop;
    const torque_Nm = abs(loop.torque_Nm);
    if (!this.sequencer.isPowered || torque_Nm <= this.harmlessStall_Nm) return false;
    const limit_Nm = loop.torque_Nm > 0 ? loop.positiveLimit_Nm : loop.negativeLimit_Nm;
    return loop.saturated || torque_Nm >= NEARLY * limit_Nm;
  }
}
