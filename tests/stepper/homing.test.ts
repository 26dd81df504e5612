import { describe, expect, test } from "vitest";
import { command, faultCodes, Mode, move, runUntil, statusword, trace } from "../support/drive.ts";
import { BRISK, CLOSED, enabled, PULSES } from "./axis.ts";

const [LOW, HIGH] = [0.7, 1.3];
const [NEGATIVE, POSITIVE] = [-0.6, 2.6];
const MACHINE = { homeSwitch_rev: [LOW, HIGH], limitSwitches_rev: [NEGATIVE, POSITIVE] };
const START = { negative: -0.8, below: 0.2, on: 1.1, above: 1.8, positive: 2.8 };
const SETTINGS = {
  "6099:01": 5 * PULSES,
  "6099:02": 2 * PULSES,
  "609A:00": 200 * PULSES,
  "607C:00": 700,
  "2013:00": 0,
  "201B:00": 20,
};

/**
 * From the manual's chapter 9: the edge that is home, the way that it is crossed, and the runs from each
 * region, as F and R at the search speed and f and r at the approach speed.
 */
// prettier-ignore
const METHODS = [
  [17, NEGATIVE, +1, { negative: "f", below: "Rf", on: "Rf", above: "Rf", positive: "Rf" }],
  [18, POSITIVE, -1, { negative: "Fr", below: "Fr", on: "Fr", above: "Fr", positive: "r" }],
  [19, LOW,  -1, { below: "Fr", on: "r" }],
  [20, LOW,  +1, { below: "f", on: "Rf" }],
  [21, HIGH, +1, { above: "Rf", on: "f" }],
  [22, HIGH, -1, { above: "r", on: "Fr" }],
  [23, LOW,  -1, { below: "Fr", on: "r", above: "FRr", positive: "Rr" }],
  [24, LOW,  +1, { below: "Frf", on: "rf", above: "FRrf", positive: "Rrf" }],
  [25, HIGH, -1, { below: "Ffr", on: "fr", above: "FRfr", positive: "Rfr" }],
  [26, HIGH, +1, { below: "Ff", on: "f", above: "FRf", positive: "Rf" }],
  [27, HIGH, +1, { above: "Rf", on: "f", below: "RFf", negative: "Ff" }],
  [28, HIGH, -1, { above: "Rfr", on: "fr", below: "RFfr", negative: "Ffr" }],
  [29, LOW,  +1, { above: "Rrf", on: "rf", below: "RFrf", negative: "Frf" }],
  [30, LOW,  -1, { above: "Rr", on: "r", below: "RFr", negative: "Fr" }],
];
const CASES = METHODS.flatMap(([method, edge_rev, way, runs]) =>
  Object.entries(runs).map(([region, path]) => [method, region, path, edge_rev, way]),
);
/** The other regions: on a limit that the method forbids, or on the far side of a switch that it cannot find. */
const HOPELESS = METHODS.flatMap(([method, , , runs]) =>
  Object.keys(START).flatMap((region) => (region in runs ? [] : [[method, region]])),
).filter(([method, region]) => !([21, 22].includes(method) && region === "positive"));

function homingDrive(method, start_rev, parameters = {}, machine = MACHINE) {
  return enabled(Mode.Homing, {
    machine: { ...machine, start_rev },
    parameters: { ...SETTINGS, "6098:00": method, ...parameters },
  });
}

/** Homes, and returns the steady runs that the axis made until it knew where home is. */
function home(drive) {
  const recording = drive.record(["606B:00", "6062:00"], { period_s: 0.001 });
  command(drive, 0x1f);
  runUntil(drive, () => statusword(drive) & 0x3000 && statusword(drive) & 0x400, { step_s: 0.02 });
  const { "606B:00": speeds, "6062:00": demands } = recording.stop();
  const found = demands.findIndex((demand, n) => Math.abs(demand - demands[n - 1]) > 100);
  const letters = { 5: "F", 2: "f", [-2]: "r", [-5]: "R" };
  const runs = [...speeds.slice(0, found)].map((speed, n) =>
    speed === speeds[n - 1] ? letters[Math.round(speed / 10) / (PULSES / 10)] : "",
  );
  return runs.join("").replace(/(.)\1+/g, "$1");
}

function expectHomeAt(drive, home_rev) {
  drive.run(0.05);
  expect(statusword(drive) & ~0x0800).toBe(0x1637);
  expect(Math.abs(drive.read(0x6064, 0) - 700)).toBeLessThanOrEqual(5);
  expect(Math.abs(drive.shaft.position_rev - home_rev)).toBeLessThan(0.001);
  expect(faultCodes(drive)).toEqual([]);
}

describe.each([
  ["open", {}],
  ["closed", CLOSED],
])("in %s loop", (_, parameters) => {
  test.each(CASES)("method %i from %s runs %s", async (method, region, path, edge_rev) => {
    const drive = await homingDrive(method, START[region], parameters);
    expect(home(drive)).toBe(path);
    expectHomeAt(drive, edge_rev);
  });

  test.each([21, 22])("method %i leaves the positive limit", async (method) => {
    const drive = await homingDrive(method, START.positive, parameters);
    home(drive);
    expectHomeAt(drive, HIGH);
  });

  test("method 35 takes the present position", async () => {
    const drive = await homingDrive(35, 0.2, parameters);
    home(drive);
    expectHomeAt(drive, 0.2);
  });
});

describe("with the index, in closed loop", () => {
  const forbidden = ["17 positive", "18 negative"];
  test.each(CASES.filter(([method, region]) => !forbidden.includes(`${method} ${region}`)))(
    "the twin of method %i from %s runs %s",
    async (method, region, path, edge_rev, way) => {
      const drive = await homingDrive(method - 16, START[region], CLOSED);
      expect(home(drive)).toBe(path);
      expectHomeAt(drive, way > 0 ? Math.ceil(edge_rev) : Math.floor(edge_rev));
    },
  );

  test.each([
    [33, 0],
    [34, 1],
  ])("method %i ends at %i rev", async (method, index_rev) => {
    const drive = await homingDrive(method, 0.4, CLOSED, {});
    home(drive);
    expectHomeAt(drive, index_rev);
  });
});

describe("errors", () => {
  function expectFailure(drive) {
    home(drive);
    expect(statusword(drive) & ~0x0900).toBe(0x2637);
    expect([drive.read(0x213f, 0) & 0x4000, drive.read(0x603f, 0)]).toEqual([0x4000, 0xff00]);
  }

  test.each(HOPELESS)("method %i from %s fails", async (method, region) => {
    expectFailure(await homingDrive(method, START[region]));
  });

  test.each([1, 7, 14, 15, 31, 33, 34])("open loop has no method %i", async (method) => {
    const drive = await homingDrive(method, 0.2);
    expectFailure(drive);
    expect(drive.shaft.position_rev).toBeCloseTo(0.2, 3);
  });

  test.each([
    [1, "positive"],
    [2, "negative"],
  ])("method %i fails on the %s limit", async (method, region) => {
    expectFailure(await homingDrive(method, START[region], CLOSED));
  });

  test("the home switch is an error under method 34", async () => {
    expectFailure(await homingDrive(34, 0.2, CLOSED));
  });

  test("the next start takes the alarm back", async () => {
    const drive = await homingDrive(1, 0.2);
    expectFailure(drive);
    command(drive, 0x0f);
    drive.write(0x6098, 0, 19);
    home(drive);
    expectHomeAt(drive, LOW);
  });
});

test("the statusword tells idle, running, halted and a missing parameter apart", async () => {
  const drive = await homingDrive(18, 0.2);
  expect(statusword(drive)).toBe(0x8637);
  command(drive, 0x1f);
  drive.run(0.05);
  expect(statusword(drive)).toBe(0x0237);
  command(drive, 0x10f);
  drive.run(0.1);
  expect(statusword(drive)).toBe(0x0737);
  command(drive, 0x0f);
  drive.write(0x609a, 0, 0);
  expect(statusword(drive)).toBe(0xc637);
  const speeds = trace(drive, ["606B:00"], () => (command(drive, 0x1f), drive.run(0.05)))["606B:00"];
  expect(Math.max(...speeds)).toBe(0);
});

test("the factory speeds home a loaded motor, and later moves count from home", async () => {
  const machine = { homeSwitch_rev: [2, 4], inertiaRatio: 3 };
  const drive = await enabled(Mode.Homing, { machine, parameters: { "6098:00": 19 } });
  home(drive);
  drive.write(0x6060, 0, Mode.PP);
  command(drive, 0x0f);
  move(drive, -PULSES, BRISK);
  expect(drive.shaft.position_rev).toBeCloseTo(1, 2);
});
