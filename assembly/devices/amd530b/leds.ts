// The two LEDs: POWER, and ALM, which counts out the leading alarm.
import { lock, unlock } from "../../board";
import { STEPS_PER_SECOND } from "../../codes";
import { axis } from "../common/core";
import { light } from "../common/lights";
import { faultNumber } from "../common/monitors";
import { alarmBits } from "./monitors";

/** Estimates: a flash and the gap after it each last a fifth of a second, and five more make the pause. */
const SLOT_STEPS: u32 = STEPS_PER_SECOND / 5;
const PAUSE_SLOTS: u32 = 5;

/** The bits of 213Fh that the LED does not show. */
const OVERTRAVEL: u32 = 0x30;
/** Flashes for each bit of 213Fh. */
const FLASHES: StaticArray<u8> = [1, 2, 3, 5, 0, 0, 7, 0, 0, 9, 0, 0, 0, 4, 6, 8];

enum Led {
  Power,
  Alarm,
}

export function readDisplay(digit: i32): u32 {
  if (digit != Led.Alarm) return digit == Led.Power ? light(true) : 0;
  lock();
  const number = faultNumber() & OVERTRAVEL ? alarmBits() & ~OVERTRAVEL : faultNumber();
  unlock();
  const flashes: u32 = number == 0 ? 0 : FLASHES[ctz(number)];
  const slot = (axis.cycle.now / SLOT_STEPS) % (2 * flashes + PAUSE_SLOTS);
  return light(slot < 2 * flashes && slot % 2 == 0);
}
