import { expect, test } from "vitest";
import { abortOf, startMove } from "../support/drive.ts";
import { axis, COUNTS, Mode, newAxis, setSpeed } from "./support.ts";

// At a constant speed the lag is that speed over the position gain in use: 64 /s in the first set, 120 in the second.
function gainAt(drive, rpm) {
  startMove(drive, 200 * COUNTS, {
    speed: (rpm / 60) * COUNTS,
    acceleration: 100 * COUNTS,
    immediately: true,
  });
  drive.run(0.6);
  return Math.round(rpm / 60 / drive.signal("followingError_rev"));
}

test.each([
  ["never", { "H08-09": 0 }, 64, 64],
  ["on the torque", { "H08-09": 2, "H08-11": 10, "H08-12": 2 }, 64, 120],
  ["on the speed demand", { "H08-09": 3, "H08-11": 300 }, 64, 120],
  ["across a band of speed", { "H08-09": 5, "H08-11": 600, "H08-12": 200 }, 64, 92],
  ["on the following error", { "H08-09": 6, "H08-11": 20000 }, 120, 120],
  ["while there is a command", { "H08-09": 7 }, 120, 120],
  ["while out of position", { "H08-09": 8 }, 120, 120],
  ["on the speed", { "H08-09": 9, "H08-11": 300 }, 64, 120],
  ["on a command, then the speed", { "H08-09": 10, "H08-11": 300 }, 120, 120],
])("the second set is used %s", async (_, parameters, slow, fast) => {
  const drive = await axis(parameters, { viscous_Nms: 0.003 });
  expect([gainAt(drive, 60), gainAt(drive, 600), gainAt(drive, 60)]).toEqual([slow, fast, slow]);
});

test.each([6, 7, 8, 10])(
  "with condition %i the first set returns at rest, after the delay",
  async (condition) => {
    // The second set is so soft that a push shows which one holds the axis.
    const drive = await axis({
      "H08-09": condition,
      "H08-11": 20000,
      "H08-12": 0,
      "H08-03": 200,
      "H08-05": 320,
      "H08-04": 4000,
      "H08-10": 10000,
    });
    const push = () => {
      const start_rev = drive.shaft.position_rev;
      drive.set({ externalTorque_Nm: 0.004 });
      drive.run(0.02);
      drive.set({ externalTorque_Nm: 0 });
      return drive.shaft.position_rev - start_rev;
    };
    startMove(drive, COUNTS, { speed: 20 * COUNTS, acceleration: 100 * COUNTS });
    drive.run(0.8);
    const soon = push();
    drive.run(1.5);
    expect(push()).toBeLessThan(soon / 1.8);
  },
);

test("the rate of the speed demand calls for the second set only while it accelerates", async () => {
  const drive = await axis({ "H08-09": 4, "H08-11": 60, "H08-12": 20 });
  startMove(drive, 200 * COUNTS, { speed: 20 * COUNTS, acceleration: 20 * COUNTS });
  const gainAfter = (seconds) => (
    drive.run(seconds),
    drive.shaft.speed_rpm / 60 / drive.signal("followingError_rev")
  );
  expect(gainAfter(0.8)).toBeCloseTo(120, -1);
  expect(gainAfter(1)).toBeCloseTo(64, -1);
});

test("bit 28 of 60FEh chooses the set", async () => {
  const drive = await axis({ "H08-09": 1 });
  expect(gainAt(drive, 600)).toBe(64);
  drive.write(0x60fe, 1, 1 << 28);
  expect(gainAt(drive, 600)).toBe(120);
});

test("bit 26 drops the integral, and a load then costs its torque over the gain", async () => {
  const drive = await axis({ "H08-08": 0 }, { friction_Nm: 0.1 }, Mode.CyclicVelocity);
  const speedAfter = (bits) => (drive.write(0x60fe, 1, bits), drive.run(0.3), drive.shaft.speed_rpm);
  setSpeed(drive, 600);
  const droop_rpm = ((0.1 / (2 * Math.PI * 40 * 2 * drive.motor.rotorInertia_kgm2)) * 60) / (2 * Math.PI);
  expect(speedAfter(1 << 26)).toBeCloseTo(600 - droop_rpm, -0.5);
  expect(speedAfter(0)).toBeCloseTo(600, -0.5);
});

const firstSet = (drive) => ["H08-00", "H08-01", "H08-02", "H07-05"].map((name) => drive.read(name));

test("stiffness levels 15 and 18 are the two default sets, and every level is stiffer than the last", async () => {
  const drive = await newAxis({}, { "H09-00": 1 });
  const at = (level) => (drive.write("H09-01", level), firstSet(drive));
  expect(at(15)).toEqual([400, 1989, 640, 79]);
  expect(at(18).slice(0, 3)).toEqual([750, 1061, 1200]);
  for (let level = 1; level <= 41; level++) expect(at(level)[0]).toBeGreaterThan(at(level - 1)[0]);
});

test("the table's gains cannot be written until STune is off, and then they stay, over a power cycle too", async () => {
  const drive = await newAxis({}, { "H09-00": 1 });
  drive.write("H09-01", 18);
  expect(abortOf(() => drive.write("H08-00", 500))).toBe(0x08000022);
  drive.write("H09-00", 0);
  drive.powerCycle();
  expect(drive.read("H08-00")).toBe(750);
  expect(abortOf(() => drive.write("H08-00", 500))).toBe(0);
});

test("positioning mode sets what the manual lists", async () => {
  const drive = await newAxis({}, { "H09-00": 2 });
  const listed = {
    "H08-04": 51200,
    "H08-19": 300,
    "H08-18": 50,
    "H08-08": 1,
    "H08-09": 10,
    "H08-10": 50,
    "H08-11": 50,
    "H08-12": 30,
  };
  for (const [name, value] of Object.entries(listed)) expect(drive.read(name), name).toBe(value);
  const second = drive.read("H08-05");
  drive.write("H09-01", 16);
  expect(second).toBe(drive.read("H08-02"));
});
