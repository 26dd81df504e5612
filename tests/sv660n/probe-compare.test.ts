import { describe, expect, test } from "vitest";
import { Mode, REV, cruise, cruising, enabled, move, rpm, seeded, writeAll } from "./axis.ts";

/** What the shaft covers in 2 us at 3000 rpm. */
const TOLERANCE_REV = 50 * 2e-6;
const [RISING_1, FALLING_1, RISING_2, FALLING_2] = [0x60ba, 0x60bb, 0x60bc, 0x60bd];
const latched_rev = (drive, index) => drive.read(index, 0) / REV;
const counters = (drive) => [0x60d5, 0x60d6, 0x60d7, 0x60d8].map((index) => drive.read(index, 0));

function passSensor(drive, width_rev = 0.5) {
  const from = drive.shaft.position_rev + 0.2;
  drive.set({ probe_rev: [from, from + width_rev] });
  drive.run(0.02);
  return from;
}

describe("touch probe", () => {
  test("both probes latch both edges within 2 us of travel at 3000 rpm, either way", async () => {
    const random = seeded(1);
    for (const speed of [3000, -3000]) {
      const drive = await cruising(speed);
      drive.write(0x60b8, 0, 0x3333);
      for (let n = 0; n < 20; n++) {
        const from = drive.shaft.position_rev + Math.sign(speed) * random.between(0.6, 1);
        const to = from + random.between(0.01, 0.4);
        drive.set({ probe_rev: [from, to] });
        drive.run(0.04);
        const [rising, falling] = speed > 0 ? [from, to] : [to, from];
        for (const [index, truth] of [
          [RISING_1, rising],
          [FALLING_1, falling],
          [RISING_2, rising],
          [FALLING_2, falling],
        ]) {
          expect(Math.abs(latched_rev(drive, index) - truth)).toBeLessThan(TOLERANCE_REV);
        }
      }
      expect([drive.read(0x60b9, 0), counters(drive)]).toEqual([0x0707, [20, 20, 20, 20]]);
    }
  });

  test("edges of the period in which a probe was switched off are not latched when it is next armed", async () => {
    const drive = await enabled(Mode.PV);
    drive.write(0x60b8, 0, 0x11);
    drive.board.firmware.inputEdge(4, 1, 50_000);
    drive.board.firmware.inputEdge(4, 0, 10_000);
    drive.write(0x60b8, 0, 0);
    drive.run(0.01);
    drive.write(0x60b8, 0, 0x11);
    drive.run(0.01);
    expect(drive.read(0x60b9, 0)).toBe(1);
  });

  test("a single-shot probe keeps its first edge until it is armed again", async () => {
    const drive = await cruising(3000);
    drive.write(0x60b8, 0, 0x2111);
    expect(drive.read(0x60b9, 0)).toBe(0x0101);
    const first = passSensor(drive);
    passSensor(drive);
    expect([drive.read(0x60b9, 0), counters(drive)]).toEqual([0x0503, [1, 0, 0, 1]]);
    expect(latched_rev(drive, RISING_1)).toBeCloseTo(first, 4);
    drive.write(0x60b8, 0, 0);
    expect(drive.read(0x60b9, 0)).toBe(0);
    drive.write(0x60b8, 0, 0x11);
    const third = passSensor(drive);
    expect(latched_rev(drive, RISING_1)).toBeCloseTo(third, 4);
  });

  test("on the index it latches whole turns, in the master's units", async () => {
    const drive = await enabled(Mode.PP, {
      machine: { start_rev: 0.25 },
      parameters: { "6091:01": REV, "6091:02": 10000 },
    });
    drive.write(0x60b8, 0, 0x17);
    move(drive, 30000, { speed: 300000, acceleration: 3000000 });
    expect([drive.read(RISING_1, 0), drive.read(0x60d5, 0)]).toEqual([27500, 3]);
  });

  test("a pulse shorter than its filter is ignored", async () => {
    const drive = await cruising(3000, { parameters: { "H0A-19": 600, "H0A-20": 100 } });
    drive.write(0x60b8, 0, 0x1313);
    for (let n = 0; n < 10; n++) passSensor(drive, 50 * 3e-6);
    expect(counters(drive)).toEqual([0, 0, 10, 0]);
  });
});

describe("position compare", () => {
  const POINTS = ["H19-00", "H19-03", "H19-06", "H19-09", "H19-12", "H19-15", "H19-18", "H19-21"];
  const CROSSINGS = ["H19-02", "H19-05", "H19-08", "H19-11", "H19-14", "H19-17", "H19-20", "H19-23"];
  const [SKIP, UP, DOWN, BOTH] = [0, 1, 2, 3];

  async function comparing(points, settings = {}, unitsPerTurn = REV) {
    const drive = await enabled(Mode.PV, {
      parameters: { "H04-00": 25, "6083:00": 500 * REV, "6084:00": 500 * REV },
    });
    points.forEach(([turns, crossing], n) =>
      writeAll(drive, { [POINTS[n]]: Math.round(turns * unitsPerTurn), [CROSSINGS[n]]: crossing }),
    );
    drive.set({ heldSpeed_rpm: 0 });
    drive.run(0.001);
    const zero_rev = drive.shaft.position_rev;
    writeAll(drive, { "H18-08": points.length, ...settings, "H18-04": 1, "H18-00": 1 });
    drive.set({ heldSpeed_rpm: null });
    drive.takeOutputEdges();
    const edges = () =>
      drive
        .takeOutputEdges()
        .filter(({ output }) => output === 1)
        .map((edge) => ({ ...edge, position_rev: edge.position_rev - zero_rev }));
    return {
      drive,
      edges,
      pulses: () =>
        edges()
          .filter(({ level }) => level)
          .map(({ position_rev }) => position_rev),
    };
  }

  function expectAt(pulses, points_rev) {
    expect(pulses).toHaveLength(points_rev.length);
    pulses.forEach((position, n) => expect(Math.abs(position - points_rev[n])).toBeLessThan(TOLERANCE_REV));
  }

  test.each([1, -1])(
    "eight points fire within 2 us of travel at 3000 rpm in direction %i",
    async (direction) => {
      const random = seeded(3);
      const points_rev = POINTS.map((_, n) => direction * (10 + n + random.between(0, 0.7)));
      const { drive, edges } = await comparing(
        points_rev.map((turns) => [turns, BOTH]),
        { "H18-05": 7 },
      );
      expect(drive.read("H18-09")).toBe(1);
      cruise(drive, 3000 * direction).run(0.4);
      const seen = edges();
      expectAt(
        seen.filter(({ level }) => level).map(({ position_rev }) => position_rev),
        points_rev,
      );
      for (let n = 0; n < 16; n += 2) expect(seen[n + 1].time_s - seen[n].time_s).toBeCloseTo(0.0007, 6);
      expect([drive.read("H18-00"), drive.read("H18-09")]).toEqual([0, 0]);
    },
  );

  test("a point fires only the way that it is set, and a skipped one never", async () => {
    const { drive, pulses } = await comparing([
      [1, UP],
      [2, SKIP],
      [3, DOWN],
      [2.5, UP],
    ]);
    cruise(drive, 1500).run(0.1);
    expectAt(pulses(), [1]);
    expect(drive.read("H18-09")).toBe(3);
    cruise(drive, -1500).run(0.4);
    expectAt(pulses(), [3]);
  });

  test("cyclic points are distances, at the resolution of H18-02, and do not drift", async () => {
    const settings = { "H18-02": 7, "H18-03": 1, "H18-07": 2 };
    const { drive, pulses } = await comparing(
      [
        [9, UP],
        [0.25, UP],
        [0.5, UP],
      ],
      settings,
      2 ** 17,
    );
    cruise(drive, 3000).run(1);
    const seen = pulses();
    expect(seen.length).toBeGreaterThan(130);
    expectAt(
      seen,
      seen.map((_, n) => 0.75 * Math.floor(n / 2) + (n % 2 ? 0.75 : 0.25)),
    );
    expect(drive.read("H18-10")).toBeLessThan(2 ** 16);
  });

  test("H18-12 is the compare position at the zero", async () => {
    const { drive, pulses } = await comparing([[7, UP]], { "H18-12": 5 * REV });
    cruise(drive, 1000).run(0.2);
    expectAt(pulses(), [2]);
  });

  test("it waits until the axis is homed, and then counts from home", async () => {
    const drive = await enabled(Mode.PP, {
      parameters: { "H04-00": 25, "H19-00": REV, "H19-02": UP, "H05-36": -REV },
    });
    drive.write("H18-00", 1);
    drive.takeOutputEdges();
    move(drive, 2 * REV, { speed: rpm(1000), acceleration: 200 * REV });
    expect(drive.takeOutputEdges().filter(({ output }) => output === 1)).toEqual([]);
    drive.run(0.3);
    drive.write("H05-30", 6);
    move(drive, 2 * REV);
    expect(drive.takeOutputEdges().find(({ output }) => output === 1).position_rev).toBeCloseTo(4, 3);
  });
});
