// A third party's motor, whose encoder does not hold the rotor's angle.
import { expect, test } from "vitest";
import { command, faultCodes, isEnabled, peak, runUntil, statusword, trace } from "../support/drive.ts";
import { amps, Bit, has, kinco, rpm, TURN } from "./support.ts";

const ANGLE_KNOWN = 0x4000;
const SEARCH = { "6410:01": 0x5856, "6410:06": 0, "6410:08": 1000, "6060:00": 1, "6081:00": rpm(600) };
const LOAD = { friction_Nm: 0.03, inertiaRatio: 2 };

test.each([
  [0, 50, false],
  [0, 180, true],
  [10, -120, false],
])("mode %i finds an angle that is %i degrees off (brake: %s)", async (mode, angleError_deg, brake) => {
  const drive = await kinco({ ...SEARCH, "6410:06": mode }, { ...LOAD, angleError_deg, brake });
  expect(has(drive, ANGLE_KNOWN)).toBe(false);
  drive.write("607A:00", 2 * TURN);
  command(drive, 0x3f);
  expect(statusword(drive) & (ANGLE_KNOWN | 0xff)).toBe(0x33);
  expect(runUntil(drive, () => isEnabled(drive))).toBeCloseTo(brake ? 1.15 : 1, 1);
  expect(has(drive, ANGLE_KNOWN)).toBe(true);
  drive.run(1.2);
  expect(drive.shaft.position_rev).toBeCloseTo(2, 2);

  // With the right angle, a load takes no more current than the torque constant says.
  drive.set({ friction_Nm: 0, externalTorque_Nm: -0.5 });
  drive.run(0.8);
  expect(drive.read("6078:00") / amps(0.5 / 0.132)).toBeCloseTo(1, 1);
  command(drive, 0x06);
  drive.run(0.01);
  command(drive, 0x0f);
  expect(isEnabled(drive)).toBe(true);
});

test("the search uses 6410h:07, ends with 0x06 and starts afresh", async () => {
  const drive = await kinco({ ...SEARCH, "6410:07": amps(4) }, LOAD);
  const current_A = (time_s) => peak(trace(drive, ["plant.currentU_A"], time_s)["plant.currentU_A"]);
  command(drive, 0x0f);
  drive.run(0.2);
  expect(current_A(0.3) / Math.SQRT2).toBeCloseTo(4, 0);
  command(drive, 0x06);
  drive.run(0.1);
  expect([current_A(0.1), has(drive, ANGLE_KNOWN)]).toEqual([expect.closeTo(0, 1), false]);
  command(drive, 0x0f);
  expect(runUntil(drive, () => isEnabled(drive))).toBeCloseTo(1, 1);
});

test.each([{ heldSpeed_rpm: 0 }, { phaseOrder: "UWV" }])("with %o it ends in 400.0", async (defect) => {
  const drive = await kinco(SEARCH, { ...LOAD, ...defect });
  command(drive, 0x0f);
  drive.run(1.2);
  expect([faultCodes(drive), isEnabled(drive), has(drive, ANGLE_KNOWN)]).toEqual([["400.0"], false, false]);
});

test("homing at power-on waits for the search", async () => {
  const parameters = { ...SEARCH, "6099:03": 1, "6098:00": 34 };
  const drive = await kinco(parameters, { ...LOAD, start_rev: 0.1, angleError_deg: 150 });
  runUntil(drive, () => has(drive, Bit.Homed));
  expect(drive.shaft.position_rev).toBeCloseTo(1, 2);
});

test.each([
  [{}, 0x1617, 5.25],
  [{ "6410:04": 0x17 }, 0x17, 0],
])("6410h:04 says whether its encoder counts turns: %o", async (parameters, format, shown_rev) => {
  const motor = { like: "iSMK60-040", encoder: "multi-turn", encoderCounts: 2 ** 17 };
  const drive = await kinco({ "6410:01": 0x5856, ...parameters }, { start_rev: 5.25 }, { motor });
  expect([drive.read("6410:04"), drive.read("6063:00") / TURN]).toEqual([
    format,
    expect.closeTo(shown_rev, 2),
  ]);
});
