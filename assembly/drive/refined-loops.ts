import { Analyser } from "../control/analyser";
import { Cascade } from "../control/cascade";
import { Response } from "../control/codes";
import { Features } from "../control/feature";
import { PERIOD_S } from "../control/numbers";
import { TORQUE_DELAY_S } from "../control/observers";
import { COGGING_HARMONICS, Refinements } from "../control/refinements";
import { Probe, Spectrum } from "../control/spectrum";
import { SpeedLoop } from "../control/speed-loop";
import { Trajectory } from "../control/trajectory";
import { Feedback } from "./feedback";
import { Motor } from "./motor";

/** Joins the refinements to the encoder, the motor and the two instruments. */
export class RefinedLoops extends Refinements {
  readonly analyser: Analyser;
  readonly spectrum: Spectrum;
  /** Whether the tuner's probing gains have displaced the device's parameters. */
  isProbing: bool = false;
  private loop: SpeedLoop;
  /** The command of the last step, while the shaper has been following it. */
  private lastPosition: i64 = 0;
  private lastFraction: u32 = 0;
  private lastAngle: u32 = 0;
  private lastCurrent_A: f32 = 0;
  private wave: f32 = 0;

  constructor(
    readonly features: Features,
    cascade: Cascade,
    private feedback: Feedback,
    private motor: Motor,
  ) {
    super(features, cascade);
    this.loop = cascade.speedLoop;
    this.analyser = new Analyser(features);
    this.spectrum = new Spectrum(features);
  }

  /** In torque mode the integral stands for the whole load. */
  beginTorqueMode(): void {
    this.loop.integral_Nm += this.load.gravity_Nm + this.disturbanceObserver.torque_Nm;
    this.disturbanceObserver.reset();
    this.loop.beginTorqueMode(this.feedback.speed_rad_s);
  }

  endTorqueMode(): void {
    this.loop.integral_Nm -= this.load.gravity_Nm;
    this.loop.endTorqueMode();
    this.resetSpeedLoop();
  }

  /** Puts the shaper's settings into force: at once if the command is at rest, else when it next is. */
  reshape(trajectory: Trajectory): void {
    this.shaper.update(trajectory.velocity == 0);
    if (this.shaper.lag != 0) return;
    this.lastPosition = trajectory.position;
    this.lastFraction = trajectory.fraction;
  }

  holdPosition(trajectory: Trajectory, error_rad: f32): void {
    const feedback = this.feedback;
    const shaper = this.shaper;
    if (shaper.isOn) {
      const moved =
        ((trajectory.position - this.lastPosition) << 32) + trajectory.fraction - this.lastFraction;
      shaper.step(<f32>(shaper.isShaping ? moved : trajectory.velocity) * (1 / <f32>0x100000000));
      this.lastPosition = trajectory.position;
      this.lastFraction = trajectory.fraction;
    }
    const speed_rad_s = feedback.smoothSpeed_rad_s;
    this.regulate(
      this.stepPosition(error_rad, trajectory.speed_rad_s, speed_rad_s, feedback.rad_per_count),
      true,
    );
  }

  holdSpeed(demand_rad_s: f32): void {
    this.regulate(this.shaper.isOn ? this.shaper.stepSpeed(demand_rad_s) : demand_rad_s, false);
  }

  passTorque(demand_Nm: f32, lowest_rad_s: f32, highest_rad_s: f32): void {
    const speed_rad_s = this.filterSpeed(this.feedback.speed_rad_s);
    this.cascade.speedDemand_rad_s = this.feedback.smoothSpeed_rad_s;
    this.apply(this.filterTorque(this.loop.stepTorque(demand_Nm, speed_rad_s, lowest_rad_s, highest_rad_s)));
  }

  /** Takes a step of the analyser, and returns what it adds to the speed demand. `deliver` must follow. */
  @inline
  excite(): f32 {
    const analyser = this.analyser;
    if (!analyser.isOn) return 0;
    this.wave = analyser.excite();
    return analyser.response == Response.ClosedLoop ? this.wave : 0;
  }

  /** Turns the loops' answer to a speed into the current demand, by way of the instruments. */
  deliver(answer_Nm: f32, speed_rad_s: f32): void {
    const analyser = this.analyser;
    if (!analyser.isOn) {
      this.apply(answer_Nm);
      return;
    }
    const response = analyser.response;
    const torque_Nm = this.loop.limit(response == Response.ClosedLoop ? answer_Nm : answer_Nm + this.wave);
    this.apply(torque_Nm);
    if (response == Response.Plant) analyser.record(torque_Nm, speed_rad_s, speed_rad_s);
    else if (response == Response.OpenLoop) analyser.record(torque_Nm, -answer_Nm, speed_rad_s);
    else if (response == Response.ClosedLoop)
      analyser.record(this.cascade.speedDemand_rad_s, speed_rad_s, speed_rad_s);
    else analyser.record(this.motor.loop.demandQ_A, this.meanCurrent_A(), speed_rad_s);
  }

  /** Over the last period, as the shaft feels it. The samples alone would flatter the current loop. */
  private meanCurrent_A(): f32 {
    const before_A = this.lastCurrent_A;
    this.lastCurrent_A = this.motor.loop.currentQ_A;
    return 0.5 * (before_A + this.lastCurrent_A);
  }

  private regulate(demand_rad_s: f32, holdsPosition: bool): void {
    const speed_rad_s = this.feedback.speed_rad_s;
    this.deliver(this.stepSpeed(demand_rad_s + this.excite(), speed_rad_s, holdsPosition), speed_rad_s);
  }

  private apply(torque_Nm: f32): void {
    const feedback = this.feedback;
    const spectrum = this.spectrum;
    if (spectrum.isOn) {
      const probe = spectrum.probe;
      const value = probe == Probe.Speed ? feedback.speed_rad_s : torque_Nm;
      torque_Nm += spectrum.step(probe == Probe.Torque ? this.motor.torque_Nm : value);
    }
    if (this.cogging[0].isOn || this.cogging[1].isOn) {
      // By the time that the torque acts, the rotor has moved on.
      const ahead = <i32>(<f32>(<i32>(feedback.angle - this.lastAngle)) * (TORQUE_DELAY_S / PERIOD_S - 0.5));
      this.lastAngle = feedback.angle;
      for (let n = 0; n < COGGING_HARMONICS; n++)
        torque_Nm += <f32>feedback.direction * this.cogging[n].step(feedback.angle + ahead);
    }
    this.motor.loop.demandQ_A = this.motor.currentFor(this.loop.limit(torque_Nm));
  }
}
