import { expect, test } from "vitest";
import { mean } from "../support/drive.ts";
import { expectWithin } from "../support/expect.ts";
import { Bench, PERIOD_S, TAU } from "./bench.ts";

const HOLDING_NM = 1.2;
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

test("its torque falls with speed and rises with the supply", () => {
  const best_Nm = (heldSpeed_rpm, supply_V) =>
    Math.max(
      ...[0.25, 0.32, 0.39, 0.46].map((lead) => {
        const bench = microstepping(
          { heldSpeed_rpm, supply_V },
          (time_s) => (time_s * heldSpeed_rpm) / 60 + lead / 50,
        );
        return mean(bench.run(0.02).trace("Torque_Nm", 0.02));
      }),
    );
  expectWithin(best_Nm(60, 24), HOLDING_NM, 0.05);
  expect(best_Nm(600, 24)).toBeLessThan(0.8 * HOLDING_NM);
  expect(best_Nm(1200, 24)).toBeLessThan(0.6 * best_Nm(600, 24));
  expect(best_Nm(1200, 48)).toBeGreaterThan(1.6 * best_Nm(1200, 24));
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
