import { expect, test } from "vitest";
import { abortOf, createDrive, faultCodes, runUntil } from "../support/drive.ts";
import {
  axis,
  compare,
  enable,
  Mode,
  newAxis,
  RATED_NM,
  setSpeed,
  signalOver,
  SINGING,
  spread,
  torqueRipple,
} from "./support.ts";

const QUIET_NM = 0.05 * RATED_NM;

test.each(["H09-12", "H09-15", "H09-18", "H09-21", "H09-41"])(
  "the notch at %s silences a resonance",
  async (name) => {
    const [plain, notched] = await compare({ [name]: 800 }, torqueRipple, SINGING);
    expect(plain).toBeGreaterThan(RATED_NM);
    expect(notched).toBeLessThan(QUIET_NM);
  },
);

test("the fifth notch alone keeps its shape while the motor is powered", async () => {
  const drive = await axis();
  const aborts = ["H09-22", "H09-23", "H09-42", "H09-43"].map((name) => abortOf(() => drive.write(name, 5)));
  expect(aborts).toEqual([0, 0, 0x08000022, 0x08000022]);
});

test("H09-02 = 3 names the vibration and leaves it alone", async () => {
  const drive = await axis({ ...SINGING.parameters, "H09-02": 3 }, SINGING.machine);
  expect(Math.abs(drive.read("H09-24") / 800 - 1)).toBeLessThan(0.1);
  expect(drive.read("H09-18")).toBe(8000);
});

test("an adaptive notch finds the resonance, follows it to another, and can be cleared", async () => {
  const drive = await axis({ ...SINGING.parameters, "H09-02": 1 }, SINGING.machine);
  expect(Math.abs(drive.read("H09-18") / 800 - 1)).toBeLessThan(0.1);
  expect(torqueRipple(drive)).toBeLessThan(QUIET_NM);
  drive.set({ resonance_Hz: 450 });
  drive.run(2);
  expect(drive.read("H09-18")).toBeLessThan(550);
  expect(torqueRipple(drive)).toBeLessThan(QUIET_NM);
  drive.write("H09-02", 4);
  expect(drive.read("H09-18")).toBe(8000);
});

test("with two adaptive notches, a second resonance gets the second", async () => {
  const drive = await axis({ ...SINGING.parameters, "H09-02": 2 }, SINGING.machine);
  const first = drive.read("H09-18");
  drive.set({ resonance_Hz: 450 });
  drive.run(2);
  expect(drive.read("H09-18")).toBe(first);
  expect(Math.abs(drive.read("H09-21") / 450 - 1)).toBeLessThan(0.2);
});

test("brisk moves of a rigid machine are not taken for a resonance", async () => {
  const drive = await axis({ "H09-02": 2 }, {}, Mode.CyclicVelocity);
  for (let n = 0; n < 20; n++) {
    setSpeed(drive, n % 2 ? 1000 : -1000);
    drive.run(0.047);
  }
  expect(drive.read("H09-24")).toBe(0);
});

test.each([
  ["H08-53", "H08-54"],
  ["H08-59", "H08-60"],
])("the damper at %s ends a ringing at 200 Hz", async (frequency, gain) => {
  const options = {
    machine: { inertiaRatio: 3, resonance_Hz: 200 },
    parameters: { "H08-15": 300, "H08-00": 200, "H08-02": 320, "H08-01": 4000, "H07-05": 300 },
  };
  const ringing = (drive) => {
    drive.set({ externalTorque_Nm: 0.3 });
    drive.run(0.06);
    const speeds = signalOver(drive, "shaft.speed_rpm", 0.03);
    return spread(speeds.slice(40).map((speed, n) => speed - speeds[n]));
  };
  const [plain, damped] = await compare({ [frequency]: 2000, [gain]: 100 }, ringing, options);
  expect(damped).toBeLessThan(plain / 5);
});

test("learned cogging compensation smooths slow motion, and H06-28 switches it", async () => {
  const drive = await createDrive({
    device: "sv660n",
    motor: { like: "MS1H1-40B30CB", cogging_Nm: 0.02 },
    machine: { inertiaRatio: 1, friction_Nm: 0.02 },
    parameters: { "H08-00": 2000, "H08-01": 400, "H08-02": 3000, "H07-05": 10 },
  });
  drive.write("H0D-23", 1);
  runUntil(drive, () => drive.read("H0D-23") === 0, { timeout_s: 30, step_s: 0.05 });
  expect(faultCodes(drive)).toEqual([]);
  expect(drive.read("5F12h:01")).toBe(12);
  drive.powerCycle();
  setSpeed(enable(drive, Mode.CyclicVelocity), 100);
  const ripple = (isOn) => (
    drive.write("H06-28", isOn),
    drive.run(0.2),
    spread(signalOver(drive, "shaft.speed_rpm", 0.2))
  );
  expect(ripple(1)).toBeLessThan(ripple(0) / 4);
});

test("learning the cogging on a jammed shaft ends in EA41.0", async () => {
  const drive = await newAxis({ heldSpeed_rpm: 0 });
  drive.write("H0D-23", 1);
  runUntil(drive, () => drive.read("H0D-23") === 0, { timeout_s: 30, step_s: 0.05 });
  expect(faultCodes(drive)).toContain("EA41.0");
  expect(drive.read("5F12h:01")).toBe(0);
});
