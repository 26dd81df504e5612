import { expect, test } from "vitest";
import { mean } from "../support/drive.ts";
import { expectWithin } from "../support/expect.ts";
import { Bench, PERIOD_S, RPM, TAU, turn } from "./bench.ts";

const HOLDING_NM = 1.2;
const UNSATURATED = { like: "stepper-57", peakTorque_Nm: 1.8 };
const AMPLITUDE_A = 3 * Math.SQRT2;

/** A 57 mm motor whose rated current follows a commanded position, as far as the supply lets it. */
function microstepping(machine, position_rev = () => 0) {
  const bench = new Bench(machine, "amd530b", "stepper-57");
  bench.control = ({ u_A, v_A, bus_V }) => {
    const angle = TAU * 50 * position_rev(bench.plant.steps * PERIOD_S);
    const volts = (wanted_A, current_A) =>
      0.77 * wanted_A + 0.46 * Math.sign(wanted_A) + 12 * (wanted_A - current_A);
    return bench.vector(
      volts(AMPLITUDE_A * Math.cos(angle), u_A),
      volts(AMPLITUDE_A * Math.sin(angle), v_A),
      bus_V,
    );
  };
  return bench;
}

test("a turn takes fifty electrical cycles", () => {
  const bench = microstepping({}, (time_s) => Math.min(time_s * 2, 1)).run(0.7);
  expect(bench.read("Position_rev")).toBeCloseTo(1, 3);
  expect(bench.samples.word % 3999).toBe(0);
});

test("a reversed winding turns the motor backward", () => {
  expect(
    microstepping({ reversedWinding: true }, (time_s) => Math.min(time_s, 0.2))
      .run(0.3)
      .read("Position_rev"),
  ).toBeCloseTo(-0.2, 3);
});

test("it holds up to its holding torque, and beyond it slips by whole cycles", () => {
  const bench = microstepping({ viscous_Nms: 0.05 }).run(0.02);
  expect(
    bench
      .set({ externalTorque_Nm: 0.93 * HOLDING_NM })
      .run(0.1)
      .read("Position_rev"),
  ).toBeLessThan(1 / 200);
  bench
    .set({ externalTorque_Nm: 1.1 * HOLDING_NM })
    .run(0.1)
    .set({ externalTorque_Nm: 0 })
    .run(0.1);
  const cycles = bench.read("Position_rev") * 50;
  expect(cycles).toBeGreaterThan(0.9);
  expect(cycles).toBeCloseTo(Math.round(cycles), 1);
});

test.each([
  [1200, 24],
  [1200, 48],
  [2400, 48],
])("at %i rpm on %i V, its pull-out torque is that of a synchronous machine", (heldSpeed_rpm, supply_V) => {
  const speed = heldSpeed_rpm * RPM;
  const torques_Nm = Array.from({ length: 12 }, (_, n) => {
    const bench = new Bench({ heldSpeed_rpm, supply_V, winding_C: 20 }, "amd530b", UNSATURATED);
    bench.control = ({ bus_V }) => {
      const angle = 50 * speed * (bench.plant.steps + 1.5) * PERIOD_S + Math.PI - 0.04 * n;
      return bench.vector(...turn([0.98 * supply_V, 0], angle), bus_V);
    };
    return mean(bench.run(0.02).trace("Torque_Nm", 0.005));
  });
  const perAmplitude_Nm_A = 0.4 / Math.SQRT2;
  const impedance_ohm = Math.hypot(0.75, 50 * speed * 2.4e-3);
  // A voltage that moves in steps has a smaller fundamental.
  const half_rad = 25 * speed * PERIOD_S;
  const applied_V = (0.98 * supply_V * Math.sin(half_rad)) / half_rad;
  const q_A = applied_V / impedance_ohm - (perAmplitude_Nm_A * speed * 0.75) / impedance_ohm ** 2;
  expectWithin(Math.max(...torques_Nm), perAmplitude_Nm_A * q_A, 0.03);
});

test("without current, the detent torque pulls the rotor toward a full step", () => {
  const rest_steps = (start_steps) =>
    new Bench({ start_rev: start_steps / 200 }, "amd530b", "stepper-57").run(0.2).read("Position_rev") * 200;
  expect(rest_steps(7.25)).toBeCloseTo(7, 0);
  expect(Math.abs(rest_steps(7.25) - 7)).toBeLessThan(0.1);
  expect(Math.abs(rest_steps(7.75) - 8)).toBeLessThan(0.1);
});

test("energy balances while it speeds up and stalls", () => {
  const bench = microstepping({ inertiaRatio: 2, supply_V: 24 }, (time_s) => 150 * time_s ** 2);
  const start_J = bench.balance_J;
  bench.run(0.3);
  expect(Math.abs(bench.read("Speed_rpm"))).toBeLessThan(2000);
  expect(Math.abs(bench.balance_J - start_J) / bench.read("Copper_J")).toBeLessThan(0.003);
});
