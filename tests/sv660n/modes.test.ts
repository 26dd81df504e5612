import { describe, expect, test } from "vitest";
import { Mode, RATED_NM, REV, Status, axis, command, cruising, enable, enabled, faultCodes } from "./axis.ts";
import { mean, peak, rpm, runUntil, startMove, statusword, steps, stream, trace, within } from "./axis.ts";

const ZERO_SPEED = 0x1000;

describe("profile velocity", () => {
  test("it ramps at 6083h and 6084h, and reports reached and zero speed after their times", async () => {
    const parameters = {
      "6083:00": 50 * REV,
      "6084:00": 100 * REV,
      "606D:00": 30,
      "606E:00": 50,
      "6070:00": 30,
    };
    const drive = await enabled(Mode.PV, { parameters });
    drive.run(0.05);
    expect(statusword(drive) & ZERO_SPEED).toBe(ZERO_SPEED);
    drive.write(0x60ff, 0, rpm(1200));
    expect(runUntil(drive, () => statusword(drive) & Status.Reached)).toBeCloseTo(1170 / 60 / 50 + 0.05, 2);
    expect(statusword(drive) & ZERO_SPEED).toBe(0);
    within(drive.read(0x606c, 0), rpm(1200), 0.005);
    drive.write(0x60ff, 0, 0);
    expect(runUntil(drive, () => statusword(drive) & ZERO_SPEED)).toBeCloseTo(0.2 + 0.03, 1);
  });

  test.each([
    [{ "607F:00": rpm(700) }, 2000, 700],
    [{ "H06-08": 900 }, 2000, 900],
    [{ "H06-09": 500 }, -2000, -500],
    [{ "607E:00": 0x40 }, 800, -800],
    [{ "607F:00": 2 ** 32 - 1 }, 9000, 6000],
  ])("with %o, %i rpm becomes %i", async (parameters, asked, expected) => {
    const drive = await enabled(Mode.PV, { parameters: { "6083:00": 400 * REV, ...parameters } });
    drive.write(0x60ff, 0, rpm(asked));
    drive.run(0.5);
    within(drive.shaft.speed_rpm, expected, 0.005);
  });
});

describe("profile torque", () => {
  test("it ramps at 6087h, and reports reached above H07-21 plus H07-22", async () => {
    const drive = await enabled(Mode.PT, {
      machine: { heldSpeed_rpm: 0 },
      parameters: { "6087:00": 1000, "H07-21": 300 },
    });
    drive.write(0x6071, 0, 800);
    expect(runUntil(drive, () => statusword(drive) & Status.Reached)).toBeCloseTo(0.5, 2);
    drive.run(0.4);
    expect(drive.read(0x6074, 0)).toBe(800);
    command(drive, 0x10f);
    drive.run(0.398);
    within(drive.read(0x6074, 0), 400, 0.01);
  });

  test("a free shaft levels off at 607Fh with little overshoot", async () => {
    const drive = await enabled(Mode.PT, {
      machine: { inertiaRatio: 5 },
      parameters: { "607F:00": rpm(1500), "607E:00": 0x20 },
    });
    drive.write(0x6071, 0, 1000);
    expect(peak(trace(drive, ["shaft.speed_rpm"], 0.3)["shaft.speed_rpm"])).toBeLessThan(1530);
    within(drive.shaft.speed_rpm, -1500, 0.005);
  });
});

describe("cyclic modes", () => {
  test.each([125, 250, 375, 1000, 4000, 8000])(
    "position targets every %i us give a steady demand",
    async (cycle_us) => {
      const drive = await enabled(Mode.CSP);
      const cycle_s = cycle_us * 1e-6;
      stream(drive, 0x607a, () => 0, 0.048, cycle_s);
      const log = trace(drive, ["positionDemand_rev"], () =>
        stream(drive, 0x607a, (t) => 10 * REV * t, 0.24, cycle_s),
      );
      const travel = steps(log.positionDemand_rev).map((turns) => turns * REV);
      expect(peak(travel.map((counts) => counts - (10 * REV) / 16000))).toBeLessThan(2);
      expect(drive.read(0x6062, 0)).toBe(Math.round(2.4 * REV));
    },
  );

  test("60B0h adds to the position target", async () => {
    const drive = await enabled(Mode.CSP);
    drive.write(0x60b0, 0, 50000);
    stream(drive, 0x607a, () => 20000, 0.3);
    expect(Math.abs(drive.shaft.position_rev * REV - 70000)).toBeLessThan(200);
  });

  test("positions wrap through 2^31 with no change in the lag", async () => {
    const drive = await axis({ parameters: { "H05-36": 2 ** 30 } });
    drive.write("H05-30", 6);
    drive.write(0x607a, 0, drive.read(0x6064, 0));
    enable(drive, Mode.CSP);
    const path = (t) => 2 ** 30 + REV * (t < 0.5 ? 50 * t * t : 50 * (t - 0.25));
    const lag = trace(drive, ["followingError_rev"], () =>
      stream(drive, 0x607a, path, 3.2),
    ).followingError_rev.subarray(16000);
    expect(peak(lag.map((value) => value - 50 / 64))).toBeLessThan(0.004);
    expect([drive.read(0x6064, 0) < 0, faultCodes(drive)]).toEqual([true, []]);
  });

  test("a stale target is refused with EB01.1, and the shaft stays", async () => {
    const drive = await axis();
    drive.write(0x607a, 0, 5 * REV);
    drive.write(0x6060, 0, Mode.CSP);
    for (const controlword of [6, 15]) command(drive, controlword);
    drive.run(0.05);
    expect(faultCodes(drive)).toEqual(["EB01.1"]);
    expect(Math.abs(drive.shaft.position_rev)).toBeLessThan(1e-3);
  });

  test("targets beyond top speed give EB01.2 after H0E-34 of them", async () => {
    const drive = await enabled(Mode.CSP, { parameters: { "H0E-34": 5 } });
    stream(drive, 0x607a, () => 0, 0.01);
    stream(drive, 0x607a, (t) => 120 * REV * t, 0.004);
    expect(faultCodes(drive)).toEqual([]);
    stream(drive, 0x607a, () => 120 * REV * 0.005, 0.001);
    expect(faultCodes(drive)).toEqual(["EB01.2"]);
  });

  test("velocity targets are interpolated, 60B1h adds to them, and 607Fh = 0 blocks them", async () => {
    const drive = await enabled(Mode.CSV);
    stream(drive, 0x60ff, () => 0, 0.02, 0.004);
    const log = trace(drive, ["speedDemand_rpm"], () =>
      stream(drive, 0x60ff, (t) => rpm(4000 * t), 0.2, 0.004),
    );
    expect(peak(steps(log.speedDemand_rpm))).toBeCloseTo(4000 / 16000, 2);
    drive.write(0x60b1, 0, rpm(200));
    drive.run(0.2);
    within(drive.shaft.speed_rpm, 1000, 0.005);
    drive.write(0x607f, 0, 0);
    drive.run(0.2);
    expect(Math.abs(drive.shaft.speed_rpm)).toBeLessThan(3);
  });

  test("torque targets are interpolated, and 60B2h adds to them", async () => {
    const drive = await enabled(Mode.CST, { machine: { heldSpeed_rpm: 100 }, parameters: { "H07-05": 0 } });
    stream(drive, 0x6071, () => 0, 0.1, 0.004);
    const log = trace(drive, ["torqueDemand_Nm"], () => stream(drive, 0x6071, (t) => 5000 * t, 0.1, 0.004));
    within(peak(steps(log.torqueDemand_Nm)), (5 * RATED_NM) / 16000, 0.02);
    drive.write(0x60b2, 0, -200);
    drive.run(0.02);
    within(mean(trace(drive, ["shaft.torque_Nm"], 0.05)["shaft.torque_Nm"]), 0.3 * RATED_NM, 0.02);
  });
});

describe("mode changes make no bump", () => {
  const load = { inertiaRatio: 4, friction_Nm: 0.1, externalTorque_Nm: -0.4 };
  const speedOver = (drive, action) => trace(drive, ["shaft.speed_rpm"], action)["shaft.speed_rpm"];

  test("from profile velocity to cyclic velocity, to torque and back, at speed under load", async () => {
    const drive = await cruising(1000, { machine: load });
    drive.write(0x6071, 0, drive.read(0x6074, 0));
    for (const mode of [Mode.CSV, Mode.CST, Mode.PT, Mode.PV]) {
      drive.write(0x6060, 0, mode);
      expect(peak(speedOver(drive, 0.03).map((speed) => speed - 1000)), `mode ${mode}`).toBeLessThan(15);
      expect(drive.read(0x6061, 0)).toBe(mode);
    }
  });

  test("from a profile move to cyclic velocity at the same speed", async () => {
    const drive = await enabled(Mode.PP, { machine: load });
    startMove(drive, 100 * REV, { speed: rpm(1000), acceleration: 100 * REV });
    drive.run(0.5);
    drive.write(0x60ff, 0, rpm(1000));
    drive.write(0x6060, 0, Mode.CSV);
    expect(peak(speedOver(drive, 0.1).map((speed) => speed - 1000))).toBeLessThan(5);
  });

  test("from velocity to cyclic position, the speed does not step as the lag builds", async () => {
    const drive = await cruising(600, { machine: load });
    const start = drive.read(0x6064, 0);
    drive.write(0x607a, 0, start);
    drive.write(0x6060, 0, Mode.CSP);
    const speed = speedOver(drive, () => stream(drive, 0x607a, (t) => start + 10 * REV * t, 0.4));
    expect(Math.min(...speed)).toBeGreaterThan(450);
    within(drive.shaft.speed_rpm, 600, 0.01);
  });

  test("a loaded axis at rest stays put through every mode", async () => {
    const drive = await enabled(Mode.PP, { machine: { ...load, friction_Nm: 0 } });
    drive.run(0.5);
    for (const mode of [Mode.CSP, Mode.Homing, Mode.PV, Mode.CSV, 0, Mode.PP]) {
      drive.write(0x607a, 0, drive.read(0x6064, 0));
      drive.write(0x6060, 0, mode);
      expect(peak(speedOver(drive, 0.05)), `mode ${mode}`).toBeLessThan(3);
    }
  });
});
