import { Feedforward } from "./feedforward";
import { STEP_RATE_HZ, clamp } from "./numbers";
import { SpeedLoop } from "./speed-loop";

/** The position loop around the speed loop, each with its feedforward. */
export class Cascade {
  positionGain_per_s: f32 = 1;
  /** The most that the position loop may ask for. */
  speedLimit_rad_s: f32 = 0;
  speedDemand_rad_s: f32 = 0;
  readonly speedLoop: SpeedLoop = new SpeedLoop();
  readonly speedFeedforward: Feedforward = new Feedforward();
  readonly torqueFeedforward: Feedforward = new Feedforward();

  reset(speed_rad_s: f32): void {
    this.speedDemand_rad_s = speed_rad_s;
    this.speedLoop.reset();
    this.torqueFeedforward.settle(0);
  }

  /** Readies the position loop to take over at a speed. Returns the following error that sustains it. */
  beginPositionControl(speed_rad_s: f32): f32 {
    return (speed_rad_s - this.speedFeedforward.settle(speed_rad_s)) / this.positionGain_per_s;
  }

  /** Returns the speed demand. */
  @inline
  stepPosition(error_rad: f32, profileSpeed_rad_s: f32): f32 {
    let demand_rad_s = this.positionGain_per_s * error_rad;
    if (this.speedFeedforward.isOn) demand_rad_s += this.speedFeedforward.step(profileSpeed_rad_s);
    return clamp(demand_rad_s, -this.speedLimit_rad_s, this.speedLimit_rad_s);
  }

  /** Returns the filtered torque demand. */
  @inline
  stepSpeed(demand_rad_s: f32, speed_rad_s: f32): f32 {
    const loop = this.speedLoop;
    return loop.filter.step(loop.step(demand_rad_s - speed_rad_s, this.stepFeedforward(demand_rad_s)));
  }

  /** Takes note of the speed demand, and returns the torque feedforward. */
  @inline
  stepFeedforward(demand_rad_s: f32): f32 {
    let feedforward_Nm: f32 = 0;
    if (this.torqueFeedforward.isOn) {
      const acceleration_rad_s2 = (demand_rad_s - this.speedDemand_rad_s) * STEP_RATE_HZ;
      feedforward_Nm = this.torqueFeedforward.step(this.speedLoop.inertia_kgm2 * acceleration_rad_s2);
    }
    this.speedDemand_rad_s = demand_rad_s;
    return feedforward_Nm;
  }
}
