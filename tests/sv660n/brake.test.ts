import { expect, test } from "vitest";
import {
  Mode,
  REV,
  axis,
  command,
  cruise,
  enable,
  faultCodes,
  isEnabled,
  rpm,
  runUntil,
  trace,
} from "./axis.ts";

/** Gravity takes 60 % of the rated torque. */
const VERTICAL = { brake: true, inertiaRatio: 9, externalTorque_Nm: -0.76 };
const isReleased = (drive) => (drive.outputs & 0b100) !== 0;

async function verticalAxis(parameters = {}) {
  const drive = await axis({
    machine: VERTICAL,
    parameters: { "6083:00": 100 * REV, "6085:00": 100 * REV, ...parameters },
  });
  enable(drive, Mode.PV).run(0.6);
  return drive;
}

function drop_rev(drive, action) {
  const start_rev = drive.shaft.position_rev;
  const log = trace(drive, ["shaft.position_rev"], () => (action(), drive.run(1)), { period_s: 0.001 });
  return start_rev - Math.min(...log["shaft.position_rev"]);
}

test("H02-16 starts at 1 only with a brake, and without it the load falls", async () => {
  expect((await axis()).read("H02-16")).toBe(0);
  const drive = await axis({ machine: { ...VERTICAL, brake: false } });
  expect(drop_rev(drive, () => {})).toBeGreaterThan(1);
});

test("the brake opens on enabling, and commands wait for H02-09", async () => {
  const drive = await axis({ machine: VERTICAL, parameters: { "H02-09": 200, "6083:00": (1000 * REV) / 2 } });
  drive.write(0x60ff, 0, rpm(300));
  expect(drop_rev(drive, () => {})).toBe(0);
  drive.write(0x6060, 0, Mode.PV);
  command(drive, 6);
  drive.write(0x6040, 0, 15);
  expect(runUntil(drive, isReleased)).toBeLessThan(0.003);
  expect(runUntil(drive, () => drive.signal("profileSpeed_rpm") > 0)).toBeCloseTo(0.2, 2);
  expect(drive.shaft.position_rev).toBeGreaterThan(-0.01);
});

test("at rest the brake closes at once, and the power stays for H02-10", async () => {
  const drive = await verticalAxis({ "H02-10": 300 });
  const start_rev = drive.shaft.position_rev;
  drive.write(0x6040, 0, 7);
  expect(runUntil(drive, () => !isReleased(drive))).toBeLessThan(0.003);
  expect(runUntil(drive, () => !isEnabled(drive))).toBeCloseTo(0.3, 2);
  drive.run(1);
  expect(drive.shaft.position_rev).toBeCloseTo(start_rev, 4);
});

test("a turning axis ramps at 6085h, and the brake closes below H02-11", async () => {
  const drive = cruise(await verticalAxis({ "H02-11": 300 }), 1500);
  drive.write(0x6040, 0, 7);
  expect(runUntil(drive, () => !isReleased(drive))).toBeCloseTo((1500 - 300) / 60 / 100, 2);
});

test("a coasting axis gets its brake after H02-12", async () => {
  const drive = await axis({
    machine: { brake: true, inertiaRatio: 100 },
    parameters: { "H02-12": 80, "6083:00": 50 * REV },
  });
  cruise(enable(drive, Mode.PV), 2000).set({ selfTestFault: "E208.0" });
  expect(runUntil(drive, () => !isReleased(drive))).toBeCloseTo(0.08, 2);
});

test.each([
  ["disabling", (drive) => drive.write(0x6040, 0, 7)],
  ["shutdown", (drive) => drive.write(0x6040, 0, 6)],
  ["disabling the voltage", (drive) => drive.write(0x6040, 0, 0)],
  ["a quick stop", (drive) => drive.write(0x6040, 0, 2)],
  ["a class 2 fault", (drive) => drive.set({ selfTestFault: "E420.1" })],
  ["a limit switch", (drive) => drive.set({ inputs: { 2: true } })],
])("%s does not drop a vertical axis, at rest or rising, whatever the option codes", async (_, action) => {
  for (const speed of [0, 600]) {
    const drive = cruise(await verticalAxis({ "605A:00": 0, "605E:00": 0, "H02-07": 0 }), speed);
    expect(drop_rev(drive, () => action(drive))).toBeLessThan(0.001);
  }
});

test("on a class 1 fault the shorted windings hold the load back until the brake has closed", async () => {
  const drive = await verticalAxis({ "H02-08": 0 });
  const freeFall_rev = (0.5 * (0.76 / (10 * 0.39e-4)) * drive.motor.brakeEngage_s ** 2) / (2 * Math.PI);
  expect(drop_rev(drive, () => drive.set({ selfTestFault: "E208.0" }))).toBeLessThan(freeFall_rev / 2);
  expect([faultCodes(drive), drive.shaft.speed_rpm]).toEqual([["E208.0"], 0]);
});
