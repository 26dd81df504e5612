import type { Capture } from "../ports/capture.ts";
import type { Log } from "../ports/port.ts";
import type { Timeline } from "./timeline.ts";

/** What the server offers to the code that joins drives to a bus. */
export interface LinkContext {
  readonly timeline: Timeline;
  readonly capture: Capture | undefined;
  log: Log;
  /** Brings simulated time up to the present, ahead of something that a master has sent. */
  catchUp(): void;
  /** For the capture. */
  now_us(): number;
}
