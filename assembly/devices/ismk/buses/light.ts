// The BUS light blinks once for a CAN frame, and as fast as it can for many.
import { takeTraffic } from "../../../comm/canopen/frame";
import { STEPS_PER_MS, Timer } from "../../../comm/timer";
import { axis } from "../../common/core";

/** A blink is lit for this long, and then dark for as long. */
const PHASE_STEPS: u32 = 50 * STEPS_PER_MS;

const lit = new Timer();
const dark = new Timer();

export function watchTraffic(): void {
  const now = axis.cycle.now;
  if (lit.expires(now)) dark.start(now, PHASE_STEPS);
  dark.expires(now);
  if (!lit.isRunning && !dark.isRunning && takeTraffic()) lit.start(now, PHASE_STEPS);
}

export function isBlinking(): bool {
  return lit.isRunning;
}
