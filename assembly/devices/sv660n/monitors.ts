// Group H0B and the other values that the SV660N shows in units of its own.
import { Sensor, Signal } from "../../codes";
import { RAD_S_PER_RPM, clamp, rounded, saturated } from "../../control/numbers";
import { axis, coordinates, faults, feedback, motion, protection } from "../common/core";
import { ErrorRegister } from "../common/error-register";
import { errorCode, faultNumber, permilleOf, positionActual } from "../common/monitors";
import { shownSpeed } from "./speed-displays";
import { INPUT_BITS, OUTPUT_BITS } from "./terminals";
import { Polarity, signFor } from "./units";

function half(value: i64, n: i32): i32 {
  return <i32>(n == 0 ? value : value >> 32);
}

function unsigned(value: f32): i32 {
  return rounded(clamp(value, 0, 65535));
}

/** The first digit of a CiA 301 error code gives its kind. */
export function errorRegister(): u32 {
  if (!faults.isTripped) return 0;
  const kind = errorCode() >> 12;
  return (
    ErrorRegister.Generic |
    (kind == 2
      ? ErrorRegister.Current
      : kind == 3
        ? ErrorRegister.Voltage
        : kind == 4
          ? ErrorRegister.Temperature
          : 0)
  );
}

export function faultDetail(): u32 {
  const number = faultNumber();
  return (number << 16) | (number & 0xfff);
}

export function velocityActual(): i32 {
  return rounded((feedback.smoothSpeed_rad_s * signFor(Polarity.Velocity)) / coordinates.rad_per_unit);
}

export function forwardTorqueDemand(): i32 {
  return permilleOf(motion.cascade.speedLoop.torque_Nm);
}

export function torqueDemand(): i32 {
  return permilleOf(motion.cascade.speedLoop.torque_Nm * signFor(Polarity.Torque));
}

export function torqueActual(): i32 {
  return permilleOf(motion.motor.torque_Nm * signFor(Polarity.Torque));
}

export function displayedSpeed(): i32 {
  return rounded(shownSpeed.output / RAD_S_PER_RPM);
}

export function fineSpeed(): i32 {
  return rounded((10 * shownSpeed.output) / RAD_S_PER_RPM);
}

export function signalInRpm(signal: Signal): i32 {
  return rounded(clamp(axis.signals.read(signal), -32767, 32767));
}

export function inputLevels(): u32 {
  return ~motion.inputs.levels & INPUT_BITS;
}

export function outputLevels(): u32 {
  return ~axis.outputs.levels & OUTPUT_BITS;
}

export function mechanicalAngle(): i32 {
  return <i32>((<u64>feedback.word * 3600) / <u64>feedback.countsPerTurn);
}

export function electricalAngle(): i32 {
  return ((feedback.angle >> 16) * 3600) >> 16;
}

export function averageLoad(): i32 {
  return unsigned(protection.overload.averageLoad * 1000);
}

export function followingErrorInCounts(): i32 {
  return saturated(motion.followingError);
}

export function feedbackCounter(): i32 {
  return <i32>feedback.position;
}

export function uptime(): u32 {
  return <u32>(axis.supervisor.uptime_ms / 100);
}

export function phaseCurrent(): i32 {
  return unsigned(sqrt(motion.motor.currentSquared_A2) * 100);
}

export function busVoltage(): i32 {
  return unsigned(protection.supply.bus_V * 10);
}

export function controlVoltage(): i32 {
  return unsigned(axis.sensors.get(Sensor.ControlSupply_V) * 10);
}

export function heatsinkTemperature(): i32 {
  return unsigned(axis.sensors.get(Sensor.HeatsinkTemperature_C));
}

export function encoderTemperature(): i32 {
  return unsigned(axis.sensors.get(Sensor.EncoderTemperature_C));
}

export function junctionTemperature(): i32 {
  return unsigned(protection.temperatures.junction_C);
}

export function resistorLoad(): i32 {
  return unsigned(protection.supply.resistorLoad.output * 1000);
}

export function notReadyReason(): i32 {
  return protection.supply.notReady;
}

export function machinePosition(n: i32): i32 {
  return half(feedback.position - coordinates.origin, n);
}

export function encoderPosition(n: i32): i32 {
  return half(axis.absolute.reading, n);
}

export function encoderWord(): u32 {
  return feedback.word;
}

export function encoderTurns(): u32 {
  return (<u32>((axis.absolute.reading - feedback.word) / feedback.countsPerTurn)) & 0xffff;
}

export function rotaryPosition(n: i32): i32 {
  return coordinates.isRotary ? half(coordinates.fromZero(feedback.position), n) : 0;
}

export function rotaryUnits(): i32 {
  return coordinates.isRotary ? positionActual() : 0;
}
