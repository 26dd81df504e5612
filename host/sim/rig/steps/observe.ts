// The steps that only watch.
import { STEPS_PER_SECOND } from "../../../generated/codes.ts";
import { STEPS_PER_MS, type Axis } from "../axis.ts";
import type { Field } from "../file/field.ts";
import { formatDuration, readDuration } from "../file/quantity.ts";
import type { CheckResult } from "../result.ts";
import { StepFailure, type Action, type RigAxis, type Task } from "../rig.ts";
import { readConditions, type Condition } from "./conditions.ts";

const DEFAULT_TIMEOUT_STEPS = 60 * STEPS_PER_SECOND;

function inWords(conditions: Condition[]): string {
  return conditions.map(({ what, expected }) => `${what}: ${expected}`).join("; ");
}

function check(conditions: Condition[], axis: Axis): CheckResult[] {
  return conditions.map(({ what, expected, actual, holds }) => ({
    what,
    expected,
    actual: actual(axis),
    passed: holds(axis),
  }));
}

function misses(checks: CheckResult[]): string {
  const missed = checks.filter(({ passed }) => !passed);
  return missed
    .map(({ what, expected, actual }) => `Expected ${what}: ${expected}, but it is ${actual}.`)
    .join(" ");
}

export function readExpect(field: Field, setup: RigAxis): Action {
  const conditions = readConditions(field, setup);
  return {
    text: `Expect ${inWords(conditions)}`,
    names: conditions.flatMap(({ names }) => names ?? []),
    play(axis, result): void {
      result.checks = check(conditions, axis);
      if (result.checks.some(({ passed }) => !passed)) throw new StepFailure(misses(result.checks));
    },
  };
}

const waitForMotion: Action = {
  text: "Wait for the motion to end",
  *play(axis: Axis): Task {
    while (axis.isBusy) yield STEPS_PER_MS;
  },
};

export function readWait(field: Field, setup: RigAxis): Action {
  if (!field.isMapping) {
    if (field.text('a time, "motion", or a mapping with "until"').toLowerCase() === "motion")
      return waitForMotion;
    const steps = readDuration(field);
    return {
      text: `Wait ${field.text()}`,
      lasts: steps,
      *play(): Task {
        if (steps) yield steps;
      },
    };
  }
  const keys = field.keys(["until", "timeout"]);
  const conditions = readConditions(
    keys.until ?? field.fail('this needs "until", as in "until: { state: fault }".'),
    setup,
  );
  const timeout = keys.timeout ? readDuration(keys.timeout) : DEFAULT_TIMEOUT_STEPS;
  return {
    text: `Wait until ${inWords(conditions)}`,
    names: conditions.flatMap(({ names }) => names ?? []),
    *play(axis, result): Task {
      const deadline = axis.now() + timeout;
      while (!conditions.every(({ holds }) => holds(axis))) {
        if (axis.now() >= deadline) {
          result.checks = check(conditions, axis);
          throw new StepFailure(
            `Gave up after ${formatDuration(timeout / STEPS_PER_SECOND)}. ${misses(result.checks)}`,
          );
        }
        yield Math.min(STEPS_PER_MS, deadline - axis.now());
      }
    },
  };
}
