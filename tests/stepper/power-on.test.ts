import { describe, expect, test } from "vitest";
import {
  enable,
  faultCodes,
  isEnabled,
  Mode,
  move,
  peak,
  resetFault,
  runUntil,
  statusword,
} from "../support/drive.ts";
import { amplitude_A, BRISK, CLOSED, COUNT_REV, CYCLE_REV, enabled, PULSES, stepper } from "./axis.ts";

/** The share of an error that a loop of 1 kHz removes in one period. */
const SHARE = 1 - Math.exp((-2 * Math.PI * 1000) / 16000);
const gains = (drive) => [drive.read(0x2090, 1), drive.read(0x2090, 2)];

describe("current-loop tuning", () => {
  test.each(["stepper-42", "stepper-57", "stepper-86"])("finds the winding of %s", async (motor) => {
    const drive = await stepper({ motor, machine: { start_rev: 0.0071, winding_C: 20 } });
    const [proportional, integral] = gains(drive);
    expect((proportional * 0.1) / (SHARE * drive.motor.inductance_H * 16000)).toBeCloseTo(1, 1);
    expect((integral * 0.01) / (SHARE * drive.motor.resistance_ohm)).toBeCloseTo(1, 1);
  });

  test("measures the resistance of a hot winding, which no nameplate tells", async () => {
    const [cold, hot] = await Promise.all(
      [20, 120].map((winding_C) => stepper({ motor: "stepper-42", machine: { winding_C } })),
    );
    expect(gains(hot)[1] / gains(cold)[1]).toBeCloseTo(1 + 0.00393 * 100, 1);
  });

  test("leaves the stored gains in force when it is off", async () => {
    const afterHalfAMillisecond = async (parameters) => {
      const drive = await stepper({ parameters: { "2013:00": 0, ...parameters } });
      enable(drive, Mode.CSP).run(0.1);
      drive.write(0x2000, 0, 2000);
      drive.run(0.0005);
      return [gains(drive), (amplitude_A(drive, 1 / 16000) - 1.5) / 0.5];
    };
    const [defaults, slow] = await afterHalfAMillisecond({});
    const [, quick] = await afterHalfAMillisecond({ "2090:01": 200 });
    expect(defaults).toEqual([50, 3]);
    // 5 V/A against 2.8 mH, less a little for the resistance.
    expect(Math.abs(slow - (1 - Math.exp((-0.0005 * 5) / 0.0028)))).toBeLessThan(0.1);
    expect(quick).toBeGreaterThan(1.5 * slow);
  });

  test("keeps them too if no motor is connected", async () => {
    expect(gains(await stepper({ machine: { openPhase: "all" } }))).toEqual([50, 3]);
  });
});

describe("the shaft lock", () => {
  test.each([0.004, 0.0085, 0.01, 0.01125, -3.2071])(
    "pulls the rotor from %f rev to a pole",
    async (start_rev) => {
      const drive = await stepper({ machine: { start_rev } });
      const { position_rev } = drive.shaft;
      expect(position_rev).toBeCloseTo(Math.round(position_rev / CYCLE_REV) * CYCLE_REV, 3);
      expect(Math.abs(position_rev - start_rev)).toBeLessThan(0.7 * CYCLE_REV);
      expect(drive.read(0x6064, 0)).toBe(0);
      expect(statusword(drive)).toBe(0x0650);
      expect(amplitude_A(drive)).toBeLessThan(0.01);
    },
  );

  test("has the current of 201Ah:01 and the time of 201Bh", async () => {
    const drive = await stepper({ parameters: { "2013:00": 0, "201A:01": 80, "201B:00": 600 } });
    const recording = drive.record(["plant.currentU_A"], { period_s: 0.001 });
    drive.powerCycle();
    const current_A = recording.stop()["plant.currentU_A"];
    expect(peak(current_A)).toBeCloseTo(1.2, 1);
    expect(Math.abs(current_A.filter((value) => value > 0.005).length - 600)).toBeLessThan(10);
  });

  test("does not move the shaft while the emergency stop is active", async () => {
    const drive = await stepper({ machine: { emergencyStop: true, start_rev: 0.005 } });
    drive.run(0.5);
    expect(drive.shaft.position_rev).toBeCloseTo(0.005, 4);
    drive.set({ emergencyStop: false });
    drive.run(0.5);
    expect(drive.shaft.position_rev).toBeCloseTo(0, 3);
  });

  test("waits for the supply", async () => {
    const drive = await stepper({ machine: { supply_V: 12, start_rev: 0.007 } });
    expect(faultCodes(drive)).toEqual(["E.04"]);
    drive.set({ supply_V: 36 });
    drive.run(0.05);
    resetFault(drive);
    enable(drive, Mode.PP);
    expect(gains(drive)).not.toEqual([50, 3]);
    expect(drive.shaft.position_rev).toBeCloseTo(0, 3);
  });
});

describe("alignment", () => {
  test.each([0, 0.003, 0.01, 0.0149, 7.777])(
    "finds the rotor from %f rev, friction or not",
    async (start_rev) => {
      const drive = await enabled(Mode.PP, {
        motor: "stepper-57",
        machine: { start_rev, friction_Nm: 0.08, inertiaRatio: 3 },
        parameters: CLOSED,
      });
      // With the angle right, all the current of a jammed motor makes torque: 1.5 A at the torque constant.
      drive.set({ heldSpeed_rpm: 0 });
      drive.write(0x6060, 0, Mode.CSP);
      drive.write(0x607a, 0, PULSES / 2);
      drive.run(0.1);
      const share = drive.shaft.torque_Nm / ((1.5 * drive.motor.torqueConstant_Nm_A) / Math.SQRT2);
      expect(share).toBeGreaterThan(0.97);
    },
  );

  test.each([
    ["an unplugged encoder", { machine: { encoderUnplugged: true } }],
    ["a reversed winding", { machine: { reversedWinding: true } }],
    ["a shaft that friction holds", { machine: { friction_Nm: 5 } }],
    ["twice the lines that 2029h says", { motor: { like: "stepper-57", encoderCounts: 8000 } }],
  ])("raises the encoder alarm for %s", async (_, options) => {
    expect(faultCodes(await stepper({ ...options, parameters: CLOSED }))).toEqual(["E.08"]);
    expect(faultCodes(await stepper(options))).toEqual([]);
  });

  test("is repeated after the alarm's reset", async () => {
    const drive = await stepper({ machine: { encoderUnplugged: true }, parameters: CLOSED });
    drive.set({ encoderUnplugged: false });
    resetFault(drive);
    move(enable(drive, Mode.PP), PULSES, BRISK);
    expect(drive.shaft.position_rev).toBeCloseTo(1, 2);
  });

  test("opens a holding brake only while the current holds the load", async () => {
    const machine = { brake: true, externalTorque_Nm: -0.1, start_rev: 0.006, inertiaRatio: 2 };
    const drive = await enabled(Mode.PP, { machine, parameters: CLOSED });
    const start_rev = drive.shaft.position_rev;
    expect(Math.abs(start_rev)).toBeLessThan(CYCLE_REV / 2);
    drive.run(0.2);
    move(drive, PULSES, BRISK);
    expect(Math.abs(drive.shaft.position_rev - start_rev - 1)).toBeLessThan(3 * COUNT_REV);
  });
});

describe("the choice of closed loop", () => {
  const seesTheShaft = (drive) => {
    const before = drive.read(0x6064, 0);
    drive.set({ heldSpeed_rpm: 60 });
    drive.run(0.1);
    return Math.abs(drive.read(0x6064, 0) - before - PULSES / 10) < 5;
  };

  test("is made by 2024h or by switch 8", async () => {
    expect(seesTheShaft(await stepper())).toBe(false);
    expect(seesTheShaft(await stepper({ parameters: CLOSED }))).toBe(true);
    expect(seesTheShaft(await stepper({ machine: { switches: 0x80 } }))).toBe(true);
  });

  test("may change while the drive is disabled, and keeps the position", async () => {
    const drive = await enabled(Mode.PP);
    move(drive, 1234, BRISK);
    expect(() => drive.write(0x2024, 0, 2)).toThrow(expect.objectContaining({ abortCode: 0x08000022 }));
    drive.write(0x6040, 0, 6);
    drive.run(0.01);
    drive.write(0x2024, 0, 2);
    drive.write(0x6040, 0, 0x0f);
    expect(runUntil(drive, isEnabled)).toBeGreaterThan(0.45);
    expect(Math.abs(drive.read(0x6064, 0) - 1234)).toBeLessThanOrEqual(3);
    drive.write(0x6040, 0, 6);
    expect(seesTheShaft(drive)).toBe(true);
  });
});
