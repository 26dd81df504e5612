import { describe, expect, test } from "vitest";
import { command, faultCodes, mean, move, peak, startMove, trace, writeAll } from "../support/drive.ts";
import { seeded } from "../support/random.ts";
import { amps, Bit, cruising, enabled, has, revPerS2, rpm, TURN } from "./support.ts";

const demandOf = (drive, action) =>
  trace(drive, ["profileSpeed_rpm"], action, { period_s: 0.001 }).profileSpeed_rpm;
const slopes = (values) => values.slice(1).map((value, n) => value - values[n]);

describe("mode 1", () => {
  test("2F to 3F is absolute, and 4F to 5F relative", async () => {
    const drive = await enabled(1, { "6081:00": rpm(600), "607A:00": 50000 });
    for (const [word, position] of [
      [0x2f, 50000],
      [0x4f, 100000],
      [0x2f, 50000],
    ]) {
      command(drive, word);
      command(drive, word | 0x10);
      expect([has(drive, Bit.Twelve), has(drive, Bit.Reached)]).toEqual([true, false]);
      drive.run(0.6);
      expect(has(drive, Bit.Reached)).toBe(true);
      expect(drive.shaft.position_rev).toBeCloseTo(position / TURN, 3);
    }
  });

  test("103F follows each new target, and 3F does not", async () => {
    const drive = await enabled(3, { "6081:00": rpm(600), "607A:00": TURN });
    command(drive, 0x103f);
    drive.write("6060:00", 1);
    drive.run(0.6);
    expect(drive.shaft.position_rev).toBeCloseTo(1, 2);
    drive.write("607A:00", 20 * TURN);
    drive.run(0.2);
    drive.write("607A:00", -TURN);
    drive.run(1.1);
    expect(drive.shaft.position_rev).toBeCloseTo(-1, 2);
    command(drive, 0x3f);
    drive.write("607A:00", 0);
    drive.run(0.3);
    expect(drive.shaft.position_rev).toBeCloseTo(-1, 2);
  });

  test("with bit 5, a new speed acts on the move under way, and a halt only pauses it", async () => {
    const drive = await enabled(1);
    startMove(drive, 10 * TURN, { speed: rpm(100), immediately: true });
    drive.write("6081:00", rpm(900));
    drive.run(0.4);
    expect(drive.shaft.speed_rpm).toBeCloseTo(900, -1);
    command(drive, 0x12f);
    drive.run(0.5);
    expect(drive.shaft.speed_rpm).toBeCloseTo(0, -1);
    command(drive, 0x2f);
    drive.run(1.2);
    expect(drive.shaft.position_rev).toBeCloseTo(10, 2);
  });

  test("the S-curve takes the trapezoid's time, with no jump in acceleration", async () => {
    const drive = await enabled(1, { "60FB:04": 3 });
    const speeds = demandOf(drive, () => move(drive, 10 * TURN, { speed: rpm(1200) }));
    expect(speeds.filter((speed) => speed > 0).length).toBeCloseTo(1000 * (10 / 20 + 20 / 100), -1);
    expect(peak(speeds)).toBeCloseTo(1200, 0);
    // The trapezoid gains 6 rpm each millisecond, from the first.
    expect(peak(slopes(speeds))).toBeCloseTo(9, 0);
    expect(peak(slopes(slopes(speeds)))).toBeLessThan(0.6);
  });

  test("any S-curve lands on its target, even if that changes on the way", async () => {
    const random = seeded(5);
    const drive = await enabled(1, { "60FB:04": 3 });
    for (let n = 0; n < 25; n++) {
      const target =
        drive.read("60FC:00") + Math.round((random.fraction() - 0.5) * 10 ** (5.5 * random.fraction()));
      const profile = {
        speed: rpm(300 + 2000 * random.fraction()),
        acceleration: revPerS2(20 + 500 * random.fraction()),
        deceleration: revPerS2(20 + 500 * random.fraction()),
        immediately: true,
      };
      if (n % 3 === 0) startMove(drive, target + TURN, profile);
      move(drive, target, profile);
      expect(drive.read("60FC:00")).toBe(target);
    }
  });

  test("stepper hold keeps a reached target with a direct current", async () => {
    const drive = await enabled(1, { "2340:01": 1, "2340:02": amps(5) }, { friction_Nm: 0.02 });
    for (const turns of [1, -1]) {
      move(drive, turns * TURN, { speed: rpm(600) });
      drive.run(0.2);
      expect(drive.signal("currentD_A")).toBeCloseTo(5 * Math.SQRT2, 0);
      expect(drive.shaft.position_rev).toBeCloseTo(turns, 1);
      expect(has(drive, Bit.Reached)).toBe(true);
    }
    writeAll(drive, { "60FF:00": rpm(300), "6060:00": 3 });
    drive.run(0.4);
    expect(drive.signal("currentD_A")).toBeCloseTo(0, 0);
    expect(drive.shaft.speed_rpm).toBeCloseTo(300, -1);
  });

  test("stepper hold does not let a heavy load drag the shaft away", async () => {
    const drive = await enabled(1, { "2340:01": 1, "2340:02": amps(1) }, { friction_Nm: 0.02 });
    drive.run(0.1);
    drive.set({ externalTorque_Nm: 0.3 });
    expect(peak(trace(drive, ["shaft.position_rev"], 1)["shaft.position_rev"])).toBeLessThan(0.3);
  });
});

describe("the speed modes", () => {
  test.each([
    [3, 300],
    [-3, 1200],
  ])("mode %i demands %i rpm after 50 ms", async (mode, demand_rpm) => {
    const drive = await enabled(mode);
    drive.run(0.02);
    expect(has(drive, Bit.Twelve)).toBe(true);
    drive.write("60FF:00", rpm(1200));
    expect(has(drive, Bit.Reached)).toBe(false);
    drive.run(0.05);
    expect(drive.read("606B:00") / rpm(demand_rpm)).toBeCloseTo(1, 2);
    drive.run(0.5);
    expect(drive.shaft.speed_rpm).toBeCloseTo(1200, -1);
    expect(drive.read("60F9:1A")).toBeCloseTo((20 * TURN) / 1000, -1);
    expect([has(drive, Bit.Reached), has(drive, Bit.Twelve)]).toEqual([true, false]);
  });

  test.each([
    [3, ["020.0"]],
    [-3, []],
  ])("in mode %i a jam gives the faults %o", async (mode, faults) => {
    const drive = await enabled(mode, { "60FF:00": rpm(600), "6073:00": amps(5) }, { heldSpeed_rpm: 0 });
    drive.run(1);
    expect(faultCodes(drive)).toEqual(faults);
  });

  test("607Fh limits the speed", async () => {
    expect((await cruising(-2000, { "607F:00": rpm(500) })).shaft.speed_rpm).toBeCloseTo(-500, -1);
  });
});

describe("mode 4", () => {
  test("6071h is a share of the rated torque, 60F6h:08 a current, and 6073h limits both", async () => {
    const drive = await enabled(4, { "6071:00": 500 }, { heldSpeed_rpm: 100 });
    const settled = (name) => (drive.run(0.01), mean(trace(drive, [name], 0.02)[name]));
    expect(settled("shaft.torque_Nm")).toBeCloseTo(0.635, 1);
    expect(settled("6077:00")).toBeCloseTo(500, -1);
    drive.write("60F6:08", amps(-8));
    expect(settled("currentQ_A")).toBeCloseTo(-8 * Math.SQRT2, 1);
    drive.write("6073:00", amps(2));
    expect(settled("6078:00")).toBeCloseTo(amps(-2), -0.5);
  });

  test("a free shaft runs at the speed limit, which an output shows, and ignores a halt", async () => {
    const drive = await enabled(4, { "6071:00": 100, "6080:00": 800, "2010:0F": 0x80 });
    expect(drive.outputs & 1).toBe(0);
    command(drive, 0x10f);
    drive.run(0.4);
    expect(drive.shaft.speed_rpm).toBeCloseTo(800, -1);
    expect(drive.outputs & 1).toBe(1);
  });
});

describe("the cyclic modes", () => {
  function stream(drive, name, valueAt) {
    for (let cycle = 1; cycle <= 100; cycle++) {
      drive.write(name, valueAt(cycle));
      drive.run(0.004);
    }
  }

  test.each([
    [7, "607A:00", 0x1f],
    [7, "60C1:01", 0x1f],
    [8, "607A:00", 0xf],
  ])("mode %i interpolates %s", async (mode, name, word) => {
    const drive = await enabled(mode);
    command(drive, word);
    const speeds = demandOf(drive, () => stream(drive, name, (cycle) => cycle * 1000));
    for (const speed of speeds.slice(20)) expect(speed).toBeCloseTo((1000 / 0.004 / TURN) * 60, 0);
    drive.run(0.4);
    expect(drive.shaft.position_rev).toBeCloseTo(100000 / TURN, 3);
  });

  test("mode 7 stands still without bit 4", async () => {
    const drive = await enabled(7);
    stream(drive, "607A:00", (cycle) => cycle * 1000);
    expect(drive.shaft.position_rev).toBeCloseTo(0, 3);
  });

  test("mode 9 follows its speeds", async () => {
    const drive = await enabled(9);
    stream(drive, "60FF:00", (cycle) => rpm(Math.min(cycle * 20, 400)));
    expect(drive.shaft.speed_rpm).toBeCloseTo(400, -1);
  });
});
