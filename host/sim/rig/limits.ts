/** Bounds on a rig, well above real use. A file past one is refused before anything is simulated. */
export const LIMITS = {
  file_bytes: 1 << 20,
  nesting: 32,
  /** Keys and values, with every alias written out. */
  values: 200_000,
  axes: 255,
  /** Steps times the axes that each applies to. */
  steps: 50_000,
  simulated_s: 100_000,
  /** Over all axes. A longer trace is thinned out, not refused. */
  traceRows: 200_000,
  tracedObjects: 16,
} as const;
