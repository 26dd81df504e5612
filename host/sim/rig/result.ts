/** What came of playing a rig. `servocore run --json` prints it, so fields may be added but not changed. */
export interface RunResult {
  version: 1;
  rig: string;
  title?: string;
  passed: boolean;
  simulated_s: number;
  axes: AxisSummary[];
  /** One for each step and each axis that it applies to, in the order in which they began. */
  steps: StepResult[];
  /** How many were left when a step failed or a fault came unexpectedly. */
  stepsNotPlayed: number;
  faults: FaultResult[];
  notes: string[];
}

export interface AxisSummary {
  name: string;
  device: string;
  motor: string;
  unit: string;
  /** In `unit`. */
  travelPerTurn: number;
}

export interface StepResult {
  /** From 1. */
  step: number;
  line: number;
  axis: string;
  kind: string;
  label?: string;
  /** The step in words. */
  text: string;
  start_s: number;
  end_s: number;
  /** `interrupted` is by a later step, an expected fault or the end of the rig, and is no failure. */
  outcome: "done" | "interrupted" | "failed";
  /** Why it failed or was interrupted. */
  reason?: string;
  notes: string[];
  move?: MoveResult;
  checks?: CheckResult[];
}

export interface MoveResult {
  /** Until the profile ends. */
  time_s: number;
  peakFollowingError_rev: number;
  /** From the profile's end until the position stays within the window. */
  settlingTime_s: number;
  window_rev: number;
}

export interface CheckResult {
  what: string;
  expected: string;
  actual: string;
  passed: boolean;
}

export interface FaultResult {
  time_s: number;
  axis: string;
  code: string;
  name: string;
  warning: boolean;
  /** A step named it while it stood. */
  expected: boolean;
  cause: string;
  remedy: string;
}
