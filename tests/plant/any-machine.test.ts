import { expect, test } from "vitest";
import { DEVICES } from "../../host/catalogue/devices.ts";
import { Reading } from "../../host/generated/plant-codes.ts";
import { SetupError } from "../../host/index.ts";
import { seeded } from "../support/random.ts";
import { Bench, result } from "./bench.ts";

const READINGS = Object.keys(Reading).filter((name) => Number.isNaN(Number(name)));

function anyMachine(random) {
  const decades = (low, high) => 10 ** random.between(low, high);
  const signed = (value) => random.pick([-1, 1]) * value;
  const choices = {
    inertiaRatio: decades(-4, 5),
    friction_Nm: decades(-4, 4),
    viscous_Nms: decades(-6, 0),
    externalTorque_Nm: signed(decades(-3, 5)),
    resonance_Hz: decades(-1, 3.9),
    resonanceDamping: random.pick([0, 0.1, 1]),
    backlash_rev: decades(-6, 0),
    armResonance_Hz: decades(-1, 3),
    armInertiaRatio: decades(-3, 3),
    armDamping: random.pick([0, 0.1, 1]),
    hardStops_rev: [-decades(-6, 0), decades(-6, 0)],
    heldSpeed_rpm: signed(decades(0, 4.4)),
    supply_V: random.pick([0, 5, 2000]),
    supplySinks: random.pick([true, false]),
    brakingResistor_ohm: decades(0, 3),
    openPhase: random.pick(["U", "V", "all"]),
    phaseShort: true,
    ambient_C: random.pick([-60, 400]),
    brake: true,
  };
  return Object.fromEntries(
    Object.entries(choices).filter(([key]) => random.fraction() < (key === "inertiaRatio" ? 0.9 : 0.3)),
  );
}

test("any machine is either refused, or stays finite and creates no energy under any duties", () => {
  const random = seeded(3);
  let accepted = 0;
  for (let n = 0; n < 400; n++) {
    const device = random.pick(Object.keys(DEVICES));
    const motor = random.pick(DEVICES[device].motors).name;
    const machine = anyMachine(random);
    let bench;
    try {
      bench = new Bench(machine, device, motor);
    } catch (error) {
      expect(error).toBeInstanceOf(SetupError);
      continue;
    }
    accepted++;
    const start_J = bench.balance_J;
    for (let part = 0; part < 20; part++) {
      const word = result(random.integer(0, 15), [random.fraction(), random.fraction(), random.fraction()]);
      bench.control = () => word;
      bench.run(0.003);
    }
    const label = JSON.stringify([device, motor, machine]);
    expect(
      READINGS.filter((name) => !Number.isFinite(bench.read(name))),
      label,
    ).toEqual([]);
    const given_J = Math.abs(bench.read("Supplied_J")) + Math.abs(bench.read("ExternalWork_J")) + 1;
    // Energy that a spring gives back beyond what it took counts as created.
    expect
      .soft((bench.balance_J - start_J + Math.min(0, bench.read("Elastic_J"))) / given_J, label)
      .toBeGreaterThan(-0.05);
  }
  expect(accepted).toBeGreaterThan(250);
});
