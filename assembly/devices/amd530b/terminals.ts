// The five inputs and two outputs: their functions, forcing, the probes and the holding brake.
import { InputFunction } from "../../codes";
import { RAD_S_PER_RPM, STEPS_PER_TICK } from "../../control/numbers";
import { OutputFunction } from "../../drive/outputs";
import { Rest, Slowdown } from "../../drive/stop-rule";
import { Task } from "../../drive/task";
import { Abort } from "../../od/codes";
import { Entry } from "../../od/entry";
import { axis, coordinates, machine, motion, plate, sequencer } from "../common/core";
import { allowsForcing } from "./buses";
import { od } from "./generated/objects";
import { homing } from "./homing";
import { stepper } from "./motor";
import { isInPosition } from "./statusword";

const INPUTS = 5;
const OUTPUTS = 2;
const OUTPUT_BITS: u32 = (1 << OUTPUTS) - 1;
const FIRST_FORCED_BIT = 16;
/** Counted from 0: DI4, and then DI5 for the second probe. */
const FIRST_PROBE_INPUT = 3;
const PROBE_ENABLED = 0x01;
const PROBE_LEVEL_BIT = 7;
/** The manual prints these bits of 60FDh as set, and gives them no meaning. */
const IDLE_INPUT_BITS: u32 = 0x01e00000;

/** Estimates, as the drive has no objects for them. */
const BRAKE_TIME_MS = 100;
const BRAKE_SPEED_RAD_S: f32 = 30 * RAD_S_PER_RPM;
const LONGEST_BRAKE_WAIT_MS = 1000;

const POWERED: OutputFunction = OutputFunction.FirstOfDevice;
const IN_POSITION: OutputFunction = POWERED + 1;
const HOMED: OutputFunction = POWERED + 2;

/** By the values of 2152h and 2156h. */
const INPUT_ROLES: StaticArray<InputFunction> = [
  InputFunction.None,
  InputFunction.PositiveLimit,
  InputFunction.NegativeLimit,
  InputFunction.HomeSwitch,
  InputFunction.EmergencyStop,
  InputFunction.Probe1,
  InputFunction.Probe2,
];
const OUTPUT_ROLES: StaticArray<OutputFunction> = [
  OutputFunction.None,
  OutputFunction.Fault,
  OutputFunction.BrakeReleased,
  IN_POSITION,
  OutputFunction.None,
  HOMED,
];

export function checkInputFunction(entry: Entry, value: i32): Abort {
  const probe = INPUT_ROLES[value] - InputFunction.Probe1;
  return probe < 0 || <i32>entry.sub - 1 == FIRST_PROBE_INPUT + probe ? Abort.None : Abort.InvalidValue;
}

export function applyInputs(): void {
  for (let n = 0; n < INPUTS; n++) {
    motion.inputs.assign(n, INPUT_ROLES[od.inputFunction(n)], ((od.inputLogic >> n) & 1) == 0);
    motion.inputs.at(n).filterSteps = od.inputFilter(n) * STEPS_PER_TICK;
  }
}

/** A motor without a brake has nothing to wait for: its brake output simply follows the power. */
export function applyOutputs(): void {
  for (let n = 0; n < OUTPUTS; n++) {
    const role = OUTPUT_ROLES[od.outputFunction(n)];
    const hasNoBrake = role == OutputFunction.BrakeReleased && !plate.hasBrake;
    axis.outputs.assign(n, hasNoBrake ? POWERED : role, ((od.outputLogic >> n) & 1) != 0);
  }
  const brake = sequencer.brake;
  brake.isFitted = plate.hasBrake;
  brake.releaseTime_ms =
    brake.engageTime_ms =
    stepper.setUp.brakeTime_ms =
      plate.hasBrake ? BRAKE_TIME_MS : 0;
  brake.engageSpeed_rad_s = BRAKE_SPEED_RAD_S;
  brake.longestWait_ms = LONGEST_BRAKE_WAIT_MS;
  // An axis with a brake may be vertical, so it keeps its current until the brake holds.
  const rules = sequencer.rules;
  rules.disableOperation =
    rules.shutdown =
    rules.disableVoltage =
      (plate.hasBrake ? Slowdown.QuickRamp : Slowdown.Coast) | Rest.Free;
}

export function applyForcing(): void {
  const outputs = axis.outputs;
  const mask = allowsForcing() ? (od.forcedMask >> FIRST_FORCED_BIT) & OUTPUT_BITS : 0;
  const brakes = stepper.setUp.opensBrake ? outputs.withRole(OutputFunction.BrakeReleased) : 0;
  outputs.force(mask | brakes, (od.forcedOutputs >> FIRST_FORCED_BIT) | brakes);
}

export function applyProbes(): void {
  axis.probes.configure(od.probeFunction);
}

/** 60B9h */
export function probeStates(): u32 {
  let status = axis.probes.status;
  for (let probe = 0; probe < 2; probe++) {
    const level = (motion.inputs.unfiltered >> (FIRST_PROBE_INPUT + probe)) & 1;
    if (status & (PROBE_ENABLED << (8 * probe))) status |= level << (PROBE_LEVEL_BIT + 8 * probe);
  }
  return status;
}

function inputBit(role: InputFunction, bit: i32): u32 {
  return u32(motion.inputs.isActive(role)) << bit;
}

/** 60FDh */
export function digitalInputs(): u32 {
  return (
    IDLE_INPUT_BITS |
    inputBit(InputFunction.NegativeLimit, 0) |
    inputBit(InputFunction.PositiveLimit, 1) |
    inputBit(InputFunction.HomeSwitch, 2) |
    inputBit(InputFunction.Probe1, 19) |
    inputBit(InputFunction.Probe2, 20)
  );
}

/** Acts on the emergency stop, and keeps the outputs up to date. */
export class Terminals extends Task {
  private allowedForcing: bool = false;
  private openedBrake: bool = false;

  tick(): void {
    const outputs = axis.outputs;
    machine.emergencyStop(motion.inputs.isActive(InputFunction.EmergencyStop), sequencer.rules.quickStop);
    outputs.set(POWERED, sequencer.isPowered);
    outputs.set(IN_POSITION, isInPosition());
    outputs.set(HOMED, coordinates.isHomed && !homing.isRunning);
    if (this.allowedForcing == allowsForcing() && this.openedBrake == stepper.setUp.opensBrake) return;
    this.allowedForcing = allowsForcing();
    this.openedBrake = stepper.setUp.opensBrake;
    applyForcing();
  }
}
