import { Sensor } from "../../generated/codes.ts";
import type { Activity, Timeline } from "../../serve/timeline.ts";
import type { Drive } from "../../sim/drive.ts";
import { keyBit, type KeyName } from "../../sim/panel.ts";
import { STEPS_PER_MS } from "../../sim/rig/axis.ts";

const LEAST_HOLD_STEPS = 60 * STEPS_PER_MS;
const MOST_WAITING = 64;

/** Passes presses and releases to the panel, slowly enough that its debouncing loses none. */
export class Keys implements Activity {
  private readonly waiting: number[] = [];
  private isBusy = false;

  constructor(
    private readonly drive: Drive,
    private readonly timeline: Timeline,
  ) {}

  hold(key: KeyName | null): void {
    if (this.waiting.length >= MOST_WAITING)
      throw new Error("The keys come faster than the drive takes them.");
    this.waiting.push(key ? keyBit(key) : 0);
    if (!this.isBusy) this.timeline.add(this);
    this.isBusy = true;
  }

  act(): number {
    const bits = this.waiting.shift();
    this.isBusy = bits !== undefined;
    if (bits === undefined) return Infinity;
    this.drive.board.firmware.setSensor(Sensor.Keys, bits);
    return LEAST_HOLD_STEPS;
  }
}
