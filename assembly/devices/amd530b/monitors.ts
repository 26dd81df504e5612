// What the drive shows of itself. The objects' functions run in the control context or under the lock.
import { lock, unlock } from "../../board";
import { PositionSignal, Signal } from "../../codes";
import { rounded, saturated, scaled } from "../../control/numbers";
import { NO_FAULT } from "../../drive/faults";
import { FINE_COUNTS } from "../../drive/stepper/encoder-scale";
import { coordinates, faults, feedback, motion, plate, protection, sequencer } from "../common/core";
import { ErrorRegister, kindOfError } from "../common/error-register";
import { readSignal as readAxisSignal } from "../common/image";
import { errorCode, positionActual } from "../common/monitors";
import { stepper } from "./motor";

/** 213Fh */
export function alarmBits(): u32 {
  let bits: u32 = 0;
  for (let row = faults.nextStanding(); row != NO_FAULT; row = faults.nextStanding(row))
    bits |= faults.row(row).number;
  return bits;
}

/** 1001h */
export function errorRegister(): u32 {
  return errorCode() == 0 ? 0 : ErrorRegister.Generic | kindOfError(errorCode());
}

export function busVoltage(): u32 {
  return min(rounded(protection.supply.bus_V * 1000), u16.MAX_VALUE);
}

export function internalPosition(): i32 {
  if (!stepper.isClosedLoop) return positionActual();
  return <i32>scaled(coordinates.fromZero(feedback.position), stepper.scale.counts, FINE_COUNTS);
}

export function lagInPulses(): i32 {
  return saturated(coordinates.distanceInUnits(stepper.followingError));
}

export function velocityDemand(): i32 {
  return sequencer.isPowered ? rounded(motion.trajectory.speed_rad_s / coordinates.rad_per_unit) : 0;
}

export function velocityActual(): i32 {
  return rounded(feedback.smoothSpeed_rad_s / coordinates.rad_per_unit);
}

/** For the board: the demand is the one after the filter, and the counts are those of the board's encoder. */
export function readPosition(signal: i32): i64 {
  lock();
  const position = coordinates.fromZero(
    signal == PositionSignal.Demand ? stepper.positionDemand : feedback.position,
  );
  unlock();
  return scaled(position, plate.boardCounts, FINE_COUNTS);
}

export function readSignal(signal: i32): f32 {
  if (signal != Signal.FollowingError_rev) return readAxisSignal(signal);
  lock();
  const error = stepper.followingError;
  unlock();
  return <f32>saturated(error) / <f32>FINE_COUNTS;
}
