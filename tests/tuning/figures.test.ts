import { expect, test } from "vitest";
import { sweep } from "../../bench/control/truth.ts";
import { bodeSummary } from "../../host/tuning/bode-page.ts";
import { bandwidthOf, curveOf, marginsOf } from "../../host/tuning/figures.ts";

/** A curve from a gain and a phase in radians. */
const curve = (from_Hz, gainAt, phaseAt = () => 0) =>
  curveOf(
    sweep(from_Hz, 5000, 1.01).map((f) => ({
      frequency_Hz: f,
      real: gainAt(f) * Math.cos(phaseAt(f)),
      imaginary: gainAt(f) * Math.sin(phaseAt(f)),
      coherence: 1,
    })),
    -90,
  );
const lag = (corner_Hz) => (f) => 1 / Math.hypot(1, f / corner_Hz);
const near600 = (f, factor) => (Math.abs(f - 600) < 30 ? factor : 1);

test("an integrator with a delay has the margins of the textbook", () => {
  // 1 ms costs 36 degrees at 100 Hz, and 90 degrees at 250 Hz.
  const margins = marginsOf(
    curve(
      6,
      (f) => 100 / f,
      (f) => -Math.PI / 2 - 2 * Math.PI * f * 0.001,
    ),
  );
  expect(margins.crossover_Hz).toBeCloseTo(100, 0);
  expect(margins.phaseMargin_deg).toBeCloseTo(54, 0);
  expect(margins.gainMargin_dB).toBeCloseTo(20 * Math.log10(2.5), 1);
});

test("a resonance is not taken for the bandwidth or the crossover of a loop that is slower than the sweep", () => {
  const points = curve(6, (f) => lag(3)(f) * near600(f, 400));
  const responses = [
    { response: "open-loop", points, ...marginsOf(points) },
    { response: "closed-loop", points, ...bandwidthOf(points) },
  ];
  expect(bodeSummary(responses).join()).toMatch(
    /crossover below 6 Hz, phase margin not found.*bandwidth below 6 Hz/,
  );
});

test("a narrow dip ends the bandwidth unless it is forgiven", () => {
  const points = curve(6, (f) => lag(2000)(f) * near600(f, 0.5));
  expect(bandwidthOf(points).bandwidth_Hz / 570).toBeCloseTo(1, 1);
  expect(bandwidthOf(points, 1.25).bandwidth_Hz / 2000).toBeCloseTo(1, 1);
});
