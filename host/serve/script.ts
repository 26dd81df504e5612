import type { Log } from "../ports/port.ts";
import type { Drive } from "../sim/drive.ts";
import { Player } from "../sim/rig/player.ts";
import type { RunResult, StepResult } from "../sim/rig/result.ts";
import type { Rig, Step, Task } from "../sim/rig/rig.ts";
import type { Activity } from "./timeline.ts";

/** Plays a rig's steps beside the master. The server goes on when they are over. */
export class Script implements Activity {
  readonly results: StepResult[] = [];
  private readonly player: Player;
  private readonly task: Task<RunResult>;

  constructor(
    private readonly rig: Rig,
    drives: Drive[],
    private readonly log: Log,
  ) {
    const onStep = (result: StepResult): void => {
      const { step, axis, text, outcome, reason } = result;
      this.results.push(result);
      log(`step ${step} on axis ${axis} (${text}): ${outcome}.${reason ? ` ${reason}` : ""}`);
    };
    this.player = new Player(rig, drives, { masterDrives: true, onStep });
    this.task = this.player.play();
  }

  /** An expectation that was never reached has not been met. */
  get passed(): boolean {
    return !this.unchecked && this.results.every(({ outcome }) => outcome !== "failed");
  }

  stop(): void {
    const { unchecked, rig } = this;
    if (unchecked) this.log(`the expectation at ${rig.file}:${unchecked.place.line} was never reached.`);
  }

  private get unchecked(): Step | undefined {
    return this.rig.steps.slice(this.player.begun).find(({ kind }) => kind.startsWith("expect"));
  }

  act(): number {
    const next = this.task.next();
    if (!next.done) return next.value;
    const { passed, stepsNotPlayed } = next.value;
    const left = stepsNotPlayed > 0 ? ` ${stepsNotPlayed} were not played.` : "";
    this.log(`the rig's steps have ${passed ? "passed" : "failed"}.${left}`);
    return Infinity;
  }
}
