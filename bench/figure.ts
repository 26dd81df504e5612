/** One row of the benchmark's table. */
export interface Figure {
  /** What was measured, and under which conditions: "one axis in CSP at 1 ms". */
  name: string;
  /** Names it in the JSON, within its part: "meanInstructions" of "mcu" is `mcu.meanInstructions`. */
  key?: string;
  value: number;
  unit: string;
  /** The project's goal for it, if it has one. */
  atLeast?: number;
  atMost?: number;
}

/** What each part of the benchmark exports as `measure`. It yields each figure as soon as it has it. */
export type Measure = () => AsyncIterable<Figure>;
