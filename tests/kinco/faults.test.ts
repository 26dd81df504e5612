import { describe, expect, test } from "vitest";
import {
  abortOf,
  command,
  faultCodes,
  isEnabled,
  move,
  peak,
  runUntil,
  statusword,
  trace,
  writeAll,
} from "../support/drive.ts";
import { amps, Bit, cruising, enabled, has, inputFunctions, kinco, rpm, setInputs, TURN } from "./support.ts";

const words = (drive) =>
  ["2601:00", "2602:00", "2605:07", "603F:00", "1001:00"].map((name) => drive.read(name));

// Tables 10-1 to 10-3 and 9-26: both error words, the details, the error code and the error register.
test.each([
  [{ encoderUnplugged: true }, [0x4002, 0, 0, 0x7331, 0x41]],
  [{ encoderAlarms: ["singleTurn"] }, [0x0004, 0, 0, 0x7320, 0x41]],
  [{ encoderErrorRate: 0.03 }, [0x0008, 0, 0, 0x7330, 0x41]],
  [{ heatsink_C: 100 }, [0x0010, 0, 0, 0x4210, 0x09]],
  [{ supply_V: 71 }, [0x0020, 0, 0, 0x3210, 0x05]],
  [{ supply_V: 17 }, [0x0040, 0, 0, 0x3220, 0x05]],
  [{ phaseShort: true }, [0x0080, 0, 0, 0x2320, 0x03]],
  [{ heldSpeed_rpm: 0 }, [0x0200, 0, 0, 0x8611, 0x21]],
  [{ controlSupply_V: 12 }, [0x0400, 0, 0, 0x5112, 0x05]],
  [{ winding_C: 105 }, [0x2000, 0, 0, 0x4310, 0x09]],
  [{ encoderAlarms: ["memory"] }, [0x4000, 0, 0, 0x7331, 0x41]],
  [{ currentSensorFails: true }, [0x0001, 0x0001, 0, 0x5210, 0x21]],
  [{ selfTestFault: "2-000.2" }, [0x0001, 0x0002, 0, 0x6010, 0x21]],
  [{ openPhase: "all", friction_Nm: 0.05 }, [0x0001, 0x0010, 0x0008, 0x6321, 0x21]],
])("%o gives its error bits", async (damage, expected) => {
  const drive = await cruising(600);
  drive.set(damage);
  runUntil(drive, () => statusword(drive) & 8, { timeout_s: 2 });
  expect(words(drive)).toEqual(expected);
  drive.run(0.002);
  expect(drive.display.slice(0, 3)).toBe("* *");
});

test("a missing supply is a fault only once the drive is told to enable", async () => {
  const drive = await kinco({}, { supply_V: 0 });
  drive.run(0.1);
  expect([faultCodes(drive), statusword(drive) & 0x10]).toEqual([[], 0]);
  command(drive, 0xf);
  expect(faultCodes(drive)).toEqual(["004.0"]);
});

test("an FD1X5's chopper holds the bus at 63 V, until its resistor has had enough", async () => {
  const braking = async (brakingResistor_ohm, parameters = {}) => {
    const machine = { supplySinks: false, brakingResistor_ohm, heldSpeed_rpm: 2000 };
    return enabled(4, { "6071:00": -500, ...parameters }, machine, { device: "fd1x5" });
  };
  const bare = await braking(null);
  bare.run(0.2);
  expect(faultCodes(bare)).toEqual(["002.0"]);
  const fitted = await braking(10, { "60F7:01": 10, "60F7:02": 5 });
  expect(peak(trace(fitted, ["plant.bus_V"], 0.2)["plant.bus_V"])).toBeCloseTo(63, 0);
  runUntil(fitted, () => fitted.faults.length, { step_s: 0.01 });
  expect(fitted.read("2601:00") & 0x100).toBe(0x100);
});

test("the resistor heats with the time constant of 60F7h:03", async () => {
  // Half the rated torque at 2000 rpm, less the loss in the winding, goes into a resistor rated for 20 W.
  const torque_Nm = 1.27 / 2;
  const power_W = (torque_Nm * 2000 * Math.PI) / 30 - 3 * 0.16 * (torque_Nm / 0.132) ** 2;
  for (const time of [8, 24]) {
    const parameters = { "6071:00": -500, "60F7:01": 10, "60F7:02": 20, "60F7:03": time };
    const machine = { supplySinks: false, brakingResistor_ohm: 10, heldSpeed_rpm: 2000 };
    const drive = await enabled(4, parameters, machine, { device: "fd1x5" });
    const expected_s = -0.256 * time * Math.log(1 - (0.9 * 20) / power_W);
    expect(runUntil(drive, () => drive.faults.length, { step_s: 0.005 }) / expected_s).toBeCloseTo(1, 1);
    expect(faultCodes(drive)).toEqual(["010.0"]);
  }
});

test("I2t trips when a first-order body would, and its heat outlasts a reset", async () => {
  const drive = await enabled(4, { "6410:0A": 6, "60F6:08": amps(21.2) }, { heldSpeed_rpm: 100 });
  const untilTrip = () => runUntil(drive, () => drive.faults.length, { step_s: 0.005 });
  expect(untilTrip()).toBeCloseTo(-6 * Math.log(1 - 1 / 2 ** 2), 1);
  expect([drive.read("2601:00"), drive.read("2FF0:10")]).toEqual([0x0800, 100]);
  drive.run(0.3);
  for (const word of [0x86, 0xf]) command(drive, word);
  expect(isEnabled(drive)).toBe(true);
  expect(untilTrip()).toBeLessThan(0.2);
});

test("the drive has an I2t of its own", async () => {
  const drive = await enabled(
    4,
    { "6410:09": 1000, "60F6:08": amps(33) },
    { heldSpeed_rpm: 100, winding_C: 25 },
    { device: "fd1x5" },
  );
  runUntil(drive, () => drive.faults.length, { step_s: 0.02 });
  expect([drive.read("2601:00"), drive.read("2FF0:11")]).toEqual([0x0800, 100]);
});

test("a masked fault is ignored, but overvoltage cannot be masked", async () => {
  const drive = await enabled(
    1,
    { "2605:01": 0xdfdf, "2605:04": 0xfeff, ...inputFunctions(0x8200) },
    { winding_C: 120 },
  );
  drive.run(0.02);
  expect(isEnabled(drive)).toBe(true);
  drive.write("2605:01", 0xffdf);
  drive.set({ supply_V: 75 });
  drive.run(0.05);
  expect(words(drive).slice(0, 2)).toEqual([0x2020, 0]);
});

test("the history keeps the last eight faults that its masks let in", async () => {
  const drive = await kinco({ "6060:00": 3, ...inputFunctions(0x8100) }, { friction_Nm: 0.05 });
  const trip = () => {
    setInputs(drive, { 1: true });
    setInputs(drive, { 1: false });
    command(drive, 0x86);
  };
  trip();
  expect(drive.read("2610:01")).toBe(0);
  for (let n = 1; n <= 9; n++) {
    writeAll(drive, { "60FF:00": rpm(100 * n), "6040:00": 0xf });
    drive.run(0.45);
    trip();
  }
  drive.powerCycle();
  expect([1, 2, 6, 8].map((sub) => drive.read(0x2610, sub))).toEqual([0x2000, 48, 3, 1]);
  for (let age = 0; age < 8; age++) expect(drive.read(0x2610 + age, 3)).toBeCloseTo(900 - 100 * age, -2);
});

describe("a multi-turn encoder", () => {
  const OPTIONS = { device: "fd1x5", motor: { like: "SMK60S-0040", encoder: "multi-turn" } };
  const turns = (drive) => drive.read("6063:00") / TURN;

  test.each([
    [0, 7.25],
    [1, -7.25],
  ])("keeps its position and its zero, with 607Eh = %i", async (direction, start_rev) => {
    const drive = await enabled(
      6,
      { "6098:00": 35, "607E:00": direction },
      { start_rev: 7.25, friction_Nm: 0.01 },
      OPTIONS,
    );
    expect(turns(drive)).toBeCloseTo(start_rev, 3);
    command(drive, 0x1f);
    drive.run(0.05);
    writeAll(drive, { "6040:00": 0xf, "6060:00": 1 });
    move(drive, 3 * TURN, { speed: rpm(900) });
    drive.run(0.3);
    drive.powerCycle();
    expect(turns(drive)).toBeCloseTo(3, 2);
    expect(drive.read("6004:00") / TURN).toBeCloseTo(drive.shaft.position_rev, 3);
    expect(has(drive, Bit.Homed)).toBe(true);
  });

  test("warns below 3.1 V, and loses its turns below 2.5 V", async () => {
    const drive = await enabled(1, {}, { start_rev: 7.25, encoderBattery_V: 3.0 }, OPTIONS);
    expect([drive.read("2680:00"), statusword(drive) & 0xff]).toEqual([1, 0xb7]);
    expect(abortOf(() => drive.write("2690:00", 10))).toBe(0x08000022);
    drive.set({ encoderBattery_V: 2.4 });
    drive.run(0.01);
    expect(faultCodes(drive)).toEqual(["000.4"]);
    drive.powerCycle();
    drive.set({ encoderBattery_V: 3.6 });
    drive.run(0.01);
    command(drive, 0x86);
    expect([faultCodes(drive), drive.read("3051:01")]).toEqual([["000.4"], 1]);
    drive.write("2690:00", 10);
    for (const word of [6, 6, 0x86]) command(drive, word);
    expect(faultCodes(drive)).toEqual([]);
    expect(turns(drive)).toBeCloseTo(0.25, 3);
  });

  test("needs no battery when its turns are ignored", async () => {
    const drive = await enabled(1, { "2340:0E": 1 }, { start_rev: 7.25, encoderBattery_V: 0 }, OPTIONS);
    expect(turns(drive)).toBeCloseTo(0, 3);
    expect(drive.read("2680:00")).toBe(0);
  });
});
