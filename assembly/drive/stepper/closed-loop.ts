import { CurrentReach } from "../../control/current-reach";
import { STEPS_PER_TICK, TWO_PI, clamp, saturated } from "../../control/numbers";
import { ANGLE_PER_RAD, Rotation } from "../../control/rotation";
import { Motion } from "../motion";
import { Command } from "./command";
import { EncoderScale } from "./encoder-scale";

/** The rest of the voltage is left to the current loop. */
const STEADY_VOLTAGE_SHARE: f32 = 0.92;
const QUARTER_CYCLE_RAD: f32 = TWO_PI / 4;
/** A spring that acts late undamps, so it aims ahead by the delay of the current and of the smoothed speed. */
export const SPRING_LEAD_S: f32 = 0.0004;
/** The integral takes a load over from the holding current at this share of its own rate. */
export const RELIEF_SHARE: f32 = 0.5;
/** A rotor that friction has held off its count for this long cannot be swinging, so the integral may hurry. */
const STUCK_STEPS = 20 * STEPS_PER_TICK;
const STUCK_RELIEF_SHARE: f32 = 4;

/**
 * Field-oriented control of a stepper. Beside the servo loops, a holding current points at the command, as
 * in open loop: a spring that is stiffer than the detent torque, and finer than the encoder's counts. Beyond
 * a full step it stays at its strongest, so it never slips.
 */
export class ClosedLoop {
  /** An amplitude. */
  holding_A: f32 = 0;
  readonly reach: CurrentReach = new CurrentReach();
  private stuckSteps: i32 = 0;
  private pull: Rotation = new Rotation();

  constructor(
    private motion: Motion,
    private command: Command,
    private scale: EncoderScale,
  ) {}

  /** The spring's stiffness near the command. */
  get stiffness_Nm_rad(): f32 {
    const polePairs = <f32>this.motion.plate.polePairs;
    return this.holding_A * this.motion.plate.flux_Wb * polePairs * polePairs;
  }

  @inline
  step(bus_V: f32): u64 {
    const motion = this.motion;
    const feedback = motion.feedback;
    const cascade = motion.cascade;
    const speedLoop = cascade.speedLoop;
    const polePairs = <f32>motion.plate.polePairs;
    const speed_rad_s = feedback.smoothSpeed_rad_s;

    const error = saturated(this.command.position - feedback.position);
    const soon_rad =
      <f32>error * feedback.rad_per_count + SPRING_LEAD_S * (this.command.speed_rad_s - speed_rad_s);
    this.pull.set(<i32>(clamp(soon_rad * polePairs, -QUARTER_CYCLE_RAD, QUARTER_CYCLE_RAD) * ANGLE_PER_RAD));
    const spring_Nm = this.holding_A * this.pull.sin * motion.plate.flux_Wb * polePairs;

    // The nearest count is as near as the loops can know, so there they rest and do not hunt.
    const half = (this.scale.pitch >> 1) + 1;
    const beyond = error - min(max(error, -half), half);
    cascade.speedDemand_rad_s =
      cascade.stepPosition(<f32>beyond * feedback.rad_per_count, this.command.speed_rad_s) +
      motion.refined.excite();
    const torque_Nm = speedLoop.step(cascade.speedDemand_rad_s - speed_rad_s, spring_Nm);
    if (beyond != 0 && !speedLoop.saturated) this.relieve(spring_Nm);
    else this.stuckSteps = 0;
    speedLoop.filter.step(torque_Nm);
    if (motion.refined.features.onCount == 0)
      motion.motor.loop.demandQ_A = motion.motor.currentFor(speedLoop.torque_Nm);
    else motion.refined.deliver(speedLoop.torque_Nm, speed_rad_s);
    return this.drive(this.holding_A * this.pull.cos, motion.motor.loop.demandQ_A, bus_V);
  }

  /** While the tuner probes the machine: the axis's loops alone, as a servo has them. */
  stepAsServo(bus_V: f32): u64 {
    const motion = this.motion;
    motion.feedback.speed_rad_s = motion.feedback.smoothSpeed_rad_s;
    motion.step();
    this.command.restAt(motion.shapedDemand);
    return this.drive(0, motion.motor.loop.demandQ_A, bus_V);
  }

  private relieve(spring_Nm: f32): void {
    const speedLoop = this.motion.cascade.speedLoop;
    this.stuckSteps = this.motion.feedback.travel == 0 ? min(this.stuckSteps + 1, STUCK_STEPS) : 0;
    const share = this.stuckSteps == STUCK_STEPS ? STUCK_RELIEF_SHARE : RELIEF_SHARE;
    speedLoop.integral_Nm += share * speedLoop.integralRate * spring_Nm;
  }

  private drive(wishD_A: f32, wishQ_A: f32, bus_V: f32): u64 {
    const motion = this.motion;
    const motor = motion.motor;
    const reach = this.reach;
    const speed_rad_s =
      motion.feedback.smoothSpeed_rad_s * <f32>(motion.plate.polePairs * motion.feedback.direction);
    reach.fit(wishD_A, wishQ_A, speed_rad_s, STEADY_VOLTAGE_SHARE * motor.reach_V(bus_V));
    motor.loop.demandD_A = reach.d_A;
    motor.loop.demandQ_A = reach.q_A;
    return motor.driveFast(bus_V, true);
  }
}
