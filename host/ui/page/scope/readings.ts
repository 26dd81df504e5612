// What the scope plots and tabulates, over time or over frequency.
import type { Trace } from "../../../sim/recorder.ts";
import { hertz, seconds, significant } from "../format.ts";
import type { Range } from "../plot/chart.ts";
import { lanesOf, seriesColour } from "../plot/lanes.ts";
import type { PlotsProps } from "../plot/plots.tsx";
import { LEAST_SPECTRUM_SAMPLES, partOf, sampleAt, spectrumOf, statistics } from "./analysis.ts";
import { CURSOR_NAMES, type CursorTimes } from "./cursors.tsx";
import type { Setup, Shot } from "./use-capture.ts";

export interface Readings {
  plots?: PlotsProps;
  headings: string[];
  figuresOf(signal: string): string[];
}

export function rangeOf({ span_s, trigger }: Setup): Range {
  const before = trigger?.before ?? 1;
  return [-before * span_s, (1 - before) * span_s];
}

const NOTHING = new Float64Array();

/** `part` is the stretch of time that the figures are of. */
export function overTime(
  shot: Shot | undefined,
  signals: string[],
  part: Range,
  cursors?: CursorTimes,
): Readings {
  const trace: Trace = shot?.trace ?? { time_s: NOTHING };
  const within = partOf(trace, part);
  const marks = (cursors ?? []).map((x, n) => ({ x, label: CURSOR_NAMES[n]! }));
  return {
    plots: shot && {
      label: "Traces",
      x: { values: trace["time_s"]!, format: seconds },
      whole: rangeOf(shot.setup),
      lanes: lanesOf(trace, signals),
      marks: shot.setup.trigger ? [{ x: 0, label: "Trigger" }, ...marks] : marks,
    },
    headings: [...(cursors ? ["A", "B", "B − A"] : []), "Min", "Max", "Mean", "RMS"],
    figuresOf(name) {
      const [a, b] = (cursors ?? []).map((at_s) => trace[name]?.[sampleAt(trace, at_s)] ?? NaN);
      const { min, max, mean, rms } = statistics(within[name] ?? NOTHING);
      return [...(cursors ? [a, b, b! - a!] : []), min, max, mean, rms].map((value) => significant(value));
    },
  };
}

export function overFrequency(shot: Shot | undefined, signals: string[], part: Range): Readings {
  const within = shot ? partOf(shot.trace, part) : {};
  const spectra = signals.flatMap((name, n) => {
    const values = within[name] ?? NOTHING;
    return values.length < LEAST_SPECTRUM_SAMPLES
      ? []
      : { name, colour: seriesColour(n), ...spectrumOf(values) };
  });
  return {
    plots: spectra[0] && {
      label: "Spectrum",
      x: { values: spectra[0].frequency_Hz, format: hertz, logarithmic: true },
      lanes: [
        {
          name: "Amplitude, dB",
          curves: spectra.map(({ name, colour, amplitude_dB }) => ({ name, colour, values: amplitude_dB })),
        },
      ],
    },
    headings: ["Highest peak, Hz", "Its amplitude"],
    figuresOf(name) {
      const spectrum = spectra.find((each) => each.name === name);
      return [spectrum?.peak_Hz, spectrum?.peakAmplitude].map((value) => significant(value, 4));
    },
  };
}
