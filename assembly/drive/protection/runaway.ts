import { LowPass } from "../../control/low-pass";
import { Cause } from "../cause";
import { Control, Motion } from "../motion";
import { Task } from "../task";

/** A motor that has gained this share of its top speed against the torque is not given the rest of its time. */
const HOPELESS_SPEED: f32 = 0.2;

/** The test of a stuck rotor: d current of this share of the q current, first one way and then the other. */
const PROBE_SHARE: f32 = 0.35;
const PROBE_AFTER_MS = 40;
const PROBE_HALF_MS = 60;
/** It turns the field by 0.67 rad in all, which moves a mirrored rotor by half as much. */
const PROBE_MOVE_RAD: f32 = 0.15;

/**
 * Detects a motor that does not obey a large torque. With its phases rotated, or its angle far out, it runs
 * against the torque. With two phases swapped it sticks where the mirrored field gives no torque, which
 * looks like a jam; but d current, which a sound motor ignores, then moves it.
 */
export class Runaway extends Task {
  isEnabled: bool = false;
  torque_Nm: f32 = 0;
  speed_rad_s: f32 = 0;
  time_ms: i32 = 0;
  /** Stepped once a tick. */
  readonly speedFilter: LowPass = new LowPass();
  private contrary_ms: i32 = 0;
  private slowest_rad_s: f32 = f32.MAX_VALUE;
  private stuck_ms: i32 = 0;
  private stuckAt: i64 = 0;
  /** The positions during the probe, summed with weights that cancel any steady creep. */
  private probeSum: i64 = 0;

  constructor(private motion: Motion) {
    super();
  }

  tick(): void {
    const motion = this.motion;
    const speed_rad_s = this.speedFilter.step(motion.feedback.smoothSpeed_rad_s);
    const torque_Nm = motion.cascade.speedLoop.torque_Nm;
    if (this.isEnabled && abs(torque_Nm) >= this.torque_Nm && motion.control != Control.Current) {
      this.watchSpeed(torque_Nm > 0 ? -speed_rad_s : speed_rad_s);
      this.watchStuckRotor();
    } else if (this.stuck_ms != 0) {
      this.watchSpeed(-1);
      this.endProbe();
      this.stuck_ms = 0;
    }
  }

  private watchSpeed(against_rad_s: f32): void {
    if (against_rad_s < this.speed_rad_s || against_rad_s < this.slowest_rad_s) {
      this.contrary_ms = 0;
      this.slowest_rad_s = against_rad_s < this.speed_rad_s ? f32.MAX_VALUE : against_rad_s;
      return;
    }
    const isHopeless = against_rad_s - this.slowest_rad_s > HOPELESS_SPEED * this.motion.plate.maxSpeed_rad_s;
    if (++this.contrary_ms >= this.time_ms || isHopeless) this.motion.faults.raise(Cause.Runaway);
  }

  private watchStuckRotor(): void {
    const motion = this.motion;
    const loop = motion.motor.loop;
    const electrical_rad_per_count = motion.feedback.rad_per_count * <f32>motion.plate.polePairs;
    const moved = motion.feedback.position - this.stuckAt;
    if (this.stuck_ms == 0 || abs(<f32>moved) * electrical_rad_per_count > 2) {
      this.endProbe();
      this.stuckAt = motion.feedback.position;
      this.probeSum = 0;
      this.stuck_ms = 1;
      return;
    }
    const probed_ms = this.stuck_ms - PROBE_AFTER_MS;
    if (probed_ms > 2 * PROBE_HALF_MS) return;
    this.stuck_ms++;
    if (probed_ms < 0) return;
    if (probed_ms < 2 * PROBE_HALF_MS) {
      const isMiddle = abs(2 * probed_ms + 1 - 2 * PROBE_HALF_MS) < PROBE_HALF_MS;
      loop.demandD_A = (isMiddle ? PROBE_SHARE : -PROBE_SHARE) * loop.demandQ_A;
      this.probeSum += isMiddle ? moved : -moved;
      return;
    }
    loop.demandD_A = 0;
    const response_rad = (abs(<f32>this.probeSum) * electrical_rad_per_count) / <f32>PROBE_HALF_MS;
    if (response_rad > PROBE_MOVE_RAD) motion.faults.raise(Cause.Runaway);
  }

  private endProbe(): void {
    if (this.stuck_ms > PROBE_AFTER_MS) this.motion.motor.loop.demandD_A = 0;
  }
}
