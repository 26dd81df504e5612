import { describe, expect, test } from "vitest";
import {
  Mode,
  RATED_NM,
  REV,
  axis,
  command,
  cruising,
  enabled,
  faultCodes,
  isEnabled,
  runUntil,
} from "./axis.ts";
import { rpm, startMove, statusword, within, writeAll } from "./axis.ts";

function setInputs(drive, inputs) {
  drive.set({ inputs });
  drive.run(0.01);
}

describe("terminals", () => {
  test("an input counts after its filter time, by its logic", async () => {
    const drive = await axis({ parameters: { "H03-62": 2000, "H03-03": 1 } });
    drive.set({ inputs: { 3: true } });
    drive.run(0.019);
    drive.set({ inputs: { 3: false } });
    drive.run(0.05);
    expect([drive.read(0x60fd, 0), drive.read("H0B-03")]).toEqual([0, 0b11110]);
    drive.set({ inputs: { 3: true, 1: false } });
    expect(runUntil(drive, () => drive.read(0x60fd, 0) & 4)).toBeCloseTo(0.02, 2);
    expect([drive.read(0x60fd, 0), drive.read("H0B-03")]).toEqual([0b110, 0b11011]);
  });

  test("forcing follows the manual's examples, and ends at power-off", async () => {
    const drive = await axis();
    writeAll(drive, { "H0D-18": 0x1e, "H0D-19": 6, "H0D-17": 3 });
    drive.run(0.01);
    expect([drive.read("H0B-03"), faultCodes(drive), drive.read("H0B-05"), drive.outputs]).toEqual([
      0x1e,
      ["E950.0"],
      1,
      6,
    ]);
    writeAll(drive, { "H0D-17": 4, "60FE:02": 0x60000, "60FE:01": 0x20000 });
    drive.run(0.01);
    expect([drive.read("H0B-03"), drive.outputs]).toEqual([0x1f, 0b011]);
    drive.powerCycle();
    expect(drive.outputs).toBe(0b001);
  });

  test("outputs show ready, rotation, warning and fault, by their logic", async () => {
    const drive = await cruising(100, {
      parameters: { "H04-00": 2, "H04-02": 10, "H04-04": 11, "H04-05": 1, "H06-16": 80 },
    });
    expect(drive.outputs).toBe(0b101);
    drive.write(0x60ff, 0, rpm(60));
    drive.set({ inputs: { 2: true } });
    drive.run(0.2);
    expect(drive.outputs).toBe(0b110);
    drive.set({ selfTestFault: "E420.1" });
    drive.run(0.05);
    expect(drive.outputs).toBe(0b010);
  });
});

describe("local modes", () => {
  const local = (source, parameters, machine) =>
    axis({ machine, parameters: { "H02-00": source, "H03-08": 1, "H03-10": 2, ...parameters } });

  test("speed mode runs on the enable input, with its own ramps, and ignores the controlword", async () => {
    const drive = await local(0, { "H06-03": -800, "H06-05": 500, "H06-06": 250 });
    for (const controlword of [6, 15]) command(drive, controlword);
    expect([isEnabled(drive), statusword(drive) & 0x200]).toEqual([false, 0]);
    drive.set({ inputs: { 4: true } });
    expect(runUntil(drive, () => drive.shaft.speed_rpm < -790)).toBeCloseTo(0.4, 1);
    drive.run(0.1);
    drive.write("H06-03", 0);
    expect(runUntil(drive, () => drive.shaft.speed_rpm > -10)).toBeCloseTo(0.2, 1);
    setInputs(drive, { 4: false });
    expect(isEnabled(drive)).toBe(false);
  });

  test("torque mode gives H07-03 up to H07-19", async () => {
    const drive = await local(2, { "H07-03": 400, "H07-19": 700 }, { heldSpeed_rpm: 0, inputs: { 4: true } });
    drive.run(0.05);
    within(drive.shaft.torque_Nm, 0.4 * RATED_NM, 0.04);
    drive.set({ heldSpeed_rpm: null });
    drive.run(0.3);
    within(drive.shaft.speed_rpm, 700, 0.01);
  });

  test("position mode holds within H0A-10; after the reset input the enable must rise again", async () => {
    const drive = await local(1, { "H0A-10": REV, "H07-10": 500 });
    setInputs(drive, { 4: true });
    drive.set({ externalTorque_Nm: 0.5 });
    drive.run(0.5);
    expect(drive.shaft.position_rev).toBeCloseTo(0, 4);
    drive.set({ heldSpeed_rpm: 300 });
    expect(runUntil(drive, () => faultCodes(drive).includes("EB00.0"))).toBeCloseTo(0.2, 2);
    drive.set({ heldSpeed_rpm: 0 });
    drive.run(0.1);
    setInputs(drive, { 5: true });
    expect([faultCodes(drive), isEnabled(drive)]).toEqual([[], false]);
    setInputs(drive, { 4: false });
    setInputs(drive, { 4: true });
    expect(isEnabled(drive)).toBe(true);
  });
});

test("the monitors agree with the plant", async () => {
  const drive = await enabled(Mode.PP, {
    machine: { friction_Nm: 0.635, heatsink_C: 47 },
    parameters: { "6091:01": 8 },
  });
  startMove(drive, 1e8, { speed: rpm(600) / 8, acceleration: 10 * REV });
  drive.run(2);
  const { position_rev } = drive.shaft;
  const expected = {
    "H0B-00": 600, "H0B-01": 600, "H0B-11": 600, "H0B-55": 6000, "H0B-02": 500,
    "H0B-07": (position_rev * REV) / 8, "H0B-17": position_rev * REV, "H0B-58": position_rev * REV,
    "H0B-13": ((position_rev + 10 / 64) * REV) / 8, "H0B-15": (10 / 64) * REV, "H0B-53": (10 / 64) * (REV / 8),
    "H0B-09": (position_rev % 1) * 3600,
    "H0B-19": 20, "H0B-24": 140, "H0B-26": drive.signal("plant.bus_V") * 10, "H0B-57": 3110, "H0B-27": 47,
  }; // prettier-ignore
  for (const [name, value] of Object.entries(expected))
    expect(Math.abs(drive.read(name) / value - 1), name).toBeLessThan(0.03);
  const angle = drive.read("H0B-10");
  drive.run(0.005);
  within((drive.read("H0B-10") - angle + 3600) % 3600, 3600 * 0.05 * drive.motor.polePairs, 0.01);
});
