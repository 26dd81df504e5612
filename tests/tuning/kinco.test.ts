import { expect, test } from "vitest";
import { measureResponse } from "../../host/index.ts";
import { createDrive, enable, peak, runUntil, startMove, trace } from "../support/drive.ts";
import { changes, signalOver, spread, torqueRipple } from "./support.ts";

const TURN = 65536;
/** 600 rpm and 100 turns/s^2, in Kinco's units. */
const PROFILE = { speed: Math.round(10 * TURN * 16.384), acceleration: 107374, relative: true };
const SINGING = {
  machine: { inertiaRatio: 4, resonance_Hz: 700 },
  parameters: { "60F9h:01": 70, "60F9h:06": 1, "60F9h:15": 10 },
};
const kinco = async ({ machine, parameters }, more = {}) =>
  enable(await createDrive({ device: "fd1x5", machine, parameters: { ...parameters, ...more } }), 1);

test.each([
  ["60F9h:03", 1],
  ["250Bh:01", 2],
  ["250Bh:03", 3],
])("the notch at %s is on from 60F9h:04 = %i", async (name, control) => {
  const far = { "60F9h:03": 2000, "250Bh:01": 2000, "250Bh:02": 2000, "250Bh:03": 2000, [name]: 700 };
  const ripple = async (value) => {
    const drive = await kinco(SINGING, { ...far, "60F9h:04": value });
    startMove(drive, 1000, PROFILE);
    drive.run(0.6);
    return torqueRipple(drive);
  };
  expect(await ripple(control)).toBeLessThan((await ripple(control - 1)) / 5);
});

test.each([0x80, 0x90, 0xa0])(
  "60F9h:04 = %i sets a notch on a singing resonance from the spectrum",
  async (order) => {
    const drive = await kinco(SINGING);
    startMove(drive, 1000, PROFILE);
    drive.run(0.3);
    const before = torqueRipple(drive);
    drive.write("60F9h:04", order);
    runUntil(drive, () => !(drive.read("60F9h:04") & 0x80));
    expect(drive.read("60F9h:04") & 3).toBeGreaterThan(0);
    expect(Math.abs(drive.read("60F9h:03") / 700 - 1)).toBeLessThan(0.1);
    drive.run(0.5);
    expect(torqueRipple(drive)).toBeLessThan(before / 5);
  },
);

test("the spectrum of the speed finds a resonance that is not singing, and none on a rigid load", async () => {
  const analyse = async (resonance_Hz) => {
    const drive = await kinco({ machine: { inertiaRatio: 2, resonance_Hz } });
    drive.write("60F9h:04", 0xa0);
    runUntil(drive, () => !(drive.read("60F9h:04") & 0x80));
    return [drive.read("60F9h:04") & 3, drive.read("60F9h:03")];
  };
  const [count, frequency_Hz] = await analyse(900);
  expect(count).toBe(1);
  expect(frequency_Hz / 900).toBeCloseTo(1, 1.3);
  expect(await analyse(null)).toEqual([0, 550]);
});

test("the feedback modes trade the encoder's noise for phase, and the observer has the best of both", async () => {
  const measure = async (mode) => {
    const options = { machine: {}, parameters: { "60F9h:01": 8, "60F9h:06": mode } };
    const { phaseMargin_deg } = await measureResponse(await createDrive({ device: "fd1x5", ...options }), {
      response: "open-loop",
      from_Hz: 20,
      to_Hz: 300,
    });
    const drive = await kinco(options);
    startMove(drive, 100 * TURN, PROFILE);
    drive.run(0.5);
    return { phaseMargin_deg, noise: spread(changes(signalOver(drive, "torqueDemand_Nm", 0.1))) };
  };
  const [second, direct, observed, first] = await Promise.all([0, 1, 2, 4].map(measure));
  expect(second.noise).toBeLessThan(first.noise / 2);
  expect(first.noise).toBeLessThan(direct.noise / 5);
  expect(observed.noise).toBeLessThan(direct.noise / 5);
  expect(first.phaseMargin_deg).toBeGreaterThan(second.phaseMargin_deg + 3);
  expect(observed.phaseMargin_deg).toBeGreaterThan(first.phaseMargin_deg);
});

test("the demand filter and the smoothing both soften the torque", async () => {
  const steepest = async (mode, parameters) => {
    const drive = enable(
      await createDrive({ device: "fd1x5", machine: { currentNoise_A: 0 }, parameters }),
      mode,
    );
    const act = () => (
      drive.run(0.001),
      mode === 1
        ? startMove(drive, TURN / 8, { ...PROFILE, acceleration: 1e7 })
        : drive.write(0x60ff, 0, PROFILE.speed),
      drive.run(0.1)
    );
    return peak(changes(trace(drive, ["torqueDemand_Nm"], act).torqueDemand_Nm));
  };
  expect(await steepest(-3, { "60F9h:06": 10 })).toBeLessThan((await steepest(-3, {})) / 5);
  expect(await steepest(1, { "60FBh:05": 50 })).toBeLessThan((await steepest(1, {})) / 5);
});

test("the integral carries no more than its limit", async () => {
  const lag = async (limit) => {
    const drive = await kinco({ machine: {} }, { "60F9h:08": limit });
    drive.set({ externalTorque_Nm: -0.2 });
    drive.run(2);
    return drive.signal("followingError_rev");
  };
  expect(Math.abs(await lag(32768))).toBeLessThan(0.001);
  expect(await lag(200)).toBeGreaterThan(0.02);
});

test("online tuning finds the inertia, keeps the bandwidth, and cuts the following error", async () => {
  const drive = await kinco({ machine: { inertiaRatio: 5, friction_Nm: 0.05 } });
  const error = (turns) =>
    peak(
      trace(drive, ["followingError_rev"], () => (startMove(drive, turns * TURN, PROFILE), drive.run(0.7)))
        .followingError_rev,
    );
  const [before, bandwidth_Hz] = [error(2), drive.read("2FF0h:0A")];
  drive.write("2340h:10", 7);
  for (let n = 0; n < 8; n++) error(n % 2 ? 2 : -2);
  expect(drive.read("2340h:10")).toBe(6);
  expect((100 + drive.read("5F14h")) / 600).toBeCloseTo(1, 1);
  expect(Math.abs(drive.read("2FF0h:0A") - bandwidth_Hz)).toBeLessThan(3);
  expect(error(2)).toBeLessThan(before / 4);
});
