import { expect, test } from "vitest";
import { FAST_GAINS } from "../../bench/control.ts";
import { trueMargins } from "../../bench/control/margins.ts";
import { currentLoop, speedLoop, torquePath } from "../../bench/control/truth.ts";
import { createDrive, measureResponse } from "../../host/index.ts";
import { bandwidthOf } from "../../host/tuning/figures.ts";
import { newAxis } from "./support.ts";

test("the plant's response is that of two masses on a spring", async () => {
  const drive = await newAxis({ inertiaRatio: 8, resonance_Hz: 600, friction_Nm: 0.05 });
  const { points, resonance_Hz, antiresonance_Hz } = await measureResponse(drive);
  expect(resonance_Hz / 600).toBeCloseTo(1, 1.7);
  expect(antiresonance_Hz / 200).toBeCloseTo(1, 1.7);
  const away = points.filter(
    ({ frequency_Hz: f }) => f < 1200 && Math.abs(f / 600 - 1) > 0.15 && Math.abs(f / 200 - 1) > 0.15,
  );
  expect(away.length).toBeGreaterThan(30);
  for (const { frequency_Hz: f, gain_dB, coherence } of away) {
    const gain =
      (1 - (f / 200) ** 2) / (1 - (f / 600) ** 2) / (2 * Math.PI * f * 9 * drive.motor.rotorInertia_kgm2);
    expect(Math.abs(gain_dB - 20 * Math.log10(Math.abs(gain))), `${f} Hz`).toBeLessThan(1.2);
    expect(coherence).toBeGreaterThan(0.98);
  }
});

test("the stepper's smoothed speed does not hide a light load's resonance", async () => {
  const machine = { inertiaRatio: 1, friction_Nm: 0.01, resonance_Hz: 600, switches: 0x80 };
  const { resonance_Hz } = await measureResponse(await createDrive({ device: "amd530b", machine }));
  expect(resonance_Hz / 600).toBeCloseTo(1, 1);
});

test("noise shows as a low coherence", async () => {
  const drive = await newAxis({ inertiaRatio: 8, currentNoise_A: 0.2 });
  const { points } = await measureResponse(drive, { from_Hz: 100, excitation_percent: 0.1 });
  expect(points.filter(({ coherence }) => coherence < 0.9).length).toBeGreaterThan(points.length / 3);
});

test("the open loop's margins are the true ones", async () => {
  const drive = await newAxis(
    { inertiaRatio: 1, friction_Nm: 0.02 },
    { "H08-00": 1500, "H08-01": 600, "H07-05": 30, "H09-12": 1200 },
  );
  const measured = await measureResponse(drive, { response: "open-loop" });
  const truth = trueMargins(drive, await torquePath());
  expect(Math.abs(measured.phaseMargin_deg - truth.phase_deg)).toBeLessThan(2);
  expect(Math.abs(measured.gainMargin_dB - truth.gain_dB)).toBeLessThan(1);
});

test.each([
  [9, 600, 0.05],
  [2.8, 845, 0.12],
])(
  "weak gains on a ratio of %d that resonates at %d Hz show the gain margin that the resonance leaves",
  async (inertiaRatio, resonance_Hz, friction_Nm) => {
    const drive = await newAxis(
      { inertiaRatio, resonance_Hz, friction_Nm },
      { "H08-02": 100, "H08-01": 10000 },
    );
    const truth = trueMargins(drive, await torquePath());
    const measured = await measureResponse(drive, { response: "open-loop" });
    expect(Math.abs(measured.gainMargin_dB - truth.gain_dB)).toBeLessThan(1.5);
  },
);

test.each([
  ["closed-loop", () => speedLoop(FAST_GAINS, 0.6), 1000, 0.6],
  ["current-loop", () => currentLoop(500), 2000, 0.6],
])(
  "the %s is as fast as promised, by the true shaft and by the drive's own measure",
  async (response, measure, least_Hz, friction_Nm) => {
    const truth = bandwidthOf(await measure());
    expect(truth.bandwidth_Hz).toBeGreaterThan(least_Hz);
    expect(truth.peaking_dB).toBeLessThan(3);
    const drive = await newAxis({ inertiaRatio: 1, friction_Nm }, FAST_GAINS);
    const measured = await measureResponse(drive, {
      response,
      from_Hz: 50,
      to_Hz: 7000,
      excitation_percent: 10,
    });
    expect(Math.abs(measured.bandwidth_Hz / truth.bandwidth_Hz - 1)).toBeLessThan(0.15);
  },
);
