import { describe, expect, test } from "vitest";
import {
  faultCodes,
  Mode,
  move,
  peak,
  runUntil,
  startMove,
  Status,
  statusword,
  trace,
} from "../support/drive.ts";
import { amplitude_A, BRISK, cruising, CYCLE_REV, enabled, PULSES, torque_Nm_A } from "./axis.ts";

const SMOOTH = { like: "stepper-57", cogging_Nm: 0, friction_Nm: 0 };

describe("microstepping", () => {
  test.each([200, 3200, 10000, 50000])("one pulse of %i turns the shaft by its share", async (pulses) => {
    const drive = await enabled(Mode.PP, {
      motor: SMOOTH,
      parameters: { "2001:00": pulses, "2000:00": 4000 },
    });
    const options = { speed: 2 * pulses, acceleration: 20 * pulses };
    for (const target of [1, 2, pulses + 3]) {
      move(drive, target, options);
      drive.run(0.1);
      expect(drive.read(0x6064, 0)).toBe(target);
      // The current sensors' noise shakes the rotor by a few millionths of a turn.
      expect(Math.abs(drive.shaft.position_rev - target / pulses)).toBeLessThan(8e-6);
    }
  });

  test.each([24, 72])("the current's amplitude is 2000h on %i V", async (supply_V) => {
    const drive = await cruising(120, { machine: { supply_V }, parameters: { "2000:00": 2500 } });
    expect(amplitude_A(drive, 0.02)).toBeCloseTo(2.5, 1);
  });

  test("a load turns the rotor back by the angle whose sine is its share of the holding torque", async () => {
    const drive = await enabled(Mode.PP, { motor: SMOOTH, parameters: { "201A:02": 100 } });
    drive.set({ externalTorque_Nm: -0.5 * 1.5 * torque_Nm_A(drive) });
    drive.run(0.2);
    expect((drive.shaft.position_rev / CYCLE_REV) * 360).toBeCloseTo(-30, 0);
  });

  test("the current falls to its standby share after the delay, and returns with the next move", async () => {
    const drive = await enabled(Mode.PP, { parameters: { "2012:00": 250, "201A:02": 40 } });
    move(drive, 500, BRISK);
    drive.run(0.235);
    expect(amplitude_A(drive)).toBeCloseTo(1.5, 1);
    drive.run(0.05);
    expect(amplitude_A(drive)).toBeCloseTo(0.6, 1);
    startMove(drive, 5000);
    expect(amplitude_A(drive)).toBeCloseTo(1.5, 1);
  });

  test.each([4, 20, 50])("a filter of %i ms spreads a step evenly over that time", async (time_ms) => {
    const drive = await enabled(Mode.CSP, { parameters: { "2010:00": time_ms } });
    drive.write(0x607a, 0, 100);
    drive.run(time_ms / 2000 + 0.001);
    expect(Math.abs(drive.read(0x6064, 0) - 50)).toBeLessThan(5 + 50 / time_ms);
    drive.run(time_ms / 2000 + 0.002);
    expect(drive.read(0x6064, 0)).toBe(100);
  });

  test("2051h reverses the shaft, and the limit switches with it", async () => {
    const drive = await enabled(Mode.PP, {
      machine: { limitSwitches_rev: [-2, 9] },
      parameters: { "2051:00": 0 },
    });
    move(drive, PULSES, BRISK);
    expect(drive.shaft.position_rev).toBeCloseTo(-1, 2);
    startMove(drive, 5 * PULSES);
    drive.run(0.6);
    expect(faultCodes(drive)).toEqual(["E.16"]);
  });
});

describe("overload", () => {
  test.each([0.55, 0.7, 1.2])(
    "%f N m for a moment costs whole cycles, and the drive reports success",
    async (load) => {
      const drive = await enabled(Mode.PP, { machine: { inertiaRatio: 1 } });
      startMove(drive, 2 * PULSES, { speed: 2 * PULSES, acceleration: 50 * PULSES });
      drive.run(0.2);
      drive.set({ friction_Nm: load });
      drive.run(0.1);
      drive.set({ friction_Nm: 0 });
      runUntil(drive, () => statusword(drive) & Status.Reached);
      drive.run(0.1);
      const cycles = (2 - drive.shaft.position_rev) / CYCLE_REV;
      expect(cycles).toBeGreaterThan(3);
      expect(Math.abs(cycles - Math.round(cycles))).toBeLessThan(0.02);
      expect([drive.read(0x6064, 0), drive.read(0x60f4, 0), drive.read(0x213f, 0)]).toEqual([
        2 * PULSES,
        0,
        0,
      ]);
    },
  );

  /** Raises the friction until the rotor falls out of step. Returns the most torque that it made on the way. */
  async function pullOut(rpm, supply_V) {
    const drive = await cruising(rpm, {
      machine: { supply_V, inertiaRatio: 1 },
      parameters: { "2000:00": 3000 },
    });
    let load_Nm = 0;
    while (drive.shaft.speed_rpm > 0.8 * rpm && load_Nm < 2) {
      drive.set({ friction_Nm: (load_Nm += 0.005) });
      drive.run(0.004);
    }
    const { resistance_ohm, inductance_H, friction_Nm, viscous_Nms } = drive.motor;
    const speed_rad_s = (rpm * Math.PI) / 30;
    const constant = torque_Nm_A(drive);
    const impedance_ohm = Math.hypot(resistance_ohm, 50 * speed_rad_s * inductance_H);
    // The textbook limit of a synchronous motor on a sine of the supply's amplitude.
    const voltageLimit_A =
      supply_V / impedance_ohm - (constant * speed_rad_s * resistance_ohm) / impedance_ohm ** 2;
    const losses_Nm = friction_Nm + viscous_Nms * speed_rad_s;
    return { load_Nm, theory_Nm: constant * Math.min(3, voltageLimit_A) - losses_Nm };
  }

  test("pull-out torque falls with speed and rises with the supply, as theory says", async () => {
    const curve = (supply_V) => Promise.all([300, 800, 1200, 1500].map((rpm) => pullOut(rpm, supply_V)));
    const [low, high] = [await curve(24), await curve(48)];
    for (const points of [low, high]) {
      points.slice(1).forEach((point, n) => expect(point.load_Nm).toBeLessThan(points[n].load_Nm));
      for (const { load_Nm, theory_Nm } of points)
        expect(Math.abs(load_Nm / theory_Nm - 1)).toBeLessThan(0.15);
    }
    for (const n of [1, 2, 3]) expect(high[n].load_Nm).toBeGreaterThan(1.4 * low[n].load_Nm);
  });

  test.each([24, 48, 75])(
    "the current stays in bounds up to 5000 rpm on %i V, with or without the rotor",
    async (supply_V) => {
      const options = { machine: { supply_V }, parameters: { "2000:00": 4200 } };
      const motor = { like: "stepper-57", maxSpeed_rpm: 5000 };
      const free = await cruising(5000, { ...options, motor: { ...motor, viscous_Nms: 0 } });
      expect([free.shaft.speed_rpm, faultCodes(free)]).toEqual([expect.closeTo(5000, -2), []]);
      const stalled = await cruising(5000, { ...options, motor });
      expect(amplitude_A(stalled)).toBeLessThan(4.2);
      expect(faultCodes(stalled)).toEqual([]);
    },
  );

  test("a stall at top speed and full current trips nothing", async () => {
    const drive = await cruising(2500, { machine: { supply_V: 75 }, parameters: { "2000:00": 8100 } });
    expect(drive.shaft.speed_rpm).toBeCloseTo(2500, -1);
    drive.set({ friction_Nm: 2 });
    drive.run(0.1);
    expect([Math.round(drive.shaft.speed_rpm / 100) + 0, faultCodes(drive)]).toEqual([0, []]);
  });
});

test.each([
  ["stepper-42", 1500, 700],
  ["stepper-57", 4000, 450],
  ["stepper-86", 7000, 380],
])("a bare %s without losses does not swing where the voltage runs out", async (like, current, rpm) => {
  const drive = await cruising(rpm, {
    motor: { like, friction_Nm: 0, viscous_Nms: 0 },
    machine: { supply_V: 24 },
    parameters: { "2000:00": current },
  });
  drive.run(1);
  expect(amplitude_A(drive)).toBeLessThan(0.00095 * current);
  const speeds = trace(drive, ["shaft.speed_rpm"], 0.05)["shaft.speed_rpm"];
  expect(peak(speeds.map((speed) => speed - rpm))).toBeLessThan(5);
});
