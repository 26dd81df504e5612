// Figures and spectra of a part of a trace.
import FFT from "fft.js";
import { STEPS_PER_SECOND } from "../../../generated/codes.ts";
import type { Trace } from "../../../sim/recorder.ts";

export const FLOOR_dB = -180;
export const LEAST_SPECTRUM_SAMPLES = 16;

/** The sample that is nearest to a time. It may lie outside the trace. */
export function sampleAt({ time_s }: Trace, at_s: number): number {
  return Math.round((at_s - time_s![0]!) * STEPS_PER_SECOND);
}

export function partOf(trace: Trace, [from_s, to_s]: readonly [number, number]): Trace {
  const [from, to] = [Math.max(0, sampleAt(trace, from_s)), Math.max(0, sampleAt(trace, to_s) + 1)];
  return Object.fromEntries(Object.entries(trace).map(([name, values]) => [name, values.subarray(from, to)]));
}

export function statistics(values: Float64Array): { min: number; max: number; mean: number; rms: number } {
  let [min, max, sum, squares] = [Infinity, -Infinity, 0, 0];
  for (const value of values) {
    min = Math.min(min, value);
    max = Math.max(max, value);
    sum += value;
    squares += value * value;
  }
  return { min, max, mean: sum / values.length, rms: Math.sqrt(squares / values.length) };
}

export interface Spectrum {
  frequency_Hz: Float64Array;
  /** 0 dB is a sine with an amplitude of one of the signal's units. */
  amplitude_dB: Float64Array;
  peak_Hz: number | null;
  peakAmplitude: number;
}

let fft: FFT | undefined;

/** Without the mean, through a Hann window. Padding to twice the length keeps a peak within 0.4 dB. */
export function spectrumOf(values: Float64Array): Spectrum {
  const size = 2 ** Math.ceil(Math.log2(2 * values.length));
  const { mean, min, max } = statistics(values);
  const input = new Float64Array(size);
  if (max > min)
    input.set(values.map((value, n) => (value - mean) * Math.sin((Math.PI * n) / values.length) ** 2));
  const output = new Float64Array(2 * size);
  if (fft?.size !== size) fft = new FFT(size);
  fft.realTransform(output, input);

  // Less than one period in the window is no frequency that it could tell.
  const first = Math.ceil(size / values.length);
  const bins = Float64Array.from({ length: size / 2 + 1 - first }, (_, n) => first + n);
  const amplitudes = bins.map(
    (bin) => (4 * Math.hypot(output[2 * bin]!, output[2 * bin + 1]!)) / values.length,
  );
  const frequency_Hz = bins.map((bin) => (bin * STEPS_PER_SECOND) / size);
  const peakAmplitude = statistics(amplitudes).max;
  return {
    frequency_Hz,
    amplitude_dB: amplitudes.map((amplitude) => Math.max(FLOOR_dB, 20 * Math.log10(amplitude))),
    peak_Hz: peakAmplitude > 0 ? frequency_Hz[amplitudes.indexOf(peakAmplitude)]! : null,
    peakAmplitude,
  };
}
