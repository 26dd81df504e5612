import { expect, test } from "vitest";
import { armSwing, residual } from "../../bench/control.ts";
import { command, peak, runUntil, startMove, statusword, Status, trace } from "../support/drive.ts";
import { seeded } from "../support/random.ts";
import { axis, changes, compare, COUNTS, Mode, moveTrace, setSpeed, signalOver } from "./support.ts";

const FULL_FEEDFORWARD = { "H08-19": 1000, "H08-21": 1000 };
const cruiseLag_s = (drive) => {
  const start_rev = drive.signal("positionDemand_rev");
  startMove(drive, 100 * COUNTS, { speed: 10 * COUNTS, acceleration: 100 * COUNTS, relative: true });
  drive.run(2 - 0.004);
  // After 0.1 s of acceleration the profile is where 1.95 s at full speed would have taken it.
  return 1.95 - (drive.signal("positionDemand_rev") - start_rev) / 10;
};

test.each([
  ["a low-pass by its time constant", { "H05-04": 500 }, 0.05],
  ["an average by half its length", { "H05-05": 8000 }, 0.4],
  ["the second average likewise", { "H05-06": 100 }, 0.005],
  ["the model by one over its gain", { "H08-42": 1, "H08-43": 200, "H07-05": 0 }, 0.05],
])("the command is delayed: %s", async (_, parameters, lag_s) => {
  expect(Math.abs(cruiseLag_s(await axis(parameters)) - lag_s)).toBeLessThan(0.0005 + 0.04 * lag_s);
});

test("all the filters together lose no count, over moves that interrupt each other", async () => {
  const drive = await axis({
    ...{ "H05-04": 77, "H05-05": 333, "H05-06": 41, "6086h": 3, "H08-42": 1 },
    ...{ "H09-38": 73, "H09-44": 191, "H09-45": 150, "H09-49": 333 },
  });
  const random = seeded(5);
  let target = 0;
  for (let n = 0; n < 30; n++) {
    target = random.integer(-20 * COUNTS, 20 * COUNTS);
    startMove(drive, target, { speed: 30 * COUNTS, acceleration: 200 * COUNTS, immediately: true });
    drive.run(random.between(0, 0.5));
  }
  drive.run(3);
  expect(drive.read(0x6062, 0)).toBe(target);
  expect(Math.abs(drive.read(0x6064, 0) - target)).toBeLessThan(300);
});

test("the target is not reached while the filter still holds part of the move", async () => {
  const drive = await axis({ "H05-05": 5000, ...FULL_FEEDFORWARD });
  startMove(drive, COUNTS, { speed: 20 * COUNTS, acceleration: 100 * COUNTS });
  runUntil(drive, () => statusword(drive) & Status.Reached);
  expect(drive.shaft.position_rev).toBeCloseTo(1, 2);
});

test("a quick stop does not wait for a long filter", async () => {
  const drive = await axis({ "H05-05": 10000, "6085h": 200 * COUNTS });
  startMove(drive, 100 * COUNTS, { speed: 10 * COUNTS, acceleration: 100 * COUNTS });
  drive.run(1.5);
  command(drive, 0x0b);
  expect(runUntil(drive, () => Math.abs(drive.shaft.speed_rpm) < 20)).toBeLessThan(0.15);
});

test("a filter that is changed during a move waits for its end, and makes no bump", async () => {
  const drive = await axis(FULL_FEEDFORWARD);
  startMove(drive, 10 * COUNTS, { speed: 10 * COUNTS, acceleration: 100 * COUNTS });
  drive.run(0.4);
  drive.write("H09-38", 50);
  expect(Math.min(...signalOver(drive, "shaft.speed_rpm", 0.3))).toBeGreaterThan(595);
  drive.run(1);
  expect(cruiseLag_s(drive)).toBeCloseTo(2 / (2 * Math.PI * 5), 2);
});

test("a jerk-limited profile builds its torque up over the jerk time", async () => {
  const steepest = (drive) => peak(changes(moveTrace(drive, ["torqueDemand_Nm"]).torqueDemand_Nm));
  const [plain, limited] = await compare({ "6086h": 3 }, steepest, {
    parameters: FULL_FEEDFORWARD,
    machine: { currentNoise_A: 0 },
  });
  expect(limited).toBeLessThan(plain / 4);
});

test("in profile velocity mode it lengthens a ramp by the jerk time", async () => {
  const rampTime_s = (drive) => {
    drive.write(0x6083, 0, 100 * COUNTS);
    const { speedDemand_rpm } = trace(
      drive,
      ["speedDemand_rpm"],
      () => (setSpeed(drive, 600), drive.run(0.3)),
    );
    return speedDemand_rpm.findIndex((speed) => speed > 599.99) / 16000;
  };
  const [plain, limited] = await compare({ "6086h": 3, "5F13h": 500 }, rampTime_s, {
    mode: Mode.ProfileVelocity,
  });
  expect(limited - plain).toBeCloseTo(0.05, 2);
});

test.each(["H09-38", "H09-44", "H09-49"])(
  "the end-of-arm filter at %s cuts a 10 Hz swing tenfold",
  async (name) => {
    expect(residual(await armSwing({ [name]: 100 }))).toBeLessThan(residual(await armSwing({})) / 10);
  },
);
