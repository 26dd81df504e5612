import { STEPS_PER_SECOND } from "../../generated/codes.ts";
import type { CreateAxis } from "../create-drive.ts";
import { bootRig } from "./boot.ts";
import { formatDuration } from "./file/quantity.ts";
import { LIMITS } from "./limits.ts";
import { Player } from "./player.ts";
import type { RunResult } from "./result.ts";
import type { Rig } from "./rig.ts";
import { RigTrace } from "./trace.ts";

export interface Run {
  result: RunResult;
  trace: RigTrace;
}

/** Hears the number of the step being played, and the simulated time, ten times a simulated second. */
export type Progress = (step: number, time_s: number) => void;

/** Boots a rig's drives and plays its steps, as fast as they can be simulated. */
export async function runRig(rig: Rig, progress?: Progress, create?: CreateAxis): Promise<Run> {
  const drives = await bootRig(rig, undefined, create);
  const player = new Player(rig, drives);
  const trace = new RigTrace(player.axes, rig.tracePeriod);
  const playing = player.play();
  let [now, reportAt] = [0, 0];
  let next = playing.next();
  for (; !next.done; next = playing.next()) {
    for (const end = now + next.value; now < end;) {
      if (now === trace.due) trace.sample();
      const steps = Math.min(end, trace.due) - now;
      for (const drive of drives) drive.board.runSteps(steps);
      now += steps;
    }
    if (now < reportAt) continue;
    progress?.(player.begun, now / STEPS_PER_SECOND);
    reportAt = now + STEPS_PER_SECOND / 10;
  }
  if (trace.period > rig.tracePeriod) {
    const period = formatDuration(trace.period / STEPS_PER_SECOND);
    next.value.notes.push(`The trace has a sample every ${period}, to stay within ${LIMITS.traceRows} rows.`);
  }
  return { result: next.value, trace };
}
