import { beforeAll, describe, expect, test } from "vitest";
import { randomMachine, tryMachine } from "../../bench/control/machines.ts";
import { torquePath } from "../../bench/control/truth.ts";
import { createDrive, measureResponse, tune } from "../../host/index.ts";
import { tuneInSteps } from "../../host/tuning/tune.ts";
import { enable, faultCodes, isEnabled, peak, startMove, trace } from "../support/drive.ts";
import { axis, COUNTS, newAxis, oneTurn, RATED_NM, spread, torqueRipple } from "./support.ts";

const settings = (drive) =>
  drive.table.objects
    .filter(({ stored, access }) => stored && access === "rw")
    .map(({ index, sub }) => drive.read(index, sub));

describe("on the benchmark's machines", () => {
  let path;
  beforeAll(async () => void (path = await torquePath()));

  test.each([0, 1, 3, 5, 6, 12])("machine %i is identified, and tuned with its margins", async (seed) => {
    const machine = randomMachine(seed);
    const trial = await tryMachine(machine, path);
    expect(trial.inertiaError).toBeLessThan(0.05);
    expect(trial.resonanceError).toBeLessThan(0.03);
    expect(trial.gainMargin_dB).toBeGreaterThan(6);
    expect(trial.phaseMargin_deg).toBeGreaterThan(40);
    expect(trial.isStable).toBe(true);
    if (!machine.resonance_Hz) expect(trial.settling_s).toBeLessThan(0.01);
    else if (machine.resonance_Hz > 400 && machine.inertiaRatio <= 30)
      expect(trial.settling_s).toBeLessThan(0.03);
  });
});

test("it keeps to the travel, reports the machine and its progress, and ends disabled where it began", async () => {
  const machine = {
    inertiaRatio: 12,
    resonance_Hz: 500,
    friction_Nm: 0.08,
    externalTorque_Nm: -0.05,
    start_rev: 3,
  };
  const drive = await newAxis(machine);
  const recording = drive.record(["shaft.loadPosition_rev"], { period_s: 0.002 });
  const done = [];
  const result = await tune(drive, {
    travel_rev: [-0.1, 0.4],
    onProgress: (progress) => done.push(progress.done),
  });
  const positions = recording.stop()["shaft.loadPosition_rev"];
  expect(peak(positions.map((position) => position - 3.15))).toBeLessThan(0.25);
  expect(drive.shaft.position_rev).toBeCloseTo(3, 2.7);
  expect([isEnabled(drive), faultCodes(drive)]).toEqual([false, []]);
  expect(result.friction_Nm).toBeCloseTo(0.08, 2);
  expect(result.externalTorque_Nm).toBeCloseTo(-0.05, 2);
  expect(result.antiresonance_Hz / (500 / Math.sqrt(13))).toBeCloseTo(1, 1.5);
  expect(done).toEqual(done.toSorted((a, b) => a - b));
  expect(done.at(-1)).toBeGreaterThan(0.9);

  // The result is all that changed, and it lasts.
  drive.powerCycle();
  expect(settings(await newAxis(machine, result.parameters))).toEqual(settings(drive));
});

test("a tuned axis recovers from a move that is far beyond its torque", async () => {
  const drive = await newAxis({ inertiaRatio: 20, friction_Nm: 0.03 });
  await tune(drive);
  startMove(enable(drive, 1), COUNTS / 4, { speed: 50 * COUNTS, acceleration: 500 * COUNTS });
  drive.run(1);
  expect(faultCodes(drive)).toEqual([]);
  expect(drive.shaft.position_rev).toBeCloseTo(0.25, 3);
  expect(torqueRipple(drive)).toBeLessThan(0.2 * RATED_NM);
});

test("it finds an arm's swing beside a resonance, and its smoothing then calms the arm", async () => {
  const machine = {
    inertiaRatio: 4,
    resonance_Hz: 700,
    armResonance_Hz: 25,
    armInertiaRatio: 2,
    friction_Nm: 0.03,
  };
  const drive = await newAxis(machine);
  const result = await tune(drive);
  expect((1 + result.inertiaRatio) / 7).toBeCloseTo(1, 1.3);
  expect(result.resonance_Hz / 700).toBeCloseTo(1, 1.3);
  expect(result.antiresonance_Hz / 25).toBeCloseTo(1, 1.3);
  expect(drive.read("H09-26") / (700 / Math.sqrt(5))).toBeCloseTo(1, 1.3);
  const swing = async (parameters) => {
    const tuned = enable(await newAxis(machine, { ...result.parameters, ...parameters }), 1);
    return spread(oneTurn(tuned, 0.3, "plant.armPosition_rev").error_rev.slice(1600));
  };
  expect(await swing({})).toBeLessThan((await swing({ "H05-06": 0 })) / 5);
});

test("the test sine is not taken for a runaway on the largest motor", async () => {
  const drive = await createDrive({ device: "sv660n", motor: "MS1H3-75C15CD" });
  expect((await tune(drive)).phaseMargin_deg).toBeGreaterThan(40);
});

test.each([
  ["sv660n", {}],
  ["ismk", {}],
  // A lighter load lies where the tuner gives up phase margin in steps, and noise chooses the step.
  ["amd530b", { switches: 0x80, inertiaRatio: 20 }],
])("on the %s, a job finds the same whatever has run before it", async (device, more) => {
  const drive = await createDrive({ device, machine: { inertiaRatio: 4, friction_Nm: 0.02, ...more } });
  const band = { from_Hz: 20, to_Hz: 200 };
  await measureResponse(drive, { response: "open-loop", ...band });
  const [first, second] = [await tune(drive), await tune(drive)];
  const plant = await measureResponse(drive, band);
  for (const { inertiaRatio } of [first, second, plant])
    expect((1 + inertiaRatio) / (1 + drive.machine.inertiaRatio)).toBeCloseTo(1, 1);
  expect(second.crossover_Hz / first.crossover_Hz).toBeCloseTo(1, 0.7);
});

test("it disables an enabled drive first, and shows TunE meanwhile", async () => {
  const drive = await axis();
  const shown = new Set();
  await tune(drive, { onProgress: () => shown.add(drive.display.trim()) });
  expect(shown).toContain("TunE");
  expect(isEnabled(drive)).toBe(false);
});

test.each([
  ["ismk", { inertiaRatio: 15, friction_Nm: 0.05 }, 65536, 107374],
  ["fd1x5", { inertiaRatio: 8, resonance_Hz: 600, friction_Nm: 0.05 }, 65536, 107374],
  ["amd530b", { inertiaRatio: 100, switches: 0x80 }, 10000, 100000],
])("the %s follows a move better once it is tuned", async (device, machine, counts, acceleration) => {
  const ringing = (drive) => {
    const start_rev = drive.shaft.loadPosition_rev;
    startMove(enable(drive, 1), counts, {
      speed: device === "amd530b" ? 5 * counts : 5 * counts * 16.384,
      acceleration: acceleration / (device === "amd530b" ? 1 : 10),
      relative: true,
    });
    drive.run(0.75);
    const positions = trace(drive, ["shaft.loadPosition_rev"], 0.5)["shaft.loadPosition_rev"];
    return peak(positions.map((position) => position - start_rev - 1));
  };
  const drive = await createDrive({ device, machine });
  const result = await tune(drive);
  expect((1 + result.inertiaRatio) / (1 + machine.inertiaRatio)).toBeCloseTo(1, 1);
  expect(result.resonance_Hz ?? 0).toBeCloseTo(machine.resonance_Hz ?? 0, -1.5);
  const tuned = ringing(drive);
  expect(tuned).toBeLessThan(0.001);
  expect(tuned).toBeLessThan(ringing(await createDrive({ device, machine })) / 3);
});

test.each([
  ["a jam", { heldSpeed_rpm: 0 }, {}, /did not move the load/],
  ["a hard stop", { hardStops_rev: [-0.3, 0.3] }, {}, /jam/],
  ["a limit switch", { limitSwitches_rev: [-0.3, 0.3] }, {}, /met a limit switch/],
  ["too little travel", {}, { travel_rev: [0, 0.1] }, /travel is too short/],
  ["safe torque off", { safeTorqueOff: true }, {}, /cannot power the motor/],
])("%s is named, and no parameter changes", async (_, machine, options, message) => {
  const drive = await newAxis({ inertiaRatio: 5, friction_Nm: 0.02, ...machine });
  const before = settings(drive);
  await expect(tune(drive, options)).rejects.toThrow(message);
  expect(settings(drive)).toEqual(before);
  expect(faultCodes(drive)).toContain("E600.0");
  expect(drive.time_s).toBeLessThan(5);
});

test("a coupling that comes loose during the check ends in E661.0 and FAIL, with the parameters taken back", async () => {
  const drive = await newAxis({ inertiaRatio: 30, friction_Nm: 0.02 });
  const before = settings(drive);
  const loosen = ({ stage }) => stage === "Checking the margins" && drive.set({ resonance_Hz: 1400 });
  await expect(tune(drive, { onProgress: loosen })).rejects.toThrow(/E661\.0/);
  expect(drive.display.trim()).toBe("FAIL");
  expect(settings(drive)).toEqual(before);
});

test("closing the steps early cancels the job and takes the trial parameters back", async () => {
  const drive = await newAxis({ inertiaRatio: 5, friction_Nm: 0.02 });
  const before = settings(drive);
  for (const { stage } of tuneInSteps(drive)) {
    drive.run(0.05);
    if (stage === "Timing a test move") break;
  }
  expect(settings(drive)).not.toEqual(before);
  drive.run(1);
  expect([settings(drive), faultCodes(drive), drive.read("5F10h:01")]).toEqual([before, [], 0]);
});

test("bad options and an open-loop stepper are refused in plain words", async () => {
  const drive = await createDrive({ device: "amd530b" });
  await expect(tune(drive, { travel: 1 })).rejects.toThrow(/travel_rev/);
  await expect(tune(drive, { travel_rev: [1, 2] })).rejects.toThrow(/travel_rev/);
  await expect(tune(drive)).rejects.toThrow(/open loop/);
});
