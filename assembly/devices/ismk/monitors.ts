// The measured values, in Kinco's units.
import { InputFunction } from "../../codes";
import { TICK_S, rounded } from "../../control/numbers";
import { coordinates, feedback, motion, plate, protection, sequencer } from "../common/core";
import { permilleOf, positionActual } from "../common/monitors";
import { speedError_rad_s, speed_rad_s } from "./states";
import { asI16, inCurrentUnits, inSpeedUnits } from "./units";

/** The bits of 60FDh. */
enum InputBit {
  NegativeLimit = 0x01,
  PositiveLimit = 0x02,
  HomeSwitch = 0x04,
  LockedOut = 0x10,
}

export function shownPosition(_n: i32): i32 {
  return positionActual();
}

export function speedActual(): i32 {
  return inSpeedUnits(speed_rad_s);
}

export function speedDemand(): i32 {
  return sequencer.isPowered ? inSpeedUnits(motion.trajectory.speed_rad_s) : 0;
}

export function speedError(): i32 {
  return inSpeedUnits(speedError_rad_s());
}

export function speedPerMillisecond(): i32 {
  return asI16((speed_rad_s * TICK_S) / coordinates.rad_per_unit);
}

export function currentActual(): i32 {
  return inCurrentUnits(motion.motor.loop.currentQ_A) * feedback.direction;
}

export function torqueActual(): i32 {
  return permilleOf(motion.motor.torque_Nm);
}

export function ratedCurrent(): i32 {
  return rounded(plate.ratedCurrent_A * 1000);
}

export function ratedTorque(): i32 {
  return rounded(plate.ratedTorque_Nm * 1000);
}

export function busMillivolts(): i32 {
  return rounded(protection.supply.bus_V * 1000);
}

export function digitalInputs(): u32 {
  const inputs = motion.inputs;
  return (
    (inputs.isActive(InputFunction.NegativeLimit) ? InputBit.NegativeLimit : 0) |
    (inputs.isActive(InputFunction.PositiveLimit) ? InputBit.PositiveLimit : 0) |
    (inputs.isActive(InputFunction.HomeSwitch) ? InputBit.HomeSwitch : 0) |
    (protection.hardware.allowsTorque ? 0 : InputBit.LockedOut)
  );
}
