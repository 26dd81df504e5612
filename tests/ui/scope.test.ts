import { expect, test } from "vitest";
import { spectrumOf, statistics } from "../../host/ui/page/scope/analysis.ts";
import { Capture } from "../../host/ui/page/scope/capture.ts";

const RATE_Hz = 16000;

/** The frames of a signal that comes in pieces of one size. Column `n` numbers the samples. */
function framesOf(capture: Capture, signal: (n: number) => number, count: number, piece: number) {
  const frames = [];
  for (let from = 0; from < count; from += piece) {
    const n = Array.from({ length: Math.min(piece, count - from) }, (_, k) => from + k);
    frames.push(capture.push({ time_s: n.map((each) => each / RATE_Hz), n, x: n.map(signal) }));
  }
  return frames.filter(Boolean);
}

const pulses = (n: number) => Number(n % 1000 >= 500 && n % 1000 < 600);
const TRIGGER = { signal: "x", edge: "rising", level: 0.5, before: 0.25, once: false } as const;

test("a rolling frame is the newest span, with no sample lost", () => {
  const { trace } = framesOf(new Capture(0.01), pulses, 1000, 37).at(-1);
  expect([...trace.n]).toEqual(Array.from({ length: 161 }, (_, k) => 839 + k));
  expect([trace.time_s[0], trace.time_s.at(-1)]).toEqual([-0.01, 0]);
});

test.each([1, 7, 100, 500, 999])("each edge is at time 0, wherever pieces of %i cut the stream", (piece) => {
  for (const [edge, edges] of [
    ["rising", [500, 1500, 2500]],
    ["falling", [600, 1600, 2600]],
  ] as const) {
    const frames = framesOf(new Capture(0.01, { ...TRIGGER, edge }), pulses, 3000, piece).filter(
      ({ isComplete }) => isComplete,
    );
    expect(frames.map(({ trace }) => [trace.n[0], trace.n[trace.time_s.indexOf(0)], trace.n.at(-1)])).toEqual(
      edges.map((at) => [at - 40, at, at + 120]),
    );
  }
});

test("of several edges in one piece, a single shot keeps the first, and a repeating one the last", () => {
  const triggerOf = (once: boolean) =>
    framesOf(new Capture(0.01, { ...TRIGGER, once }), pulses, 3550, 3550)[0].trace.n[40];
  expect([triggerOf(true), triggerOf(false)]).toEqual([500, 2500]);
});

test("a signal that is already past the level does not trigger", () => {
  expect(framesOf(new Capture(0.01, TRIGGER), () => 1, 1000, 100)).toEqual([]);
});

test.each([
  [50, 16000],
  [613.3, 4096],
  [7001, 1001],
])("a sine of %f Hz in %i samples has its amplitude and frequency", (frequency_Hz, length) => {
  const sine = Float64Array.from(
    { length },
    (_, n) => 300 + 2 * Math.sin((2 * Math.PI * frequency_Hz * n) / RATE_Hz),
  );
  const { peak_Hz, amplitude_dB } = spectrumOf(sine);
  expect(Math.abs(peak_Hz - frequency_Hz)).toBeLessThan(RATE_Hz / length / 3);
  expect(Math.abs(Math.max(...amplitude_dB) - 20 * Math.log10(2))).toBeLessThan(0.4);
  expect(statistics(sine.map((value) => value - 300)).rms).toBeCloseTo(Math.SQRT2, 2);
});

test("a constant has no peak", () => {
  expect(spectrumOf(new Float64Array(100).fill(0.1)).peak_Hz).toBeNull();
});
