import { describe, expect, test } from "vitest";
import { tune } from "../../host/index.ts";
import {
  enable,
  faultCodes,
  mean,
  Mode,
  move,
  peak,
  resetFault,
  runUntil,
  startMove,
  Status,
  statusword,
  trace,
} from "../support/drive.ts";
import {
  amplitude_A,
  BRISK,
  CLOSED,
  COUNT_REV,
  cruising,
  enabled,
  PULSES,
  stepper,
  torque_Nm_A,
} from "./axis.ts";

const closed = (mode, { parameters = {}, ...options } = {}) =>
  enabled(mode, { ...options, parameters: { ...CLOSED, ...parameters } });

async function jammed(parameters) {
  const drive = await closed(Mode.PP, { parameters });
  drive.set({ heldSpeed_rpm: 0 });
  startMove(drive, 3 * PULSES, { speed: 2 * PULSES, acceleration: 1000 * PULSES });
  return drive;
}

describe("positioning", () => {
  const motors = ["stepper-42", "stepper-57", "stepper-86"];
  test.each(motors.flatMap((motor) => [0, 3, 10].map((ratio) => [motor, ratio])))(
    "%s with an inertia ratio of %i comes to rest on the count",
    async (motor, inertiaRatio) => {
      const drive = await closed(Mode.PP, { motor, machine: { inertiaRatio } });
      const start_rev = drive.shaft.position_rev;
      move(drive, 12345, { speed: 3 * PULSES, acceleration: 20 * PULSES });
      drive.run(0.5);
      const readings = trace(drive, ["6064:00"], 0.2, { period_s: 0.001 })["6064:00"];
      expect([...new Set(readings)]).toEqual([12345]);
      expect(Math.abs(drive.shaft.position_rev - start_rev - 1.2345)).toBeLessThan(COUNT_REV);
      expect(drive.read(0x6063, 0)).toBe(4938);
    },
  );

  test.each([0.03, 0.08, 0.15])("%f N m of friction does not keep it from the count", async (friction_Nm) => {
    const drive = await closed(Mode.PP, { machine: { friction_Nm, inertiaRatio: 2 } });
    move(drive, PULSES, { speed: 2 * PULSES, acceleration: 10 * PULSES });
    drive.run(0.5);
    const readings = trace(drive, ["6064:00"], 0.5, { period_s: 0.001 })["6064:00"];
    expect([...new Set(readings)]).toEqual([PULSES]);
  });

  test("2029h gives the encoder's lines, and 2051h the direction", async () => {
    const drive = await closed(Mode.PP, {
      motor: { like: "stepper-57", encoderCounts: 10000 },
      parameters: { "2029:00": 2500, "2051:00": 0, "2001:00": 4000 },
    });
    move(drive, 9000, BRISK);
    expect(drive.shaft.position_rev).toBeCloseTo(-2.25, 3);
  });

  test("field weakening carries the motor beyond the speed at which its back EMF meets the supply", async () => {
    const drive = await cruising(1200, {
      motor: "stepper-57",
      machine: { supply_V: 24 },
      parameters: { ...CLOSED, "2000:00": 3000 },
    });
    expect((torque_Nm_A(drive) * 1200 * Math.PI) / 30).toBeGreaterThan(1.5 * 24);
    expect(drive.shaft.speed_rpm).toBeCloseTo(1200, -1);
    expect(Math.abs(drive.read(0x60f4, 0))).toBeLessThan(20);
  });
});

test("a motor that is made for it holds 4500 rpm", async () => {
  const motor = { like: "stepper-42", maxSpeed_rpm: 5000, viscous_Nms: 0 };
  const drive = await cruising(4500, { motor, machine: { supply_V: 75 }, parameters: CLOSED });
  expect(mean(trace(drive, ["shaft.speed_rpm"], 0.3)["shaft.speed_rpm"])).toBeCloseTo(4500, -1);
  expect(faultCodes(drive)).toEqual([]);
});

test("once tuned, it settles a load of 100 rotor inertias", async () => {
  const drive = await stepper({ machine: { inertiaRatio: 100 }, parameters: CLOSED });
  await tune(drive);
  const target = enable(drive, Mode.PP).read(0x6064, 0) + PULSES;
  move(drive, target, { speed: PULSES, acceleration: 5 * PULSES });
  drive.run(1);
  expect(peak(trace(drive, ["followingError_rev"], 0.5).followingError_rev)).toBeLessThan(2 * COUNT_REV);
});

describe("currents", () => {
  test.each([20, 50, 90])("an idle motor carries the holding current of %i percent", async (share) => {
    const drive = await closed(Mode.CSP, { parameters: { "201A:03": share } });
    drive.run(0.1);
    expect(amplitude_A(drive)).toBeCloseTo(0.015 * share, 1);
  });

  test("a steady load is held on the count, by the current that it needs", async () => {
    const drive = await closed(Mode.CSP);
    drive.set({ externalTorque_Nm: 0.22 });
    drive.run(0.8);
    expect(drive.read(0x6064, 0)).toBe(0);
    expect(mean(trace(drive, ["currentQ_A"], 0.02).currentQ_A)).toBeCloseTo(-0.22 / torque_Nm_A(drive), 0.7);
  });

  test.each([30, 100, 150])(
    "a torque limit of %i percent is that share of the peak current's torque",
    async (share) => {
      const drive = await jammed({ "2040:00": share, "2000:00": 1000 });
      drive.run(0.3);
      expect(drive.shaft.torque_Nm / (0.01 * share * torque_Nm_A(drive))).toBeCloseTo(1, 1);
    },
  );
});

describe("overload", () => {
  test.each([0.55, 0.7, 1.2])("%f N m for a moment is recovered to the count", async (load) => {
    const drive = await closed(Mode.PP, { machine: { inertiaRatio: 1 } });
    const start_rev = drive.shaft.position_rev;
    startMove(drive, 2 * PULSES, { speed: 2 * PULSES, acceleration: 50 * PULSES });
    drive.run(0.2);
    drive.set({ friction_Nm: load });
    drive.run(0.1);
    expect(drive.read(0x60f4, 0)).toBeGreaterThan(PULSES / 10);
    drive.set({ friction_Nm: 0 });
    runUntil(drive, () => statusword(drive) & Status.Reached);
    drive.run(0.4);
    expect([drive.read(0x6064, 0), drive.read(0x213f, 0)]).toEqual([2 * PULSES, 0]);
    expect(Math.abs(drive.shaft.position_rev - start_rev - 2)).toBeLessThan(COUNT_REV);
  });

  test.each([5, 10])("a jam raises the alarm %i tenths of a turn behind", async (limit) => {
    const drive = await jammed({ "2030:00": limit });
    // At 2 rev/s, and half the filter's time late.
    expect(runUntil(drive, () => drive.faults.length)).toBeCloseTo(limit / 20 + 0.01, 1.7);
    expect([statusword(drive), drive.read(0x213f, 0), drive.read(0x603f, 0)]).toEqual([0x0638, 0x40, 0xff00]);
    drive.run(0.01);
    expect(amplitude_A(drive)).toBeLessThan(0.01);

    drive.set({ heldSpeed_rpm: null });
    resetFault(drive);
    enable(drive).run(0.2);
    expect(faultCodes(drive)).toEqual([]);
    expect(Math.abs(drive.shaft.position_rev)).toBeLessThan(0.005);
  });

  test("with 2043h at 0 the alarm waits for 2041h, while 2042h shows the error", async () => {
    const drive = await jammed({ "2043:00": 0, "2041:00": 300 });
    runUntil(drive, () => drive.read(0x2042, 0));
    expect(runUntil(drive, () => drive.faults.length)).toBeCloseTo(0.3, 2);
  });

  test("6065h and 6066h set bit 13 without an alarm", async () => {
    const drive = await jammed({ "6065:00": 2000, "6066:00": 100 });
    expect(runUntil(drive, () => statusword(drive) & 0x2000)).toBeCloseTo(0.21, 1.7);
    expect(faultCodes(drive)).toEqual([]);
  });

  test("a jam in a speed mode raises the alarm too", async () => {
    const drive = await cruising(300, { parameters: CLOSED });
    drive.set({ heldSpeed_rpm: 0 });
    drive.run(0.25);
    expect(faultCodes(drive)).toEqual(["E.64"]);
  });

  test("an encoder that fails during a move ends in the alarm", async () => {
    const drive = await cruising(300, { parameters: CLOSED });
    drive.set({ encoderUnplugged: true });
    const speeds = trace(drive, ["shaft.speed_rpm"], 0.25)["shaft.speed_rpm"];
    expect(faultCodes(drive)).toEqual(["E.64"]);
    expect(peak(speeds)).toBeLessThan(600);
  });
});

test.each(["2091:01", "2091:02", "2092:00"])(
  "a higher gain in %s lessens the error of a move",
  async (gain) => {
    const error = async (factor) => {
      const drive = await closed(Mode.PP, { machine: { inertiaRatio: 2 }, parameters: { "201A:03": 10 } });
      drive.write(gain, factor * drive.read(gain));
      drive.set({ friction_Nm: 0.25 });
      return mean(
        trace(drive, ["60F4:00"], () => (startMove(drive, PULSES, BRISK), drive.run(0.1)))["60F4:00"].map(
          Math.abs,
        ),
      );
    };
    expect(await error(2)).toBeLessThan(0.85 * (await error(1)));
  },
);
