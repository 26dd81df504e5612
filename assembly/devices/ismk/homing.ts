// Homing's settings, and the homing that an input or the power-on starts.
import { HomingPhase } from "../../drive/modes/homing";
import { Command, ModeNumber } from "../../drive/words";
import { coordinates, faults, feedback, machine } from "../common/core";
import { setControlword, setMode, wantsOperation } from "./control";
import { od } from "./generated/objects";
import { homing } from "./modes";
import { applyCurrentLimit } from "./profiles";
import { accelerationOf, speedOf } from "./units";

/** 6099h:06. Each is also its length in quarter turns. */
enum BlindZone {
  None,
  Learn,
  HalfTurn,
}

const GO_TO_ZERO = 0;

/** Whether the drive chose mode 6 itself, and will go back to `modeBefore`. */
export let isHomingByItself: bool = false;
let modeBefore: i32 = 0;
let isDueAtPowerOn: bool = false;
let wasRunning: bool = false;

export function applyHoming(): void {
  homing.methodNumber = od.homingMethod;
  homing.searchSpeed_rad_s = speedOf(<f32>od.homingSearchSpeed);
  homing.approachSpeed_rad_s = speedOf(<f32>od.homingApproachSpeed);
  homing.acceleration_rad_s2 = accelerationOf(od.homingAcceleration);
  homing.offset = -od.homeOffset;
  homing.endsAtZero = od.homeOffsetMode == GO_TO_ZERO;
  homing.blindZone = od.blindZone * (feedback.countsPerTurn >> 2);
}

/** Not before the axis has come to its end position. */
export function hasFoundHome(): bool {
  return coordinates.isHomed && !homing.isRunning && homing.phase != HomingPhase.Failed;
}

export function planPowerOnHoming(): void {
  isDueAtPowerOn = od.homesAtPowerOn != 0;
}

export function homeByItself(): void {
  if (!machine.isOperating || homing.isRunning) return;
  if (!isHomingByItself) modeBefore = od.mode;
  isHomingByItself = true;
  setMode(ModeNumber.Homing);
  homing.start();
}

/** Keeps the zone's end at least a quarter turn from the index that was found. */
function learnBlindZone(): void {
  od.blindZone =
    homing.indexDistance > 3 * (feedback.countsPerTurn >> 2) ? BlindZone.HalfTurn : BlindZone.None;
  applyHoming();
}

/** Each tick. */
export function followHoming(): void {
  if (isDueAtPowerOn) {
    if (!wantsOperation()) setControlword(Command.EnableOperation);
    homeByItself();
    isDueAtPowerOn = !isHomingByItself && !faults.isTripped;
    if (faults.isTripped) setControlword(Command.Shutdown);
  }
  if (homing.isRunning != wasRunning) {
    wasRunning = homing.isRunning;
    applyCurrentLimit();
    const hasMeasured = homing.phase == HomingPhase.Done && homing.indexDistance != 0;
    if (hasMeasured && od.blindZone == BlindZone.Learn) learnBlindZone();
  }
  if (isHomingByItself && !homing.isRunning) {
    isHomingByItself = false;
    if (od.mode == ModeNumber.Homing) setMode(modeBefore);
  }
}
