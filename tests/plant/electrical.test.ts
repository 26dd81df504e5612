import { describe, expect, test } from "vitest";
import { Actuator, Pin } from "../../host/generated/codes.ts";
import { mean, peak } from "../support/drive.ts";
import { expectWithin } from "../support/expect.ts";
import { Bench, PERIOD_S, RPM } from "./bench.ts";

const JAMMED = { heldSpeed_rpm: 0, winding_C: 20 };

/** A jammed motor with a steady voltage along phase U. */
function energised(volts, machine = {}) {
  const bench = new Bench({ ...JAMMED, ...machine });
  bench.control = ({ bus_V }) => bench.vector(volts, 0, bus_V);
  return bench;
}

/** The peak of the voltage between two terminals. */
const lineEmf_V = (motor, speed_rpm) => Math.sqrt(2 / 3) * motor.torqueConstant_Nm_A * speed_rpm * RPM;

describe("the winding", () => {
  test("a duty acts one period late", () => {
    const [first_A, second_A] = energised(20).trace("CurrentU_A", 2 * PERIOD_S);
    expect(first_A).toBe(0);
    expect(second_A).toBeGreaterThan(0.1);
  });

  test("dead time takes four thirds of its share of the bus from a voltage along a phase", () => {
    const bench = energised(20).run(0.05);
    const lost_V = ((4 / 3) * bench.samples.bus_V * bench.stage.deadTime_s) / PERIOD_S;
    expectWithin(bench.read("CurrentU_A"), (20 - lost_V) / bench.motor.resistance_ohm, 0.002);
  });

  test("current dies with L over R in a shorted winding", () => {
    const bench = energised(20).run(0.05).hold(Actuator.Shorted).run(PERIOD_S);
    const before_A = bench.read("CurrentU_A");
    const { inductance_H, resistance_ohm } = bench.motor;
    expectWithin(
      bench.run(0.005).read("CurrentU_A"),
      before_A * Math.exp((-0.005 * resistance_ohm) / inductance_H),
      0.001,
    );
  });

  test("copper gains 39 % of resistance in 100 K", () => {
    const current_A = (winding_C) => energised(20, { winding_C }).run(0.05).read("CurrentU_A");
    expectWithin(current_A(20) / current_A(120), 1.393, 0.003);
  });

  test("the winding warms with its copper loss, and the firmware hears of it", () => {
    const rise_K = (current_A) => {
      const bench = new Bench({ heldSpeed_rpm: 0 }).regulate(current_A).run(1);
      expect(bench.callsOf("setSensor").findLast(([sensor]) => sensor === 1)[1]).toBeCloseTo(
        bench.read("Winding_C"),
        0,
      );
      return bench.read("Winding_C") - 25;
    };
    expect(rise_K(8)).toBeGreaterThan(1);
    expectWithin(rise_K(8) / rise_K(4), 4, 0.02);
  });

  test.each([0, 3000])("rated and peak currents give the printed torques at %i rpm", (heldSpeed_rpm) => {
    for (const [current_A, torque_Nm] of [
      [2.8, 1.27],
      [10.1, 4.46],
    ]) {
      expectWithin(
        mean(new Bench({ heldSpeed_rpm }).regulate(current_A).run(0.05).trace("Torque_Nm", 0.02)),
        torque_Nm,
        0.005,
      );
    }
  });

  test.each([300, 3000])("shorted windings brake as a generator does at %i rpm", (heldSpeed_rpm) => {
    const bench = new Bench({ heldSpeed_rpm, winding_C: 20 }).hold(Actuator.Shorted).run(0.1);
    const { torqueConstant_Nm_A, resistance_ohm, inductance_H, polePairs } = bench.motor;
    const speed = heldSpeed_rpm * RPM;
    const current_A =
      (torqueConstant_Nm_A * speed) / 3 / Math.hypot(resistance_ohm, polePairs * speed * inductance_H);
    expectWithin(bench.read("Torque_Nm"), (-3 * resistance_ohm * current_A ** 2) / speed, 0.02);
  });
});

describe("the open bridge and the bus", () => {
  test("a motor coasts freely while its back EMF is below the bus", () => {
    const bench = new Bench({ heldSpeed_rpm: 6000 }).run(0.01).set({ heldSpeed_rpm: null }).run(0.5);
    expect(bench.read("Speed_rpm")).toBeCloseTo(6000, 6);
    expect(bench.read("CurrentU_A")).toBe(0);
  });

  test("above that, the diodes charge the bus to the peak of the back EMF", () => {
    const bench = new Bench({ heldSpeed_rpm: 4000, supply_V: 50 }).run(1.5);
    expectWithin(bench.read("Bus_V"), lineEmf_V(bench.motor, 4000), 0.02);
  });

  test("a current that is cut off falls against the bus", () => {
    const bench = energised(25).run(0.05).hold(0).run(PERIOD_S);
    const time_s = (bench.read("CurrentU_A") * bench.motor.inductance_H) / ((2 / 3) * 311);
    const steps = bench.trace("CurrentU_A", 0.002).findIndex((current_A) => current_A === 0);
    expect(Math.abs(steps + 0.5 - time_s / PERIOD_S)).toBeLessThan(1);
  });

  test("the capacitor of an S2R8 takes the manual's 26.29 J on its way to 380 V", () => {
    const bench = new Bench({ heldSpeed_rpm: 3000 }).regulate(-2);
    while (bench.read("Bus_V") < 380) bench.run(0.0005);
    const spinUp_J = bench.read("Kinetic_J");
    expectWithin(
      bench.read("ExternalWork_J") - spinUp_J - bench.read("Copper_J") - bench.read("Resistors_J"),
      26.29,
      0.02,
    );
  });

  test("the chopper holds the bus only while it has a resistor", () => {
    const bench = new Bench({ heldSpeed_rpm: 3000, brakingResistor_ohm: 50 }).regulate(-2, (bus_V) =>
      bus_V > 370 ? Actuator.Chopper : 0,
    );
    expect(peak(bench.trace("Bus_V", 0.3))).toBeLessThan(371);
    expect(bench.set({ brakingResistor_ohm: null }).run(0.1).read("Bus_V")).toBeGreaterThan(420);
  });

  test("a battery takes regenerated power, and a supply that cannot sink does not", () => {
    const bus_V = (supplySinks) =>
      new Bench({ heldSpeed_rpm: 2000, supplySinks }, "fd1x5").regulate(-5).run(0.05).read("Bus_V");
    expect(bus_V(true)).toBeLessThan(48.5);
    expect(bus_V(false)).toBeGreaterThan(70);
  });

  test("the bus follows supply_V at once, but only sags when the mains go", () => {
    const bench = new Bench();
    expect(bench.set({ supply_V: 150 }).run(0.001).read("Bus_V")).toBeCloseTo(150, 1);
    expect(bench.set({ supply_V: 300 }).run(0.02).read("Bus_V")).toBeCloseTo(300, 1);
    expectWithin(bench.set({ mainsPhases: 0 }).run(1).read("Bus_V"), 285, 0.01);
  });
});

describe("faults of the wiring", () => {
  test("an open phase carries nothing", () => {
    const bench = new Bench({ heldSpeed_rpm: 1000, openPhase: "V" }).hold(Actuator.Shorted);
    expect(peak(bench.trace("CurrentV_A", 0.02))).toBeLessThan(1e-9);
    expect(peak(bench.trace("CurrentU_A", 0.02))).toBeGreaterThan(1);
    expect(peak(bench.set({ openPhase: "all" }).trace("CurrentU_A", 0.02))).toBe(0);
  });

  test.each([
    ["UVW", 1],
    ["VWU", -0.5],
    ["WUV", -0.5],
  ])("with phases in the order %s, the torque is %f of that meant", (phaseOrder, share) => {
    const bench = new Bench({ heldSpeed_rpm: 0 }).regulate(2.8).set({ phaseOrder }).run(0.05);
    expectWithin(bench.read("Torque_Nm"), 1.27 * share, 0.01);
  });

  test.each([
    ["UVW", 1],
    ["UWV", -1],
    ["WVU", -1],
    ["VUW", -1],
  ])("a turning field in the order %s pulls the rotor %i ways", (phaseOrder, way) => {
    const bench = new Bench({ phaseOrder });
    bench.control = ({ bus_V }) => {
      const angle = 2 * Math.PI * 5 * bench.plant.steps * PERIOD_S;
      return bench.vector(20 * Math.cos(angle), 20 * Math.sin(angle), bus_V);
    };
    const start_rev = bench.run(0.2).read("Position_rev");
    expectWithin(bench.run(0.4).read("Position_rev") - start_rev, 0.4 * way, 0.01);
  });

  test("shorts and overcurrent fire the comparators, which open the bridge", () => {
    const both = Pin.PositiveRailOvercurrent | Pin.NegativeRailOvercurrent;
    expect(energised(20).run(0.01).samples.pins).toBe(0);
    expect(energised(20, { phaseShort: true }).run(0.01).samples.pins).toBe(both);
    expect(new Bench({ earthShort: true }).run(0.01).samples.pins).toBe(0);
    expect(new Bench({ earthShort: true }).hold(Actuator.Shorted).run(0.01).samples.pins).toBe(
      Pin.NegativeRailOvercurrent,
    );
    // Ohm's law would give 98 A.
    expect(peak(energised(160).trace("CurrentU_A", 0.02))).toBeLessThan(30);
  });

  test("either channel of safe torque off opens the bridge, whatever the firmware asks", () => {
    const bench = energised(20)
      .run(0.01)
      .set({ safeTorqueOff: [false, true] })
      .run(0.002);
    expect([bench.read("CurrentU_A"), bench.samples.pins]).toEqual([0, Pin.SafeTorqueOff2]);
  });
});

describe("the whole", () => {
  test("a large motor's dynamic brake puts most of its energy into resistors", () => {
    const bench = new Bench({ heldSpeed_rpm: 3000 }, "sv660n", "MS1H3-44C15CD").run(0.001);
    const [kinetic_J, start_J] = [bench.read("Kinetic_J"), bench.balance_J];
    bench.set({ heldSpeed_rpm: null }).hold(Actuator.Shorted).run(0.2);
    expect(bench.read("Resistors_J")).toBeGreaterThan(0.5 * kinetic_J);
    expect(Math.abs(bench.balance_J - start_J)).toBeLessThan(0.001 * kinetic_J);
  });

  const MACHINES = {
    rigid: { inertiaRatio: 5, friction_Nm: 0.1, viscous_Nms: 5e-4, externalTorque_Nm: -0.2 },
    sprung: {
      inertiaRatio: 5,
      friction_Nm: 0.1,
      resonance_Hz: 300,
      backlash_rev: 0.002,
      armResonance_Hz: 12,
    },
    stopped: { inertiaRatio: 5, hardStops_rev: [-1, 1] },
  };

  /** Speeds up, regenerates, coasts and is shorted. */
  function cycle(machine) {
    const bench = new Bench({ currentNoise_A: 0, ...machine });
    const start_J = bench.balance_J;
    bench.regulate(4).run(0.04).regulate(-4).run(0.015).hold(0).run(0.005).hold(Actuator.Shorted).run(0.02);
    return { bench, error_J: bench.balance_J - start_J };
  }

  test.each(Object.entries(MACHINES))("energy balances on a %s load", (_, machine) => {
    const { bench, error_J } = cycle(machine);
    const lost_J = bench.read("Copper_J") + bench.read("Friction_J");
    expect(lost_J).toBeGreaterThan(3);
    expect(Math.abs(error_J) / lost_J).toBeLessThan(0.005);
  });

  test.each(["rigid", "sprung"])("halving the step changes nothing that matters on a %s load", (name) => {
    const [coarse, fine] = [1, 2].map((substeps) => cycle({ ...MACHINES[name], substeps }).bench);
    expect(fine.read("Position_rev")).not.toBe(coarse.read("Position_rev"));
    for (const reading of ["Position_rev", "LoadPosition_rev", "Copper_J", "Bus_V"])
      expectWithin(coarse.read(reading), fine.read(reading), 0.003, reading);
  });
});
