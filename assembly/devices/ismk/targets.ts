// From the target objects, the speed table and the reverse input to the modes. These run with each PDO.
import { clamp, lesser } from "../../control/numbers";
import { axis, motion, plate } from "../common/core";
import { permilleOf, torqueOfPermille } from "../common/monitors";
import { isPacedByBus } from "./buses";
import { followLiveTarget } from "./control";
import { dictionary, od } from "./generated/objects";
import { Din, SPEED_INDEX, isActive, isAssigned, speedIndex } from "./inputs";
import { cyclicPosition, cyclicSpeed, interpolation, positionMode } from "./modes";
import { speedMode, torqueMode, unrampedSpeed } from "./modes";
import { speedReached } from "./states";
import { asI16, currentOfTorque, speedOf, torqueOfCurrent } from "./units";

/** What modes 3 and -3 aim at, within the limits. */
export let speedTarget_rad_s: f32 = 0;
let torqueTarget_Nm: f32 = 0;

function inputSign(): f32 {
  return isActive(Din.Reverse) ? -1 : 1;
}

function noteArrival(): void {
  if (dictionary.started && !isPacedByBus()) axis.cycle.arrive();
}

export function topSpeed_rad_s(): f32 {
  return lesser(motion.profile.maxSpeed_rad_s, plate.maxSpeed_rad_s);
}

export function takePosition(): void {
  positionMode.target = interpolation.target = cyclicPosition.target = od.targetPosition;
  followLiveTarget();
  noteArrival();
}

export function setSpeedTargets(): void {
  const top_rad_s = topSpeed_rad_s();
  const units = isAssigned(SPEED_INDEX) ? od.tableSpeed(speedIndex()) : od.targetSpeed;
  const target_rad_s = clamp(speedOf(<f32>units) * inputSign(), -top_rad_s, top_rad_s);
  if (target_rad_s != speedTarget_rad_s) speedReached.reset();
  speedTarget_rad_s = target_rad_s;
  speedMode.setTarget(target_rad_s, top_rad_s, top_rad_s);
  unrampedSpeed.setTarget(target_rad_s, top_rad_s, top_rad_s);
  cyclicSpeed.setTarget(speedOf(<f32>od.targetSpeed) * inputSign(), top_rad_s, top_rad_s);
}

export function takeSpeed(): void {
  setSpeedTargets();
  noteArrival();
}

export function setTorqueTarget(): void {
  torqueMode.target_Nm = torqueTarget_Nm * inputSign();
}

export function takeTorque(): void {
  if (!dictionary.started && od.targetTorque == 0) return;
  torqueTarget_Nm = torqueOfPermille(od.targetTorque);
  od.targetCurrent = currentOfTorque(torqueTarget_Nm);
  setTorqueTarget();
}

export function takeCurrent(): void {
  if (od.targetCurrent == currentOfTorque(torqueTarget_Nm) && od.targetCurrent != 0) return;
  torqueTarget_Nm = torqueOfCurrent(od.targetCurrent);
  od.targetTorque = asI16(<f32>permilleOf(torqueTarget_Nm));
  setTorqueTarget();
}
