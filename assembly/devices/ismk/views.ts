// Objects that show another in handier units, and set it when they are written.
import { permilleOf, torqueOfPermille } from "../common/monitors";
import { Slot, dictionary, od } from "./generated/objects";
import { applyCurrentLimit, applyProfile, applyWindows } from "./profiles";
import { setThroughView } from "./storage";
import { setSpeedTargets } from "./targets";
import { FULL_CURRENT, currentOfTorque, inRpm, speedOf, speedUnitsOfRpm, torqueOfCurrent } from "./units";

/** The position table's editor splits a position at this number. */
const SPLIT = 10000;

export function maxSpeedRpm(): i32 {
  return inRpm(speedOf(<f32>od.maxSpeed));
}

export function takeMaxSpeedRpm(): void {
  if (setThroughView(od.maxSpeedRpm, Slot.maxSpeed, speedUnitsOfRpm(od.maxSpeedRpm))) applyProfile();
}

export function targetSpeedRpm(): i32 {
  return inRpm(speedOf(<f32>od.targetSpeed));
}

export function takeSpeedRpm(): void {
  if (setThroughView(od.targetSpeedRpm, Slot.targetSpeed, speedUnitsOfRpm(od.targetSpeedRpm)))
    setSpeedTargets();
}

export function shortFollowingWindow(): u32 {
  return min<u32>(od.followingWindow / 100, u16.MAX_VALUE);
}

export function takeShortFollowingWindow(): void {
  const hundreds = od.shortFollowingWindow;
  if (setThroughView(hundreds, Slot.followingWindow, hundreds * 100)) applyWindows();
}

export function torqueLimit(): i32 {
  return min(permilleOf(torqueOfCurrent(od.currentLimit)), <i32>u16.MAX_VALUE);
}

export function takeTorqueLimit(): void {
  const current = min(currentOfTorque(torqueOfPermille(od.torqueLimit)), <i32>FULL_CURRENT);
  if (setThroughView(od.torqueLimit, Slot.currentLimit, current)) applyCurrentLimit();
}

function editedPosition(): i32 {
  return dictionary.slotValue(Slot.tablePosition + od.editedRow);
}

export function editedHigh(): i32 {
  return min(max(editedPosition() / SPLIT, -32768), 32767);
}

export function editedLow(): i32 {
  return editedPosition() % SPLIT;
}

export function takeEditedHigh(): void {
  setThroughView(od.editedHigh, Slot.tablePosition + od.editedRow, od.editedHigh * SPLIT + editedLow());
}

export function takeEditedLow(): void {
  setThroughView(od.editedLow, Slot.tablePosition + od.editedRow, editedHigh() * SPLIT + od.editedLow);
}
