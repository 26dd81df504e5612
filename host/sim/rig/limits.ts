/** Bounds on a rig, well above real use. A file past one is refused before anything is simulated. */
export const LIMITS = {
  file_bytes: 1 << 20,
  nesting: 32,
  /** Keys and values, with every alias written out. */
  values: 200_000,
  /** Of one key or value. */
  characters: 1000,
  axes: 255,
  /** Steps times the axes that each applies to. */
  steps: 50_000,
  simulated_s: 100_000,
  /** Over all axes. A longer trace is thinned out, not refused. */
  traceRows: 100_000,
  tracedSignals: 16,
  /** Warnings and expected faults past this many are left out of the result. */
  faults: 1000,
} as const;
