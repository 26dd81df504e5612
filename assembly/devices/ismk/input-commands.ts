// What the inputs command.
import { Dwell } from "../../drive/dwell";
import { Task } from "../../drive/task";
import { Command, ControlBit } from "../../drive/words";
import { machine } from "../common/core";
import { followCommutation } from "./commutation";
import { applyControlword, followLiveTarget, setControlword, setMode, watchPreEnable } from "./control";
import { applyGains, chooseGainSet } from "./gains";
import { od } from "./generated/objects";
import { followHoming, homeByItself, isHomingByItself } from "./homing";
import { Din, GEAR_INDEX, POSITION_INDEX, SPEED_INDEX } from "./inputs";
import { decodeInputs, isActive, isAssigned, positionIndex } from "./inputs";
import { positionMode } from "./modes";
import { applyCurrentLimit, applyProfile } from "./profiles";
import { applyGear, nudge } from "./pulses";
import { inPosition } from "./states";
import { setSpeedTargets, setTorqueTarget, takePosition } from "./targets";

/** The bits of a position index do not all change at once, so a new one must last this long. */
const INDEX_SETTLING_MS = 2;

/** The row of the position table that the axis was last sent to, and the position that it named. */
let tableRow: i32 = 0;
let tableTarget: i32 = 0;

/** The row at whose position the axis stands, or 0. */
export function reachedRow(): i32 {
  const isThere = machine.mode == positionMode && inPosition.isMet && od.targetPosition == tableTarget;
  return isThere && isAssigned(POSITION_INDEX) ? tableRow : 0;
}

function loadTableRow(): void {
  tableRow = positionIndex();
  tableTarget = od.targetPosition = od.tablePosition(tableRow);
  if (od.tableSpeed(tableRow) != 0) od.profileSpeed = abs(od.tableSpeed(tableRow));
  inPosition.reset();
  applyProfile();
  takePosition();
}

export class InputCommands extends Task {
  private indexSettled: Dwell = new Dwell(INDEX_SETTLING_MS);
  private row: i32 = 0;
  private usedSpeedTable: bool = false;
  private wasOperating: bool = false;

  tick(): void {
    const changed = decodeInputs();
    if (changed & (SPEED_INDEX | Din.Reverse) || this.usedSpeedTable != isAssigned(SPEED_INDEX)) {
      this.usedSpeedTable = isAssigned(SPEED_INDEX);
      setSpeedTargets();
      setTorqueTarget();
    }
    if (isAssigned(Din.Mode) && !isHomingByItself) {
      const mode = isActive(Din.Mode) ? od.modeWhenOn : od.modeWhenOff;
      if (mode != od.mode) setMode(mode);
    }
    watchPreEnable();
    if (changed != 0) this.obey(changed);
    if (this.indexSettled.update(!(changed & POSITION_INDEX)) && this.row != positionIndex())
      this.moveToRow();
    if (machine.isOperating && !this.wasOperating) followLiveTarget();
    this.wasOperating = machine.isOperating;
    followCommutation();
    followHoming();
    chooseGainSet();
  }

  private obey(changed: i32): void {
    if (changed & GEAR_INDEX) applyGear();
    if (changed & Din.IntegralOff) applyGains();
    if (changed & Din.SecondCurrentLimit) applyCurrentLimit();
    if (changed & Din.Enable) setControlword(isActive(Din.Enable) ? od.inputControlword : Command.Shutdown);
    if (changed & (Din.EmergencyStop | Din.Pause)) applyControlword();
    if (isActive(changed & Din.Reset)) machine.resetFaults();
    if (isActive(changed & Din.StartHoming)) homeByItself();
    if (isActive(changed & Din.NudgeForward)) nudge(1);
    if (isActive(changed & Din.NudgeBack)) nudge(-1);
    if (changed & Din.StartMove) this.passStart(isActive(Din.StartMove));
  }

  private passStart(isOn: bool): void {
    if (isOn && isAssigned(POSITION_INDEX) && machine.mode == positionMode) {
      this.row = positionIndex();
      loadTableRow();
    }
    setControlword(isOn ? od.controlword | ControlBit.Start : od.controlword & ~ControlBit.Start);
  }

  private moveToRow(): void {
    this.row = positionIndex();
    if (!isAssigned(POSITION_INDEX) || machine.mode != positionMode || !machine.isOperating) return;
    loadTableRow();
    const word = od.controlword;
    positionMode.take((word & ControlBit.Relative) != 0, (word & ControlBit.ChangeImmediately) != 0);
  }
}
