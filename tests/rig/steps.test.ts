import { describe, expect, test } from "vitest";
import { DEVICE_NAMES } from "../../host/catalogue/devices.ts";
import { Trapezoid } from "../../host/sim/rig/trapezoid.ts";
import { column, failures, play } from "./support.ts";

const SERVO = "device: sv660n\nmachine: { inertiaRatio: 1 }";

describe.each(DEVICE_NAMES)("on the %s", (device) => {
  const head = `device: ${device}\ntravelPerTurn: 10 mm\nmachine: { inertiaRatio: 1, homeSwitch_rev: [1, 9] }`;

  test.each(["pp", "csp"])(
    "a %s move takes distance over speed plus speed over acceleration",
    async (mode) => {
      const ramps = `speed: 50 mm/s, acceleration: 250 mm/s2, mode: ${mode}`;
      const run = await play(
        head,
        "enable",
        `move: { to: 30 mm, ${ramps} }`,
        `move: { by: -10 mm, ${ramps} }`,
      );
      expect(failures(run)).toEqual([]);
      expect(run.result.steps[1].move.time_s).toBeCloseTo(30 / 50 + 50 / 250, 2);
      expect(column(run, "loadPosition").at(-1)).toBeCloseTo(20, 1);
      expect(column(run, "position").at(-1)).toBeCloseTo(20, 1);
      expect(Math.max(...column(run, "positionDemand"))).toBeCloseTo(30, 2);
    },
  );

  test("it runs at a speed, stops, homes and starts again after a power cycle", async () => {
    const run = await play(
      head,
      "enable",
      "run: { speed: -300 rpm, acceleration: 50 rev/s2, for: 0.2 s }",
      "expect: { shaftSpeed: -300 +- 10 rpm, speed: -50 +- 2 mm/s }",
      "stop",
      "home: { method: 35, offset: 0 }",
      "expect: { position: 0 +- 0.1 mm, loadPosition: -15 +- 1 mm }",
      "run: 100 rpm",
      "quickStop",
      "disable",
      "powerCycle",
      "enable",
      "wait: 0.3 s",
      "expect: { state: operation enabled, shaftSpeed: 0 +- 10 rpm }",
    );
    expect(failures(run)).toEqual([]);
    expect(run.result.passed).toBe(true);
  });

  test("it homes on its switch", async () => {
    const wired = { sv660n: "H03-06: 31", amd530b: "" }[device] ?? "2010h:03: 0x40";
    const home = "home: { method: 19, speed: 120 rpm, approachSpeed: 20 rpm, acceleration: 50 rev/s2 }";
    const run = await play(
      `${head}\nparameters: { ${wired} }`,
      "enable",
      home,
      "move: { to: 0, speed: 60 rpm, acceleration: 50 rev/s2 }",
    );
    expect(failures(run)).toEqual([]);
    expect(column(run, "loadPosition").at(-1)).toBeCloseTo(10, 0);
  });

  test("it trips on an overvoltage, and a reset brings it back", async () => {
    const [high, normal] = device === "sv660n" ? [440, 311] : [100, 48];
    const run = await play(
      head,
      "enable",
      `set: { supply_V: ${high} }`,
      "wait: { until: { state: fault }, timeout: 2 s }",
      `set: { supply_V: ${normal}, supplySinks: true }`,
      "wait: 0.3 s",
      device === "amd530b" ? "powerCycle" : "reset",
      "enable",
    );
    expect(failures(run)).toEqual([]);
    expect(run.result.faults.some(({ name }) => /volt/i.test(name))).toBe(true);
  });
});

test.each(["sv660n", "ismk", "fd1x5"])(
  "the %s gives the torque that is asked for, and holds a hanging load",
  async (device) => {
    const held = await play(
      `device: ${device}\nmachine: { heldSpeed_rpm: 0 }`,
      "enable",
      "torque: { torque: 0.5 Nm, for: 0.2 s }",
      "expect: { torque: 0.5 +- 0.03 Nm, 6077h: 0.5 +- 0.03 Nm }",
    );
    expect(failures(held)).toEqual([]);
    const hanging = `device: ${device}\nmachine: { brake: true, inertiaRatio: 1, externalTorque_Nm: -0.3 }`;
    const lifted = await play(
      hanging,
      "enable",
      "move: { by: 1 rev, speed: 300 rpm, acceleration: 50 rev/s2, mode: csp }",
      "disable",
      "wait: 0.3 s",
      "expect: { shaftPosition: 1 +- 0.02 rev }",
    );
    expect(failures(lifted)).toEqual([]);
    expect(lifted.result.steps[1].move.peakFollowingError_rev).toBeLessThan(0.15);
  },
);

test("the peak following error is the speed over the position gain, and settling agrees with the trace", async () => {
  const run = await play(
    `${SERVO}\ntracePeriod: 125 us`,
    "enable",
    "move: { to: 5 rev, speed: 600 rpm, acceleration: 100 rev/s2, window: 0.001 rev }",
  );
  const { move, start_s } = run.result.steps[1];
  expect(move.peakFollowingError_rev).toBeCloseTo(10 / 64, 2);
  const lastOutside = column(run, "loadPosition").findLastIndex((position) => Math.abs(position - 5) > 0.001);
  expect(start_s + move.time_s + move.settlingTime_s).toBeCloseTo(run.trace.time_s[lastOutside], 3);
});

test("a speed that 607Fh cuts down is noted", async () => {
  const { result } = await play(SERVO, "enable", "move: { to: 2 rev, speed: 1000 rpm }", "run: 700 rpm");
  expect(result.steps.map(({ notes }) => notes.join())).toEqual(["", expect.stringContaining("750 rpm"), ""]);
});

test("units follow the gear ratio and the polarity", async () => {
  const run = await play(
    `${SERVO}\nparameters: { 607Eh: 0xE0 }`,
    "write: { 6091h:01: 8388608, 6091h:02: 10000, 6081h: 600 rpm, 6083h: 100 rev/s2, 6084h: 100 rev/s2 }",
    "enable",
    "move: 2 rev",
    "move: { by: 5000 counts, mode: csp, window: 1 count }",
    "expect: { 6081h: 100000, 6064h: 25000 +- 2, shaftPosition: -2.5 +- 0.001 rev }",
  );
  expect(failures(run)).toEqual([]);
});

test("a cyclic move goes on through the wrap of 6064h, where a profile move is refused", async () => {
  const fast = "speed: 3000 rpm, acceleration: 200 rev/s2";
  const run = await play(
    SERVO,
    "enable",
    `move: { to: 300 rev, ${fast}, mode: csp }`,
    "expect: { shaftPosition: 300 +- 0.001 rev }",
    "move: 301 rev",
  );
  expect(failures(run)).toEqual([expect.stringContaining("reaches only 256 rev")]);
});

test.each(["pp", "csp"])("a new %s move takes over from one in the background, at speed", async (mode) => {
  const ramps = `speed: 600 rpm, acceleration: 100 rev/s2, mode: ${mode}`;
  const run = await play(
    SERVO,
    "enable",
    `{ move: { to: 50 rev, ${ramps} }, background: true }`,
    "wait: 0.3 s",
    `move: { to: 1 rev, ${ramps} }`,
  );
  expect(run.result.steps.map(({ outcome }) => outcome)).toEqual(["done", "interrupted", "done", "done"]);
  // 2.5 turns in 0.3 s, and half a turn more to stop.
  expect(Math.max(...column(run, "positionDemand"))).toBeCloseTo(3, 1);
  expect(column(run, "loadPosition").at(-1)).toBeCloseTo(1, 3);
});

test("enable drops the speed of an earlier run, but keeps one that the user wrote", async () => {
  const [still, turning] = ["0 +- 1 rpm", "60 +- 1 rpm"].map((speed) => [
    "enable",
    "wait: 0.2 s",
    `expect: { speed: ${speed} }`,
    "disable",
  ]);
  expect(
    failures(
      await play(
        SERVO,
        "enable",
        "run: 100 rpm",
        "disable",
        ...still,
        "write: { 60FFh: 60 rpm }",
        ...turning,
      ),
    ),
  ).toEqual([]);
});

test("a Kinco's new resolution counts from its next power-on", async () => {
  const move = ["enable", "move: { by: 1 rev, speed: 300 rpm, acceleration: 50 rev/s2 }", "disable"];
  const run = await play(
    "device: ismk",
    "write: { 6410h:03: 10000 }",
    "write: { 2FF0h:03: 1, 2FF0h:01: 1 }",
    ...move,
    "powerCycle",
    ...move,
    "expect: { 6410h:03: 10000, shaftPosition: 2 +- 0.02 rev }",
  );
  expect(failures(run)).toEqual([]);
});

test("keys open the panel's menu", async () => {
  const { result } = await play(SERVO, "press: mode", "expect: { display: none }");
  expect(result.steps[1].checks[0].actual).toMatch(/^H\d\d/);
});

test("a planned move keeps to its ramps and ends on its target from any speed", () => {
  const ramps = { speed: 3, acceleration: 5, deceleration: 2 };
  for (const distance of [-7, -0.1, 0, 0.1, 7]) {
    for (const startSpeed of [-5, -1, 0, 1, 5]) {
      const plan = new Trapezoid(distance, startSpeed, ramps);
      const step_s = plan.duration_s / 200;
      for (let n = 1; n <= 200; n++) {
        const [before, after] = [plan.at((n - 1) * step_s), plan.at(n * step_s)];
        expect(Math.abs(after.speed - before.speed)).toBeLessThanOrEqual(5 * step_s + 1e-9);
        expect(Math.abs(after.distance - before.distance)).toBeLessThanOrEqual(
          Math.max(3, Math.abs(startSpeed)) * step_s + 1e-9,
        );
      }
    }
  }
});
