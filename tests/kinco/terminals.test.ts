import { describe, expect, test } from "vitest";
import {
  command,
  faultCodes,
  isEnabled,
  mean,
  move,
  runUntil,
  startMove,
  trace,
  writeAll,
} from "../support/drive.ts";
import { amps, Bit, cruising, enabled, has, inputFunctions, kinco, rpm, setInputs, TURN } from "./support.ts";

const bitsOf = (index) => ({ 1: (index & 1) > 0, 2: (index & 2) > 0, 3: (index & 4) > 0 });

describe("inputs", () => {
  test("a level, its simulation and its polarity each enable the drive", async () => {
    const drive = await kinco(inputFunctions(1));
    const state = () => (drive.run(0.005), [drive.read("2010:0A"), drive.read("6040:00"), isEnabled(drive)]);
    expect(has(drive, Bit.Remote)).toBe(false);
    setInputs(drive, { 1: true });
    expect(state()).toEqual([1, 0x2f, true]);
    drive.write("2010:01", 0xfffe);
    expect(state()).toEqual([1, 6, false]);
    setInputs(drive, { 1: false });
    expect(state()).toEqual([0, 0x2f, true]);
    drive.write("2010:01", 0xffff);
    expect(state()).toEqual([0, 6, false]);
    drive.write("2010:02", 1);
    expect(state()).toEqual([0, 0x2f, true]);
  });

  test("one input chooses the mode and another reverses the speed", async () => {
    const drive = await kinco({ "60FF:00": rpm(300), "2020:0E": 1, ...inputFunctions(4, 0x80) });
    command(drive, 0xf);
    setInputs(drive, { 2: true });
    drive.run(0.3);
    expect(drive.read("6061:00")).toBe(-3);
    expect(drive.shaft.speed_rpm).toBeCloseTo(-300, -1);
    setInputs(drive, { 1: true });
    drive.run(0.4);
    expect(drive.read("6061:00")).toBe(1);
    expect(drive.shaft.speed_rpm).toBeCloseTo(0, -1);
  });

  test("three inputs choose among eight speeds", async () => {
    const subs = ["05", "06", "07", "08", "14", "15", "16", "17"];
    const table = Object.fromEntries(subs.map((sub, n) => [`2020:${sub}`, rpm(100 * n - 250)]));
    const drive = await enabled(3, { ...table, ...inputFunctions(0x100, 0x200, 0x8001) });
    for (let n = 0; n < 8; n++) {
      setInputs(drive, bitsOf(n));
      drive.run(0.3);
      expect(drive.shaft.speed_rpm).toBeCloseTo(100 * n - 250, -1);
    }
  });

  test("three inputs choose among eight positions, and three outputs tell which is reached", async () => {
    const subs = ["01", "02", "03", "04", "10", "11", "12", "13"];
    const table = Object.fromEntries(subs.map((sub, n) => [`2020:${sub}`, (n + 1) * 10000]));
    const outputs = { "2010:0F": 0x1000, "2010:10": 0x2000, "2010:11": 0x4000 };
    const inputs = inputFunctions(0x400, 0x800, 0x8002, 0x4000);
    const drive = await enabled(1, { ...table, ...outputs, ...inputs, "2020:05": rpm(300) });
    drive.run(0.1);
    expect(drive.shaft.position_rev).toBeCloseTo(0, 3);
    setInputs(drive, { 4: true });
    expect(drive.read("6081:00")).toBe(rpm(300));
    for (const n of [0, 5, 2, 7, 1, 6, 3, 4]) {
      setInputs(drive, bitsOf(n));
      expect(drive.outputs & 7).toBe(0);
      drive.run(0.6);
      expect(drive.shaft.position_rev).toBeCloseTo(((n + 1) * 10000) / TURN, 2);
      expect(drive.outputs & 7).toBe(n);
    }
  });

  test("with 0x4F as the enable's controlword, each start adds the table's position", async () => {
    const parameters = { "6060:00": 1, "2020:0F": 0x4f, "2020:01": TURN, "2020:05": rpm(600) };
    const drive = await kinco(
      { ...parameters, ...inputFunctions(1, 0x4000, 0x400) },
      { inputs: { 1: true } },
    );
    for (let n = 0; n < 2; n++) {
      setInputs(drive, { 2: true });
      setInputs(drive, { 2: false });
      drive.run(0.5);
    }
    expect(drive.shaft.position_rev).toBeCloseTo(2, 2);
  });

  test("an emergency stop stands until it is released and 0x06 has been written", async () => {
    const drive = await cruising(600, { "605A:00": 2, ...inputFunctions(0x1000) });
    drive.set({ emergencyStop: true });
    drive.run(0.2);
    expect(drive.shaft.speed_rpm).toBeCloseTo(0, -2);
    const enables = (...words) => (words.forEach((word) => command(drive, word)), isEnabled(drive));
    expect(enables(6, 0xf)).toBe(false);
    drive.set({ emergencyStop: false });
    expect(enables(0xf, 0x2f)).toBe(false);
    expect(enables(6, 0xf)).toBe(true);
  });

  test("pre-enable and motor fault raise their faults, and an input resets them", async () => {
    const drive = await kinco(inputFunctions(0x8200, 0x8100, 2));
    command(drive, 0xf);
    setInputs(drive, { 2: true });
    expect([drive.read("2601:00"), drive.read("2602:00")]).toEqual([0x2001, 0x0100]);
    setInputs(drive, { 1: true, 2: false });
    setInputs(drive, { 3: true });
    expect(faultCodes(drive)).toEqual([]);
  });

  test("inputs switch the current limit and turn the integral off", async () => {
    const parameters = { "60FF:00": rpm(100), "2340:03": amps(1), ...inputFunctions(0x8080, 8) };
    const drive = await enabled(-3, parameters, { heldSpeed_rpm: 0 });
    const current = () => (drive.run(0.3), mean(trace(drive, ["6078:00"], 0.01)["6078:00"]));
    setInputs(drive, { 1: true });
    expect(current()).toBeCloseTo(amps(1), -0.5);
    setInputs(drive, { 1: false, 2: true });
    expect(current()).toBeCloseTo((4 * rpm(100)) / 2 ** 18, -0.5);
  });

  test.each([
    [0x8400, 0x20],
    [0x8800, 0x24],
  ])("capture %i latches each edge once", async (code, sub) => {
    const drive = await enabled(1, inputFunctions(code), { probe_rev: [2.25, 2.5] });
    const captured = () => [0, 1, 2, 3].map((n) => drive.read(0x2010, sub + n));
    const near = (turns) => expect.closeTo(turns * TURN, -1);
    move(drive, 5 * TURN, { speed: rpm(2000) });
    expect(captured()).toEqual([1, 1, near(2.25), near(2.5)]);
    drive.write(0x2010, sub, 0);
    move(drive, 0);
    expect(captured()).toEqual([1, 1, near(2.5), near(2.5)]);
  });

  test("inverting a capture input is an edge where the shaft is then, and not at the next index", async () => {
    const drive = await enabled(1, inputFunctions(0x8400), { inputs: { 1: false } });
    move(drive, TURN / 4, { speed: rpm(2000) });
    drive.write("2010:01", 0xfffe);
    move(drive, 2 * TURN);
    const [first, second] = ["2010:22", "2010:23"].map((name) => drive.read(name) / TURN);
    expect(first + second).toBeCloseTo(0.25, 2);
  });
});

describe("limits", () => {
  const LIMITS = inputFunctions(0x10, 0x20);
  const TRACK = { limitSwitches_rev: [-3, 3] };
  const homeHere = (drive, mode) => {
    writeAll(drive, { "6060:00": 6, "6098:00": 35, "6040:00": 0x1f });
    drive.run(0.05);
    writeAll(drive, { "6040:00": 0xf, "6060:00": mode });
  };

  test("a switch stops the axis by 6085h, and lets it go back", async () => {
    const drive = await cruising(600, LIMITS, TRACK);
    drive.run(0.3);
    expect(drive.shaft.position_rev).toBeCloseTo(3 + 10 ** 2 / (2 * 610), 2);
    expect(drive.read("2010:1B") / TURN).toBeCloseTo(3, 3);
    expect([has(drive, Bit.Limit), drive.read("60FD:00"), faultCodes(drive)]).toEqual([true, 2, []]);
    drive.write("60FF:00", rpm(-600));
    drive.run(1.1);
    expect(drive.read("2010:1C") / TURN).toBeCloseTo(-3, 3);
    expect(drive.read("60FD:00")).toBe(1);
  });

  test("the limit inputs are normally closed", async () => {
    const drive = await cruising(600, LIMITS, { inputs: { 1: false } });
    expect(drive.shaft.position_rev).toBeCloseTo(0, 2);
  });

  test("with 2010h:19 = 0 a switch is a fault, once homed", async () => {
    const drive = await cruising(-600, { ...LIMITS, "2010:19": 0 }, TRACK);
    expect(faultCodes(drive)).toEqual([]);
    homeHere(drive, 3);
    drive.write("60FF:00", rpm(600));
    drive.run(1);
    expect([drive.read("2602:00"), drive.read("603F:00")]).toEqual([0x0200, 0x5442]);
  });

  test("soft limits act once homed", async () => {
    const drive = await enabled(1, { "607D:01": TURN, "607D:02": -TURN });
    move(drive, 2 * TURN, { speed: rpm(900) });
    drive.run(0.2);
    homeHere(drive, 1);
    startMove(drive, 5 * TURN);
    drive.run(0.7);
    expect(drive.shaft.position_rev).toBeCloseTo(3, 2);
    expect(has(drive, Bit.Limit)).toBe(true);
  });
});

describe("outputs", () => {
  const shows = (drive, code) => (drive.write("2010:0F", code), drive.run(0.002), (drive.outputs & 1) === 1);
  const CODES = [1, 2, 4, 8, 0x10, 0x20, 0x100, 0x200, 0x400, 0x8001];
  const activeCodes = (drive) => CODES.filter((code) => shows(drive, code));

  test("each function shows its condition", async () => {
    const drive = await kinco({ "6098:00": 35, "6060:00": 6, ...inputFunctions(0x10) });
    drive.run(0.02);
    expect(activeCodes(drive)).toEqual([1, 8]);
    command(drive, 0x1f);
    writeAll(drive, { "6060:00": 1, "6081:00": rpm(600) });
    drive.run(0.05);
    expect(activeCodes(drive)).toEqual([1, 4, 8, 0x10, 0x100, 0x400]);
    writeAll(drive, { "6060:00": 3, "60FF:00": rpm(-600) });
    drive.run(0.5);
    expect(activeCodes(drive)).toEqual([1, 0x10, 0x20, 0x100, 0x400]);
    drive.set({ inputs: { 1: false }, supply_V: 75, safeTorqueOff: true });
    drive.run(0.05);
    expect(activeCodes(drive)).toEqual([2, 0x200, 0x400, 0x8001]);
  });

  test("the index output pulses once a turn", async () => {
    const drive = await cruising(600, { "2010:0F": 0x40 });
    const levels = trace(drive, ["2010:14"], 0.5, { period_s: 0.001 })["2010:14"];
    expect(levels.filter((level) => level & 1).length).toBe(5);
  });

  test("torque reached waits for its time", async () => {
    const drive = await enabled(4, { "2010:0F": 0x800, "60F5:06": amps(3) }, { heldSpeed_rpm: 0 });
    drive.write("60F6:08", amps(-4));
    expect(runUntil(drive, () => drive.outputs & 1)).toBeCloseTo(0.1, 2);
  });

  test("polarity and simulation reach the pins, the lights and the brake", async () => {
    const drive = await kinco({ "2010:13": 0 }, { brake: true });
    expect([drive.outputs, drive.display.slice(0, 3)]).toEqual([0b00101, "** "]);
    writeAll(drive, { "2010:0D": 0xfffa, "2010:0E": 0b11000 });
    drive.run(0.1);
    expect([drive.outputs, drive.display.slice(0, 3), drive.signal("plant.brakeHolds")]).toEqual([
      0b11000,
      "* *",
      0,
    ]);
  });
});

test("the BUS light is dark until frames come", async () => {
  const drive = await kinco();
  const lights = (frame) =>
    Array.from({ length: 30 }, () => (frame && drive.can(frame), drive.run(0.01), drive.display[3]));
  drive.run(0.3);
  expect(lights()).not.toContain("*");
  expect(lights({ id: 0x601, data: [0x40, 0x41, 0x60, 0, 0, 0, 0, 0] })).toContain("*");
});
