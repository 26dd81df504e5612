import { z } from "zod";
import { Result, Stage } from "../../generated/tuning-codes.ts";
import type { Drive } from "../../sim/drive.ts";
import type { Recording, Trace } from "../../sim/recorder.ts";
import { STEPS_PER_MS } from "../../sim/rig/axis.ts";
import type { Task } from "../../sim/rig/rig.ts";
import { validate } from "../../sim/validate.ts";
import { motionOptions, resultOf, type Steps } from "../../tuning/job.ts";
import { measureResponseInSteps } from "../../tuning/response.ts";
import { testMoveInSteps, tuneInSteps } from "../../tuning/tune.ts";
import type { Results } from "../protocol.ts";
import type { Jobs, JobStatus } from "./jobs.ts";

const POLL_STEPS = 5 * STEPS_PER_MS;
const TRACED = ["profileSpeed_rpm", "followingError_rev"];
const TRACE_PERIOD_s = 0.0005;
const SAMPLES_BEFORE_MOVE = 40;
/** A job that has been cancelled stops the motor before the tuner is free. */
const WIND_DOWN_POLLS = 1000;

const testMoveOptions = z.strictObject(motionOptions).partial();

/** The tuner first backs up, and then times a move forward. This is that move, with times from its start. */
function timedMove(trace: Trace): Trace {
  const speeds = trace["profileSpeed_rpm"]!;
  const peak = speeds.indexOf(speeds.reduce((a, b) => Math.max(a, b)));
  const start = Math.max(
    0,
    speeds.subarray(0, peak).findLastIndex((speed) => speed <= 0),
  );
  const from = Math.max(0, start - SAMPLES_BEFORE_MOVE);
  const cut = Object.fromEntries(Object.entries(trace).map(([name, values]) => [name, values.slice(from)]));
  return { ...cut, time_s: cut["time_s"]!.map((_, n) => (from + n - start) * TRACE_PERIOD_s) };
}

/** Runs the firmware's tuner as a job of the axis. */
export class Tuner {
  constructor(
    private readonly drive: Drive,
    private readonly jobs: Jobs,
  ) {}

  tune(options: object): Promise<Results["tune"]> {
    return this.run("Tune", tuneInSteps(this.drive, options));
  }

  measure(options: object): Promise<Results["measure"]> {
    return this.run("Measure a response", measureResponseInSteps(this.drive, options));
  }

  async testMove(options: object): Promise<Results["testMove"]> {
    const { drive } = this;
    const steps = testMoveInSteps(drive, validate(testMoveOptions, options));
    let recording: Recording | undefined;
    let trace: Trace | undefined;
    try {
      const move = await this.run("Test move", steps, () => {
        if (this.stage === Stage.TestMove) recording ??= drive.record(TRACED, { period_s: TRACE_PERIOD_s });
        else trace ??= recording?.take();
      });
      return { ...move, trace: timedMove(trace ?? recording!.take()) };
    } finally {
      recording?.stop();
    }
  }

  private get stage(): Stage {
    return resultOf(this.drive, Result.Stage);
  }

  private run<T>(text: string, steps: Steps<T>, onPoll?: () => void): Promise<T> {
    const status: JobStatus = { text, stage: "Starting", done: 0 };
    return this.jobs.run(this.paced(steps, status, onPoll), status);
  }

  private *paced<T>(steps: Steps<T>, status: JobStatus, onPoll?: () => void): Task<T> {
    for (let n = 0; n < WIND_DOWN_POLLS && this.stage !== Stage.Idle; n++) yield POLL_STEPS;
    try {
      for (;;) {
        const next = steps.next();
        if (next.done) return next.value;
        Object.assign(status, next.value);
        onPoll?.();
        yield POLL_STEPS;
      }
    } finally {
      steps.return(undefined as T);
    }
  }
}
