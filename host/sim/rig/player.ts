import { STEPS_PER_SECOND } from "../../generated/codes.ts";
import type { Drive } from "../drive.ts";
import { Axis, STEPS_PER_MS } from "./axis.ts";
import { FaultWatch } from "./fault-watch.ts";
import { LIMITS } from "./limits.ts";
import type { RunResult, StepResult } from "./result.ts";
import { StepFailure, type Action, type Rig, type Step, type Task } from "./rig.ts";

export interface PlayerOptions {
  /** Hears of each step when it has ended, on each of its axes. */
  onStep?(result: StepResult): void;
  /** A real master drives. Faults are then its business, and do not end the rig. */
  masterDrives?: boolean;
}

interface Job {
  axis: Axis;
  action: Action;
  result: StepResult;
  task: Task;
  /** The fast step at which it goes on. */
  due: number;
}

/** Faults are looked for at least this often. */
const LONGEST_PAUSE = 10 * STEPS_PER_MS;
/** After a failure the drives run on for this long, so that the trace shows what came of it. */
const AFTERMATH = 200 * STEPS_PER_MS;

function* perform(action: Action, axis: Axis, result: StepResult): Task {
  yield* action.play(axis, result) ?? [];
}

/** Plays a rig's steps on drives whose time somebody else advances. */
export class Player {
  readonly axes: Axis[];
  /** In fast steps. */
  now = 0;
  /** How many steps have begun. */
  begun = 0;
  private jobs: Job[] = [];
  private readonly results: StepResult[] = [];
  private readonly notes: string[] = [];
  private readonly watch: FaultWatch;
  private mustStop = false;

  constructor(
    private readonly rig: Rig,
    drives: readonly Drive[],
    private readonly options: PlayerOptions = {},
  ) {
    this.axes = rig.axes.map((setup, n) => new Axis(setup, drives[n]!, () => this.now));
    this.watch = new FaultWatch(rig, this.axes);
  }

  /** Yields the number of fast steps, at least 1, by which to advance every drive. */
  *play(): Task<RunResult> {
    for (const step of this.rig.steps) {
      this.catchUp();
      if (this.mustStop) break;
      const jobs = this.begin(step);
      while (!step.background && jobs.some((job) => this.jobs.includes(job))) yield* this.pass(LONGEST_PAUSE);
    }
    // What the last step did, or a bad setting at power-on, may take a moment to trip the drive.
    for (const job of this.jobs) this.end(job, "interrupted", "The rig ended.");
    yield* this.idle(LONGEST_PAUSE);
    if (this.mustStop) yield* this.idle(AFTERMATH);
    this.watch.close();
    this.noteIdleSensors();
    return this.outcome();
  }

  private begin(step: Step): Job[] {
    this.begun++;
    const jobs = [...step.actions].map(([n, action]): Job => {
      const axis = this.axes[n]!;
      if (action.steers) this.interrupt(axis, `Step ${this.begun} took over.`);
      const { kind, label, place } = step;
      const start_s = this.now / STEPS_PER_SECOND;
      const result: StepResult = {
        step: this.begun,
        line: place.line!,
        axis: axis.setup.name,
        kind,
        label,
        text: action.text,
        start_s,
        end_s: start_s,
        outcome: "done",
        notes: [],
      };
      this.results.push(result);
      axis.isBusy ||= action.steers === true;
      return { axis, action, result, task: perform(action, axis, result), due: this.now };
    });
    this.jobs = [...this.jobs, ...jobs];
    this.work();
    return jobs;
  }

  private *idle(steps: number): Task {
    for (const end = this.now + steps; this.now < end;)
      yield* this.pass(Math.min(LONGEST_PAUSE, end - this.now));
  }

  private *pass(most: number): Task {
    let steps = most;
    for (const { due } of this.jobs) steps = Math.min(steps, due - this.now);
    yield steps;
    const isPauseOver = Math.floor((this.now + steps) / LONGEST_PAUSE) > Math.floor(this.now / LONGEST_PAUSE);
    this.now += steps;
    if (isPauseOver) for (const axis of this.axes) axis.track();
    this.mindFaults();
    this.work();
    if (this.now > LIMITS.simulated_s * STEPS_PER_SECOND && !this.mustStop) {
      this.notes.push(`A rig may take ${LIMITS.simulated_s} s of simulated time, and this one takes longer.`);
      this.stop("The rig's time ran out.");
    }
  }

  private work(): void {
    for (const job of this.jobs) {
      if (job.due > this.now || !this.jobs.includes(job)) continue;
      try {
        const next = job.task.next();
        if (next.done) this.end(job, "done");
        else job.due = this.now + next.value;
      } catch (error) {
        if (!(error instanceof StepFailure)) throw error;
        // A trip is the better explanation, and may be one that the rig expects.
        this.catchUp();
        if (!this.jobs.includes(job)) continue;
        this.end(job, "failed", error.message);
        // After a check that fails, the steps that follow still make sense.
        if (!job.result.kind.startsWith("expect")) this.stop(`Step ${job.result.step} failed.`);
      }
    }
  }

  /** A drive reports a fault from its main loop, up to a millisecond after its state has shown it. */
  private catchUp(): void {
    for (const { drive } of this.axes) drive.board.flush();
    this.mindFaults();
  }

  private mindFaults(): void {
    for (const { axis, fault } of this.watch.takeNew(this.begun)) {
      if (fault.warning) continue;
      const reason = `The drive tripped with ${fault.code} (${fault.name}).`;
      if (fault.expected || this.options.masterDrives) {
        this.interrupt(axis, reason);
      } else {
        for (const job of this.jobs) if (job.axis === axis) this.end(job, "failed", reason);
        this.stop(`Axis ${axis.setup.name} tripped.`);
      }
    }
  }

  private interrupt(axis: Axis, reason: string): void {
    for (const job of this.jobs)
      if (job.axis === axis && job.action.steers) this.end(job, "interrupted", reason);
  }

  private stop(reason: string): void {
    this.mustStop = true;
    for (const job of this.jobs) this.end(job, "interrupted", reason);
  }

  private end(job: Job, outcome: StepResult["outcome"], reason?: string): void {
    this.jobs = this.jobs.filter((other) => other !== job);
    if (job.action.steers) job.axis.isBusy = false;
    Object.assign(job.result, { outcome, reason, end_s: this.now / STEPS_PER_SECOND });
    this.options.onStep?.(job.result);
  }

  /** At the end, as a step may have given an input the function. */
  private noteIdleSensors(): void {
    for (const { setup, drive } of this.axes) {
      const prefix = this.axes.length > 1 ? `Axis ${setup.name}: ` : "";
      this.notes.push(...drive.board.surroundings.idleSensors().map((line) => prefix + line));
    }
  }

  private outcome(): RunResult {
    const { rig } = this;
    return {
      version: 1,
      rig: rig.file,
      title: rig.title,
      passed: !this.mustStop && this.results.every(({ outcome }) => outcome !== "failed"),
      simulated_s: this.now / STEPS_PER_SECOND,
      axes: this.axes.map(({ setup: { name, options, travel }, drive }) => ({
        name,
        device: options.device,
        motor: drive.motor.name,
        unit: travel.unit,
        travelPerTurn: travel.perTurn,
      })),
      steps: this.results,
      stepsNotPlayed: rig.steps.length - this.begun,
      faults: this.watch.faults,
      notes: this.notes,
    };
  }
}
