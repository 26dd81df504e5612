import { expect, test } from "vitest";
import { creepError } from "../../bench/control.ts";
import { createDrive, faultCodes, mean, peak, trace, writeAll } from "../support/drive.ts";
import {
  axis,
  compare,
  COUNTS,
  enable,
  Mode,
  moveTrace,
  newAxis,
  peakError,
  RATED_NM,
  setSpeed,
  signalOver,
  SINGING,
  spread,
  torqueRipple,
} from "./support.ts";

const SPEED = { mode: Mode.CyclicVelocity };
const dipUnderLoad = (drive) => (
  drive.set({ externalTorque_Nm: -0.3 }),
  peak(signalOver(drive, "followingError_rev", 0.3))
);

test("the axis creeps steadily at 1/6000 of top speed under rated load", async () => {
  expect(await creepError()).toBeLessThan(0.1);
});

test("PDFF takes the overshoot out of a speed step", async () => {
  const top = (drive) => (setSpeed(drive, 100), peak(signalOver(drive, "shaft.speed_rpm", 0.2)));
  const [pi, pdff] = await compare({ "H08-24": 300 }, top, SPEED);
  expect(pi).toBeGreaterThan(110);
  expect(pdff).toBeLessThan(101);
});

test("the position integral removes the lag at constant speed", async () => {
  const lag = (drive) =>
    moveTrace(drive, ["followingError_rev"], { turns: 20, speed: 10 }).followingError_rev.at(-1);
  const [plain, integrated] = await compare({ "H08-62": 5000 }, lag);
  expect(plain).toBeCloseTo(10 / 64, 2);
  expect(Math.abs(integrated)).toBeLessThan(plain / 100);
});

test("zero-phase control is closest when its delay matches that of the feedforward", async () => {
  const parameters = { "H05-19": 3, "H08-18": 200, "H08-21": 1000, "H08-20": 0 };
  const [early, matched] = await compare({ "H08-17": 20 }, peakError, { parameters });
  expect(early).toBeLessThan(peakError(await axis()) / 10);
  expect(matched).toBeLessThan(early / 3);
});

test("model following settles sooner on the same loop gains", async () => {
  const late = (drive) =>
    Math.abs(1 - moveTrace(drive, ["position_rev"], { watch_s: 0.215 }).position_rev.at(-1));
  const [plain, modelled] = await compare({ "H08-42": 1, "H08-43": 4000, "H08-46": 1000 }, late);
  expect(modelled).toBeLessThan(plain / 10);
});

test("the disturbance observer cuts the dip under a sudden load", async () => {
  const [plain, observed] = await compare({ "H08-32": 100 }, dipUnderLoad);
  expect(observed).toBeLessThan(plain / 4);
});

test("the speed observer hides a resonance from the loop", async () => {
  const [plain, observed] = await compare({ "H08-40": 1, "H08-27": 80 }, torqueRipple, SINGING);
  expect(plain).toBeGreaterThan(RATED_NM);
  expect(observed).toBeLessThan(0.05 * RATED_NM);
});

test.each([
  ["the speed average", { "H08-22": 4 }],
  ["the speed low-pass", { "H08-23": 300 }],
  ["the second-stage torque filter", { "H07-36": 50 }],
  ["the second-order torque filter", { "H07-37": 1 }],
])("%s quietens a coarse encoder", async (_, feature) => {
  const noise = async (parameters) => {
    const motor = { like: "MS1H1-40B30CB", encoderCounts: 2 ** 14 };
    const drive = enable(
      await createDrive({
        device: "sv660n",
        motor,
        machine: { inertiaRatio: 1 },
        parameters: { "H07-05": 20, ...parameters },
      }),
      9,
    );
    drive.write(0x60ff, 0, Math.round(0.37 * 16000));
    drive.run(0.3);
    return spread(signalOver(drive, "torqueDemand_Nm", 0.1));
  };
  expect(await noise(feature)).toBeLessThan((await noise({})) / 2);
});

test("friction compensation cuts the error of a move", async () => {
  const options = {
    parameters: { "H08-42": 1, "H08-43": 5000, "H08-46": 1000 },
    machine: { friction_Nm: 0.127 },
  };
  const there = (drive) => Math.max(peakError(drive), peakError(drive, { turns: -1 }));
  const [plain, compensated] = await compare({ "H09-33": 100, "H09-34": -100, "H09-36": 17 }, there, options);
  expect(compensated).toBeLessThan(plain / 4);
});

test("gravity compensation keeps a hanging load from sagging as the brake opens", async () => {
  const sag = async (parameters) => {
    const drive = await newAxis({ inertiaRatio: 1, externalTorque_Nm: -0.5, brake: true }, parameters);
    return spread(
      trace(drive, ["shaft.position_rev"], () => enable(drive, 1), { period_s: 0.001 })["shaft.position_rev"],
    );
  };
  expect(await sag({ "H09-32": 394 })).toBeLessThan((await sag({})) / 10);
});

test("field weakening reaches a speed that the bus voltage alone does not", async () => {
  const top = (drive) => (
    drive.write(0x6083, 0, 200 * COUNTS),
    setSpeed(drive, 6000),
    drive.run(1.5),
    [drive.shaft.speed_rpm, drive.read("H07-28")]
  );
  const machine = { supply_V: 245, friction_Nm: 1 };
  const [[plain], [weakened, onset]] = await compare({ "H07-26": 1 }, top, {
    machine,
    mode: Mode.ProfileVelocity,
  });
  expect(plain).toBeLessThan(5600);
  expect(weakened).toBeCloseTo(6000, -1);
  expect(onset).toBeGreaterThan(0.8 * plain);
  expect(onset).toBeLessThan(plain);
});

test("every block can be switched on, changed and switched off under load without a bump", async () => {
  const drive = await axis(
    {},
    { externalTorque_Nm: -0.5, friction_Nm: 0.05, brake: true },
    Mode.CyclicVelocity,
  );
  setSpeed(drive, 600);
  drive.run(0.5);
  const steps = {
    ...{ "H09-12": [900, 400, 8000], "H07-36": [20, 40, 0], "H07-37": [1, 0], "H08-23": [2000, 900, 8000] },
    ...{ "H08-24": [500, 0, 1000], "H08-40": [1, 0], "H08-32": [50, 100, 0], "H09-32": [200, 400, 0] },
    ...{
      "H08-53": [1500],
      "H08-54": [50, 0],
      "H08-00": [800, 400],
      "H08-15": [200, 100],
      "H08-01": [900, 1989],
    },
  };
  for (const [name, values] of Object.entries(steps)) {
    for (const value of values) {
      drive.write(name, value);
      const speeds = signalOver(drive, "shaft.speed_rpm", 0.05);
      expect(peak(speeds.map((speed) => speed - 600)), `${name} = ${value}`).toBeLessThan(3);
    }
  }
});

test("extreme settings make no trap and no NaN", async () => {
  for (const end of ["min", "max"]) {
    const drive = await newAxis({ inertiaRatio: 1 });
    const tuning = drive.table.objects.filter(
      ({ index, access, label }) =>
        access === "rw" &&
        (index === 0x2008 || index === 0x2009 || /^H0(5-0[456]|7-(2[4-7]|3[678]))/.test(label)),
    );
    writeAll(
      drive,
      Object.fromEntries(
        tuning.filter(({ label }) => label !== "H09-00").map((entry) => [entry.label, entry[end]]),
      ),
    );
    enable(drive, 1);
    const { torqueDemand_Nm } = moveTrace(drive, ["torqueDemand_Nm"]);
    expect(Number.isFinite(mean(torqueDemand_Nm)), `${end}: ${faultCodes(drive)}`).toBe(true);
  }
});
