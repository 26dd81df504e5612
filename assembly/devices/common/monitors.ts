// The CiA 402 values that every device shows alike. Each runs in the control context or under the lock.
import { rounded, saturated } from "../../control/numbers";
import { NO_FAULT } from "../../drive/faults";
import { axis, coordinates, faults, feedback, motion, plate } from "./core";

export function errorCode(): u32 {
  return faults.leading == NO_FAULT ? 0 : faults.row(faults.leading).errorCode;
}

/** The number of the fault or warning that leads, or 0. */
export function faultNumber(): u32 {
  return faults.leading == NO_FAULT ? 0 : faults.row(faults.leading).number;
}

export function positionActual(): i32 {
  return coordinates.onBus(feedback.position);
}

export function positionDemand(): i32 {
  return coordinates.onBus(motion.shapedDemand);
}

export function followingError(): i32 {
  return saturated(coordinates.distanceInUnits(motion.followingError));
}

export function positionActualInCounts(): i32 {
  return <i32>coordinates.fromZero(feedback.position);
}

export function positionDemandInCounts(): i32 {
  return <i32>coordinates.fromZero(motion.shapedDemand);
}

/** A torque in 0.1 % of the motor's rating. */
export function permilleOf(torque_Nm: f32): i32 {
  return rounded((torque_Nm * 1000) / plate.ratedTorque_Nm);
}

export function torqueOfPermille(permille: i32): f32 {
  return <f32>permille * 0.001 * plate.ratedTorque_Nm;
}

export function probeStatus(): u32 {
  return axis.probes.status;
}

/** In the standard's order: the first probe's rising and falling edge, then the second's. */
export function probePosition(n: i32): i32 {
  const probe = n < 2 ? axis.probes.first : axis.probes.second;
  return n & 1 ? probe.fallingPosition : probe.risingPosition;
}

export function probeCount(n: i32): u32 {
  const probe = n < 2 ? axis.probes.first : axis.probes.second;
  return n & 1 ? probe.fallingCount : probe.risingCount;
}
