import { describe, expect, test } from "vitest";
import {
  command,
  faultCodes,
  mean,
  Mode,
  move,
  peak,
  runUntil,
  startMove,
  statusword,
  trace,
  writeAll,
} from "../support/drive.ts";
import {
  amplitude_A,
  BRISK,
  CLOSED,
  cruising,
  enabled,
  LOOPS,
  PULSES,
  pulsesPerSecond,
  stepper,
} from "./axis.ts";

const RAMPS = { "6081:00": 2 * PULSES, "6083:00": 50 * PULSES, "6084:00": 50 * PULSES };

function after(drive, controlword, time_s = 0.05) {
  command(drive, controlword);
  drive.run(time_s);
  return statusword(drive);
}

const meanSpeed_rpm = (drive) => mean(trace(drive, ["shaft.speed_rpm"], 0.05)["shaft.speed_rpm"]);

describe.each(LOOPS)("in %s loop", (_, parameters) => {
  test("profile position shows the manual's statuswords", async () => {
    const drive = await stepper({
      parameters: { ...parameters, ...RAMPS, "6060:00": Mode.PP, "607A:00": 9 * PULSES },
    });
    const words = [0x00, 0x06, 0x07, 0x0f, 0x3f, 0x2f].map((controlword) => after(drive, controlword));
    expect(words).toEqual([0x0650, 0x0631, 0x0633, 0x8637, 0x1237, 0x8237]);
    expect(after(drive, 0x0f)).toBe(0x1237);
    expect(after(drive, 0x10f, 0.15)).toBe(0x0737);
    drive.set({ supply_V: 90 });
    expect(after(drive, 0x10f)).toBe(0x0638);
  });

  test("relative moves add up, and a waiting target follows the present one", async () => {
    const drive = await enabled(Mode.PP, { parameters });
    startMove(drive, 3335, { ...BRISK, relative: true });
    move(drive, 6665, { relative: true });
    expect(drive.shaft.position_rev).toBeCloseTo(1, 2.7);
    expect(drive.read(0x6062, 0)).toBe(PULSES);
  });

  test("cyclic position follows a sine, half the filter's time late", async () => {
    const drive = await enabled(Mode.CSP, { parameters });
    expect(after(drive, 0x1f)).toBe(0x1637);
    const path_rev = (time_s) => (time_s > 0 ? 0.25 * (1 - Math.cos(2 * Math.PI * time_s)) : 0);
    const errors = Array.from({ length: 400 }, (_, n) => {
      drive.write(0x607a, 0, Math.round(PULSES * path_rev((n + 1) / 1000)));
      drive.run(0.001);
      return drive.shaft.position_rev - path_rev((n + 1) / 1000 - 0.0103);
    });
    expect(peak(errors)).toBeLessThan(0.002);
    expect(statusword(drive)).toBe(0x1237);
  });

  test("profile velocity reaches its speed, halts and goes on", async () => {
    const drive = await cruising(-300, { parameters });
    expect(meanSpeed_rpm(drive)).toBeCloseTo(-300, 0);
    expect(mean(trace(drive, ["606C:00"], 0.02)["606C:00"]) / pulsesPerSecond(-300)).toBeCloseTo(1, 2);
    expect(statusword(drive)).toBe(0x0637);
    expect(after(drive, 0x10f, 0.2)).toBe(0x1737);
    expect(meanSpeed_rpm(drive)).toBeCloseTo(0, 0);
    expect(after(drive, 0x0f)).toBe(0x0237);
  });

  test("cyclic velocity adds 60B1h, keeps to 6080h and halts", async () => {
    const drive = await cruising(120, { mode: Mode.CSV, parameters });
    expect(statusword(drive)).toBe(0x0237);
    drive.write(0x60b1, 0, pulsesPerSecond(60));
    drive.run(0.1);
    expect(meanSpeed_rpm(drive)).toBeCloseTo(180, 0);
    drive.write(0x6080, 0, pulsesPerSecond(90));
    drive.run(0.1);
    expect(meanSpeed_rpm(drive)).toBeCloseTo(90, 0);
    expect(after(drive, 0x10f, 0.15)).toBe(0x0737);
  });

  test("a change of mode at speed makes no jump", async () => {
    const drive = await cruising(300, { parameters });
    const speeds = trace(drive, ["shaft.speed_rpm"], () => {
      for (const mode of [Mode.CSV, Mode.PV]) {
        drive.write(0x6060, 0, mode);
        drive.run(0.05);
      }
      writeAll(drive, { "6060:00": Mode.PP, "6081:00": pulsesPerSecond(300), "607A:00": 100 * PULSES });
      after(drive, 0x3f);
    })["shaft.speed_rpm"];
    expect(peak(speeds.map((speed) => speed - 300))).toBeLessThan(10);
  });

  test("a limit switch stops the axis without losing a step, and lets it drive back", async () => {
    const drive = await enabled(Mode.PP, { parameters, machine: { limitSwitches_rev: [-1, 1] } });
    startMove(drive, 3 * PULSES, BRISK);
    drive.run(0.6);
    expect(drive.shaft.position_rev).toBeLessThan(1.1);
    expect([statusword(drive) & 0x0d6f, drive.read(0x213f, 0), drive.read(0x60fd, 0) & 7]).toEqual([
      0x0927, 0x10, 2,
    ]);
    move(drive, 0);
    expect(drive.shaft.position_rev).toBeCloseTo(0, 2.7);
    expect(faultCodes(drive)).toEqual([]);
  });

  test("disabling and enabling again keeps the position", async () => {
    const drive = await enabled(Mode.PP, { parameters });
    move(drive, 1225, BRISK);
    for (const controlword of [0x07, 0x0f]) after(drive, controlword);
    move(drive, 5000);
    expect(drive.shaft.position_rev).toBeCloseTo(0.5, 2.7);
  });
});

test.each(Object.keys(RAMPS))("profile position sets bit 14 and stays put while %s is 0", async (name) => {
  const drive = await enabled(Mode.PP, { parameters: { ...RAMPS, [name]: 0, "607A:00": PULSES } });
  expect(after(drive, 0x1f)).toBe(0xc637);
  expect(drive.read(0x6064, 0)).toBe(0);
});

test("60C5h and 60C6h limit the ramps", async () => {
  const drive = await enabled(Mode.PP, { parameters: { "60C5:00": 10 * PULSES, "60C6:00": 10 * PULSES } });
  expect(move(drive, PULSES, BRISK)).toBeCloseTo(2 * Math.sqrt(1 / 10) + 0.02, 2);
});

test("6080h limits a jump of the cyclic target", async () => {
  const drive = await enabled(Mode.CSP, { parameters: { "6080:00": 2 * PULSES } });
  drive.write(0x607a, 0, PULSES);
  drive.run(0.26);
  expect(drive.shaft.position_rev).toBeCloseTo(0.5, 2);
  drive.run(0.3);
  expect(drive.shaft.position_rev).toBeCloseTo(1, 3);
});

test.each([
  ["a quick stop", (drive) => command(drive, 0x02)],
  ["a limit switch", (drive) => drive.set({ limitSwitches_rev: [-1, 0.3] })],
])("%s ends the travel that 6080h has held back", async (_, interrupt) => {
  const drive = await enabled(Mode.CSP, { parameters: { "6080:00": 2 * PULSES, "605A:00": 6 } });
  drive.write(0x607a, 0, 5 * PULSES);
  drive.run(0.15);
  interrupt(drive);
  drive.run(0.5);
  expect(drive.shaft.position_rev).toBeCloseTo(0.32, 1);
});

test("the position wraps at 2^32 on the bus, and the shaft goes straight on", async () => {
  const drive = await enabled(Mode.Homing, { parameters: { "6098:00": 35, "607C:00": 2 ** 31 - 5000 } });
  after(drive, 0x1f);
  drive.write(0x6060, 0, Mode.PP);
  after(drive, 0x0f);
  move(drive, PULSES, { ...BRISK, relative: true });
  expect(drive.read(0x6064, 0)).toBe(5000 - 2 ** 31);
  expect(drive.shaft.position_rev).toBeCloseTo(1, 2.7);
});

describe("quick stop", () => {
  const RATES = { "6085:00": 25 * PULSES, "60C6:00": 100 * PULSES };

  // From 5 rev/s. 6084h is 50 rev/s², and the filter adds 10 ms of travel.
  test.each([
    [0, Infinity, 0x0650],
    [1, 50, 0x0650],
    [2, 25, 0x0650],
    [3, 100, 0x0650],
    [4, Infinity, 0x0650],
    [5, 50, 0x1717],
    [6, 25, 0x1717],
    [7, 100, 0x1717],
    [8, Infinity, 0x1717],
  ])("option %i brakes at %f rev/s²", async (option, rate, word) => {
    const parameters = rate === Infinity ? { "6085:00": RATES["6085:00"] } : RATES;
    const drive = await cruising(300, { parameters: { ...parameters, "605A:00": option } });
    const start_rev = drive.shaft.position_rev;
    expect(after(drive, 0x02, 0.01) & 0x16f).toBe(0x107);
    drive.run(0.3);
    expect(drive.shaft.position_rev - start_rev).toBeCloseTo(25 / (2 * rate) + 0.05, 2);
    expect(statusword(drive)).toBe(word);
    expect(amplitude_A(drive) > 0.5).toBe(option >= 5);
    after(drive, 0x0f, 0.2);
    expect(meanSpeed_rpm(drive)).toBeCloseTo(option >= 5 ? 300 : 0, 0);
  });

  test("the emergency stop input does the same, and bars enabling while it is active", async () => {
    const drive = await cruising(300, { parameters: RATES });
    drive.set({ emergencyStop: true });
    expect(runUntil(drive, () => statusword(drive) === 0x0650)).toBeCloseTo(0.23, 1.5);
    expect([0x06, 0x0f].map((controlword) => after(drive, controlword))).toEqual([0x0631, 0x0631]);
    drive.set({ emergencyStop: false });
    expect(after(drive, 0x0f) & 0x6f).toBe(0x27);
  });
});

test.each([
  [5000, {}],
  [4000, CLOSED],
])("a quick motor runs at %i rpm, over a radian of field a period, with %j", async (rpm, parameters) => {
  const drive = await cruising(rpm, {
    motor: { like: "stepper-42", maxSpeed_rpm: 6000, viscous_Nms: 5e-5 },
    machine: { supply_V: 72, inertiaRatio: 1 },
    parameters,
  });
  expect(meanSpeed_rpm(drive)).toBeCloseTo(rpm, -1);
  expect(amplitude_A(drive)).toBeLessThan(1.6);
});
