import { expect, test } from "vitest";
import { Actuator } from "../../host/generated/codes.ts";
import { peak } from "../support/drive.ts";
import { expectWithin } from "../support/expect.ts";
import { Bench, frequency_Hz, PERIOD_S, RPM, TAU } from "./bench.ts";

const ROTOR_KGM2 = 0.376e-4;

function watch(bench, seconds, look) {
  return Array.from({ length: seconds / PERIOD_S }, () => look(bench.run(PERIOD_S)));
}

const twist_rev = (bench) => bench.read("LoadPosition_rev") - bench.read("Position_rev");

test("acceleration is torque, less friction, over inertia", () => {
  const bench = new Bench({ inertiaRatio: 9, externalTorque_Nm: 0.5, friction_Nm: 0.2, start_rev: 3 }).run(
    0.1,
  );
  const acceleration = 0.3 / (10 * ROTOR_KGM2);
  expectWithin(bench.read("Speed_rpm") * RPM, acceleration * 0.1, 1e-9);
  expectWithin((bench.read("Position_rev") - 3) * TAU, 0.5 * acceleration * 0.1 ** 2, 1e-9);
});

test("viscous friction gives an exponential approach to a terminal speed", () => {
  const bench = new Bench({ externalTorque_Nm: 0.1, viscous_Nms: 0.001 }).run(0.05);
  expectWithin(bench.read("Speed_rpm") * RPM, 100 * (1 - Math.exp((-0.05 * 0.001) / ROTOR_KGM2)), 1e-5);
});

test("friction sticks without creep up to the breakaway torque, and stops a shaft dead", () => {
  const bench = new Bench({ friction_Nm: 0.2, breakaway_Nm: 0.3, externalTorque_Nm: 0.29 }).run(0.5);
  expect(bench.read("Position_rev")).toBe(0);
  bench.set({ externalTorque_Nm: 0.31 }).run(0.001).set({ externalTorque_Nm: 0.25 }).run(0.05);
  expect(bench.read("Speed_rpm")).toBeGreaterThan(600);
  expect(bench.set({ externalTorque_Nm: 0 }).run(0.05).read("Speed_rpm")).toBe(0);
});

test.each([80, 600, 3000])("two masses ring at %i Hz", (resonance_Hz) => {
  const bench = new Bench({
    inertiaRatio: 3,
    resonance_Hz,
    resonanceDamping: 0.001,
    externalTorque_Nm: 0.01,
  });
  expectWithin(frequency_Hz(watch(bench, 0.1, twist_rev)), resonance_Hz, 0.006);
});

test("with the motor held, the load rings at the antiresonance", () => {
  const bench = new Bench({ inertiaRatio: 3, resonance_Hz: 400, heldSpeed_rpm: 0, externalTorque_Nm: 0.1 });
  expectWithin(frequency_Hz(bench.trace("LoadPosition_rev", 0.1)), 400 / Math.sqrt(1 + 3), 0.005);
});

test("an arm rings at its frequency and decays by its damping", () => {
  const bench = new Bench({ armResonance_Hz: 10, armDamping: 0.02, heldSpeed_rpm: 60 })
    .run(0.05)
    .set({ heldSpeed_rpm: 0 });
  const swing = watch(bench, 1.1, () => bench.read("ArmPosition_rev") - bench.read("Position_rev"));
  expectWithin(frequency_Hz(swing), 10, 0.005);
  expectWithin(peak(swing.slice(16000)) / peak(swing), Math.exp(-0.02 * TAU * 10), 0.01);
});

test("the load falls through the play from one flank to the other", () => {
  const bench = new Bench({ inertiaRatio: 2, backlash_rev: 0.01, heldSpeed_rpm: 0, externalTorque_Nm: 0.02 });
  expectWithin(twist_rev(bench.run(0.3)), 0.005, 0.005);
  expectWithin(twist_rev(bench.set({ externalTorque_Nm: -0.02 }).run(0.3)), -0.005, 0.005);
});

test("a hard stop holds the load exactly, and lets it go", () => {
  const bench = new Bench({ hardStops_rev: [-0.5, 0.25], externalTorque_Nm: 1 }).run(0.1);
  expect([bench.read("Position_rev"), bench.read("Speed_rpm")]).toEqual([0.25, 0]);
  expect(bench.set({ externalTorque_Nm: -1 }).run(0.1).read("Position_rev")).toBe(-0.5);
});

test("the brake of a 400 W motor opens in 20 ms, closes in 50 ms and slips above 1.5 N m", () => {
  const bench = new Bench({ brake: true, inertiaRatio: 100, externalTorque_Nm: 1.4 }).run(0.1);
  expect(bench.read("Position_rev")).toBe(0);
  const opening = bench.hold(Actuator.BrakeReleased).trace("Speed_rpm", 0.03);
  expect(opening.findIndex((speed_rpm) => speed_rpm > 0) * PERIOD_S).toBeCloseTo(0.02, 3);
  const closing = bench.hold(0).trace("Speed_rpm", 0.1);
  expect(closing.indexOf(peak(closing)) * PERIOD_S).toBeCloseTo(0.05, 3);
  expect(new Bench({ brake: true, externalTorque_Nm: 1.6 }).run(0.01).read("Speed_rpm")).toBeGreaterThan(0);
});

test("cogging holds a free rotor up to its amplitude", () => {
  const motor = { like: "MS1H1-40B30CB", cogging_Nm: 0.02 };
  const travel_rev = (externalTorque_Nm) =>
    new Bench({ externalTorque_Nm, viscous_Nms: 0.02 }, "sv660n", motor).run(1).read("Position_rev");
  expectWithin(travel_rev(0.01), Math.asin(0.5) / TAU / 60, 0.001);
  expect(travel_rev(0.025)).toBeGreaterThan(2 / 60);
});
