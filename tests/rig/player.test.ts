import { expect, test } from "vitest";
import { bootRig } from "../../host/sim/rig/boot.ts";
import { LIMITS } from "../../host/sim/rig/limits.ts";
import { Player } from "../../host/sim/rig/player.ts";
import { column, failures, play, rigOf } from "./support.ts";

const SERVO = "device: sv660n\nmachine: { inertiaRatio: 1 }";
const OVERVOLTAGE = ["enable", "set: { supply_V: 440 }", "wait: 0.5 s"];

test("a fault that no step asks for ends the rig", async () => {
  const { result } = await play(SERVO, ...OVERVOLTAGE, "disable");
  expect(result).toMatchObject({ passed: false, stepsNotPlayed: 1 });
  expect(result.faults).toContainEqual(expect.objectContaining({ code: "E400.0", expected: false }));
});

test("a fault is expected only if a step names it before the next reset", async () => {
  expect((await play(SERVO, ...OVERVOLTAGE, "expect: { fault: e400 }")).result.passed).toBe(true);
  expect(failures(await play(SERVO, ...OVERVOLTAGE, "expect: { fault: E620.0 }"))).toContain("E400.0");
  expect(failures(await play(SERVO, ...OVERVOLTAGE, "reset", "expect: { fault: E400.0 }"))).toContain(
    "E400.0",
  );
});

test("a fault at power-on fails a rig with no steps", async () => {
  expect(failures(await play(`${SERVO}\nparameters: { H03-02: 14, H03-04: 14 }`))).toEqual(["E122.1"]);
});

test("an expectation that fails says what it found, and the rig goes on", async () => {
  const run = await play(SERVO, "expect: { H08-00: above 400, position: 0 +- 1 rev }", "enable");
  expect(failures(run)).toEqual(["Expected H08-00 (Speed gain): above 400, but it is 400."]);
  expect(run.result).toMatchObject({ passed: false, stepsNotPlayed: 0 });
});

test.each([
  ["400", true],
  ["401", false],
  ["0x190", true],
  ["390 to 399", false],
  ["410 to 390", true],
  ["395 +- 5", true],
  ["395 ± 4", false],
  ["below 400", false],
  ["at most 400", true],
  ["'>= 401'", false],
  ["'< 401'", true],
  ["bit 4 on", true],
  ["bit 0 on", false],
  ["bit 0 off", true],
])("400 against %s is %s", async (comparison, holds) => {
  expect((await play(SERVO, `expect: { H08-00: ${comparison} }`)).result.passed).toBe(holds);
});

test.each([
  [["move: 1 rev"], 'Put "enable" first'],
  [["enable", "write: { H02-00: 0 }"], "Disable the drive first"],
  [["write: { 6083h: 0 }", "enable", "move: 1 rev"], 'Give the step its "acceleration"'],
  [["expectRefusal: { H08-00: 500 }"], "The drive took H08-00 = 500"],
  [["wait: { until: { state: operation enabled }, timeout: 20 ms }"], "Gave up after 20 ms"],
  [["expect: { settlingTime: below 1 s }"], "No move has finished"],
  [["enable", "move: { to: 1 rev, acceleration: 1000 rev/s2 }"], "past its limit of 512 rev/s2"],
  [["enable", "home: { method: 19, timeout: 0.1 s }"], "in vain for home"],
  [["enable", "set: { limitSwitches_rev: [-1, 1] }", "move: { to: 3 rev, speed: 300 rpm }"], "E950.0"],
  [["set: { supply_V: 440 }", "wait: { until: { state: fault } }", "reset"], "E400.0"],
])("%j fails with its cause", async (steps, cause) => {
  expect(failures(await play(SERVO, ...steps))).toEqual([expect.stringContaining(cause)]);
});

test("while a master drives, a rig injects a fault and leaves the rest to it", async () => {
  const rig = await rigOf(`${SERVO}\nsteps:\n- wait: 0.1 s\n- set: { supply_V: 440 }\n- wait: 0.4 s`);
  const [drive] = await bootRig(rig);
  const heard = [];
  const onStep = ({ kind }) => heard.push([kind, drive.time_s]);
  const playing = new Player(rig, [drive], { masterDrives: true, onStep }).play();
  let next = playing.next();
  for (; !next.done; next = playing.next()) drive.run(next.value / 16000);
  expect(heard).toEqual([
    ["wait", 0.1],
    ["set", 0.1],
    ["wait", 0.5],
  ]);
  expect(next.value.passed).toBe(true);
  expect(drive.faults.map(({ code }) => code)).toContain("E400.0");
});

test("runs repeat bit for bit", async () => {
  const once = () => play(SERVO, "enable", "move: { to: 0.2 rev }");
  const [first, second] = [await once(), await once()];
  expect(second.result).toEqual(first.result);
  expect(column(second, "torque")).toEqual(column(first, "torque"));
});

test("a long trace is thinned out evenly, and says so", async () => {
  const run = await play(`${SERVO}\ntracePeriod: 62.5 us`, "enable", "run: { speed: 60 rpm, for: 7 s }");
  const { time_s } = run.trace;
  expect(time_s.length).toBeLessThanOrEqual(LIMITS.traceRows);
  expect(time_s.every((time, row) => time === row / 8000)).toBe(true);
  expect(column(run, "position")[8000 * 7] - column(run, "position")[8000]).toBeCloseTo(6, 3);
  expect(run.result.notes.join()).toContain("0.125 ms");
});

test("a sensor that no input has the function of gets a note, unless a step gives it one", async () => {
  const rig = "device: ismk\nmachine: { homeSwitch_rev: [1, 2] }";
  expect((await play(rig)).result.notes).toEqual([expect.stringContaining("cannot see the home switch")]);
  expect((await play(rig, 'write: { "2010:03": 0x40 }')).result.notes).toEqual([]);
});
