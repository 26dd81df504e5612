// The alarms that this drive watches for in its own way: following error and a low bus.
import { Dwell } from "../../drive/dwell";
import { FINE_COUNTS } from "../../drive/stepper/encoder-scale";
import { Task } from "../../drive/task";
import { coordinates, faults, protection } from "../common/core";
import { adoptCurrentGains } from "./gains";
import { Alarm } from "./generated/faults";
import { od } from "./generated/objects";
import { stepper } from "./motor";

/** Estimates around the supply range of 24 to 75 V. */
const UNDERVOLTAGE_V: f32 = 18;
const OVERVOLTAGE_V: f32 = 85;

const supply = protection.supply;
supply.undervoltage_V = supply.ready_V = UNDERVOLTAGE_V;
supply.overvoltage_V = supply.chopperOn_V = OVERVOLTAGE_V;

class Watchers extends Task {
  /** In fine counts: the alarm's limit, and the window of statusword bit 13. */
  limit: i64 = 0;
  window: i64 = 0;
  readonly beyondLimit: Dwell = new Dwell();
  readonly outsideWindow: Dwell = new Dwell();

  tick(): void {
    const error = abs(stepper.followingError);
    this.outsideWindow.update(error > this.window);
    if (this.beyondLimit.update(error > this.limit)) faults.raiseRow(Alarm.FollowingError);
    // One supply feeds motor and logic, so a low bus is an alarm in every state.
    faults.watchRow(Alarm.Undervoltage, supply.bus_V < UNDERVOLTAGE_V);
    if (stepper.setUp.hasMeasured) adoptCurrentGains();
    stepper.setUp.hasMeasured = false;
  }
}

export const watchers = new Watchers();

export function applyFollowing(): void {
  watchers.limit = (<i64>od.followingLimit * FINE_COUNTS) / 10;
  watchers.beyondLimit.time_ms = od.alarmsAtOnce ? 0 : od.followingDelay;
  watchers.window = coordinates.lengthInCounts(od.followingWindow);
  watchers.outsideWindow.time_ms = od.followingTime;
}

export function isBeyondLimit(): bool {
  return abs(stepper.followingError) > watchers.limit;
}
