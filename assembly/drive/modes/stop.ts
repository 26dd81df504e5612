import { PERIOD_S, clamp, directionOf } from "../../control/numbers";
import { Control } from "../motion";
import { Slowdown } from "../stop-rule";
import { Mode } from "./mode";

/** An emergency torque is let go this many steps before standstill, as it takes that long to fade. */
const LOOK_AHEAD_STEPS: f32 = 24;

/** Brings the axis to rest under power, in any of the ways that a stop rule names, and then holds it. */
export class Stop extends Mode {
  emergencyTorque_Nm: f32 = 0;
  isDone: bool = false;
  private slowdown: Slowdown = Slowdown.ZeroSpeed;
  private deceleration: i64 = 1;
  private direction: f32 = 0;
  private lastSpeed_rad_s: f32 = 0;

  /** A ramp carries on from the demand, unless that is not to be trusted. */
  begin(slowdown: Slowdown, deceleration_rad_s2: f32, trustsDemand: bool): void {
    const motion = this.motion;
    motion.bypassShaping();
    const isRamp = slowdown == Slowdown.ProfileRamp || slowdown == Slowdown.QuickRamp;
    const isHeld = motion.control == Control.Position && motion.trajectory.velocity == 0 && motion.isAtRest;
    this.slowdown = slowdown;
    this.deceleration = motion.trajectory.accelerationOf(deceleration_rad_s2);
    this.isDone = false;
    this.lastSpeed_rad_s = motion.feedback.smoothSpeed_rad_s;
    this.direction = <f32>directionOf(this.lastSpeed_rad_s);
    if (motion.control == Control.Current) motion.release();

    if (trustsDemand && (isHeld || (isRamp && motion.control != Control.Torque))) {
      this.slowdown = Slowdown.QuickRamp;
    } else if (slowdown == Slowdown.TorqueRamp) {
      motion.use(Control.Torque);
    } else if (slowdown == Slowdown.EmergencyTorque && !motion.isAtRest) {
      motion.use(Control.Torque);
      motion.torqueDemand_Nm = -this.direction * this.emergencyTorque_Nm;
      motion.highestSpeed_rad_s = f32.MAX_SAFE_INTEGER;
      motion.lowestSpeed_rad_s = -f32.MAX_SAFE_INTEGER;
    } else if (isRamp) {
      motion.followActualSpeed();
    } else {
      this.dropSpeed();
    }
  }

  step(): void {
    if (this.isDone) return;
    const motion = this.motion;
    if (this.slowdown == Slowdown.EmergencyTorque) {
      const speed_rad_s = motion.feedback.smoothSpeed_rad_s;
      const soon_rad_s = speed_rad_s + LOOK_AHEAD_STEPS * (speed_rad_s - this.lastSpeed_rad_s);
      this.lastSpeed_rad_s = speed_rad_s;
      if (soon_rad_s * this.direction <= 0) this.dropSpeed();
    } else if (this.slowdown == Slowdown.TorqueRamp) {
      const change_Nm = motion.profile.torqueSlope_Nm_s * PERIOD_S;
      motion.torqueDemand_Nm -= clamp(motion.torqueDemand_Nm, -change_Nm, change_Nm);
      if (motion.torqueDemand_Nm == 0) this.dropSpeed();
    } else {
      motion.trajectory.ramp(0, this.deceleration, this.deceleration);
      this.isDone = motion.trajectory.velocity == 0 && motion.isAtRest;
      if (this.isDone) motion.use(Control.Position);
    }
  }

  private dropSpeed(): void {
    this.slowdown = Slowdown.ZeroSpeed;
    this.motion.followActualSpeed();
    this.motion.trajectory.setVelocity(0);
  }
}
