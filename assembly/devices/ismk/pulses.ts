// The pulse input and its gears, for mode -4.
import { configurePulses } from "../../board";
import { PulseFormat } from "../../codes";
import { TICK_S, saturated } from "../../control/numbers";
import { PulseGear } from "../../drive/modes/pulse-follower";
import { faults, machine } from "../common/core";
import { Alarm } from "./generated/faults";
import { od } from "./generated/objects";
import { Din, gearIndex, isActive } from "./inputs";
import { pulseMode } from "./modes";
import { asI16 } from "./units";

/** 2508h:03 from 0. */
const FORMATS: StaticArray<PulseFormat> = [
  PulseFormat.UpDown,
  PulseFormat.PulseDirection,
  PulseFormat.Quadrature,
];

const gear = new PulseGear();
/** In the millisecond now running. */
let recentIn: i64 = 0;
let recentOut: i64 = 0;

/** The line drivers are the board's affair, so only the last digit of 2508h:03 counts. */
export function startPulses(): void {
  configurePulses(FORMATS[min(od.pulseFormat % 10, FORMATS.length - 1)]);
}

export function applyGear(): void {
  gear.configure(od.gearNumerator(gearIndex()), od.gearDenominator(gearIndex()));
  pulseMode.setFilter(<f32>od.pulseFilter * TICK_S);
}

function follow(units: i64): void {
  if (machine.mode == pulseMode && machine.isOperating && !isActive(Din.ClearPulses)) pulseMode.add(units);
}

export function takePulses(count: i32): void {
  const units = gear.convert(count);
  od.pulsesIn += count;
  od.pulsesOut += <i32>units;
  recentIn += count;
  recentOut += units;
  follow(units);
}

export function nudge(direction: i32): void {
  follow(od.nudge * direction);
}

/** Each tick. */
export function watchPulses(): void {
  od.pulseRateIn = asI16(<f32>saturated(recentIn));
  od.pulseRateOut = asI16(<f32>saturated(recentOut));
  if (abs(recentIn) > od.pulseRateLimit) faults.raiseRow(Alarm.PulsesTooFast);
  recentIn = recentOut = 0;
  if (isActive(Din.ClearPulses)) pulseMode.clear();
}
