import { Signal } from "../codes";
import { RAD_S_PER_RPM, saturated } from "../control/numbers";
import { Motion } from "./motion";
import { Supply } from "./protection/supply";
import { Sequencer } from "./sequencer";

/** The inner values of the loops, by number, for a scope. */
export class Signals {
  constructor(
    readonly motion: Motion,
    private sequencer: Sequencer,
    private supply: Supply,
  ) {}

  read(signal: Signal): f32 {
    const motion = this.motion;
    const loop = motion.motor.loop;
    const forward = <f32>motion.feedback.direction;
    const rpm_per_rad_s: f32 = this.sequencer.isPowered ? 1 / RAD_S_PER_RPM : 0;
    switch (signal) {
      case Signal.SpeedDemand_rpm:
        return motion.cascade.speedDemand_rad_s * rpm_per_rad_s;
      case Signal.ProfileSpeed_rpm:
        return motion.trajectory.speed_rad_s * rpm_per_rad_s;
      case Signal.Speed_rpm:
        return motion.feedback.smoothSpeed_rad_s * (1 / RAD_S_PER_RPM);
      case Signal.TorqueDemand_Nm:
        return motion.cascade.speedLoop.torque_Nm;
      case Signal.Torque_Nm:
        return motion.motor.torque_Nm;
      case Signal.FollowingError_rev:
        return <f32>saturated(motion.followingError) / <f32>motion.feedback.countsPerTurn;
      case Signal.CurrentD_A:
        return loop.currentD_A;
      case Signal.CurrentQ_A:
        return loop.currentQ_A * forward;
      case Signal.CurrentDemandQ_A:
        return loop.demandQ_A * forward;
      case Signal.VoltageD_V:
        return loop.voltageD_V;
      case Signal.VoltageQ_V:
        return loop.voltageQ_V * forward;
      case Signal.Bus_V:
        return this.supply.bus_V;
      default:
        return NaN;
    }
  }
}
