// The conditions that the statusword and the outputs show, each with its window and its time.
import { TICK_S } from "../../control/numbers";
import { Dwell } from "../../drive/dwell";
import { Control } from "../../drive/motion";
import { Task } from "../../drive/task";
import { feedback, machine, motion } from "../common/core";
import { od } from "./generated/objects";
import { homing, isSpeedMode, positionMode } from "./modes";
import { currentActual } from "./monitors";
import { timeBrake } from "./stops";
import { speedTarget_rad_s } from "./targets";
import { currentOf } from "./units";

class Windows {
  speed_rad_s: f32 = 0;
  zero_rad_s: f32 = 0;
}

export const windows = new Windows();
export const inPosition = new Dwell();
export const speedReached = new Dwell();
export const zeroSpeed = new Dwell();
export const torqueReached = new Dwell();
/** Over the last millisecond. */
export let speed_rad_s: f32 = 0;

/** From the speed that the mode is to reach, and not from its ramp. */
export function speedError_rad_s(): f32 {
  let goal_rad_s = motion.trajectory.speed_rad_s;
  if (isSpeedMode()) goal_rad_s = speedTarget_rad_s;
  if (machine.mode == positionMode) goal_rad_s = copysign(motion.profile.speed_rad_s, goal_rad_s);
  return goal_rad_s - speed_rad_s;
}

function isOnTarget(): bool {
  if (machine.mode == positionMode ? positionMode.isMoving : isSpeedMode() || homing.isRunning) return false;
  const holdsPosition = motion.control == Control.Position || motion.control == Control.Current;
  return holdsPosition && motion.trajectory.velocity == 0 && motion.isInWindow;
}

export class States extends Task {
  private lastWord: u32 = 0;
  private hasWord: bool = false;

  tick(): void {
    this.measureSpeed();
    const isOperating = machine.isOperating;
    inPosition.update(isOperating && isOnTarget());
    speedReached.update(isOperating && abs(speedError_rad_s()) <= windows.speed_rad_s);
    zeroSpeed.update(abs(speed_rad_s) <= windows.zero_rad_s);
    torqueReached.update(od.torqueThreshold != 0 && abs(currentActual()) >= od.torqueThreshold);
    positionMode.hold(od.holdsAsStepper && inPosition.isMet ? currentOf(od.holdingCurrent) : 0);
    timeBrake();
  }

  /** From the encoder's own word, which neither homing nor a change of direction moves. */
  private measureSpeed(): void {
    const turn = feedback.countsPerTurn;
    let moved = this.hasWord ? <i32>(feedback.word - this.lastWord) : 0;
    if (abs(moved) > turn >> 1) moved += moved < 0 ? turn : -turn;
    this.lastWord = feedback.word;
    this.hasWord = true;
    speed_rad_s = (<f32>(moved * feedback.direction) * feedback.rad_per_count) / TICK_S;
  }
}
