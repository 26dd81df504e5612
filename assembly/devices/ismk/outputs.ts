// The five outputs, of which two are lights and one is the brake.
import { OutputFunction } from "../../drive/outputs";
import { Task } from "../../drive/task";
import { axis, faults, feedback, machine, motion, protection, sequencer } from "../common/core";
import { light } from "../common/lights";
import { od } from "./generated/objects";
import { hasFoundHome } from "./homing";
import { reachedRow } from "./input-commands";
import { torqueMode } from "./modes";
import { inPosition, speedReached, speed_rad_s, torqueReached, windows, zeroSpeed } from "./states";
import { topSpeed_rad_s } from "./targets";

/** The codes of the functions. An output with several is active when any is. */
enum Dout {
  Ready = 0x0001,
  Fault = 0x0002,
  InPosition = 0x0004,
  ZeroSpeed = 0x0008,
  BrakeOpen = 0x0010,
  SpeedReached = 0x0020,
  Index = 0x0040,
  AtSpeedLimit = 0x0080,
  Enabled = 0x0100,
  AtLimit = 0x0200,
  Homed = 0x0400,
  TorqueReached = 0x0800,
  FirstRowBit = 0x1000,
  SecondBank = 0x8000,
  SafeTorqueOff = 0x8001,
}

const OUTPUTS = 5;
const OUTPUT_BITS: u32 = (1 << OUTPUTS) - 1;
const RUN_OUTPUT = 2;
const ERROR_OUTPUT = 3;
const BRAKE_OUTPUT = 4;

/** The lights, in the order of `readDisplay`. */
enum Light {
  Power,
  Run,
  Error,
  Bus,
}

let conditions: i32 = 0;

function presentConditions(): i32 {
  const isReady = machine.isReady && !faults.isTripped;
  const isAtSpeedLimit =
    machine.mode == torqueMode &&
    machine.isOperating &&
    abs(speed_rad_s) >= topSpeed_rad_s() - windows.speed_rad_s;
  return (
    (isReady ? Dout.Ready : 0) |
    (faults.isTripped ? Dout.Fault : 0) |
    (inPosition.isMet ? Dout.InPosition : 0) |
    (zeroSpeed.isMet ? Dout.ZeroSpeed : 0) |
    ((sequencer.brake.isFitted ? sequencer.isBrakeOpen : sequencer.isPowered) ? Dout.BrakeOpen : 0) |
    (speedReached.isMet ? Dout.SpeedReached : 0) |
    (isAtSpeedLimit ? Dout.AtSpeedLimit : 0) |
    (sequencer.isPowered ? Dout.Enabled : 0) |
    (motion.limits.reached != 0 ? Dout.AtLimit : 0) |
    (hasFoundHome() ? Dout.Homed : 0) |
    (torqueReached.isMet ? Dout.TorqueReached : 0) |
    (reachedRow() * Dout.FirstRowBit)
  );
}

export function applyOutputs(): void {
  let active = od.outputSimulation;
  for (let n = 0; n < OUTPUTS; n++) {
    const code = od.outputFunction(n);
    const isOn =
      code & Dout.SecondBank
        ? code == Dout.SafeTorqueOff && !protection.hardware.allowsTorque
        : (code & conditions) != 0;
    active |= i32(isOn) << n;
  }
  axis.outputs.force(OUTPUT_BITS, ~(active ^ od.outputPolarity));
}

export function outputLevels(): u32 {
  return axis.outputs.levels;
}

export function lightAt(place: i32, isBusActive: bool): u32 {
  if (<u32>place > <u32>Light.Bus) return 0;
  if (place == Light.Bus) return light(isBusActive);
  const output = place == Light.Run ? RUN_OUTPUT : ERROR_OUTPUT;
  return light(place == Light.Power || ((outputLevels() >> output) & 1) != 0);
}

export class OutputStates extends Task {
  private indexCount: u32 = 0;
  private allowedTorque: bool = true;

  constructor() {
    super();
    axis.outputs.assign(BRAKE_OUTPUT, OutputFunction.BrakeReleased, false);
  }

  tick(): void {
    const hasPassedIndex = feedback.indexCount != this.indexCount && feedback.indexCount != 0;
    const present = presentConditions() | (hasPassedIndex ? Dout.Index : 0);
    this.indexCount = feedback.indexCount;
    if (present == conditions && this.allowedTorque == protection.hardware.allowsTorque) return;
    conditions = present;
    this.allowedTorque = protection.hardware.allowsTorque;
    applyOutputs();
  }
}
