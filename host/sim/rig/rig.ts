// A rig file as it has been read and checked.
import type { DeviceTable, FaultEntry } from "../../tables/types.ts";
import type { DriveOptions } from "../create-drive.ts";
import type { Axis } from "./axis.ts";
import type { Place } from "./file/error.ts";
import type { MachinePlan } from "./file/machine.ts";
import type { Travel } from "./file/quantity.ts";
import type { StepResult } from "./result.ts";

export interface Rig {
  file: string;
  title?: string;
  axes: RigAxis[];
  steps: Step[];
  /** In fast steps. */
  tracePeriod: number;
}

export interface RigAxis {
  name: string;
  /** For `createDrive`. */
  options: DriveOptions;
  table: DeviceTable;
  travel: Travel;
  /** Signals and objects for the trace, beside the usual ones. */
  traced: string[];
  machine: MachinePlan;
  /** Where a path into the options, such as ["machine", "start_rev"], stands in the files. */
  placeOf(path: readonly PropertyKey[]): Place;
}

export interface Step {
  place: Place;
  kind: string;
  label?: string;
  /** Whether the next step starts without waiting for this one. */
  background: boolean;
  /** By the axis's place in the rig. */
  actions: Map<number, Action>;
}

/** Yields how many fast steps must pass before it goes on. */
export type Task<Result = void> = Generator<number, Result, void>;

/** What a step does on one axis. */
export interface Action {
  text: string;
  /** It commands the motor, so it ends a motion that goes on in the background. */
  steers?: boolean;
  /** The faults that it waits for or expects. */
  names?: FaultEntry[];
  /** The fast steps that it is told to wait or to last. */
  lasts?: number;
  clearsFaults?: boolean;
  /** Throws a `StepFailure` if the drive does not do as asked. */
  play(axis: Axis, result: StepResult): Task | void;
}

export class StepFailure extends Error {}
