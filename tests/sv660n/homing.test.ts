import { expect, test } from "vitest";
import {
  Mode,
  REV,
  STEP_S,
  command,
  enabled,
  faultCodes,
  rpm,
  runUntil,
  seeded,
  statusword,
  trace,
} from "./axis.ts";

const [REACHED, ATTAINED, ERROR, HOMED] = [0x400, 0x1000, 0x2000, 0x8000];
const APPROACH_RPM = 120;
const SPEEDS = { "6099:01": rpm(600), "6099:02": rpm(APPROACH_RPM), "609A:00": 500 * REV };

/** The edge that each method of CiA 402 ends on, and the way that it crosses it. */
// prettier-ignore
const EDGES = {
  1: ["negativeLimit", 1], 2: ["positiveLimit", -1],
  3: ["from", -1], 4: ["from", 1], 5: ["to", 1], 6: ["to", -1],
  7: ["from", -1], 8: ["from", 1], 9: ["to", -1], 10: ["to", 1],
  11: ["to", 1], 12: ["to", -1], 13: ["from", 1], 14: ["from", -1],
};

/** Edges anywhere in their turn but right on the index, and a start in each region that the method allows. */
function geometry(method, random) {
  const somewhere = (turn) => turn + random.between(0.02, 0.98);
  const edges = {
    negativeLimit: somewhere(-6),
    from: somewhere(-2),
    to: somewhere(1),
    positiveLimit: somewhere(5),
  };
  const before = somewhere(-4);
  const on = somewhere(0);
  const past = somewhere(3);
  const limitSwitches_rev = [edges.negativeLimit, edges.positiveLimit];
  const onLimits = [edges.negativeLimit - 0.3, edges.positiveLimit + 0.3];
  // Methods 3 to 6 are for a switch that stays on to one end of the travel.
  if (method === 3 || method === 4)
    return {
      edges,
      machine: { homeSwitch_rev: [edges.from, 99], limitSwitches_rev },
      starts: [before, on, onLimits[0]],
    };
  if (method === 5 || method === 6)
    return {
      edges,
      machine: { homeSwitch_rev: [-99, edges.to], limitSwitches_rev },
      starts: [past, on, onLimits[1]],
    };
  return {
    edges,
    machine: { homeSwitch_rev: [edges.from, edges.to], limitSwitches_rev },
    starts: [before, on, past, ...onLimits],
  };
}

async function homingDrive(method, machine, parameters = {}) {
  const drive = await enabled(Mode.Homing, {
    machine,
    parameters: { "6098:00": method, ...SPEEDS, ...parameters },
  });
  command(drive, 0x1f);
  return drive;
}

function finish(drive) {
  runUntil(drive, () => statusword(drive) & (REACHED | ERROR), { timeout_s: 20, step_s: 0.02 });
  return statusword(drive) & (HOMED | ERROR | ATTAINED | REACHED);
}

/** Where the drive's zero truly is. The shaft's position is read one step after the encoder was. */
function zero_rev(drive) {
  drive.set({ heldSpeed_rpm: 0 });
  drive.run(0.001);
  return drive.shaft.position_rev - drive.read(0x6064, 0) / REV;
}

test.each(Object.keys(EDGES).map(Number))(
  "method %i and its twin find home from every region",
  async (method) => {
    const random = seeded(method);
    const [edge, direction] = EDGES[method];
    for (const usesIndex of [true, false]) {
      const { edges, machine, starts } = geometry(method, random);
      const index_rev = direction > 0 ? Math.ceil(edges[edge]) : Math.floor(edges[edge]);
      for (const start_rev of starts) {
        const parameters = {
          "H03-60": random.integer(0, 500),
          "H03-61": random.integer(0, 500),
          "H03-62": random.integer(0, 500),
        };
        const drive = await homingDrive(
          usesIndex ? method : method + 16,
          { ...machine, start_rev },
          parameters,
        );
        const where = `${usesIndex ? "index" : "edge"} from ${start_rev}`;
        expect(finish(drive), where).toBe(HOMED | ATTAINED | REACHED);
        expect(faultCodes(drive), where).toEqual([]);
        const tolerance_rev = usesIndex ? 2 / REV : (APPROACH_RPM / 60) * STEP_S;
        expect(Math.abs(zero_rev(drive) - (usesIndex ? index_rev : edges[edge])), where).toBeLessThan(
          tolerance_rev,
        );
      }
    }
  },
);

test.each([
  [33, {}, 2],
  [34, {}, 3],
  [-1, { hardStops_rev: [-0.4, 9] }, 0],
  [-2, { hardStops_rev: [-9, 4.6] }, 4],
])("method %i ends on the index", async (method, machine, home_rev) => {
  const drive = await homingDrive(method, { start_rev: 2.37, ...machine }, { "6072:00": 600 });
  expect(finish(drive)).toBe(HOMED | ATTAINED | REACHED);
  expect(Math.abs(zero_rev(drive) - home_rev) * REV).toBeLessThan(2);
});

test("a hard stop is found at full torque without a stall fault", async () => {
  const drive = await homingDrive(-2, { hardStops_rev: [-1, 1.5] });
  expect([finish(drive), faultCodes(drive)]).toEqual([HOMED | ATTAINED | REACHED, []]);
});

test("method 7 turns at the limit, crosses the switch fast then slow, and comes back twice", async () => {
  const drive = await homingDrive(23, { start_rev: 3, homeSwitch_rev: [0, 1], limitSwitches_rev: [-9, 5] });
  const speeds = trace(drive, ["profileSpeed_rpm"], () => finish(drive), {
    period_s: 0.001,
  }).profileSpeed_rpm.map(Math.round);
  const plateaus = speeds.filter(
    (speed, n) => speed !== 0 && speed === speeds[n + 1] && speed !== speeds[n - 1],
  );
  expect([...plateaus.subarray(0, 5)]).toEqual([600, -600, -120, 120, -120]);
});

test("607Ch is the position at home; with 60E6h it is added to the position", async () => {
  const drive = await homingDrive(35, { start_rev: 0.3 }, { "607C:00": 123456 });
  expect(finish(drive)).toBe(HOMED | ATTAINED | REACHED);
  expect(drive.read(0x6062, 0)).toBe(123456);
  drive.write(0x60e6, 0, 1);
  drive.write(0x607c, 0, 1000);
  command(drive, 0x0f);
  command(drive, 0x1f);
  finish(drive);
  expect(drive.read(0x6062, 0)).toBe(124456);
  expect(drive.shaft.position_rev).toBeCloseTo(0.3, 4);
  drive.write(0x6060, 0, Mode.PP);
  expect(statusword(drive) & HOMED).toBe(HOMED);
});

test("clearing bit 4 interrupts it, and halt only pauses it", async () => {
  const drive = await homingDrive(19, { homeSwitch_rev: [8.5, 99] });
  drive.run(0.1);
  command(drive, 0x0f);
  drive.run(0.3);
  expect(Math.abs(drive.shaft.speed_rpm)).toBeLessThan(2);
  expect(statusword(drive) & (HOMED | ATTAINED | ERROR)).toBe(0);
  command(drive, 0x1f);
  drive.run(0.1);
  command(drive, 0x11f);
  drive.run(0.3);
  expect(Math.abs(drive.shaft.speed_rpm)).toBeLessThan(2);
  command(drive, 0x1f);
  expect(finish(drive)).toBe(HOMED | ATTAINED | REACHED);
  expect(zero_rev(drive)).toBeCloseTo(8.5, 3);
});

test("after H05-35 it gives up with E601.0", async () => {
  const drive = await homingDrive(19, {}, { "H05-35": 5 });
  expect(runUntil(drive, () => statusword(drive) & ERROR)).toBeCloseTo(0.5, 2);
  drive.run(0.2);
  expect([faultCodes(drive), Math.abs(Math.round(drive.shaft.speed_rpm / 4))]).toEqual([["E601.0"], 0]);
});

test("bit 15 waits until the axis is at home, and H05-35 counts until then", async () => {
  const drive = await homingDrive(34, { start_rev: 0.5 }, { "H05-35": 10, "6072:00": 500 });
  runUntil(drive, () => statusword(drive) & ATTAINED);
  drive.set({ heldSpeed_rpm: 0 });
  drive.run(0.1);
  expect(statusword(drive) & (ATTAINED | REACHED | HOMED)).toBe(ATTAINED);
  runUntil(drive, () => statusword(drive) & ERROR);
  expect([faultCodes(drive), drive.time_s]).toEqual([["E601.0"], expect.closeTo(1, 1)]);
});

test.each([
  ["no switch between the limits", 7, { limitSwitches_rev: [-2, 2] }, "E601.1"],
  ["a limit in the way", 3, { limitSwitches_rev: [-2, 2], homeSwitch_rev: [5, 9] }, "E601.1"],
  ["both limits on", 1, { inputs: { 1: true, 2: true } }, "E601.1"],
  ["a limit and the home switch on", 7, { inputs: { 1: true, 3: true } }, "E601.1"],
  ["method 15", 15, {}, "EE09.4"],
])("with %s it fails and stops", async (_, method, machine, code) => {
  const drive = await homingDrive(method, machine);
  expect(finish(drive)).toBe(ERROR);
  drive.run(0.3);
  expect(faultCodes(drive)).toContain(code);
  expect(Math.abs(drive.shaft.speed_rpm)).toBeLessThan(2);
  expect(Math.abs(drive.shaft.position_rev)).toBeLessThan(2.5);
});
