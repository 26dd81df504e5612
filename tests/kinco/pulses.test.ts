import { expect, test } from "vitest";
import { command, faultCodes, runUntil } from "../support/drive.ts";
import { enabled, inputFunctions, setInputs, TURN } from "./support.ts";

const pulsed = (parameters, machine) => enabled(-4, parameters, machine, { device: "fd1x5" });
function send(drive, count, rate_Hz = 100000, format = undefined) {
  drive.set({ pulses: { count, rate_Hz, format } });
  runUntil(drive, () => drive.signal("plant.pulsesLeft") === 0);
  drive.run(0.08);
}

test.each([
  [0, "cw-ccw", 16000],
  [1, "pulse-direction", 16000],
  [2, "quadrature", 64000],
  [11, "pulse-direction", 16000],
])("format %i counts %s", async (code, format, counts) => {
  const drive = await pulsed({ "2508:03": code });
  send(drive, 20000, 100000, format);
  send(drive, -4000, 100000, format);
  drive.run(0.3);
  expect(drive.read("2508:04")).toBe(counts);
  expect(drive.shaft.position_rev).toBeCloseTo(counts / TURN, 3);
});

test("the gear loses nothing, and the inputs choose among eight", async () => {
  const gears = { "2508:01": 7, "2508:02": 3, "2509:09": -5, "2509:0A": 1 };
  const drive = await pulsed({ ...gears, ...inputFunctions(0x8004, 0x8008, 0x8010) });
  for (let n = 0; n < 3; n++) send(drive, 1000);
  expect([drive.read("2508:05"), drive.read("60FC:00")]).toEqual([7000, 7000]);
  setInputs(drive, { 1: true, 3: true });
  send(drive, 1000);
  expect(drive.read("60FC:00")).toBe(2000);
});

test("the demand lags the pulses by the filter time", async () => {
  const drive = await pulsed({ "2508:01": 2000, "2508:06": 20 }, {});
  drive.set({ pulses: { count: 1e6, rate_Hz: 50000 } });
  drive.run(0.3);
  expect([drive.read("2508:0C"), drive.read("2508:0D")]).toEqual([50, 100]);
  expect(drive.read("2508:05") - drive.read("60FC:00")).toBeCloseTo(100 * 20, -2);
});

test("pulses count for nothing while disabled, and over 600 kHz they are a fault", async () => {
  const drive = await pulsed();
  command(drive, 6);
  send(drive, 5000);
  command(drive, 0x2f);
  const start = drive.read("60FC:00");
  send(drive, 6000, 590000);
  expect([drive.read("60FC:00") - start, faultCodes(drive)]).toEqual([6000, []]);
  expect(start / TURN).toBeCloseTo(0, 2);
  send(drive, 6000, 650000);
  expect(faultCodes(drive)).toEqual(["100.0"]);
});

test("a pause keeps the pulses unless they are cleared, and a nudge adds to them", async () => {
  const drive = await pulsed({ "2509:10": 50, ...inputFunctions(0xa000, 0x9000, 0xc002) });
  const start = drive.read("60FC:00");
  for (const clears of [false, true]) {
    setInputs(drive, { 1: true });
    const before = drive.read("60FC:00");
    send(drive, 3000);
    expect(drive.read("60FC:00")).toBe(before);
    setInputs(drive, { 2: clears });
    setInputs(drive, { 1: false, 2: false });
    drive.run(0.3);
    expect(drive.read("60FC:00")).toBe(start + 3000);
  }
  setInputs(drive, { 3: true });
  drive.run(0.1);
  expect(drive.read("60FC:00")).toBe(start + 2950);
});
