// Cuts a stream of samples into the frames that a scope shows.
import { STEPS_PER_SECOND } from "../../../generated/codes.ts";
import type { Trace } from "../../../sim/recorder.ts";
import type { Columns } from "../../protocol.ts";

export interface Trigger {
  signal: string;
  edge: "rising" | "falling" | "either";
  level: number;
  /** The part of a frame that lies before the trigger. */
  before: number;
  /** Keeps the first frame. */
  once: boolean;
}

export interface Frame {
  /** Times count from the trigger, or from the newest sample if there is none. */
  trace: Trace;
  isComplete: boolean;
}

export class Capture {
  private held: Trace = {};
  private readonly samples: number;
  private readonly samplesBefore: number;
  /** Places in `held`. */
  private searchFrom = 1;
  private triggerAt: number | undefined;

  constructor(
    span_s: number,
    private readonly trigger?: Trigger,
  ) {
    this.samples = Math.round(span_s * STEPS_PER_SECOND) + 1;
    this.samplesBefore = Math.round((trigger?.before ?? 0) * (this.samples - 1));
  }

  /** Returns the newest complete frame, or else the one that is filling, if there is either. */
  push(columns: Columns): Frame | undefined {
    if (!columns["time_s"]!.length) return undefined;
    this.append(columns);
    const length = this.held["time_s"]!.length;
    if (!this.trigger) {
      this.drop(length - this.samples);
      return { trace: this.cut(0, this.samples, Math.min(length, this.samples) - 1), isComplete: false };
    }
    let frame: Frame | undefined;
    while ((this.triggerAt ??= this.search(this.trigger)) !== undefined) {
      const start = this.triggerAt - this.samplesBefore;
      const isComplete = start + this.samples <= length;
      if (isComplete || !frame)
        frame = { trace: this.cut(Math.max(0, start), start + this.samples, this.triggerAt), isComplete };
      if (!isComplete || this.trigger.once) break;
      [this.searchFrom, this.triggerAt] = [start + this.samples, undefined];
    }
    this.drop((this.triggerAt ?? length) - this.samplesBefore - 1);
    return frame;
  }

  private search({ signal, edge, level }: Trigger): number | undefined {
    const values = this.held[signal]!;
    for (; this.searchFrom < values.length; this.searchFrom++) {
      const [last, now] = [values[this.searchFrom - 1]!, values[this.searchFrom]!];
      if (edge !== "falling" && last <= level && now > level) return this.searchFrom;
      if (edge !== "rising" && last >= level && now < level) return this.searchFrom;
    }
    return undefined;
  }

  private append(columns: Columns): void {
    for (const [name, more] of Object.entries(columns)) {
      const earlier = this.held[name] ?? [];
      const joined = (this.held[name] = new Float64Array(earlier.length + more.length));
      joined.set(earlier);
      joined.set(more, earlier.length);
    }
  }

  private drop(count: number): void {
    if (count <= 0) return;
    for (const [name, values] of Object.entries(this.held)) this.held[name] = values.subarray(count);
    this.searchFrom -= count;
    if (this.triggerAt !== undefined) this.triggerAt -= count;
  }

  private cut(from: number, to: number, origin: number): Trace {
    const trace: Trace = {};
    for (const [name, values] of Object.entries(this.held)) trace[name] = values.subarray(from, to);
    return { ...trace, time_s: trace["time_s"]!.map((_, n) => (from + n - origin) / STEPS_PER_SECOND) };
  }
}
