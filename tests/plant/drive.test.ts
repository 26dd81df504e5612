// The library's drive, around the SV660N's firmware.
import { describe, expect, test } from "vitest";
import { RefusalError, SetupError } from "../../host/index.ts";
import {
  abortOf,
  createDrive,
  enable,
  enabledDrive,
  faultCodes,
  Mode,
  move,
  startMove,
  statusword,
  trace,
} from "../support/drive.ts";

const TURN = 2 ** 23;
const BRISK = { speed: 20 * TURN, acceleration: 400 * TURN };
const create = (options) => createDrive({ device: "sv660n", ...options });

describe("objects", () => {
  test.each(["2008-10h", "H08-15", "h08.15", "2008:10", "0x2008:0x10", "2008h:10", "20081010", "#x2008:10"])(
    "%s names the inertia ratio",
    async (name) => {
      const drive = await create({ parameters: { [name]: 432 } });
      expect([drive.read(0x2008, 0x10), drive.read(name)]).toEqual([432, 432]);
    },
  );

  test("a value is signed where its type is, and a text is read as one", async () => {
    const drive = await create();
    drive.write(0x607a, 0, -5);
    drive.write("0x6081", 4e9);
    expect([drive.read("607Ah"), drive.read(0x6081)]).toEqual([-5, 4e9]);
    expect(drive.readText(0x1008)).toMatch(/^SV660/);
    expect(() => drive.read(0x1008)).toThrow("Use readText");
  });

  test("a refusal has its abort code and says why", async () => {
    const drive = await create();
    expect(() => drive.write("H08-00", 0)).toThrow(/H08-00.*refused.*It takes 1 to 20000/);
    expect(() => drive.read(0x5fff, 0)).toThrow(RefusalError);
    expect(abortOf(() => drive.write(0x6041, 0, 1))).toBe(0x06010002);
    expect(abortOf(() => drive.write(0x607a, 0, 2 ** 64))).toBe(0x06090031);
    await expect(create({ parameters: { "H08-00": 0 } })).rejects.toMatchObject({
      abortCode: 0x06090032,
      path: ["parameters", "H08-00"],
    });
  });

  test("a call that makes no sense is an error, not a write", async () => {
    const drive = await create();
    expect(() => drive.write(0x6040, 6)).toThrow("an index, a subindex and a value");
    expect(() => drive.write(0x607a, 0, 1.5)).toThrow("whole number");
    expect(() => drive.write(0x16040, 0, 6)).toThrow("0 to 0xFFFF");
    expect(() => drive.read("H8-15")).toThrow('Did you mean "H08-15"');
    expect(() => drive.read("statusword")).toThrow('Did you mean "6041h"');
    expect(() => drive.read("6091h", 1)).toThrow("includes its subindex");
    expect(() => drive.write("607Ah", 5n)).toThrow("not the BigInt 5n");
    expect(() => drive.run(NaN)).toThrow("seconds");
    expect(() => drive.can({ id: 0, data: [1, 0] })).toThrow("no CAN port");
  });
});

describe("options", () => {
  test.each([
    [{ device: "sv660" }, 'device: "sv660" is not known. Did you mean "sv660n"?'],
    [{ device: undefined }, "device: this is missing. Choose from sv660n"],
    [{ machin: {} }, 'Did you mean "machine"?'],
    [
      { machine: { inertiaRato: 1 } },
      'machine.inertiaRato: unknown key "inertiaRato". Did you mean "inertiaRatio"?',
    ],
    [{ machine: { inertiaRatio: -1 } }, "-1 is too small. The least is 0."],
    [{ machine: { inertiaRatio: "4" } }, 'expected a finite number, not "4".'],
    [{ machine: { friction_Nm: NaN } }, "expected a finite number, not NaN."],
    [{ machine: { resonance_Hz: 300 } }, "Give an inertiaRatio above 0."],
    [{ machine: { hardStops_rev: [1, 2] } }, "the load is at 0 rev, outside the stops."],
    [{ machine: { hardStops_rev: [-1, 1], heldSpeed_rpm: 5 } }, "through its hard stops"],
    [{ machine: { homeSwitch_rev: [2, 1] } }, "must be below the second"],
    [{ machine: { homeSwitch_rev: 2 } }, "expected two positions"],
    [{ machine: { inputs: { 0: true } } }, "input numbers from 1 to 8"],
    [{ machine: { pulses: { count: 1, rate: 5 } } }, 'Did you mean "rate_Hz"?'],
    [{ machine: { viscous_Nms: 100 } }, "within microseconds"],
    [{ machine: { mainsPhases: 3 } }, "one mains phase"],
    [{ machine: { selfTestFault: "E400.0" } }, "comes from its cause"],
    [{ device: "amd530b", machine: { safeTorqueOff: true } }, "has no safe torque off"],
    [{ machine: { pulses: { count: 1, rate_Hz: 5 } } }, "has no pulse input"],
    [{ parameters: { "H08-15": 1.5 } }, "whole number"],
    [{ storage: new Uint8Array(10) }, "8192 bytes"],
  ])("%j is refused", async (options, message) => {
    await expect(create(options)).rejects.toThrow(SetupError);
    await expect(create(options)).rejects.toThrow(message);
  });

  test("a change that is refused changes nothing", async () => {
    const drive = await create();
    const before = drive.machine;
    expect(() => drive.set({ supply_V: 440, start_rev: 1 })).toThrow("Give it to createDrive");
    drive.run(0.01);
    expect([drive.machine, faultCodes(drive)]).toEqual([before, []]);
  });
});

describe("time and recording", () => {
  test("the drive is ready at time 0, where it was put, whatever pulls on it", async () => {
    const drive = await create({ machine: { start_rev: 2.5, externalTorque_Nm: 1 } });
    expect([drive.time_s, drive.shaft.position_rev, statusword(drive) & 0x4f]).toEqual([0, 2.5, 0x40]);
    drive.run(0.01);
    expect(drive.shaft.speed_rpm).toBeGreaterThan(100);
  });

  test.each([0, 300])("a dynamometer at %i rpm lets a stepper align its encoder first", async (speed_rpm) => {
    const machine = { heldSpeed_rpm: speed_rpm };
    const drive = await create({ device: "amd530b", parameters: { "2024h": 2 }, machine });
    drive.run(0.01);
    expect([faultCodes(drive), drive.shaft.speed_rpm]).toEqual([[], expect.closeTo(speed_rpm, 6)]);
  });

  test("times that are no whole number of steps add up", async () => {
    const drive = await create();
    for (let n = 0; n < 1000; n++) drive.run(0.0001);
    expect(drive.time_s).toBeCloseTo(0.1, 9);
  });

  test("a run repeats bit for bit, however it is cut up or watched", async () => {
    const shaftAfter = async (pieces, watched, seed = 1) => {
      const drive = await enabledDrive(Mode.PP, { machine: { inertiaRatio: 2, resonance_Hz: 500, seed } });
      if (watched) drive.record(["speed_rpm", "6064h"]);
      startMove(drive, 3 * TURN, BRISK);
      for (let n = 0; n < pieces; n++) drive.run(0.1 / pieces);
      return drive.shaft;
    };
    expect(await shaftAfter(320, true)).toEqual(await shaftAfter(1, false));
    expect(await shaftAfter(1, false, 2)).not.toEqual(await shaftAfter(1, false));
  });

  test("recordings overlap, each at its own rate, and survive a power cycle", async () => {
    const drive = await create({ machine: { heldSpeed_rpm: 60 } });
    const slow = drive.record(["shaft.position_rev"], { period_s: 0.001 });
    drive.run(0.0103);
    const fast = trace(drive, ["position_rev", "6064h", "shaft.position_rev"], 0.5);
    drive.powerCycle();
    drive.run(0.1);
    const { time_s, "shaft.position_rev": position_rev } = slow.stop();
    expect(fast.time_s).toHaveLength(8000);
    expect(fast.position_rev.map((turns) => turns * TURN)).toEqual(fast["6064h"]);
    expect(fast.position_rev[7999]).toBeCloseTo(fast["shaft.position_rev"][7999], 6);
    expect(time_s).toHaveLength(Math.ceil(drive.time_s * 1000));
    time_s.forEach((time, n) =>
      expect([time, position_rev[n]]).toEqual([expect.closeTo(n / 1000, 9), expect.closeTo(n / 1000, 9)]),
    );
    expect(() => drive.record(["sped_rpm"])).toThrow('Did you mean "speed_rpm"?');
  });
});

describe("the board", () => {
  const LEVELS = "plant.inputs";

  test("a sensor goes to whichever input has its function, with that input's logic", async () => {
    const drive = await create({
      machine: { homeSwitch_rev: [-Infinity, 0], limitSwitches_rev: [-Infinity, 5] },
    });
    expect(drive.signal(LEVELS)).toBe(0b00100);
    drive.write("H03-06", 0);
    drive.write("H03-10", 31);
    drive.write("H03-03", 1);
    drive.run(0.01);
    expect(drive.signal(LEVELS)).toBe(0b10001);
    expect(drive.read(0x60fd, 0) & 7).toBe(0b100);
    drive.set({ inputs: { 5: false, 2: true } });
    drive.set({ inputs: { 2: null } });
    drive.run(0.01);
    expect(drive.signal(LEVELS)).toBe(0b00001);
  });

  test("a sensor that no input has the function of is logged", async () => {
    const drive = await create();
    const log = [];
    drive.onLog((line) => log.push(line));
    drive.set({ emergencyStop: true, homeSwitch_rev: [1, 2], probe_rev: [1, 2] });
    drive.write("H03-06", 34);
    drive.set({ emergencyStop: true });
    expect(log.filter((line) => line.includes("no input"))).toEqual([
      expect.stringContaining("cannot see the emergency stop"),
    ]);
  });

  test("the dictionary lists what can be read", async () => {
    const drive = await create();
    const { index, sub, default: value } = drive.objects.find(({ label }) => label === "H08-00");
    expect([index, sub, value, drive.read(index, sub)]).toEqual([0x2008, 1, 400, 400]);
  });

  test("a fault is listed, logged, displayed and in the black box", async () => {
    const drive = await enabledDrive(Mode.PP);
    const log = [];
    drive.onLog((line) => log.push(`${line} ${drive.read("603Fh").toString(16)}`));
    expect(drive.blackBox()).toBeUndefined();
    drive.run(0.5);
    drive.set({ supply_V: 440 });
    drive.run(0.5);
    expect(faultCodes(drive)).toEqual(["E400.0"]);
    expect(log).toEqual([expect.stringMatching(/^E400\.0 .* 3210$/)]);
    expect(drive.display).toBe("E400.0");
    const { bus_V, time_s } = drive.blackBox();
    expect([time_s[0] < 0, Math.round(bus_V[0]), Math.round(bus_V.at(-1))]).toEqual([true, 311, 440]);
  });

  test("a key reaches the panel", async () => {
    const drive = await create();
    drive.press("mode");
    expect(drive.display).toMatch(/H0/);
  });

  test("storage carries parameters to another drive, and across a power cycle", async () => {
    const drive = await create({ parameters: { "H08-15": 250 } });
    drive.powerCycle();
    expect(drive.read("H08-15")).toBe(250);
    expect((await create({ storage: drive.storage })).read("H08-15")).toBe(250);
  });

  test("a power cut in a save restarts the drive, once", async () => {
    const drive = await enabledDrive(Mode.PP, { parameters: { "H08-15": 250, "H0E-01": 3 } });
    const { eeprom } = drive.board.surroundings;
    const written = eeprom.bytesWritten;
    drive.set({ powerCutAfter_bytes: 3 });
    drive.write("H08-15", 300);
    drive.run(1);
    expect([eeprom.bytesWritten - written, drive.read("H08-15"), statusword(drive) & 0x4f]).toEqual([
      3, 250, 0x40,
    ]);
    drive.write("H08-15", 300);
    drive.powerCycle();
    expect(drive.read("H08-15")).toBe(300);
  });

  test("the encoder keeps its turns across a power cycle, unless its battery is flat", async () => {
    const drive = await create({ parameters: { "H02-01": 1 }, machine: { start_rev: -3.25 } });
    move(enable(drive, Mode.PP), -7.5 * TURN, BRISK);
    drive.run(0.2);
    drive.powerCycle();
    expect(drive.read(0x6064, 0) / TURN).toBeCloseTo(-7.5, 3);
    drive.set({ encoderBattery_V: 0 });
    drive.powerCycle();
    drive.set({ encoderBattery_V: 3.6 });
    drive.run(0.1);
    expect(drive.read(0x6064, 0) / TURN).toBeCloseTo(0.5, 3);
    expect(faultCodes(drive)).toEqual(["E731.0"]);
  });
});
