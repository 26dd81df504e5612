import { lock, unlock } from "../board";
import { Sensor } from "../codes";
import { RAD_S_PER_RPM, rounded } from "../control/numbers";
import { BlackBox } from "./black-box";
import { Cause } from "./cause";
import { FaultHistory, Snapshot } from "./fault-history";
import { NO_FAULT, Severity } from "./faults";
import { Motion } from "./motion";
import { OutputFunction, Outputs } from "./outputs";
import { Protection } from "./protection/protection";
import { NotReady } from "./protection/supply";
import { Sensors } from "./sensors";
import { Sequencer } from "./sequencer";
import { StateMachine } from "./state-machine";
import { Task } from "./task";
import { End } from "./travel-limits";

/** Joins the watchers to the state machine, the outputs and the fault records. */
export class Supervisor extends Task {
  readonly history: FaultHistory = new FaultHistory();
  /** Time under power. A device that stores it adds what it has stored. */
  uptime_ms: u64 = 0;

  constructor(
    private motion: Motion,
    private sensors: Sensors,
    private protection: Protection,
    private sequencer: Sequencer,
    private machine: StateMachine,
    private outputs: Outputs,
    private blackBox: BlackBox,
  ) {
    super();
  }

  /** For the background, which might otherwise read one half before a tick and the other after it. */
  readUptime_ms(): u64 {
    lock();
    const uptime_ms = this.uptime_ms;
    unlock();
    return uptime_ms;
  }

  tick(): void {
    const motion = this.motion;
    const machine = this.machine;
    const sequencer = this.sequencer;
    const hardware = this.protection.hardware;
    this.uptime_ms++;
    hardware.isRunning = sequencer.isPowered;
    machine.isReady =
      this.protection.supply.notReady == NotReady.None && hardware.allowsTorque && motion.motor.isReady;
    const reached = sequencer.mode.ownsLimits ? 0 : motion.limits.reached;
    motion.faults.watch(Cause.PositiveLimit, (reached & End.Positive) != 0);
    motion.faults.watch(Cause.NegativeLimit, (reached & End.Negative) != 0);
    sequencer.tick();
    machine.update();
    this.showState();
  }

  /** Call in the step in which a fault has come or gone. */
  takeNews(): void {
    const faults = this.motion.faults;
    // One record a step, which bounds the step's time.
    const row = faults.takeUnlogged();
    faults.axisHasNews = row != NO_FAULT;
    if (row != NO_FAULT) {
      this.record(faults.row(row).number);
      if (row == faults.leading && faults.severity > Severity.Warning) this.blackBox.trigger();
    }
    this.machine.update();
    this.showState();
  }

  private showState(): void {
    const outputs = this.outputs;
    const faults = this.motion.faults;
    outputs.set(OutputFunction.BrakeReleased, this.sequencer.isBrakeOpen);
    outputs.set(OutputFunction.Ready, this.machine.isReady && !faults.isTripped);
    outputs.set(OutputFunction.Fault, faults.isTripped);
    outputs.set(OutputFunction.Warning, faults.hasWarning);
    outputs.set(OutputFunction.SafeTorqueOff, this.protection.hardware.safeTorqueOff.isMet);
  }

  private record(number: i32): void {
    const motion = this.motion;
    const history = this.history;
    history.push();
    history.set(Snapshot.Number, number);
    history.set(Snapshot.Uptime_ds, <i32>(this.uptime_ms / 100));
    history.set(Snapshot.Speed_rpm, rounded(motion.feedback.smoothSpeed_rad_s / RAD_S_PER_RPM));
    history.set(Snapshot.CurrentU_cA, rounded(motion.motor.currentU_A * 100));
    history.set(Snapshot.CurrentV_cA, rounded(motion.motor.currentV_A * 100));
    history.set(Snapshot.Bus_dV, rounded(this.protection.supply.bus_V * 10));
    history.set(Snapshot.Terminals, motion.inputs.levels | (this.outputs.levels << 8));
    history.set(
      Snapshot.Hardware,
      this.protection.hardware.pins | (this.sensors.bits(Sensor.EncoderAlarms) << 16),
    );
  }
}
