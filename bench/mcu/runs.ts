// The recordings come from the tests' EtherCAT master, which has no type annotations. These are its types.
import type { Window } from "./trace.ts";

export interface Run {
  calls: Uint8Array;
  steps: number;
}

export type TitledRun = Run & { title: string };

interface Runs {
  cyclicPosition(swings?: number): Promise<Run & { window: Window }>;
  cyclicRuns(): AsyncIterable<TitledRun>;
  harsherRuns(): AsyncIterable<TitledRun>;
}

export const runs = (await import(
  new URL("../../tests/mcu/support/sv660n.ts", import.meta.url).href
)) as Runs;
