import { expect, test } from "vitest";
import { command, faultCodes, isEnabled, runUntil, statusword } from "../support/drive.ts";
import { cruising, enabled, inputFunctions, kinco, revPerS2, rpm } from "./support.ts";

const RAMPS = { "6084:00": revPerS2(50), "6085:00": revPerS2(200), ...inputFunctions(0x8100) };
const Output = { Enabled: 0x100 };
const isPowered = (drive) => (drive.outputs & 1) === 1;

const OCCASIONS = {
  "605A:00": (drive) => drive.write("6040:00", 0x0b),
  "605B:00": (drive) => drive.write("6040:00", 0x06),
  "605C:00": (drive) => drive.write("6040:00", 0x07),
  "605D:00": (drive) => drive.write("6040:00", 0x10f),
  "605E:00": (drive) => drive.set({ inputs: { 1: true } }),
};

async function stopping(name, option, machine = {}) {
  const drive = await cruising(1200, { ...RAMPS, [name]: option, "2010:0F": Output.Enabled }, machine);
  OCCASIONS[name](drive);
  return drive;
}

const DISABLING = ["605A:00", "605B:00", "605C:00", "605E:00"];

test.each([
  ...DISABLING.flatMap((name) => [
    [name, 1, 50, false],
    [name, 2, 200, false],
  ]),
  ["605A:00", 5, 50, true],
  ["605A:00", 6, 200, true],
  ["605D:00", 1, 50, true],
  ["605D:00", 2, 200, true],
])("%s = %i slows at %i rev/s2", async (name, option, rate, holds) => {
  const drive = await stopping(name, option);
  drive.run(10 / rate);
  expect(drive.shaft.speed_rpm).toBeCloseTo(600, -2);
  drive.run(0.6);
  expect(drive.shaft.speed_rpm).toBeCloseTo(0, -1.5);
  expect(isPowered(drive)).toBe(holds);
});

test("a ramp lets a load go only once it has stopped swinging back", async () => {
  const drive = await cruising(600, { "605A:00": 2 }, { inertiaRatio: 1 });
  drive.write("6040:00", 0x0b);
  drive.run(0.3);
  expect([isEnabled(drive), Math.abs(drive.shaft.speed_rpm) < 5]).toEqual([false, true]);
});

test("a new drive is ready to switch on, as its controlword starts at 6", async () => {
  expect(statusword(await kinco()) & 0x7f).toBe(0x31);
});

test.each(DISABLING)("%s = 0 coasts, and 18 brakes with the power off", async (name) => {
  const speedAfter = async (option) => {
    const drive = await stopping(name, option);
    drive.run(0.05);
    expect(isPowered(drive)).toBe(false);
    return drive.shaft.speed_rpm;
  };
  expect(await speedAfter(0)).toBeGreaterThan(1000);
  expect(await speedAfter(18)).toBeCloseTo(0, 0);
});

test("18 works with no encoder", async () => {
  const drive = await cruising(1200, { "605E:00": 18 });
  drive.set({ encoderUnplugged: true });
  drive.run(0.05);
  expect(drive.read("2601:00")).toBe(0x4002);
  expect(drive.shaft.speed_rpm).toBeCloseTo(0, 0);
});

test("a holding quick stop ends with 0x06", async () => {
  const drive = await stopping("605A:00", 6);
  drive.run(0.4);
  expect(statusword(drive) & 0x6f).toBe(0x07);
  command(drive, 6);
  command(drive, 0xf);
  expect(isEnabled(drive)).toBe(true);
});

test("a drive whose bridge was locked out stays disabled", async () => {
  const drive = await cruising(600);
  for (const safeTorqueOff of [true, false]) {
    drive.set({ safeTorqueOff });
    drive.run(0.01);
  }
  expect(isEnabled(drive)).toBe(false);
});

const HANGING = { brake: true, externalTorque_Nm: -0.1 };

test("the brake opens 150 ms before the first move", async () => {
  const drive = await kinco({ "6060:00": 3, "60FF:00": rpm(600) }, { brake: true });
  drive.write("6040:00", 0xf);
  expect(runUntil(drive, () => drive.read("606B:00") > 0)).toBeCloseTo(0.15, 2);
  expect(drive.signal("plant.brakeHolds")).toBe(0);
});

test.each([
  [0, 0],
  [2, 0.1],
])("with 605Ah = %i the brake closes after %f s, and the power goes 150 ms later", async (option, ramp_s) => {
  const drive = await cruising(1200, { ...RAMPS, "605A:00": option, "2010:0F": Output.Enabled }, HANGING);
  drive.write("6040:00", 6);
  expect(runUntil(drive, () => !(drive.outputs & 0x10))).toBeCloseTo(ramp_s, 2);
  expect(runUntil(drive, () => !isPowered(drive))).toBeCloseTo(0.15, 2);
  const { position_rev } = drive.shaft;
  drive.run(0.3);
  expect(drive.shaft.position_rev).toBeCloseTo(position_rev, 3);
});

test("a fault that takes the power closes the brake at once", async () => {
  const drive = await enabled(1, {}, HANGING);
  drive.run(0.4);
  drive.set({ encoderUnplugged: true });
  expect(runUntil(drive, () => !(drive.outputs & 0x10))).toBeLessThan(0.004);
  expect(faultCodes(drive)).toEqual(["000.2"]);
});
