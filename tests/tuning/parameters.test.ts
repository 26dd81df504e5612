// The lesser parameters of each feature, which the tests of the features leave at their defaults.
import { expect, test } from "vitest";
import { armSwing, residual } from "../../bench/control.ts";
import { createDrive, mean, peak, startMove } from "../support/drive.ts";
import {
  axis,
  compare,
  COUNTS,
  enable,
  Mode,
  moveTrace,
  RATED_NM,
  setSpeed,
  signalOver,
  SINGING,
  spread,
  torqueRipple,
} from "./support.ts";

const MODEL = { "H08-42": 1 };
const OBSERVER = { "H08-40": 1 };
const DISTURBANCE = { "H08-32": 50 };
const FRICTION = { "H09-33": 50, "H09-34": -50 };
const DAMPER = { "H08-53": 1000, "H08-54": 50 };

test.each([
  ["H06-13", 1000, { "H08-19": 1000 }],
  ["H07-06", 20, { "H08-09": 7 }],
  ["H07-38", 50, { "H07-37": 1 }],
  ["H08-13", 1000, { "H08-09": 7 }],
  ["H08-28", 150, OBSERVER],
  ["H08-29", 10, OBSERVER],
  ["H08-30", 300, DISTURBANCE],
  ["H08-31", 100, DISTURBANCE],
  ["H08-33", 50, DISTURBANCE],
  ["H08-51", 500, MODEL],
  ["H08-56", 600, DAMPER],
  ["H08-63", 5000, { "H08-09": 7 }],
  ["H09-13", 6, { "H09-12": 500 }],
  ["H09-14", 80, { "H09-12": 500 }],
  ["H09-35", 200, FRICTION],
  ["H09-36", 18, FRICTION],
])("%s = %i changes a move only while its feature is on", async (name, value, feature) => {
  const difference = async (parameters) => {
    const torques = (drive) => moveTrace(drive, ["torqueDemand_Nm"], { watch_s: 0.3 }).torqueDemand_Nm;
    const [usual, changed] = await compare({ [name]: value }, torques, {
      parameters,
      machine: { friction_Nm: 0.05 },
    });
    return peak(usual.map((torque, n) => torque - changed[n]));
  };
  expect(await difference(feature)).toBeGreaterThan(2e-4);
  expect(await difference({})).toBe(0);
});

test.each([
  [{ "H09-38": 90 }, { "H09-39": 0 }, { "H09-39": 3 }],
  [{ "H09-44": 90 }, { "H09-47": 50 }, { "H09-47": 140 }],
])("a wider end-of-arm filter forgives a wrong frequency (%j)", async (filter, narrow, wide) => {
  const left = async (width) => residual((await armSwing({ ...filter, ...width })).slice(4000));
  expect(await left(wide)).toBeLessThan(0.6 * (await left(narrow)));
});

test("H08-64 takes the speed filter's lag out of the observer", async () => {
  const parameters = { ...OBSERVER, "H08-23": 100, "H08-00": 800 };
  const dip = (drive) => (
    drive.set({ externalTorque_Nm: -0.3 }),
    peak(signalOver(drive, "shaft.speed_rpm", 0.1))
  );
  const [filtered, raw] = await compare({ "H08-64": 1 }, dip, { parameters, mode: Mode.CyclicVelocity });
  expect(raw).toBeLessThan(0.85 * filtered);
});

test("below H09-57, STune quietens a resonance with its damper in place of a notch, and H09-58 clears that", async () => {
  const options = {
    machine: { inertiaRatio: 20, resonance_Hz: 280 },
    parameters: { "H08-15": 2000, "H09-00": 3, "H09-01": 16, "H09-58": 1 },
  };
  const push = (drive) => (drive.set({ externalTorque_Nm: 0.3 }), drive.run(2), drive);
  const [damped, notched] = await compare({ "H09-57": 0 }, push, options);
  const answers = (drive) => [drive.read("H08-60") > 0, drive.read("H09-21") < 300];
  expect([answers(damped), answers(notched)]).toEqual([
    [true, false],
    [false, true],
  ]);
  expect(torqueRipple(damped)).toBeLessThan(0.05 * RATED_NM);
  damped.write("H09-01", 10);
  expect([damped.read("H08-59"), damped.read("H09-18")]).toEqual([0, 8000]);
});

test("a vibration below the threshold H09-11 is not reported", async () => {
  const parameters = { ...SINGING.parameters, "H09-02": 3, "H07-09": 300, "H07-10": 300 };
  const [usual, deaf] = await compare({ "H09-11": 1000 }, (drive) => drive.read("H09-24"), {
    ...SINGING,
    parameters,
  });
  expect([usual > 700, deaf]).toEqual([true, 0]);
});

test.each([
  ["H07-24", 100, (usual_A) => [1.2 * usual_A, Infinity]],
  ["H07-25", 2, () => [0.1, 0.02 * 10.1 * Math.SQRT2 + 0.02]],
])("%s sets how far the field gives way", async (name, value, bounds) => {
  const field_A = (drive) => (
    drive.write(0x6083, 0, 200 * COUNTS),
    setSpeed(drive, 6000),
    drive.run(1),
    -mean(signalOver(drive, "currentD_A", 0.05))
  );
  const options = {
    parameters: { "H07-26": 1 },
    machine: { supply_V: 245, friction_Nm: 0.8 },
    mode: Mode.ProfileVelocity,
  };
  const [usual_A, changed_A] = await compare({ [name]: value }, field_A, options);
  const [least_A, most_A] = bounds(usual_A);
  expect(usual_A).toBeGreaterThan(0.4);
  expect(changed_A).toBeGreaterThan(least_A);
  expect(changed_A).toBeLessThan(most_A);
});

test("the second cogging harmonic acts without the first", async () => {
  const drive = await axis(
    { "5F12h:02": 1000, "5F12h:04": 6, "5F12h:05": 1000 },
    { heldSpeed_rpm: 60 },
    Mode.CyclicTorque,
  );
  const torques = signalOver(drive, "shaft.torque_Nm", 0.2);
  expect(spread(torques) / RATED_NM).toBeCloseTo(0.2, 1);
  expect(mean(torques)).toBeCloseTo(0, 1);
});

test.each([
  [0x11, false],
  [0x21, true],
])("Kinco's online tuning with 2340h:10 = %i learns from forward moves: %s", async (control, learns) => {
  const machine = { inertiaRatio: 2, friction_Nm: 0.02 };
  const drive = enable(
    await createDrive({ device: "ismk", machine, parameters: { "60F9h:01": 24, "2340h:10": control } }),
    1,
  );
  for (let n = 0; n < 6; n++) {
    startMove(drive, 2 * 65536, { speed: 10737418, acceleration: 107374, relative: true });
    drive.run(0.6);
  }
  expect(drive.read("5F14h") / 200).toBeCloseTo(Number(learns), 0.7);
});
