import { LowPass } from "../../control/low-pass";
import { Cause } from "../cause";
import { Motion } from "../motion";
import { Task } from "../task";

/** Detects a motor that moves against a large torque and is not slowed by it. */
export class Runaway extends Task {
  isEnabled: bool = false;
  torque_Nm: f32 = 0;
  speed_rad_s: f32 = 0;
  time_ms: i32 = 0;
  /** Stepped once a tick. */
  readonly speedFilter: LowPass = new LowPass();
  private contrary_ms: i32 = 0;
  private slowest_rad_s: f32 = 0;

  constructor(private motion: Motion) {
    super();
  }

  tick(): void {
    const motion = this.motion;
    const speed_rad_s = this.speedFilter.step(motion.feedback.smoothSpeed_rad_s);
    const torque_Nm = motion.cascade.speedLoop.torque_Nm;
    const against_rad_s = torque_Nm > 0 ? -speed_rad_s : speed_rad_s;
    if (!this.isEnabled || abs(torque_Nm) < this.torque_Nm || against_rad_s < this.speed_rad_s) {
      this.contrary_ms = 0;
      this.slowest_rad_s = f32.MAX_VALUE;
    } else if (against_rad_s < this.slowest_rad_s) {
      this.contrary_ms = 0;
      this.slowest_rad_s = against_rad_s;
    } else if (++this.contrary_ms >= this.time_ms) {
      motion.faults.raise(Cause.Runaway);
    }
  }
}
