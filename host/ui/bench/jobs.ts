import type { Activity, Timeline } from "../../serve/timeline.ts";
import type { Task } from "../../sim/rig/rig.ts";
import type { Status } from "../protocol.ts";

const MOST_JOBS = 32;

export type JobStatus = NonNullable<Status["job"]>;

/** Something else took the motor before the job had ended. */
export class Interruption extends Error {
  readonly interrupted = true;
}

/** The tasks that run on one axis. One at most commands the motor, and the next such takes over from it. */
export class Jobs {
  private count = 0;
  private steerer: { status: JobStatus; abort(reason: string): void } | undefined;

  constructor(private readonly timeline: Timeline) {}

  get steering(): JobStatus | undefined {
    return this.steerer?.status;
  }

  interrupt(reason: string): void {
    this.steerer?.abort(reason);
  }

  /** Give a `status` if the task commands the motor. The task begins at once, even while time stands still. */
  run<T>(task: Task<T>, status?: JobStatus): Promise<T> {
    if (status) this.interrupt(`"${status.text}" took over.`);
    else if (this.count >= MOST_JOBS)
      throw new Error(`${MOST_JOBS} steps are under way on this axis already.`);
    return new Promise((resolve, reject) => {
      const end = (): number => {
        this.count--;
        this.timeline.remove(activity);
        if (status) this.steerer = undefined;
        return Infinity;
      };
      const advance = (): number => {
        try {
          const next = task.next();
          if (!next.done) return next.value;
          resolve(next.value);
        } catch (error) {
          reject(error as Error);
        }
        return end();
      };
      const abort = (reason: string): void => {
        end();
        reject(new Interruption(reason));
        task.return(undefined as T);
      };
      let firstWait = 0;
      const activity: Activity = {
        act(): number {
          const steps = firstWait || advance();
          firstWait = 0;
          return steps;
        },
      };
      this.count++;
      if (status) this.steerer = { status, abort };
      firstWait = advance();
      if (firstWait < Infinity) this.timeline.add(activity);
    });
  }
}
