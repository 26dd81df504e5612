import { expect, test } from "vitest";
import {
  Mode,
  REV,
  STEP_S,
  Status,
  command,
  enabled,
  faultCodes,
  move,
  peak,
  rpm,
  runUntil,
} from "./axis.ts";
import { seeded, startMove, statusword, steps, trace, within } from "./axis.ts";

const BRISK = { speed: rpm(1200), acceleration: 200 * REV };
const isReached = (drive) => statusword(drive) & Status.Reached;
const isAcknowledged = (drive) => (statusword(drive) & Status.Acknowledge) !== 0;

test("a trapezoid takes its distance over its speed, plus half of each ramp", async () => {
  const drive = await enabled(Mode.PP);
  const start_s = drive.time_s;
  startMove(drive, 10 * REV, { speed: rpm(1200), acceleration: 100 * REV, deceleration: 50 * REV });
  runUntil(drive, () => drive.read(0x6062, 0) === 10 * REV);
  within(drive.time_s - start_s, 10 / 20 + 20 / 200 + 20 / 100, 0.005);
  runUntil(drive, isReached);
  expect(Math.abs(drive.shaft.position_rev - 10) * REV).toBeLessThanOrEqual(5872);
});

test("random moves with retargeting keep within speed and acceleration, and end on the count", async () => {
  for (let seed = 1; seed <= 30; seed++) {
    const random = seeded(seed);
    const drive = await enabled(Mode.PP);
    const speed = rpm(random.between(100, 4000));
    const acceleration = random.integer(30 * REV, 500 * REV);
    const deceleration = random.integer(30 * REV, 500 * REV);
    let target;
    const demand = trace(drive, ["profileSpeed_rpm"], () => {
      for (let n = random.integer(1, 5); n > 0; n--) {
        target = random.integer(-3 * REV, 3 * REV);
        startMove(drive, target, { speed, acceleration, deceleration, immediately: true });
        drive.run(random.between(0, 0.2));
      }
      runUntil(drive, isReached);
    }).profileSpeed_rpm.map((speed_rpm) => (speed_rpm / 60) * REV);

    expect(peak(demand)).toBeLessThanOrEqual(speed * (1 + 1e-6));
    // The signal is an f32, so one step's change is known to a part in a thousand.
    const excess = steps(demand).map(
      (change, n) => Math.abs(change) / STEP_S / (change * demand[n] < 0 ? deceleration : acceleration),
    );
    expect(peak(excess), `seed ${seed}`).toBeLessThan(1.005);
    expect(drive.read(0x6062, 0)).toBe(target);
    drive.run(0.4);
    expect(Math.abs(drive.shaft.position_rev * REV - target)).toBeLessThan(200);
    expect(faultCodes(drive)).toEqual([]);
  }
});

test("the handshake acknowledges a set-point, buffers one more and drops a third", async () => {
  const drive = await enabled(Mode.PP);
  drive.write(0x607a, 0, REV / 2);
  command(drive, 0x1f);
  expect([isAcknowledged(drive), isReached(drive)]).toEqual([true, 0]);
  command(drive, 0x0f);
  expect(isAcknowledged(drive)).toBe(false);

  startMove(drive, -REV, BRISK);
  expect(isAcknowledged(drive)).toBe(true);
  startMove(drive, 5 * REV);
  const log = trace(drive, ["positionDemand_rev"], () => runUntil(drive, isReached, { step_s: 0.01 }), {
    period_s: 0.001,
  });
  expect(Math.max(...log.positionDemand_rev)).toBeCloseTo(0.5, 3);
  expect([drive.read(0x6062, 0), isAcknowledged(drive)]).toEqual([-REV, false]);
});

test("a target that is too near to stop at is overrun and returned to", async () => {
  const drive = await enabled(Mode.PP);
  startMove(drive, 100 * REV, { speed: rpm(3000), acceleration: 100 * REV });
  drive.run(0.6);
  const here = drive.read(0x6062, 0);
  const log = trace(drive, ["positionDemand_rev"], () => move(drive, here, { immediately: true }));
  within(peak(log.positionDemand_rev) - here / REV, 50 ** 2 / 200, 0.01);
  expect(drive.read(0x6062, 0)).toBe(here);
});

test("relative moves add up without loss at a gear that does not divide", async () => {
  const drive = await enabled(Mode.PP, { parameters: { "6091:01": REV, "6091:02": 3001 } });
  for (let n = 0; n < 40; n++) move(drive, 77, { speed: 60000, acceleration: 600000, relative: true });
  expect(drive.read(0x60fc, 0)).toBe(Math.round((40 * 77 * REV) / 3001));
  drive.run(0.3);
  expect(drive.read(0x6064, 0)).toBe(40 * 77);
});

test("halt stops at 6084h, reports reached, and the move goes on when it is lifted", async () => {
  const drive = await enabled(Mode.PP);
  startMove(drive, 20 * REV, { speed: rpm(1200), acceleration: 100 * REV });
  drive.run(0.4);
  const from = drive.read(0x6062, 0);
  command(drive, 0x10f);
  runUntil(drive, isReached);
  within((drive.read(0x6062, 0) - from) / REV, 20 ** 2 / 200, 0.005);
  command(drive, 0x0f);
  expect(isReached(drive)).toBe(0);
  runUntil(drive, isReached);
  expect(drive.read(0x6062, 0)).toBe(20 * REV);
});

test("reached waits for the window of 6067h and the time of 6068h", async () => {
  async function time_s(parameters) {
    return move(await enabled(Mode.PP, { parameters }), REV, BRISK);
  }
  const wide_s = await time_s({ "6067:00": REV / 8 });
  within(wide_s, 2 * Math.sqrt(1 / 200), 0.03);
  expect(await time_s({ "6067:00": 1000 })).toBeGreaterThan(wide_s + 0.03);
  expect((await time_s({ "6067:00": REV / 8, "6068:00": 200 })) - wide_s).toBeCloseTo(0.2, 2);
});

test("607Fh, 60C5h and 60C6h cap the profile", async () => {
  const drive = await enabled(Mode.PP, {
    parameters: { "607F:00": rpm(600), "60C5:00": 50 * REV, "60C6:00": 25 * REV },
  });
  const start_s = drive.time_s;
  startMove(drive, 10 * REV, BRISK);
  runUntil(drive, () => drive.read(0x6062, 0) === 10 * REV);
  within(drive.time_s - start_s, 1 + 0.1 + 0.2, 0.005);
});

test.each([
  [{ "607E:00": 0x80 }, -1],
  [{ "H02-02": 1 }, -1],
  [{ "H02-02": 1, "607E:00": 0x80 }, 1],
])("with %o a move of one turn ends at %i", async (parameters, turns) => {
  const drive = await enabled(Mode.PP, { parameters });
  move(drive, REV, BRISK);
  expect(drive.shaft.position_rev).toBeCloseTo(turns, 2);
  expect(drive.read(0x6064, 0) / REV).toBeCloseTo(1, 2);
});

test("a lag beyond 6065h for 6066h is a following error", async () => {
  const drive = await enabled(Mode.PP, { parameters: { "6065:00": REV, "6066:00": 100, "6072:00": 500 } });
  drive.set({ heldSpeed_rpm: 0 });
  const start_s = drive.time_s;
  startMove(drive, 10 * REV, BRISK);
  runUntil(drive, () => statusword(drive) & Status.Fault);
  expect(drive.time_s - start_s).toBeCloseTo(Math.sqrt(2 / 200) + 0.1, 2);
  expect([faultCodes(drive), drive.read(0x603f, 0), statusword(drive) & 0x2000]).toEqual([
    ["EB00.0"],
    0x8611,
    0x2000,
  ]);
});
