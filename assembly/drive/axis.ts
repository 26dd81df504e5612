import { Actuator, EncoderKind, Pin } from "../codes";
import { IDLE_DUTIES } from "../control/modulator";
import { PERIOD_S, clamp } from "../control/numbers";
import { AbsolutePosition } from "./absolute-position";
import { BlackBox } from "./black-box";
import { Cause } from "./cause";
import { MAX_INPUTS, PERIOD_NS } from "./inputs";
import { Cycle } from "./modes/cycle";
import { Motion } from "./motion";
import { OutputFunction, Outputs } from "./outputs";
import { NO_EDGE, PositionCompare } from "./position-compare";
import { Probes } from "./probes";
import { Protection } from "./protection/protection";
import { Schedule } from "./schedule";
import { Sensors } from "./sensors";
import { Interruption, Sequencer } from "./sequencer";
import { Signals } from "./signals";
import { StateMachine } from "./state-machine";
import { Supervisor } from "./supervisor";
import { Task } from "./task";

/** Start-up: the current offsets are measured, then the windings are shorted for a moment to find a leak to earth. */
const START_UP_STEPS = 160;
const EARTH_TEST_FROM = 20;
const EARTH_TEST_TO = 18;
/** The converter's range is the last line of defence, so trip just inside it. */
const TRIP_SHARE: f32 = 0.97;
/** No shaft gains this many times top speed in one period. */
const JUMP_SPEEDS: f32 = 3;

class ModeTask extends Task {
  constructor(private machine: StateMachine) {
    super();
  }

  tick(): void {
    const procedure = this.machine.procedure;
    (procedure ? procedure : this.machine.mode).tick();
  }
}

/** One servo axis: its parts, and the fast step that runs them. All of it belongs to the control context. */
export class Axis {
  readonly motion: Motion;
  readonly sensors: Sensors;
  readonly outputs: Outputs;
  readonly cycle: Cycle = new Cycle();
  readonly sequencer: Sequencer;
  readonly machine: StateMachine;
  readonly absolute: AbsolutePosition;
  readonly protection: Protection;
  readonly probes: Probes;
  readonly compare: PositionCompare;
  readonly signals: Signals;
  readonly blackBox: BlackBox;
  readonly supervisor: Supervisor;
  readonly tasks: Schedule = new Schedule();
  private startUpLeft: i32 = START_UP_STEPS;
  private trip_A: f32 = 0;
  private largestTravel: i32 = 0;

  constructor() {
    const motion = new Motion();
    const sensors = new Sensors();
    const outputs = new Outputs();
    const sequencer = new Sequencer(motion);
    const machine = new StateMachine(motion, sequencer);
    const absolute = new AbsolutePosition(motion);
    const protection = new Protection(motion, sensors, sequencer, absolute);
    const signals = new Signals(motion, sequencer, protection.supply);
    const blackBox = new BlackBox(signals);
    this.motion = motion;
    this.sensors = sensors;
    this.outputs = outputs;
    this.sequencer = sequencer;
    this.machine = machine;
    this.absolute = absolute;
    this.protection = protection;
    this.signals = signals;
    this.blackBox = blackBox;
    this.probes = new Probes(motion);
    this.compare = new PositionCompare(motion.feedback);
    this.supervisor = new Supervisor(motion, sensors, protection, sequencer, machine, outputs, blackBox);

    this.schedule(protection.supply);
    this.schedule(protection.hardware);
    this.schedule(protection.guard);
    this.schedule(protection.runaway);
    this.schedule(protection.overload);
    this.schedule(protection.temperatures);
    this.schedule(protection.encoder);
    this.schedule(this.supervisor);
    this.schedule(new ModeTask(machine));
    this.schedule(blackBox);
  }

  /** Runs a task every millisecond, after those scheduled before it. For start-up only. */
  schedule(task: Task): void {
    this.tasks.add(task);
  }

  /** Reads the nameplate, and derives what follows from it. */
  boot(): void {
    const motion = this.motion;
    const plate = motion.plate;
    plate.read();
    motion.configure();
    this.blackBox.configure();
    this.trip_A = TRIP_SHARE * plate.currentRange_A;
    this.largestTravel =
      <i32>((JUMP_SPEEDS * plate.maxSpeed_rad_s * PERIOD_S) / motion.feedback.rad_per_count) + 2;
    motion.faults.watch(Cause.BadNameplate, !plate.isPlausible);
    motion.faults.watch(Cause.UnknownEncoder, <u32>plate.encoderKind > <u32>EncoderKind.MultiTurn);
  }

  inputEdge(input: i32, level: bool, age_ns: i32): void {
    if (<u32>input >= <u32>MAX_INPUTS) return;
    age_ns = min(max(age_ns, 0), PERIOD_NS);
    this.motion.inputs.stamp(input, age_ns);
    this.probes.queue(input, level, age_ns);
  }

  get timedEdge(): u32 {
    return this.outputs.withRole(OutputFunction.Compare) | (max(this.compare.edge_ns, 0) << 8);
  }

  /** The fast step. docs/board-interface.md describes its arguments and its result. */
  @inline
  step(currentU_A: f32, currentV_A: f32, bus_V: f32, encoder: u32, pins: u32): u64 {
    bus_V = this.command(currentU_A, currentV_A, bus_V, encoder, pins);
    let duties = IDLE_DUTIES;
    let bridge: u32 = Actuator.Switching;
    if (this.sequencer.isPowered) {
      this.motion.step();
      duties = this.motion.motor.drive(bus_V);
    } else {
      bridge = this.stepUnpowered();
    }
    return this.result(duties, bridge);
  }

  /** The step's first part: sensing, supervision and the mode's demand. Returns a bus voltage that is safe to use. */
  @inline
  command(currentU_A: f32, currentV_A: f32, bus_V: f32, encoder: u32, pins: u32): f32 {
    const motion = this.motion;
    const sequencer = this.sequencer;
    const supply = this.protection.supply;

    this.sense(currentU_A, currentV_A, encoder, pins);
    // Written so that NaN reads as the lowest voltage.
    bus_V = bus_V > 1 ? bus_V : 1;
    supply.bus_V = bus_V;
    if (bus_V > supply.attention_V) supply.stepHigh();
    if (this.probes.isEnabled) this.probes.step();

    this.tasks.run(this.cycle.now++);
    if (motion.limits.reached != 0 || sequencer.interruption == Interruption.Overtravel)
      sequencer.mindLimits();
    if (sequencer.isPowered) sequencer.driver.step();
    if (motion.faults.axisHasNews) this.supervisor.takeNews();
    return bus_V;
  }

  /** The step's last part: joins the duties and the bridge's state to the other actuators. */
  @inline
  result(duties: u64, bridge: u32): u64 {
    let actuators = bridge | (this.protection.supply.isChopping ? Actuator.Chopper : 0);
    if (this.compare.isBusy) actuators |= this.stepCompare();
    return duties | ((<u64>(actuators | this.outputs.actuators)) << 48);
  }

  @inline
  private sense(currentU_A: f32, currentV_A: f32, encoder: u32, pins: u32): void {
    const motion = this.motion;
    const feedback = motion.feedback;
    const hardware = this.protection.hardware;
    const wasMissing = hardware.missedFrames != 0;
    if (encoder >= <u32>feedback.countsPerTurn) pins |= Pin.EncoderInvalid;
    hardware.pins = pins;
    if (pins > <u32>Pin.Inputs || wasMissing) {
      hardware.stepPins(pins);
      if (pins & Pin.EncoderInvalid)
        encoder = hardware.missedFrames > hardware.toleratedMisses ? feedback.word : feedback.expectedWord();
    }
    feedback.update(encoder);
    if (abs(feedback.travel) > this.largestTravel) this.rejectJump(wasMissing);

    if (!(abs(currentU_A) < this.trip_A && abs(currentV_A) < this.trip_A)) {
      const cause = abs(currentU_A) < this.trip_A ? Cause.OvercurrentV : Cause.OvercurrentU;
      motion.faults.raise(hardware.isTestingEarth ? Cause.EarthFault : cause);
      currentU_A = isNaN(currentU_A) ? 0 : clamp(currentU_A, -this.trip_A, this.trip_A);
      currentV_A = isNaN(currentV_A) ? 0 : clamp(currentV_A, -this.trip_A, this.trip_A);
    }
    motion.motor.sample(currentU_A, currentV_A);
    motion.inputs.sample(pins);
    motion.limits.update(feedback.position);
  }

  /** An encoder that comes back after a gap may rightly be elsewhere. Either way the jump is no speed. */
  private rejectJump(wasMissing: bool): void {
    if (!wasMissing && this.startUpLeft == 0) this.motion.faults.raise(Cause.EncoderJump);
    this.motion.feedback.forgetTravel();
  }

  /** Calibration, start-up and the dynamic brake. Returns the bridge's state. */
  stepUnpowered(): u32 {
    const motor = this.motion.motor;
    if (!motor.isCalibrated) motor.calibrate();
    if (this.startUpLeft == 0) return this.sequencer.isShorted && motor.isCalibrated ? Actuator.Shorted : 0;

    const left = --this.startUpLeft;
    this.protection.hardware.isTestingEarth = left > 0 && left <= EARTH_TEST_FROM;
    if (left == 0) this.machine.finishStartUp();
    return left <= EARTH_TEST_FROM && left > EARTH_TEST_TO && this.motion.isAtRest ? Actuator.Shorted : 0;
  }

  private stepCompare(): u32 {
    const compare = this.compare;
    compare.step();
    this.outputs.set(OutputFunction.Compare, compare.isOn);
    return compare.edge_ns == NO_EDGE ? 0 : Actuator.TimedEdge;
  }
}
