import { describe, expect, test } from "vitest";
import {
  Mode,
  RATED_NM,
  REV,
  ROTOR_KGM2,
  Status,
  cruise,
  cruising,
  enable,
  enabled,
  faultCodes,
} from "./axis.ts";
import {
  isEnabled,
  move,
  resetFault,
  rpm,
  runUntil,
  startMove,
  statusword,
  stream,
  toRadians,
  within,
} from "./axis.ts";

const SPEED_RPM = 1200;
const MACHINE = { inertiaRatio: 19, friction_Nm: 0.1 };
const INERTIA_KGM2 = 20 * ROTOR_KGM2;
const RAMPS = { "6084:00": 50 * REV, "6085:00": 125 * REV, "H07-15": 500 };
const timeUnder = (torque_Nm) => (INERTIA_KGM2 * toRadians(SPEED_RPM)) / (torque_Nm + MACHINE.friction_Nm);

/** How long each way of slowing down takes, from physics: [least, most]. */
const about = (time_s) => [0.95 * time_s, 1.08 * time_s];
const TIMES_S = {
  coast: about(timeUnder(0)),
  "6084h": about(20 / 50),
  "6085h": about(20 / 125),
  torque: about(timeUnder(RATED_NM / 2)),
  // No faster than the peak torque allows, and faster than any ramp here.
  zero: [timeUnder(3.5 * RATED_NM), 0.04],
  // Shorted windings brake in proportion to the speed, so they fade toward the end.
  dynamic: [0.04, 0.15],
};

/** What the shaft does when it is pushed, after the stop. */
function restOf(drive) {
  drive.run(0.3);
  drive.set({ externalTorque_Nm: -0.3 });
  drive.run(0.4);
  const speed = Math.abs(drive.shaft.speed_rpm);
  return speed < 3 ? "locked" : speed < 100 ? "dynamic" : "free";
}

function expectStop(drive, slowdown, rest) {
  const time_s = runUntil(drive, () => drive.shaft.speed_rpm < 20);
  expect(time_s).toBeGreaterThan(TIMES_S[slowdown][0]);
  expect(time_s).toBeLessThan(TIMES_S[slowdown][1]);
  expect(restOf(drive)).toBe(rest);
}

const turning = (parameters) =>
  cruising(SPEED_RPM, { machine: MACHINE, parameters: { ...RAMPS, ...parameters } });
const state = (drive) => statusword(drive) & 0x6f;

// prettier-ignore
describe("option codes", () => {
  test.each([
    [0, "coast", "free"], [1, "6084h", "free"], [2, "6085h", "free"], [3, "torque", "free"],
    [5, "6084h", "locked"], [6, "6085h", "locked"], [7, "torque", "locked"],
  ])("605Ah = %i: %s, then %s", async (option, slowdown, rest) => {
    const drive = await turning({ "605A:00": option });
    drive.write(0x6040, 0, 0x0b);
    expectStop(drive, slowdown, rest);
    expect(state(drive)).toBe(rest === "locked" ? 0x07 : 0x40);
  });

  test.each([
    [-4, "6085h", "dynamic"], [-3, "zero", "dynamic"], [-2, "6084h", "dynamic"],
    [-1, "dynamic", "dynamic"], [0, "coast", "free"], [1, "6084h", "free"],
  ])("605Ch = %i: %s, then %s", async (option, slowdown, rest) => {
    const drive = await turning({ "H02-05": option });
    expect(drive.read(0x605c, 0)).toBe(option);
    drive.write(0x6040, 0, 0x07);
    expectStop(drive, slowdown, rest);
    expect(state(drive)).toBe(0x23);
  });

  test.each([[1, "6084h"], [2, "6085h"], [3, "torque"]])("605Dh = %i: %s", async (option, slowdown) => {
    const drive = await turning({ "605D:00": option });
    drive.write(0x6040, 0, 0x10f);
    expectStop(drive, slowdown, "locked");
    expect(statusword(drive) & 0x46f).toBe(0x427);
  });

  test.each([
    [-5, "zero", "dynamic"], [-4, "torque", "dynamic"], [-3, "6085h", "dynamic"], [-2, "6084h", "dynamic"],
    [-1, "dynamic", "dynamic"], [0, "coast", "free"], [1, "6084h", "free"], [2, "6085h", "free"], [3, "torque", "free"],
  ])("605Eh = %i: %s, then %s", async (option, slowdown, rest) => {
    const drive = await turning({ "605E:00": option });
    drive.set({ selfTestFault: "E420.1" });
    expectStop(drive, slowdown, rest);
    expect(statusword(drive) & 0x4f).toBe(0x08);
  });

  test.each([[0, "coast", "free"], [1, "dynamic", "free"], [2, "dynamic", "dynamic"]])(
    "H02-08 = %i: %s, then %s",
    async (option, slowdown, rest) => {
      const drive = await turning({ "H02-08": option });
      drive.set({ selfTestFault: "E208.0" });
      expectStop(drive, slowdown, rest);
    },
  );

  test.each([
    [0, "coast", "free"], [1, "zero", "locked"], [2, "zero", "free"], [3, "6085h", "free"],
    [4, "6085h", "locked"], [5, "dynamic", "free"], [6, "dynamic", "dynamic"],
  ])("H02-07 = %i: %s, then %s, and the axis can leave the other way", async (option, slowdown, rest) => {
    const drive = await turning({ "H02-07": option });
    drive.set({ inputs: { 1: true } });
    expectStop(drive, slowdown, rest);
    expect([faultCodes(drive), drive.read(0x603f, 0), isEnabled(drive)]).toEqual([["E950.0"], 0x5443, true]);
    drive.set({ externalTorque_Nm: 0 });
    cruise(drive, -300);
  });
});

test("H02-07 = 7 only warns", async () => {
  const drive = await turning({ "H02-07": 7 });
  drive.set({ inputs: { 1: true } });
  drive.run(0.2);
  expect([faultCodes(drive), Math.round(drive.shaft.speed_rpm / 10)]).toEqual([["E950.0"], 120]);
});

test("H06-10 multiplies the quick stop's deceleration", async () => {
  const drive = await turning({ "6085:00": 12.5 * REV, "H06-10": 1 });
  drive.write(0x6040, 0, 0x0b);
  expectStop(drive, "6085h", "free");
});

test("a stop that takes longer than H0A-72 loses its power", async () => {
  const drive = await turning({ "605C:00": 1, "6084:00": REV, "H0A-72": 200 });
  drive.write(0x6040, 0, 0x07);
  expect(runUntil(drive, () => !isEnabled(drive))).toBeCloseTo(0.2, 2);
});

test("the emergency stop input stops as 605Ah says, H0D-05 as 605Ch says, and neither restarts by itself", async () => {
  const drive = await turning({ "H03-08": 34, "605A:00": 2, "605C:00": -2 });
  drive.set({ emergencyStop: true });
  expectStop(drive, "6085h", "free");
  expect(faultCodes(drive)).toEqual(["E900.0"]);
  drive.set({ emergencyStop: false, externalTorque_Nm: 0 });
  drive.run(0.1);
  expect([faultCodes(drive), state(drive)]).toEqual([[], 0x40]);

  cruise(enable(drive), SPEED_RPM).write("H0D-05", 1);
  expectStop(drive, "6084h", "dynamic");
});

test("safe torque off ends the torque at once, sets its output, and needs a reset", async () => {
  const drive = await turning({ "H02-08": 0, "H04-00": 32 });
  drive.set({ safeTorqueOff: true });
  drive.run(0.001);
  expect(Math.abs(drive.shaft.torque_Nm)).toBeLessThan(1e-6);
  drive.run(0.01);
  resetFault(drive);
  expect([faultCodes(drive), drive.outputs & 1, drive.display.trim()]).toEqual([["E150.0"], 1, "Sto"]);
  drive.set({ safeTorqueOff: false });
  drive.run(0.01);
  expect([faultCodes(drive), drive.outputs & 1]).toEqual([["E150.0"], 0]);
  resetFault(drive);
  expect(isEnabled(enable(drive))).toBe(true);
});

describe("ends of travel", () => {
  const BRISK = { speed: rpm(1200), acceleration: 200 * REV };
  const machine = { limitSwitches_rev: [-2, 2] };

  test.each([
    [{}, 1, 0b10],
    [{ "H02-02": 1 }, -1, 0b10],
    [{ "607E:00": 0x80 }, -1, 0b01],
  ])(
    "with %o a profile move stops on the switch, goes no further, and comes back",
    async (parameters, direction, inputs) => {
      const drive = await enabled(Mode.PP, { machine, parameters });
      for (let tries = 0; tries < 2; tries++) {
        startMove(drive, 10 * REV, BRISK);
        drive.run(0.5);
        expect(direction * drive.shaft.position_rev).toBeGreaterThan(2);
        expect(direction * drive.shaft.position_rev).toBeLessThan(2.15);
        expect([drive.read(0x60fd, 0), statusword(drive) & Status.Reached]).toEqual([inputs, 0]);
      }
      move(drive, 0, BRISK);
      expect([faultCodes(drive), Math.abs(drive.shaft.position_rev) < 0.001]).toEqual([[], true]);
    },
  );

  test.each([
    [0, 0],
    [1, -2],
  ])("in cyclic position mode with H0A-40 = %i, the way back ends near %i", async (option, end_rev) => {
    const drive = await enabled(Mode.CSP, { machine, parameters: { "H0A-40": option } });
    stream(drive, 0x607a, (t) => 5 * REV * t, 0.8);
    expect(drive.shaft.position_rev).toBeLessThan(2.05);
    stream(drive, 0x607a, (t) => (4 - 5 * t) * REV, option ? 0.7 : 0.8);
    drive.run(0.5);
    expect(drive.shaft.position_rev).toBeCloseTo(option ? end_rev + 0.5 : end_rev, option ? 1 : 3);
    expect(faultCodes(drive)).toEqual([]);
  });

  test("torque modes stop on a switch too", async () => {
    const drive = await enabled(Mode.CST, { machine, parameters: { "607F:00": rpm(600) } });
    drive.write(0x6071, 0, -300);
    drive.run(1);
    expect([faultCodes(drive), drive.shaft.position_rev > -2.1]).toEqual([["E952.0"], true]);
    drive.write(0x6071, 0, 300);
    drive.run(0.1);
    expect(drive.shaft.speed_rpm).toBeGreaterThan(500);
  });

  const SOFT = { "H0A-01": 1, "607D:01": -REV, "607D:02": 3 * REV };

  test("a target beyond a soft limit ends on it, with bit 11", async () => {
    const drive = await enabled(Mode.PP, { parameters: SOFT });
    move(drive, 10 * REV, BRISK);
    drive.run(0.3);
    expect([drive.read(0x6062, 0), statusword(drive) & 0x800]).toEqual([3 * REV, 0x800]);
    move(drive, 0, BRISK);
    expect([statusword(drive) & 0x800, faultCodes(drive)]).toEqual([0, []]);
  });

  test("a velocity mode stops at a soft limit; with H0A-01 = 2, only once homed", async () => {
    const drive = await cruising(600, { parameters: { ...SOFT, "H0A-01": 2 } });
    drive.run(0.5);
    expect([drive.shaft.position_rev > 4, faultCodes(drive)]).toEqual([true, []]);
    drive.write("H05-30", 6);
    drive.run(1);
    within(drive.read(0x6064, 0), 3 * REV, 0.02);
    expect(faultCodes(drive)).toEqual(["E950.0"]);
  });
});
