import { describe, expect, test } from "vitest";
import {
  Mode,
  RATED_NM,
  REV,
  Status,
  axis,
  command,
  cruise,
  cruising,
  enable,
  enabled,
  faultCodes,
} from "./axis.ts";
import {
  peak,
  resetFault,
  rpm,
  runUntil,
  startMove,
  statusword,
  stream,
  trace,
  within,
  writeAll,
} from "./axis.ts";

const THREE_PHASE = "MS1H2-10C30CD";
const stands = (drive, code) => faultCodes(drive).includes(code);
const timeTo = (drive, code, timeout_s = 5, step_s = 0.001) =>
  runUntil(drive, () => stands(drive, code), { timeout_s, step_s });

// Each row: the code, 603Fh, how to cause it in a turning drive, how to mend it, and whether a reset then works.
// prettier-ignore
test.each([
  ["E150.1", 0x0150, { safeTorqueOff: [true, false] }, { safeTorqueOff: false }, true],
  ["E150.2", 0x0150, { gateSupply_V: 4.2 }, { gateSupply_V: 5 }, true],
  ["E201.0", 0x2312, { phaseShort: true }, { phaseShort: false }, false],
  ["E208.2", 0x0208, { encoderUnplugged: true }, { encoderUnplugged: false }, true],
  ["E208.3", 0x0208, { currentSensorFails: true }, { currentSensorFails: false }, true],
  ["E400.0", 0x3210, { supply_V: 440, supplySinks: true }, { supply_V: 311 }, true],
  ["E410.0", 0x3220, { supply_V: 150, supplySinks: true }, { supply_V: 311 }, true],
  ["E500.0", 0x8400, { heldSpeed_rpm: 7300 }, { heldSpeed_rpm: 0, supplySinks: true }, true],
  ["E650.0", 0x4210, { heatsink_C: 100 }, { heatsink_C: 40 }, true],
  ["E660.0", 0x4210, { winding_C: 160 }, { winding_C: 40 }, true],
  ["E740.2", 0x7305, { encoderErrorRate: 0.02 }, { encoderErrorRate: 0 }, false],
  ["E740.3", 0x7305, { encoderAlarms: ["singleTurn"] }, { encoderAlarms: [] }, false],
  ["E136.0", 0x7305, { encoderAlarms: ["memory"] }, { encoderAlarms: [] }, false],
])("%s comes from its cause, and resets as its class says", async (code, errorCode, cause, cure, isResettable) => {
  const drive = await cruising(1000, { parameters: { "H0A-56": 1 } });
  drive.set(cause);
  timeTo(drive, code);
  const number = parseInt(code.slice(1, 4), 16);
  drive.run(0.1);
  expect([faultCodes(drive)[0], drive.read(0x603f, 0)]).toEqual([code, errorCode]);
  expect(drive.read(0x203f, 0)).toBe(Number(code[5]) * 2 ** 28 + number * 0x10001);
  resetFault(drive);
  expect(stands(drive, code)).toBe(true);
  drive.set(cure);
  drive.run(0.5);
  resetFault(drive);
  expect(stands(drive, code)).toBe(!isResettable);
  drive.powerCycle();
  expect(faultCodes(drive)).toEqual([]);
});

test("each self-test fault arrives through the board with its class", async () => {
  const { table } = await axis();
  for (const { code, class: severity } of table.faults.filter((fault) => fault.selfTest)) {
    const drive = await enabled(Mode.PV);
    drive.set({ selfTestFault: code });
    drive.run(0.02);
    expect([faultCodes(drive), statusword(drive) & 0x88]).toEqual([
      [code],
      severity === "warning" ? 0x80 : 0x08,
    ]);
  }
});

// prettier-ignore
test.each([
  ["E210.0", { machine: { earthShort: true } }],
  ["E136.1", { machine: { encoderUnplugged: true } }],
  ["E108.3", { machine: { storageFails: "erratic" } }],
  ["E120.0", { machine: { foreignEncoder: true } }],
  ["E120.5", { motor: "MS1H1-05B30CB", stage: "S012" }],
  ["E120.1", { parameters: { "H00-00": 14200 } }],
  ["E120.2", { parameters: { "H01-10": 7 } }],
  ["E120.6", { motor: { like: "MS1H1-40B30CB", encoder: "quadrature", encoderCounts: 10000 }, parameters: { "6091:02": 1 } }],
  ["E122.0", { parameters: { "H00-00": 14000, "H02-01": 1 } }],
  ["E122.1", { parameters: { "H03-04": 14 } }],
  ["E122.3", { parameters: { "H02-01": 2, "H05-50": 300 } }],
  ["E902.0", { parameters: { "H03-04": 7 } }],
  ["E902.1", { parameters: { "H04-00": 7 } }],
  ["E922.0", { parameters: { "H02-25": 1, "H02-27": 20 } }],
  ["EE09.0", { parameters: { "607D:01": 5, "607D:02": 5 } }],
  ["EE09.1", { parameters: { "607D:02": 1000, "607C:00": 1001 } }],
  ["EE09.2", { parameters: { "6091:02": 2 } }],
  ["EE09.2", { parameters: { "6091:01": 3355444 } }],
])("%s is found at power-on with %o", async (code, options) => {
  expect(faultCodes(await axis(options))).toEqual([code]);
});

test("a current sample beyond the converter's range names its phase", async () => {
  const found = new Set();
  for (const seed of [1, 2, 3, 4, 5, 6]) {
    const drive = await enabled(Mode.PV, { machine: { seed } });
    drive.set({ currentNoise_A: 8 });
    drive.run(0.05);
    const first = faultCodes(drive)[0];
    const recorded = drive.read({ "E201.1": "H0B-38", "E201.2": "H0B-39" }[first]);
    expect(Math.abs(recorded) / 100).toBeGreaterThan(Math.SQRT2 * drive.stage.peakCurrent_A);
    found.add(first);
  }
  expect([...found].sort()).toEqual(["E201.1", "E201.2"]);
});

test("a short to earth under the dynamic brake is an overcurrent in the negative rail", async () => {
  const drive = await enabled(Mode.PV, { parameters: { "605C:00": -1 } });
  command(drive, 6);
  drive.set({ earthShort: true });
  drive.run(0.01);
  expect(faultCodes(drive)).toEqual(["E201.4"]);
});

test("a bad setting can be reset once it is mended", async () => {
  const drive = await axis();
  drive.write(0x6091, 2, 10000);
  drive.run(0.002);
  resetFault(drive);
  expect(faultCodes(drive)).toEqual(["EE09.2"]);
  drive.write(0x6091, 1, REV);
  drive.run(0.002);
  drive.write("H0D-01", 1);
  expect([faultCodes(drive), drive.read("H0D-01")]).toEqual([[], 0]);
});

test("a slipping encoder gives E500.1, and a few lost frames nothing", async () => {
  const drive = await cruising(3000);
  drive.set({ encoderErrorRate: 0.001 });
  expect(peak(trace(drive, ["shaft.speed_rpm"], 1)["shaft.speed_rpm"])).toBeLessThan(3005);
  drive.set({ encoderErrorRate: 0 });
  drive.run(0.001);
  expect(faultCodes(drive)).toEqual([]);
  drive.set({ encoderSlip_rev: 0.1 });
  timeTo(drive, "E500.1");
  expect(drive.read("H0B-30")).toBe(0x200);
});

describe("a motor that does not obey", () => {
  test.each(["UWV", "WVU", "VUW", "VWU", "WUV"])(
    "phases in the order %s trip before the shaft has gone far",
    async (phaseOrder) => {
      for (const [start_rev, inertiaRatio] of [
        [0, 2],
        [0.03, 1],
        [0.07, 4],
        [0.11, 10],
        [0.16, 30],
      ]) {
        const drive = await axis({ machine: { phaseOrder, start_rev, inertiaRatio, friction_Nm: 0.02 } });
        drive.write(0x60ff, 0, rpm(500));
        drive.write(0x6060, 0, Mode.PV);
        for (const controlword of [6, 15]) command(drive, controlword);
        runUntil(drive, () => statusword(drive) & Status.Fault, { timeout_s: 2 });
        expect(faultCodes(drive), `from ${start_rev}`).toEqual(["E234.0"]);
        expect(Math.abs(drive.shaft.position_rev)).toBeLessThan(3);
      }
    },
  );

  test("hard reversals at the torque limit are no runaway", async () => {
    const drive = await cruising(3000, {
      machine: { inertiaRatio: 30, supplySinks: true, externalTorque_Nm: -1 },
    });
    writeAll(drive, { "6083:00": 2 ** 32 - 1, "6084:00": 2 ** 32 - 1 });
    for (const speed of [-3000, 3000, 0]) cruise(drive, speed);
    expect(faultCodes(drive)).toEqual([]);
  });

  test("a jam at the torque limit is a stall after H0A-32, unless that is switched off", async () => {
    for (const isWatched of [1, 0]) {
      const drive = await cruising(500, { parameters: { "H0A-32": 300, "H0A-33": isWatched } });
      drive.set({ heldSpeed_rpm: 0 });
      runUntil(drive, () => drive.read(0x6074, 0) >= 3490);
      drive.run(0.29);
      expect(faultCodes(drive)).toEqual([]);
      drive.run(0.02);
      expect(faultCodes(drive)).toEqual(isWatched ? ["E630.0"] : []);
    }
  });

  test("a torque mode stalls at its limit, and not below it", async () => {
    for (const [torque, codes] of [
      [-2000, ["E630.0"]],
      [-1950, []],
    ]) {
      const drive = await enabled(Mode.PT, {
        machine: { heldSpeed_rpm: 0 },
        parameters: { "60E1:00": 2000 },
      });
      drive.write(0x6071, 0, torque);
      drive.run(0.25);
      expect(faultCodes(drive)).toEqual(codes);
    }
  });

  test("a motor with no cable stalls", async () => {
    const drive = await enabled(Mode.PV, { machine: { openPhase: "all" } });
    drive.write(0x60ff, 0, rpm(500));
    timeTo(drive, "E630.0");
    expect(drive.shaft.position_rev).toBe(0);
  });

  test("H0A-08 lowers the overspeed limit", async () => {
    const drive = await enabled(Mode.PV, { parameters: { "H0A-08": 2000, "6083:00": 100 * REV } });
    drive.write(0x60ff, 0, rpm(3000));
    timeTo(drive, "E500.0");
    within(drive.read("H0B-37"), 2000, 0.01);
  });

  test.each([
    [0, "EB00.0"],
    [1000, "EB00.1"],
  ])("6065h ends at 2^31 counts: with 6066h = %i that lag is %s", async (time_ms, code) => {
    const parameters = { "6065:00": 2 ** 32 - 1, "6066:00": time_ms, "6072:00": 100 };
    const drive = await enabled(Mode.CSP, { parameters });
    drive.set({ heldSpeed_rpm: 0 });
    stream(drive, 0x607a, (t) => 90 * REV * t, 2.8);
    expect(faultCodes(drive)).toEqual([]);
    stream(drive, 0x607a, (t) => 90 * REV * (2.8 + t), 0.1);
    expect(faultCodes(drive)).toEqual([code]);
  });

  test("a master that runs on into a limit until its target wraps gets EB01.3", async () => {
    const drive = await enabled(Mode.CSP, { machine: { limitSwitches_rev: [-1, 1] } });
    stream(drive, 0x607a, (t) => REV * (t < 1 ? 45 * t * t : 90 * t - 45), 3.5);
    expect(faultCodes(drive)).toEqual(["EB01.3", "E950.0"]);
  });
});

describe("heat", () => {
  const loaded = async (percent, parameters) => {
    const drive = await enabled(Mode.PT, { machine: { heldSpeed_rpm: 500 }, parameters });
    drive.write(0x6071, 0, percent * 10);
    return drive;
  };

  test.each([
    [130, 80],
    [150, 30],
    [200, 10],
    [250, 5],
    [300, 3],
  ])("%i %% of rated torque trips after %i s, with a warning at 90 %%", async (percent, time_s) => {
    const drive = await loaded(percent);
    const warned_s = timeTo(drive, "E909.0", 100, 0.01);
    within(warned_s, 0.9 * time_s, 0.1);
    within(warned_s + timeTo(drive, "E620.0", 20, 0.01), time_s, 0.1);
  });

  test("rated torque may last, H0A-04 stretches the curve, and H0A-26 lifts it", async () => {
    const rated = await loaded(100);
    rated.run(60);
    expect(faultCodes(rated)).toEqual([]);
    within(rated.read("H0B-12"), 1000, 0.02);
    within(timeTo(await loaded(300, { "H0A-04": 200 }), "E620.0", 10, 0.01), 6, 0.1);
    const masked = await loaded(300, { "H0A-26": 1 });
    masked.run(4);
    expect(faultCodes(masked)).toEqual([]);
  });

  test("a fault of heat cannot be reset before H0A-56, and another can", async () => {
    const drive = await axis({ machine: { heatsink_C: 100, gateSupply_V: 4 } });
    drive.set({ heatsink_C: 40, gateSupply_V: 5 });
    drive.run(9.9);
    resetFault(drive);
    expect(faultCodes(drive)).toEqual(["E650.0"]);
    drive.run(0.1);
    resetFault(drive);
    expect(faultCodes(drive)).toEqual([]);
  });

  test("the heat outlives a reset", async () => {
    const drive = await loaded(200, { "H0A-56": 2000 });
    timeTo(drive, "E620.0", 12, 0.01);
    drive.set({ heldSpeed_rpm: 0 });
    drive.run(3);
    resetFault(drive);
    expect(timeTo(enable(drive), "E620.0")).toBeLessThan(1);
  });

  test("the switches overheat at high current on a hot heatsink, and the encoder in a hot motor", async () => {
    const drive = await loaded(340);
    drive.set({ heatsink_C: 90 });
    expect(timeTo(drive, "E640.0")).toBeLessThan(1);
    const hot = await axis({ machine: { winding_C: 140 }, parameters: { "H0A-52": 60 } });
    expect(faultCodes(hot)).toEqual(["E760.0"]);
  });
});

describe("supply", () => {
  const FLYWHEEL = { inertiaRatio: 60 };
  const RESISTOR = { "H02-25": 1, "H02-26": 200, "H02-27": 50 };

  test("braking a flywheel overcharges the bus, unless a resistor takes the energy", async () => {
    const bare = await cruising(4000, { machine: FLYWHEEL });
    bare.write(0x60ff, 0, 0);
    timeTo(bare, "E400.0");
    within(bare.read("H0B-40"), 4200, 0.01);

    const drive = await cruising(4000, {
      machine: { ...FLYWHEEL, brakingResistor_ohm: 50 },
      parameters: RESISTOR,
    });
    const bus_V = trace(drive, ["plant.bus_V"], () => cruise(drive, 0))["plant.bus_V"];
    expect([faultCodes(drive), peak(bus_V) < 390, drive.read("H0B-67") > 0]).toEqual([[], true, true]);
  });

  test("a load that keeps driving overloads the resistor, and then the bus", async () => {
    const drive = await cruising(3000, { machine: { brakingResistor_ohm: 50 }, parameters: RESISTOR });
    drive.set({ externalTorque_Nm: RATED_NM });
    timeTo(drive, "E920.0", 20, 0.01);
    within(drive.read("H0B-67"), 900, 0.02);
    timeTo(drive, "E400.0", 20, 0.01);
  });

  test("the braking transistor warns when it has to conduct for long", async () => {
    const drive = await axis({
      machine: { brakingResistor_ohm: 50 },
      parameters: { ...RESISTOR, "H02-26": 20000 },
    });
    drive.set({ supply_V: 410 });
    expect(timeTo(drive, "E924.0", 10, 0.01)).toBeGreaterThan(1);
  });

  test("a three-phase drive misses a phase after H0A-51, unless H0A-00 says not to", async () => {
    const drive = await enabled(Mode.PV, { motor: THREE_PHASE });
    drive.set({ mainsPhases: 2 });
    expect(timeTo(drive, "E420.0")).toBeCloseTo(20 * 0.055, 1);
    const shared = await enabled(Mode.PV, {
      motor: THREE_PHASE,
      machine: { mainsPhases: 2 },
      parameters: { "H0A-00": 1 },
    });
    shared.run(2);
    expect([faultCodes(shared), shared.read("H01-40")]).toEqual([[], 760]);
  });
});

describe("records", () => {
  test("the history holds the last ten with their snapshots, across a power cycle, until H02-31 = 2", async () => {
    const drive = await axis();
    for (let n = 1; n <= 12; n++) {
      cruise(enable(drive, Mode.PV), 100 * n).set({ selfTestFault: n % 2 ? "E208.0" : "E420.1" });
      drive.run(0.3);
      drive.set({ selfTestFault: null });
      resetFault(drive);
    }
    drive.powerCycle();
    let later = Infinity;
    for (let age = 0; age < 10; age++) {
      drive.write("H0B-33", age);
      expect([drive.read("H0B-34"), drive.read("H0B-51")]).toEqual(
        age % 2 ? [0x208, 0x0208] : [0x420, 0x1420],
      );
      expect(Math.abs(drive.read("H0B-37") - 100 * (12 - age))).toBeLessThan(4);
      within(drive.read("H0B-40"), 3110, 0.03);
      expect([drive.read("H0B-41"), drive.read("H0B-35") < later]).toEqual([0x1f, true]);
      later = drive.read("H0B-35");
    }
    drive.write("H02-31", 2);
    drive.powerCycle();
    expect(drive.read("H0B-34")).toBe(0);
  });

  test("the black box shows the jam that led to a following error", async () => {
    const drive = await enabled(Mode.PP, { parameters: { "6065:00": REV, "6072:00": 1000 } });
    startMove(drive, 100 * REV, { speed: rpm(600), acceleration: 200 * REV });
    drive.run(0.5);
    expect(drive.blackBox()).toBeUndefined();
    drive.set({ heldSpeed_rpm: 0 });
    const jam_s = timeTo(drive, "EB00.0");
    drive.run(2);
    const box = drive.blackBox();
    const at = (time_s) => box.time_s.findIndex((time) => time >= time_s);
    within(box.speed_rpm[at(-jam_s - 0.005)], 600, 0.01);
    expect(box.speed_rpm[at(-jam_s + 0.005)]).toBe(0);
    within(box.followingError_rev[at(-0.002)], 1, 0.03);
    within(box.torqueDemand_Nm[at(-0.005)], RATED_NM, 0.01);
  });
});
