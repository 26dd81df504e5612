// What passes between the main thread, which has the files and the terminal, and the bus thread.
import type { DeviceName } from "../catalogue/devices.ts";
import type { Shaft } from "../sim/drive.ts";
import type { RunResult } from "../sim/rig/result.ts";
import type { FromBench, ToBench } from "../ui/protocol.ts";

/** The arguments of `servocore serve`. docs/serving.md describes each. */
export interface ServeSettings {
  rig?: string;
  device?: DeviceName;
  axes?: number;
  ethercat?: string;
  can: string[];
  serial: string[];
  clock: "wall" | "lockstep";
  cycle_us: number;
  strictSync: boolean;
  freeRun: boolean;
  pcap?: string;
  storage?: string;
  summary?: string;
  record?: string;
  ui?: string;
}

/** What `--summary` writes, so fields may be added but not changed. */
export interface ServeSummary {
  version: 1;
  /** False if a step of the rig failed, or an expectation was never reached. */
  passed: boolean;
  simulated_s: number;
  /** Wall-clock time that the server could not simulate. */
  skipped_s: number;
  /** SYNC0 cycles in OP that had no new outputs, on the drive that had the most. */
  lateFrames: number;
  axes: { device: DeviceName; shaft: Shaft; faults: string[] }[];
  /** The rig's steps that have ended. */
  steps: RunResult["steps"];
}

export type FromBus =
  | { kind: "ready"; line: string }
  | { kind: "log"; line: string }
  | { kind: "capture"; bytes: Uint8Array }
  | { kind: "record"; bytes: Uint8Array }
  | { kind: "storage"; axis: number; device: DeviceName; bytes: Uint8Array }
  | { kind: "answer"; answer: FromBench }
  | { kind: "stopped"; summary: ServeSummary };

export type ToBus = { kind: "stop" } | { kind: "request"; request: ToBench };
