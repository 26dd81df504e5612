import { describe, expect, test } from "vitest";
import {
  abortOf,
  command,
  enable,
  faultCodes,
  Mode,
  move,
  resetFault,
  runUntil,
  startMove,
} from "../support/drive.ts";
import { amplitude_A, BRISK, CLOSED, enabled, LOOPS, PULSES, stepper } from "./axis.ts";

const PROBES = { "2152:04": 5, "2152:05": 6 };
const latched = (drive) => [0x60ba, 0x60bb, 0x60bc, 0x60bd].map((index) => drive.read(index, 0));

/** What the manual prints for 60FDh with no input active. */
const IDLE_INPUTS = 0x1e00000;

describe("inputs", () => {
  test.each([
    [1, 0x2],
    [2, 0x1],
    [3, 0x4],
    [4, 1 << 19],
    [5, 1 << 20],
  ])("DI%i shows in 60FDh after its filter time, by its logic", async (input, bit) => {
    const drive = await stepper({ parameters: { ...PROBES, [`216${input - 1}:00`]: 30 } });
    drive.set({ inputs: { [input]: true } });
    expect(runUntil(drive, () => drive.read(0x60fd, 0) === (IDLE_INPUTS | bit))).toBeCloseTo(0.03, 2);
    drive.write(0x2154, 0, 0x1f ^ (1 << (input - 1)));
    drive.run(0.04);
    expect(drive.read(0x60fd, 0)).toBe(IDLE_INPUTS);
  });

  test("a function may move to another input, but each probe has its own", async () => {
    const drive = await stepper({
      parameters: { "2152:03": 0, "2152:05": 3 },
      machine: { inputs: { 5: true } },
    });
    expect(drive.read(0x60fd, 0)).toBe(IDLE_INPUTS | 4);
    expect(abortOf(() => drive.write(0x2152, 5, 5))).toBe(0x06090030);
    expect(abortOf(() => drive.write(0x2152, 1, 6))).toBe(0x06090030);
  });
});

describe.each(LOOPS)("the probes in %s loop", (_, loop) => {
  test.each([0x1f, 0x07])("latch both edges once, with 2154h at %i", async (logic) => {
    const drive = await enabled(Mode.PP, {
      machine: { probe_rev: [0.5, 0.8] },
      parameters: { ...loop, ...PROBES, "2154:00": logic },
    });
    drive.write(0x60b8, 0, 0x3131);
    move(drive, 6500, BRISK);
    expect(drive.read(0x60b9, 0)).toBe(logic === 0x1f ? 0x8383 : 0x0303);
    move(drive, PULSES);
    move(drive, 0);
    expect(drive.read(0x60b9, 0) & 0x7f7f).toBe(0x0707);
    // In open loop the field is ahead of the shaft by the load angle.
    latched(drive).forEach((position, n) =>
      expect(Math.abs(position - (n % 2 ? 8000 : 5000))).toBeLessThan(12),
    );
  });

  test("latch again and again in continuous mode", async () => {
    const drive = await enabled(Mode.PP, {
      machine: { probe_rev: [0.5, 0.8] },
      parameters: { ...loop, ...PROBES },
    });
    drive.write(0x60b8, 0, 0x1113);
    move(drive, PULSES, BRISK);
    move(drive, 0);
    expect(latched(drive).map((position) => Math.round(position / 100))).toEqual([80, 0, 50, 0]);
  });
});

describe("outputs", () => {
  test("from the factory, DO1 opens on an alarm and DO2 conducts while the brake may be open", async () => {
    const drive = await stepper();
    expect(drive.outputs).toBe(0b01);
    enable(drive).run(0.002);
    expect(drive.outputs).toBe(0b11);
    drive.set({ supply_V: 90 });
    drive.run(0.05);
    expect(drive.outputs).toBe(0b00);
  });

  test("they show in position and homed", async () => {
    const parameters = { "2155:00": 0, "2156:01": 3, "2156:02": 5, "6098:00": 35 };
    const drive = await enabled(Mode.PP, { parameters });
    startMove(drive, PULSES, BRISK);
    expect(drive.outputs).toBe(0b00);
    drive.run(0.4);
    expect(drive.outputs).toBe(0b01);
    drive.write(0x6060, 0, Mode.Homing);
    command(drive, 0x1f);
    drive.run(0.005);
    expect(drive.outputs).toBe(0b11);
  });

  test("60FEh forces those in its mask", async () => {
    const drive = await stepper({ parameters: { "2155:00": 0, "2156:01": 4 } });
    const outputsWith = (mask, values) => {
      drive.write(0x60fe, 2, mask << 16);
      drive.write(0x60fe, 1, values << 16);
      drive.run(0.001);
      return drive.outputs;
    };
    expect([outputsWith(0, 3), outputsWith(1, 3), outputsWith(3, 2), outputsWith(3, 3)]).toEqual([
      0, 1, 2, 3,
    ]);
  });

  test.each(LOOPS)(
    "a hanging load on a brake does not fall between enables in %s loop",
    async (_, parameters) => {
      const drive = await enabled(Mode.PP, { machine: { brake: true, externalTorque_Nm: -0.1 }, parameters });
      drive.run(0.2);
      move(drive, PULSES, BRISK);
      const top_rev = drive.shaft.position_rev;
      command(drive, 0x07);
      drive.run(0.4);
      expect(amplitude_A(drive)).toBeLessThan(0.01);
      expect(drive.shaft.position_rev).toBeCloseTo(top_rev, 2);
    },
  );
});

describe("alarms", () => {
  /** The flashes between two long pauses of the ALM LED. */
  function flashes(drive) {
    let seen = "";
    for (let n = 0; n < 100; n++, drive.run(0.1)) seen += drive.display[1];
    return seen.split(/ {6,}/)[1].match(/\*+/g).length;
  }

  test.each([
    ["a short circuit", { phaseShort: true }, 0x0001, 0x2310, 1, false],
    ["90 V", { supply_V: 90 }, 0x0002, 0x3210, 2, true],
    ["15 V", { supply_V: 15 }, 0x0004, 0x3220, 3, true],
    ["a jam", { heldSpeed_rpm: 0 }, 0x0040, 0xff00, 7, true],
    ["a failed current sensor", { currentSensorFails: true }, 0x0200, 0x5210, 9, false],
  ])("%s shows in 213Fh, 603Fh and on the LED", async (_, harm, bits, code, count, isResettable) => {
    const drive = await enabled(Mode.PP, { parameters: CLOSED });
    const healthy = Object.fromEntries(Object.keys(harm).map((key) => [key, drive.machine[key]]));
    expect(drive.display).toBe("* ");
    drive.set(harm);
    startMove(drive, 3 * PULSES, BRISK);
    drive.run(0.5);
    expect([drive.read(0x213f, 0), drive.read(0x603f, 0), drive.read(0x1001, 0) & 1]).toEqual([
      bits,
      code,
      1,
    ]);
    expect(flashes(drive)).toBe(count);
    drive.set(healthy);
    drive.run(1);
    resetFault(drive);
    expect(drive.read(0x213f, 0)).toBe(isResettable ? 0 : bits);
    drive.powerCycle();
    expect(faultCodes(drive)).toEqual([]);
  });

  test("a homing error flashes six times, and 213Fh shows a limit beside it", async () => {
    const drive = await enabled(Mode.Homing, { machine: { limitSwitches_rev: [0.1, 1] } });
    command(drive, 0x1f);
    expect(drive.read(0x213f, 0)).toBe(0x4020);
    expect(flashes(drive)).toBe(6);
  });

  test("a heavy load that brakes into a supply which cannot sink raises the bus", async () => {
    const machine = { inertiaRatio: 20, supplySinks: false, supply_V: 72 };
    const drive = await enabled(Mode.PP, { motor: "stepper-86", machine, parameters: { "2000:00": 7000 } });
    expect(drive.read(0x2002, 0)).toBe(65535);
    startMove(drive, 6 * PULSES, { speed: 12 * PULSES, acceleration: 35 * PULSES });
    drive.run(1);
    expect(faultCodes(drive)).toEqual(["E.02"]);
  });

  test("2002h shows the bus in millivolts", async () => {
    expect((await stepper({ machine: { supply_V: 36 } })).read(0x2002, 0)).toBeCloseTo(36000, -2);
  });
});
