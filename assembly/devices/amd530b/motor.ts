// The motor's side: open or closed loop, currents, direction and the command filter.
import { Sensor } from "../../codes";
import { SQRT2, greater, lesser } from "../../control/numbers";
import { Stepper } from "../../drive/stepper/stepper";
import { axis, feedback, motion, plate } from "../common/core";
import { applyCurrentGains } from "./gains";
import { dictionary, od } from "./generated/objects";
import { applyUnits } from "./profiles";

/** 2024h */
const CLOSED_LOOP = 2;
/** In `Sensor.Switches`, where a switch that is on is a 1. */
export const CLOSED_LOOP_SWITCH = 0x80;
const COUNTS_PER_LINE = 4;

export const stepper = new Stepper(axis);
/** The switch counts as it stood at power-on. */
let isSwitchedToClosedLoop: bool = false;

export function applyControl(): void {
  if (!dictionary.started)
    isSwitchedToClosedLoop = (axis.sensors.bits(Sensor.Switches) & CLOSED_LOOP_SWITCH) != 0;
  const isClosedLoop = isSwitchedToClosedLoop || od.control == CLOSED_LOOP;
  if (dictionary.started && !isClosedLoop && !stepper.isClosedLoop) return;
  stepper.restart(isClosedLoop, COUNTS_PER_LINE * od.encoderLines);
  applyUnits();
}

export function applyDirection(): void {
  feedback.direction = od.direction ? 1 : -1;
  motion.motor.configure();
  motion.coordinates.isHomed = false;
  motion.inputs.isRewired = true;
  applyCurrentGains();
}

/** An amplitude, from a percentage of the peak current. */
function currentOf(percent: i32): f32 {
  return lesser(<f32>(od.peakCurrent * percent) * 1e-5, SQRT2 * plate.stagePeakCurrent_A);
}

export function applyCurrents(): void {
  const openLoop = stepper.openLoop;
  openLoop.running_A = currentOf(100);
  openLoop.standby_A = currentOf(od.standbyShare);
  openLoop.standbyDelay_ms = od.standbyDelay;

  const limit_A = currentOf(od.torqueLimit);
  const limit_Nm = abs(motion.motor.torqueOf(limit_A));
  motion.setTorqueLimits(limit_Nm, limit_Nm);
  stepper.closedLoop.holding_A = currentOf(od.holdingShare);
  stepper.closedLoop.reach.limit_A = greater(greater(limit_A, currentOf(100)), stepper.closedLoop.holding_A);

  stepper.setUp.lock_A = currentOf(od.lockShare);
  stepper.setUp.lock_ms = od.lockTime;
}

export function applyFilter(): void {
  stepper.command.setFilterTime(<f32>od.filterTime * 0.001);
}
