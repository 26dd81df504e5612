// What a page or a test asks of the drives, whether they run in a worker or in `serve`. See docs/api.md.
import { z } from "zod";
import type { DeviceName } from "../catalogue/devices.ts";
import type { State } from "../explain/cia402.ts";
import type { Shaft } from "../sim/drive.ts";
import type { WholeMachine } from "../sim/machine-keys.ts";
import type { DisplayDigit } from "../sim/panel.ts";
import type { Dimension } from "../sim/rig/dialect.ts";
import type { Travel } from "../sim/rig/file/quantity.ts";
import type { StepResult } from "../sim/rig/result.ts";
import type { FaultEntry } from "../tables/types.ts";
import type { FrequencyResponse } from "../tuning/response.ts";
import type { TestMove, TuneResult } from "../tuning/tune.ts";

export const API_VERSION = 1;
export const API_PATH = `/api/v${API_VERSION}/`;
export const MOST_SIGNALS = 8;

const axis = z.int().min(1).default(1);
const name = z.string().max(100);
const options = z.looseObject({}).default({});

/** Each method's parameters. */
export const METHODS = {
  describe: z.strictObject({}),
  log: z.strictObject({ after: z.int().min(0).default(0) }),
  status: z.strictObject({ axis }),
  read: z.strictObject({ axis, object: name }),
  values: z.strictObject({ axis }),
  defaults: z.strictObject({ axis }),
  history: z.strictObject({ axis }),
  blackBox: z.strictObject({ axis }),
  write: z.strictObject({ axis, object: name, value: z.int() }),
  set: z.strictObject({ axis, machine: z.looseObject({}) }),
  step: z.strictObject({ axis, step: z.union([name, z.looseObject({})], { error: "expected a rig step." }) }),
  key: z.strictObject({ axis, key: z.enum(["mode", "up", "down", "shift", "set"]).nullable() }),
  record: z.strictObject({ axis, signals: z.array(name).min(1).max(MOST_SIGNALS) }),
  take: z.strictObject({ recording: z.int(), stop: z.boolean().default(false) }),
  measure: z.strictObject({ axis, options }),
  testMove: z.strictObject({ axis, options }),
  tune: z.strictObject({ axis, options }),
  cancel: z.strictObject({ axis }),
};

export type Method = keyof typeof METHODS;
export type Params<M extends Method> = z.input<(typeof METHODS)[M]>;

/** Those that change nothing. */
// prettier-ignore
export const READING: readonly string[] = ["describe", "log", "status", "read", "values", "defaults", "history", "blackBox"];

/** Columns of equal length, with `time_s`. */
export type Columns = Record<string, ArrayLike<number>>;

/** By address, as in "6091h:01". An object that cannot be read is left out. */
export type Values = Record<string, number | string>;

export interface AxisInfo {
  axis: number;
  name: string;
  device: DeviceName;
  motor: string;
  ratedTorque_Nm: number;
  ratedBus_V: number;
  travel: Travel;
}

export interface Terminal {
  /** From 1. */
  number: number;
  function: string;
  /** Whether current flows. */
  on: boolean;
  /** The input's function is active while none does. */
  normallyClosed?: boolean;
}

export interface BusStatus {
  bus: string;
  /** Absent on a bus that has no states. */
  state?: string;
  error?: string;
  /** Whether a master's process data reach the drive in this state. */
  cyclic: boolean;
}

export interface Status {
  time_s: number;
  /** The truth. The figures that follow are the drive's own. */
  shaft: Shaft;
  position_rev: number;
  speed_rpm: number;
  torque_Nm: number;
  followingError_rev: number;
  bus_V: number;
  state: State | null;
  controlword: number;
  statusword: number;
  mode: number;
  /** What the objects hold for one turn, one turn a second, one turn a second squared and one newton metre. */
  scale: Record<Dimension, number>;
  buses: BusStatus[];
  digits: DisplayDigit[];
  inputs: Terminal[];
  outputs: Terminal[];
  faults: FaultEntry[];
  /** What commands the motor for the API. `stage` and `done` are the tuner's. */
  job: { text: string; stage?: string; done?: number } | null;
  machine: WholeMachine;
}

export interface PastFault {
  time_s: number;
  fault: FaultEntry;
  shaft: Shaft;
}

export interface Results {
  describe: { version: number; title: string | null; axes: AxisInfo[] };
  log: { lines: string[]; next: number };
  status: Status;
  read: { value: number | string };
  values: Values;
  defaults: Values;
  history: PastFault[];
  blackBox: Columns | null;
  write: { value: number | null };
  set: WholeMachine;
  step: Pick<StepResult, "text" | "outcome" | "reason" | "notes" | "move" | "checks">;
  key: null;
  record: { recording: number };
  take: Columns;
  measure: FrequencyResponse;
  testMove: TestMove & { trace: Columns };
  tune: TuneResult;
  cancel: null;
}

export interface Failure {
  message: string;
  /** As in CiA 301, if the drive refused an object. */
  abortCode?: number;
  /** The job was cancelled, or another took the motor. */
  interrupted?: boolean;
}

export type Answer = { result: unknown } | { error: Failure };

export interface ToBench {
  id: number;
  method: string;
  params?: unknown;
}

export type FromBench = { id: number } & Answer;

export function failureOf(error: unknown): Failure {
  const { message, abortCode, interrupted } = error as Error & Failure;
  return { message, ...(abortCode !== undefined && { abortCode }), ...(interrupted && { interrupted }) };
}
