import { PERIOD_S, STEPS_PER_TICK, clamp, greater, lesser } from "../../control/numbers";
import { ANGLE_PER_RAD } from "../../control/rotation";
import { SwingDamper } from "../../control/swing-damper";
import { Motion } from "../motion";
import { Command } from "./command";
import { FINE_COUNTS } from "./encoder-scale";

/** The fall to the standby current is slow enough that a loaded rotor does not swing. */
const STANDBY_RAMP_S: f32 = 0.05;
/** Below this electrical speed the power says little of the torque, and the current loop damps enough. */
const DAMPING_FROM_RAD_S: f32 = 1000;

/** Microstepping: a regulated current turns with the command, and the rotor is trusted to follow. */
export class OpenLoop {
  /** Amplitudes. */
  running_A: f32 = 0;
  standby_A: f32 = 0;
  standbyDelay_ms: i32 = 0;
  /** Where the field is, as an encoder would say it. It stands in for the rotor's position. */
  word: u32 = 0;
  private stillSteps: i32 = 0;
  private damper: SwingDamper = new SwingDamper();

  constructor(
    private motion: Motion,
    private command: Command,
  ) {}

  reset(): void {
    this.stillSteps = 0;
    this.damper.reset();
    this.motion.feedback.angleOffset = 0;
  }

  @inline
  step(bus_V: f32): u64 {
    const motion = this.motion;
    const feedback = motion.feedback;
    const travel = <i32>(this.command.position - feedback.position);
    this.word = (this.word + travel * feedback.direction) & (FINE_COUNTS - 1);
    motion.cascade.speedDemand_rad_s = motion.trajectory.speed_rad_s;
    this.chooseCurrent();
    feedback.angleOffset = <i32>(this.damper.step(this.torqueShare(bus_V)) * ANGLE_PER_RAD);
    return motion.motor.driveFast(bus_V, false);
  }

  @inline
  private chooseCurrent(): void {
    const loop = this.motion.motor.loop;
    if (!this.command.isStill) this.stillSteps = 0;
    if (this.stillSteps <= this.standbyDelay_ms * STEPS_PER_TICK) {
      this.stillSteps++;
      loop.demandD_A = this.running_A;
    } else {
      const change_A = this.running_A * (PERIOD_S / STANDBY_RAMP_S);
      loop.demandD_A += clamp(this.standby_A - loop.demandD_A, -change_A, change_A);
    }
  }

  /** The torque, from the power that crosses the air gap, over the most that current and voltage allow. */
  @inline
  private torqueShare(bus_V: f32): f32 {
    const motion = this.motion;
    const plate = motion.plate;
    const loop = motion.motor.loop;
    const speed_rad_s = this.command.speed_rad_s * <f32>(plate.polePairs * motion.feedback.direction);
    if (speed_rad_s == 0) return 0;
    const power_W =
      (loop.voltageD_V - plate.resistance_ohm * loop.currentD_A) * loop.currentD_A +
      (loop.voltageQ_V - plate.resistance_ohm * loop.currentQ_A) * loop.currentQ_A;
    const most_A = lesser(this.running_A, bus_V / greater(abs(speed_rad_s) * plate.inductanceQ_H, 1e-3));
    const squares = speed_rad_s * speed_rad_s + DAMPING_FROM_RAD_S * DAMPING_FROM_RAD_S;
    return (power_W * speed_rad_s) / (squares * plate.flux_Wb * most_A);
  }
}
