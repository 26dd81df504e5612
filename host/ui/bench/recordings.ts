import { STEPS_PER_SECOND } from "../../generated/codes.ts";
import type { Activity, Timeline } from "../../serve/timeline.ts";
import type { Drive } from "../../sim/drive.ts";
import type { Recording } from "../../sim/recorder.ts";
import type { Columns } from "../protocol.ts";

const MOST_RECORDINGS = 8;
/** A recording that nobody has taken for this much simulated time ends. */
const PATIENCE_s = 5;

/** The scopes' recordings. One that its reader has left behind ends by itself. */
export class Recordings implements Activity {
  private readonly open = new Map<number, { recording: Recording; takenAt: number }>();
  private lastId = 0;

  constructor(private readonly timeline: Timeline) {}

  start(drive: Drive, signals: string[]): number {
    if (this.open.size >= MOST_RECORDINGS)
      throw new Error(`${MOST_RECORDINGS} recordings are under way already. Stop one.`);
    this.open.set(++this.lastId, { recording: drive.record(signals), takenAt: this.timeline.steps });
    this.timeline.add(this);
    return this.lastId;
  }

  take(id: number, stop: boolean): Columns {
    const entry = this.open.get(id);
    if (!entry)
      throw new Error(`There is no recording ${id}. One ends if it is not taken for ${PATIENCE_s} s.`);
    entry.takenAt = this.timeline.steps;
    if (!stop) return entry.recording.take();
    this.open.delete(id);
    return entry.recording.stop();
  }

  act(): number {
    for (const [id, { takenAt }] of this.open)
      if (this.timeline.steps - takenAt > PATIENCE_s * STEPS_PER_SECOND) this.take(id, true);
    return this.open.size > 0 ? STEPS_PER_SECOND / 2 : Infinity;
  }
}
