import { describe, expect, test } from "vitest";
import {
  Mode,
  RATED_NM,
  REV,
  axis,
  command,
  enable,
  faultCodes,
  move,
  resetFault,
  rpm,
  runUntil,
} from "./axis.ts";
import { startMove, statusword, within } from "./axis.ts";

const BRISK = { speed: rpm(3000), acceleration: 300 * REV };
const position_rev = (drive) => drive.read(0x6064, 0) / REV;
const isHomed = (drive) => (statusword(drive) & 0x8000) !== 0;
const absolute = (mode, machine = {}, parameters = {}) =>
  axis({ machine, parameters: { "H02-01": mode, ...parameters } });
const wide = (drive, low, high) => drive.read(high) * 2 ** 32 + drive.read(low);

/** Turns the shaft of a disabled drive from outside. */
function turn(drive, turns, speed_rpm = 3000) {
  drive.set({ heldSpeed_rpm: Math.sign(turns) * speed_rpm });
  drive.run((Math.abs(turns) * 60) / speed_rpm);
  drive.set({ heldSpeed_rpm: 0 });
  drive.run(0.002);
}

test("in incremental mode each power-on is position 0", async () => {
  const drive = await absolute(0, { start_rev: 5.25 });
  turn(drive, 2);
  expect(position_rev(drive)).toBeCloseTo(2, 5);
  drive.powerCycle();
  expect([drive.read(0x6064, 0), drive.read("H0B-70"), drive.read("H0B-71") / REV]).toEqual([
    0,
    7,
    expect.closeTo(0.25, 5),
  ]);
});

test.each([0, 1])("linear mode keeps its home across a power cycle, with H02-02 = %i", async (isReversed) => {
  const sign = isReversed ? -1 : 1;
  const drive = await absolute(
    1,
    { start_rev: -3.5 },
    { "H02-02": isReversed, "6098:00": 35, "607C:00": REV },
  );
  expect([position_rev(drive), isHomed(drive)]).toEqual([-3.5 * sign, false]);
  command(enable(drive, Mode.Homing), 0x1f);
  drive.run(0.05);
  command(drive, 0);
  expect(wide(drive, "H05-46", "H05-48") / REV).toBeCloseTo(-3.5 * sign - 1, 4);
  turn(drive, 20);
  drive.powerCycle();
  expect([position_rev(drive), isHomed(drive)]).toEqual([expect.closeTo(1 + 20 * sign, 3), true]);
  expect(wide(drive, "H0B-58", "H0B-60")).toBe(drive.read(0x6063, 0));
  expect(wide(drive, "H0B-77", "H0B-79") / REV).toBeCloseTo(drive.shaft.position_rev, 6);
});

describe("the turn count's end", () => {
  test("linear mode faults there, and H0D-20 = 2 starts afresh", async () => {
    const drive = await absolute(1, { start_rev: 32767.5 });
    turn(drive, 1);
    resetFault(drive);
    expect(faultCodes(drive)).toEqual(["E735.0"]);
    drive.write("H0D-20", 2);
    drive.run(0.01);
    resetFault(drive);
    expect([faultCodes(drive), drive.read("H0B-70"), position_rev(drive)]).toEqual([
      [],
      0,
      expect.closeTo(0.5, 4),
    ]);
  });

  test.each([
    [3, {}],
    [1, { "H0A-36": 1 }],
  ])("mode %i with %o passes it", async (mode, parameters) => {
    const drive = await absolute(mode, { start_rev: 32767.5 }, parameters);
    const before = drive.read(0x6064, 0);
    turn(drive, 1);
    drive.powerCycle();
    expect([faultCodes(drive), ((drive.read(0x6064, 0) - before) | 0) / REV]).toEqual([
      [],
      expect.closeTo(1, 4),
    ]);
  });

  test("a rotary axis with an uneven gear keeps its angle across it and a power cycle", async () => {
    const drive = await absolute(2, { start_rev: 32760 }, { "H05-50": 70, "H05-51": 3 });
    const truth = () => (drive.shaft.position_rev % (70 / 3)) * REV;
    for (let n = 0; n < 4; n++) {
      turn(drive, 9);
      expect(Math.abs(drive.read(0x6064, 0) - truth())).toBeLessThan(2);
      drive.powerCycle();
      expect(Math.abs(drive.read("H0B-85") - truth())).toBeLessThan(2);
    }
  });
});

test("a rotary axis refuses a target outside its turn, and H05-52 outranks the gear", async () => {
  const drive = enable(await absolute(2, {}, { "H05-50": 9, "H05-52": 4 * REV }), Mode.PP);
  move(drive, 3 * REV, BRISK);
  move(drive, 2 * REV, { relative: true });
  expect([drive.shaft.position_rev, position_rev(drive)]).toEqual([
    expect.closeTo(5, 2),
    expect.closeTo(1, 2),
  ]);
  startMove(drive, 4 * REV);
  expect(faultCodes(drive)).toEqual(["EB01.4"]);
});

test("single-turn mode needs no battery, and has one turn of targets from 607Ch", async () => {
  const parameters = { "6098:00": 3, "607C:00": 10000, "6099:01": rpm(300), "6099:02": rpm(200) };
  const drive = await absolute(
    4,
    { start_rev: 7.25, encoderBattery_V: 0, homeSwitch_rev: [7.6, 99] },
    parameters,
  );
  expect([position_rev(drive), faultCodes(drive)]).toEqual([0.25, []]);
  command(enable(drive, Mode.Homing), 0x1f);
  runUntil(drive, () => statusword(drive) & 0x400);
  command(drive, 0x0f);
  drive.write(0x6060, 0, Mode.PP);
  move(drive, REV + 5000, BRISK);
  drive.run(0.2);
  drive.set({ heldSpeed_rpm: 0 });
  drive.powerCycle();
  expect(Math.abs(drive.read(0x6064, 0) - REV - 5000)).toBeLessThan(1500);
  startMove(enable(drive, Mode.PP), 9999);
  expect(faultCodes(drive)).toEqual(["EB01.4"]);
});

test("a low battery warns, and a power cycle without one loses home", async () => {
  const drive = await absolute(1, { start_rev: 4.5 });
  drive.write("H05-30", 6);
  drive.set({ encoderBattery_V: 2.9 });
  drive.run(0.05);
  expect(faultCodes(drive)).toEqual(["E730.0"]);
  drive.set({ encoderBattery_V: 0 });
  drive.powerCycle();
  drive.set({ encoderBattery_V: 3.6 });
  drive.run(0.05);
  resetFault(drive);
  expect([faultCodes(drive), drive.read(0x603f, 0), isHomed(drive)]).toEqual([["E731.0"], 0x0661, false]);
  drive.write("H0D-20", 1);
  drive.run(0.05);
  resetFault(drive);
  drive.powerCycle();
  expect([faultCodes(drive), isHomed(drive)]).toEqual([[], false]);
});

test("a turn count error is E733.0 only where the turns are used", async () => {
  const machine = { encoderAlarms: ["turnCount"] };
  expect([faultCodes(await absolute(1, machine)), faultCodes(await absolute(0, machine))]).toEqual([
    ["E733.0"],
    [],
  ]);
});

describe("angle identification", () => {
  async function identified(machine) {
    const drive = await axis({ machine: { friction_Nm: 0.05, ...machine } });
    drive.write("H0D-03", 1);
    runUntil(drive, () => drive.read("H0D-03") === 0, { step_s: 0.05 });
    return drive;
  }

  test.each([70, -130, 180])(
    "after an error of %i degrees the torque is whole again, and stays so",
    async (angleError_deg) => {
      const drive = await identified({ angleError_deg });
      drive.powerCycle();
      drive.set({ heldSpeed_rpm: 100 });
      enable(drive, Mode.PT).write(0x6071, 0, 1000);
      drive.run(0.05);
      within(drive.shaft.torque_Nm, RATED_NM, 0.03);
    },
  );

  test.each([
    ["E602.0", { heldSpeed_rpm: 0 }],
    ["E602.2", { phaseOrder: "UWV" }],
  ])("it ends in %s with %o", async (code, machine) => {
    expect(faultCodes(await identified(machine))).toEqual([code]);
  });

  test("an enable meanwhile is refused with E121.0", async () => {
    const drive = await axis();
    drive.write("H0D-03", 1);
    for (const controlword of [6, 15]) command(drive, controlword);
    expect([faultCodes(drive), statusword(drive) & 4]).toEqual([["E121.0"], 0]);
  });

  test.each([
    [1, "E740.6"],
    [2, "EA33.0"],
  ])("H0D-04 = %i with no encoder gives %s", async (action, code) => {
    const drive = await axis();
    drive.set({ encoderUnplugged: true });
    drive.write("H0D-04", action);
    expect(faultCodes(drive)).toContain(code);
  });
});
