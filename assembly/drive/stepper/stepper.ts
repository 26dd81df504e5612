import { Actuator, InputFunction } from "../../codes";
import { IDLE_DUTIES } from "../../control/modulator";
import { Axis } from "../axis";
import { Control } from "../motion";
import { ClosedLoop } from "./closed-loop";
import { Command } from "./command";
import { EncoderScale, FINE_COUNTS } from "./encoder-scale";
import { OpenLoop } from "./open-loop";
import { SetUp, SetUpStage } from "./set-up";

/** One count of a 1000-line encoder in one step is 240 rpm, so the speed is smoothed for longer than a servo's. */
export const SPEED_SMOOTHING_S: f32 = 0.001;

/**
 * Makes a stepper drive of an axis. The axis keeps its states, modes and protections, and sees an encoder of
 * `FINE_COUNTS`: the real one rescaled in closed loop, and the field's own position in open loop.
 */
export class Stepper {
  readonly command: Command;
  readonly scale: EncoderScale;
  readonly openLoop: OpenLoop;
  readonly closedLoop: ClosedLoop;
  readonly setUp: SetUp;
  isClosedLoop: bool = false;
  private wasPowered: bool = false;
  /** The position from before the set-up, whose small movements do not count. */
  private heldPosition: i64 = 0;

  constructor(private axis: Axis) {
    const motion = axis.motion;
    const command = new Command();
    const scale = new EncoderScale();
    this.command = command;
    this.scale = scale;
    this.openLoop = new OpenLoop(motion, command);
    this.closedLoop = new ClosedLoop(motion, command, scale);
    this.setUp = new SetUp(motion);
    motion.plate.rescaledCounts = FINE_COUNTS;
    motion.feedback.smoothOver(SPEED_SMOOTHING_S);
  }

  /** Chooses the kind of control, and has the set-up run. Not while the motor is enabled. */
  restart(isClosedLoop: bool, encoderCounts: i32): void {
    const motion = this.axis.motion;
    if (!motion.motor.needsSetUp) this.heldPosition = motion.feedback.position;
    this.isClosedLoop = this.setUp.aligns = isClosedLoop;
    this.scale.configure(encoderCounts, motion.plate.boardCounts);
    this.openLoop.word = 0;
    this.setUp.stage = SetUpStage.Waiting;
    this.axis.machine.isReady = false;
    motion.motor.needsSetUp = true;
    motion.coordinates.isHomed = false;
    motion.feedback.anchor(0, this.heldPosition);
  }

  /** The command after its filter. While the motor has no power, that is where the axis is. */
  get positionDemand(): i64 {
    return this.wasPowered ? this.command.position : this.axis.motion.feedback.position;
  }

  get followingError(): i64 {
    return this.isClosedLoop ? this.positionDemand - this.axis.motion.feedback.position : 0;
  }

  passIndex(boardWord: u32): void {
    const motion = this.axis.motion;
    if (this.isClosedLoop && boardWord < <u32>motion.plate.boardCounts)
      motion.feedback.passIndex(this.scale.wordAt(boardWord));
  }

  /** The fast step, in place of the axis's own. */
  @inline
  step(currentU_A: f32, currentV_A: f32, bus_V: f32, encoder: u32, pins: u32): u64 {
    const axis = this.axis;
    const motion = axis.motion;
    this.scale.follow(encoder);
    bus_V = axis.command(
      currentU_A,
      currentV_A,
      bus_V,
      this.isClosedLoop ? this.scale.word : this.openLoop.word,
      pins,
    );
    if (!axis.sequencer.isPowered) return this.stepDisabled(bus_V);

    if (!this.wasPowered) this.powerOn();
    motion.keepsPosition = !motion.refined.isProbing;
    if (!motion.keepsPosition) return axis.result(this.closedLoop.stepAsServo(bus_V), Actuator.Switching);
    if (motion.control != Control.Position) motion.use(Control.Position);
    // A cyclic mode that was held back must plan its way to the target again.
    if (this.command.restrain(motion.trajectory)) axis.cycle.serial++;
    this.command.step(motion.trajectory.position);
    const duties = this.isClosedLoop ? this.closedLoop.step(bus_V) : this.openLoop.step(bus_V);
    return axis.result(duties, Actuator.Switching);
  }

  private powerOn(): void {
    const motion = this.axis.motion;
    const plate = motion.plate;
    this.wasPowered = true;
    this.command.restAt(motion.feedback.position);
    if (this.isClosedLoop)
      this.closedLoop.reach.configure(plate.resistance_ohm, plate.inductanceQ_H, plate.flux_Wb);
    else this.openLoop.reset();
  }

  private get maySetUp(): bool {
    const motion = this.axis.motion;
    const isBarred = motion.faults.isTripped || motion.inputs.isActive(InputFunction.EmergencyStop);
    return !isBarred && this.axis.protection.supply.hasMainPower && motion.motor.isCalibrated;
  }

  /** The axis's start-up waits while the set-up runs. A fault ends the set-up, and it starts afresh after the reset. */
  private stepDisabled(bus_V: f32): u64 {
    const axis = this.axis;
    const motion = axis.motion;
    const setUp = this.setUp;
    this.wasPowered = false;
    if (motion.motor.needsSetUp) {
      if (!this.maySetUp) {
        setUp.stage = SetUpStage.Waiting;
      } else if (setUp.stage != SetUpStage.Done) {
        return axis.result(setUp.step(bus_V), Actuator.Switching);
      } else {
        motion.motor.needsSetUp = false;
        motion.feedback.anchor(motion.feedback.word, this.heldPosition);
        motion.release();
      }
    }
    return axis.result(IDLE_DUTIES, axis.stepUnpowered());
  }
}
