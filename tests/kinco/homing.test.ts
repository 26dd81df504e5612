import { expect, test } from "vitest";
import { createEthercatLine } from "../../host/index.ts";
import {
  command,
  enable,
  faultCodes,
  isEnabled,
  peak,
  runUntil,
  statusword,
  trace,
} from "../support/drive.ts";
import { amps, Bit, enabled, has, inputFunctions, kinco, rpm, setInputs, TURN } from "./support.ts";

const SWITCHES = { ...inputFunctions(0x10, 0x20, 0x40), "6099:01": rpm(600), "6099:02": rpm(200) };
const TRACK = { start_rev: 0.3, homeSwitch_rev: [1.4, 2.6], limitSwitches_rev: [-1.5, 4.5] };
const HOMING_ERROR = 0x2000;

function home(drive) {
  command(drive, 0x0f);
  command(drive, 0x1f);
  runUntil(drive, () => has(drive, Bit.Homed) || has(drive, HOMING_ERROR));
  drive.run(0.2);
  return drive;
}

const homed = async (method, parameters = {}, machine = TRACK) =>
  home(await enabled(6, { ...SWITCHES, "6098:00": method, ...parameters }, machine));

// Where CiA 402 puts home on this track. The index is at every whole turn.
// prettier-ignore
test.each([
  [1, -1], [2, 4], [3, 1], [4, 2], [7, 1], [8, 2], [9, 2], [10, 3], [11, 3], [12, 2], [13, 2], [14, 1],
  [17, -1.5], [18, 4.5], [19, 1.4], [20, 1.4], [23, 1.4], [24, 1.4], [25, 2.6], [26, 2.6],
  [27, 2.6], [28, 2.6], [29, 1.4], [30, 1.4], [33, 0], [34, 1], [35, 0.3],
])("method %i ends at %f turns", async (method, home_rev) => {
  const drive = await homed(method);
  expect(drive.shaft.position_rev).toBeCloseTo(home_rev, 2);
  expect(drive.read("6063:00") / TURN).toBeCloseTo(0, 2);
  expect(statusword(drive) & ~Bit.Remote).toBe(0xc037);
});

test.each([
  [5, 3],
  [6, 2],
  [21, 2.6],
  [22, 2.6],
])("method %i, from above the switch, ends at %f turns", async (method, home_rev) => {
  expect((await homed(method, {}, { ...TRACK, start_rev: 3.7 })).shaft.position_rev).toBeCloseTo(home_rev, 2);
});

test.each([
  [-17, -0.8],
  [-18, 1.2],
])("method %i finds the hard stop with the homing current", async (method, stop_rev) => {
  const parameters = { "6098:00": method, "6099:01": rpm(60), "6099:04": amps(3) };
  const drive = await enabled(6, parameters, { hardStops_rev: [-0.8, 1.2] });
  const { currentDemandQ_A } = trace(drive, ["currentDemandQ_A"], () => home(drive), { period_s: 0.001 });
  expect(peak(currentDemandQ_A)).toBeCloseTo(3 * Math.SQRT2, 1);
  expect(drive.shaft.position_rev).toBeCloseTo(stop_rev, 1);
  expect([has(drive, Bit.Homed), faultCodes(drive)]).toEqual([true, []]);
});

test.each([
  [0, 1.5, 0],
  [1, 1, -0.5],
])("offset mode %i ends at %f turns, and shows %f", async (mode, end_rev, shown_rev) => {
  const drive = await homed(34, { "607C:00": TURN / 2, "6099:05": mode });
  expect(drive.shaft.position_rev).toBeCloseTo(end_rev, 2);
  expect(drive.read("6063:00") / TURN).toBeCloseTo(shown_rev, 2);
});

test("with 5F20h, bits 10, 12 and 13 tell idle, running, done and failed as in CiA 402", async () => {
  const drive = await enabled(6, { ...SWITCHES, "6098:00": 19, "5F20:00": 1 }, TRACK);
  const bits = () => statusword(drive) & (Bit.Reached | Bit.Twelve | HOMING_ERROR);
  expect(bits()).toBe(Bit.Reached);
  command(drive, 0x1f);
  expect(bits()).toBe(0);
  runUntil(drive, () => has(drive, Bit.Reached));
  expect([bits(), has(drive, Bit.Homed)]).toEqual([Bit.Reached | Bit.Twelve, true]);
  expect(drive.shaft.position_rev).toBeCloseTo(1.4, 2);
  drive.write("6098:00", 0);
  home(drive);
  expect(bits()).toBe(Bit.Reached | HOMING_ERROR);
});

test("on EtherCAT a finished homing sets bits 10 and 12", async () => {
  const drive = await kinco({ "6098:00": 35 });
  createEthercatLine([drive]);
  expect(statusword(home(enable(drive, 6)))).toBe(0xd637);
});

test("a limit switch on the way to the offset is a homing error", async () => {
  const drive = await homed(34, { "607C:00": 9 * TURN });
  expect(has(drive, HOMING_ERROR)).toBe(true);
  expect(drive.shaft.position_rev).toBeLessThan(4.7);
});

test("the blind zone makes an index beside the switch's edge harmless", async () => {
  const track = (edge_rev) => ({ start_rev: 0.3, homeSwitch_rev: [edge_rev, 5] });
  const endWith = async (zone, edge_rev) =>
    (await homed(4, { "6099:06": zone }, track(edge_rev))).shaft.position_rev;
  expect((await endWith(0, 2.02)) - (await endWith(0, 1.98))).toBeCloseTo(1, 2);
  expect((await endWith(2, 2.02)) - (await endWith(2, 1.98))).toBeCloseTo(0, 2);
  for (const [edge_rev, learnt] of [
    [1.98, 2],
    [2.02, 2],
    [1.5, 0],
  ])
    expect((await homed(4, { "6099:06": 1 }, track(edge_rev))).read("6099:06")).toBe(learnt);
});

test("homing at power-on enables the drive by itself", async () => {
  const drive = await kinco({ ...SWITCHES, "6098:00": 20, "6099:03": 1 }, TRACK);
  drive.run(2);
  expect([isEnabled(drive), has(drive, Bit.Homed), drive.read("6061:00")]).toEqual([true, true, -4]);
  expect(drive.shaft.position_rev).toBeCloseTo(1.4, 2);
});

test("an input starts homing in an enabled drive, which then returns to its mode", async () => {
  const drive = await kinco({ "6060:00": 1, "6098:00": 34, ...inputFunctions(0x2000) }, { start_rev: 0.3 });
  setInputs(drive, { 1: true });
  expect(drive.read("6061:00")).toBe(1);
  setInputs(drive, { 1: false });
  command(drive, 0xf);
  setInputs(drive, { 1: true });
  expect(drive.read("6061:00")).toBe(6);
  drive.run(1.2);
  expect(drive.read("6061:00")).toBe(1);
  expect(drive.shaft.position_rev).toBeCloseTo(1, 2);
});
