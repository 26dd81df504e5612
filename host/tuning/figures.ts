// Margins and bandwidth, read off a measured curve.

export interface ResponsePoint {
  frequency_Hz: number;
  gain_dB: number;
  /** Unwrapped from the lowest frequency up. */
  phase_deg: number;
  /** From 0 to 1. Below 0.9, the point is more noise than response. */
  coherence: number;
}

export interface Margins {
  /** Where the gain first falls through 0 dB. Each is `null` if it is outside the sweep. */
  crossover_Hz: number | null;
  /** The smallest, over all crossings. */
  phaseMargin_deg: number | null;
  /** How far the gain may rise. */
  gainMargin_dB: number | null;
}

export interface Bandwidth {
  /** Where the gain first falls through -3 dB, or `null` if that is outside the sweep. */
  bandwidth_Hz: number | null;
  peaking_dB: number;
}

export const TRUSTED_COHERENCE = 0.9;

/** Whether the curve has fallen through a level before the sweep begins. A later crossing is then a resonance's. */
export function startsBelow(points: readonly ResponsePoint[], level_dB: number): boolean {
  return (points.find(({ coherence }) => coherence >= TRUSTED_COHERENCE)?.gain_dB ?? Infinity) <= level_dB;
}

/** Each point at which a measure passes zero, by interpolation. */
function crossings(
  points: readonly ResponsePoint[],
  measure: (point: ResponsePoint) => number,
): ResponsePoint[] {
  const trusted = points.filter(({ coherence }) => coherence >= TRUSTED_COHERENCE);
  return trusted.slice(1).flatMap((to, n) => {
    const from = trusted[n]!;
    if (measure(from) > 0 === measure(to) > 0) return [];
    const part = measure(from) / (measure(from) - measure(to));
    return {
      frequency_Hz: from.frequency_Hz * (to.frequency_Hz / from.frequency_Hz) ** part,
      gain_dB: from.gain_dB + part * (to.gain_dB - from.gain_dB),
      phase_deg: from.phase_deg + part * (to.phase_deg - from.phase_deg),
      coherence: Math.min(from.coherence, to.coherence),
    };
  });
}

/** From -180 to 180. */
function wrapped(angle_deg: number): number {
  return angle_deg - 360 * Math.round(angle_deg / 360);
}

function least(values: number[]): number | null {
  return values.length ? Math.min(...values) : null;
}

export function marginsOf(openLoop: readonly ResponsePoint[]): Margins {
  const unity = startsBelow(openLoop, 0) ? [] : crossings(openLoop, ({ gain_dB }) => gain_dB);
  // The cosine of half the phase is zero at 180 degrees, and at each whole turn from there.
  const reversed = crossings(openLoop, ({ phase_deg }) => Math.cos((phase_deg * Math.PI) / 360));
  return {
    crossover_Hz: unity[0]?.frequency_Hz ?? null,
    phaseMargin_deg: least(unity.map(({ phase_deg }) => 180 - Math.abs(wrapped(phase_deg)))),
    gainMargin_dB: least(reversed.filter(({ gain_dB }) => gain_dB < 0).map(({ gain_dB }) => -gain_dB)),
  };
}

/** A dip does not count if the curve is back within `dipRatio` times the frequency at which it fell. */
export function bandwidthOf(closedLoop: readonly ResponsePoint[], dipRatio = 1): Bandwidth {
  const trusted = closedLoop.filter(({ coherence }) => coherence >= TRUSTED_COHERENCE);
  const edges = startsBelow(closedLoop, -3) ? [] : crossings(closedLoop, ({ gain_dB }) => gain_dB + 3);
  const fall = edges.find(
    ({ frequency_Hz }, n) =>
      n % 2 === 0 && (edges[n + 1]?.frequency_Hz ?? Infinity) > dipRatio * frequency_Hz,
  );
  return {
    bandwidth_Hz: fall?.frequency_Hz ?? null,
    peaking_dB: Math.max(0, ...trusted.map(({ gain_dB }) => gain_dB)),
  };
}

/** A curve from complex gains in rising order of frequency. It starts within half a turn of `first_deg`. */
export function curveOf(
  values: readonly { frequency_Hz: number; real: number; imaginary: number; coherence: number }[],
  first_deg: number,
): ResponsePoint[] {
  let last_deg = first_deg;
  return values.map(({ frequency_Hz, real, imaginary, coherence }) => {
    const phase_deg = last_deg + wrapped((Math.atan2(imaginary, real) * 180) / Math.PI - last_deg);
    if (coherence >= TRUSTED_COHERENCE) last_deg = phase_deg;
    return { frequency_Hz, gain_dB: 20 * Math.log10(Math.hypot(real, imaginary)), phase_deg, coherence };
  });
}
