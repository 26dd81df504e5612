// The faults of settings that contradict each other.
import { Task } from "../../drive/task";
import { coordinates, faults, feedback } from "../common/core";
import { reference } from "./absolute";
import { isPreOperational } from "./ethercat";
import { Alarm } from "./generated/faults";
import { od } from "./generated/objects";
import { applyTargetRange } from "./units";

/** A motor turn must be from 2.5 to 10 million units. */
const FEWEST_UNITS_IN_TWO_TURNS: u64 = 5;
const MOST_UNITS_IN_A_TURN: u64 = 10_000_000;

let isRequested = false;

export function requestSettingChecks(): void {
  isRequested = true;
}

function isGearInRange(): bool {
  const turn = <u64>feedback.countsPerTurn * od.gearUnits;
  return (
    2 * turn >= FEWEST_UNITS_IN_TWO_TURNS * od.gearCounts && turn <= MOST_UNITS_IN_A_TURN * od.gearCounts
  );
}

function areSoftLimitsPlausible(): bool {
  if (od.lowestPosition >= od.highestPosition) return false;
  return (
    od.softLimitUse == 0 ||
    (coordinates.allowsTarget(od.lowestPosition) && coordinates.allowsTarget(od.highestPosition))
  );
}

function isHomeOffsetPlausible(): bool {
  if (coordinates.isRotary) return coordinates.allowsTarget(od.homeOffset);
  return od.homeOffset >= od.lowestPosition && od.homeOffset <= od.highestPosition;
}

/** A master sets such values one by one in PRE-OP, so they are judged only once it has left that state. */
export class SettingChecks extends Task {
  private reference: i64 = 0;
  private revision: u32 = 0;

  tick(): void {
    faults.tick();
    if (this.reference != reference || this.revision != coordinates.revision) {
      this.revision = coordinates.revision;
      this.reference = reference;
      applyTargetRange();
    }
    if (!isRequested || (isPreOperational() && !faults.isTripped)) return;
    isRequested = false;
    const hasLimits = areSoftLimitsPlausible();
    faults.watchRow(Alarm.badGear, !isGearInRange());
    faults.watchRow(
      Alarm.loadTurnTooLong,
      coordinates.isRotary && coordinates.loadTurnUnits > <i64>i32.MAX_VALUE + 1,
    );
    faults.watchRow(Alarm.badSoftLimits, !hasLimits);
    faults.watchRow(Alarm.badHomeOffset, hasLimits && !isHomeOffsetPlausible());
  }
}
