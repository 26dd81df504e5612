import { expect, test } from "vitest";
import { Mode, RATED_NM, REV, ROTOR_KGM2, axis, cruising, enable, enabled, faultCodes } from "./axis.ts";
import { mean, move, peak, rpm, startMove, stream, toRadians, trace, within } from "./axis.ts";

test.each([
  [300, 4],
  [1000, 20],
  [3000, 40],
])(
  "acceleration is torque over inertia, at %i per mille and inertia ratio %i",
  async (torque, inertiaRatio) => {
    const drive = await enabled(Mode.PT, { machine: { inertiaRatio } });
    drive.write(0x6071, 0, torque);
    drive.run(0.01);
    const before_rpm = drive.shaft.speed_rpm;
    drive.run(0.05);
    const expected = (RATED_NM * torque) / 1000 / (ROTOR_KGM2 * (1 + inertiaRatio));
    within(toRadians(drive.shaft.speed_rpm - before_rpm) / 0.05, expected, 0.03);
    within(drive.read(0x6077, 0), torque, 0.04);
  },
);

test.each([320, 640, 1000])("steady lag is speed over position gain, with H08-02 = %i", async (gain) => {
  const drive = await enabled(Mode.PP, { parameters: { "H08-02": gain } });
  startMove(drive, 100 * REV, { speed: rpm(600), acceleration: 200 * REV });
  drive.run(0.6);
  within(drive.read(0x60f4, 0) / REV, 10 / (gain / 10), 0.03);
  within(drive.read(0x6062, 0) / REV - drive.shaft.position_rev, 10 / (gain / 10), 0.03);
});

test.each([500, 900])("speed feedforward of %i per mille takes that share off the lag", async (gain) => {
  const drive = await enabled(Mode.PP, { parameters: { "H08-19": gain } });
  startMove(drive, 100 * REV, { speed: rpm(600), acceleration: 200 * REV });
  drive.run(0.6);
  within(drive.read(0x60f4, 0) / REV, (10 / 64) * (1 - gain / 1000), 0.03);
});

test("60B1h is the speed feedforward when H05-19 says so", async () => {
  const drive = await enabled(Mode.CSP, { parameters: { "H05-19": 2, "H08-19": 1000 } });
  drive.write(0x60b1, 0, 4 * REV);
  stream(drive, 0x607a, (t) => 10 * REV * t, 0.5);
  within(drive.read(0x60f4, 0) / REV, (10 - 4) / 64, 0.03);
});

test("bit 6 of 607Eh inverts that feedforward", async () => {
  const drive = await enabled(Mode.CSP, { parameters: { "H05-19": 2, "H08-19": 1000, "607E:00": 0x40 } });
  drive.write(0x60b1, 0, 4 * REV);
  stream(drive, 0x607a, (t) => 10 * REV * t, 0.5);
  within(drive.read(0x60f4, 0) / REV, (10 + 4) / 64, 0.03);
});

test("torque feedforward, internal or from 60B2h, removes the speed error of a ramp's start", async () => {
  const inertia_kgm2 = ROTOR_KGM2 * 11;
  async function worstError_rpm(parameters, offset = 0) {
    const drive = await enabled(Mode.PV, {
      machine: { inertiaRatio: 10 },
      parameters: { "6083:00": 200 * REV, ...parameters },
    });
    drive.write(0x60b2, 0, offset);
    drive.write(0x60ff, 0, rpm(3000));
    const log = trace(drive, ["speedDemand_rpm", "shaft.speed_rpm"], 0.1);
    return peak(log.speedDemand_rpm.map((demand, n) => demand - log["shaft.speed_rpm"][n]));
  }
  const without = await worstError_rpm({});
  const needed = Math.round((1000 * inertia_kgm2 * 2 * Math.PI * 200) / RATED_NM);
  expect(await worstError_rpm({ "H08-21": 1000 })).toBeLessThan(without / 2.2);
  expect(await worstError_rpm({ "H08-21": 1000, "H06-11": 2 }, needed)).toBeLessThan(without / 2.2);
});

test("H08-00 is a frequency: without an integral, a load pulls the speed down by torque over 2 pi f J", async () => {
  const drive = await cruising(1000, {
    machine: { inertiaRatio: 4 },
    parameters: { "H08-00": 300, "H08-01": 51200 },
  });
  drive.set({ externalTorque_Nm: -0.5 });
  drive.run(0.1);
  const droop_rpm = 1000 - mean(trace(drive, ["shaft.speed_rpm"], 0.1)["shaft.speed_rpm"]);
  within(toRadians(droop_rpm), 0.5 / (2 * Math.PI * 30 * 5 * ROTOR_KGM2), 0.03);
});

test("H08-01 is the time in which the integral adds as much as the proportional part", async () => {
  const parameters = { "H08-01": 10000, "H07-05": 0, "6083:00": 2 ** 32 - 1 };
  const drive = await enabled(Mode.PV, { machine: { heldSpeed_rpm: 0 }, parameters });
  drive.write(0x60ff, 0, rpm(100));
  drive.run(0.102);
  const proportional_Nm = 2 * Math.PI * 40 * 2 * ROTOR_KGM2 * toRadians(100);
  within(drive.signal("torqueDemand_Nm"), 2 * proportional_Nm, 0.02);
});

test("H07-05 is the torque filter's time constant", async () => {
  const drive = await enabled(Mode.PT, { machine: { heldSpeed_rpm: 0 }, parameters: { "H07-05": 1000 } });
  drive.write(0x6071, 0, 1000);
  drive.run(0.01);
  within(drive.shaft.torque_Nm, RATED_NM * (1 - Math.exp(-1)), 0.03);
});

test.each([0, 3000])(
  "at %i rpm the current follows a step within half a millisecond, and d stays put",
  async (speed) => {
    const drive = await axis({ machine: { heldSpeed_rpm: speed }, parameters: { "H07-05": 0 } });
    enable(drive, Mode.PT);
    drive.run(0.05);
    drive.write(0x6071, 0, 500);
    const log = trace(drive, ["shaft.torque_Nm", "currentD_A"], 0.005);
    within(mean(log["shaft.torque_Nm"].subarray(8, 16)), RATED_NM / 2, 0.04);
    expect(peak(log["shaft.torque_Nm"])).toBeLessThan((RATED_NM / 2) * 1.1);
    expect(peak(log.currentD_A)).toBeLessThan(0.25);
  },
);

test("with the voltage used up the speed levels off, and the loop recovers at once", async () => {
  const drive = await enabled(Mode.PT, { machine: { supply_V: 240, friction_Nm: 1, inertiaRatio: 2 } });
  drive.write(0x6071, 0, 2500);
  drive.run(0.3);
  const volts = Math.hypot(drive.signal("voltageD_V"), drive.signal("voltageQ_V"));
  within(volts, drive.signal("bus_V") / Math.sqrt(3), 0.06);
  expect(drive.shaft.speed_rpm).toBeLessThan(5900);
  drive.write(0x6071, 0, 0);
  drive.run(0.005);
  expect(Math.abs(drive.shaft.torque_Nm)).toBeLessThan(0.06);
});

test("dead time and the sensors' offsets leave under 1 % of ripple in the torque", async () => {
  const drive = await enabled(Mode.PT, { machine: { heldSpeed_rpm: 300, currentNoise_A: 0 } });
  drive.write(0x6071, 0, 300);
  drive.run(0.05);
  const torque = trace(drive, ["shaft.torque_Nm"], 0.2)["shaft.torque_Nm"];
  const ripple_Nm = Math.sqrt(mean(torque.map((value) => (value - mean(torque)) ** 2)));
  expect(ripple_Nm).toBeLessThan(0.01 * RATED_NM);
  within(mean(torque), 0.3 * RATED_NM, 0.02);
});

test.each([
  [{ "6072:00": 500 }, 500, 500],
  [{ "60E0:00": 400, "60E1:00": 700 }, 400, 700],
  [{ "H07-09": 800, "H07-10": 300, "60E1:00": 600 }, 800, 300],
])("the least of the torque limits %o applies", async (parameters, forward, reverse) => {
  const drive = await enabled(Mode.PV, { machine: { heldSpeed_rpm: 0 }, parameters });
  for (const [speed, limit] of [
    [500, forward],
    [-500, -reverse],
  ]) {
    drive.write(0x60ff, 0, rpm(speed));
    drive.run(1.2);
    within(mean(trace(drive, ["shaft.torque_Nm"], 0.01)["shaft.torque_Nm"]), (RATED_NM * limit) / 1000, 0.02);
  }
  expect(faultCodes(drive)).toEqual([]);
});

async function sampleMove(machine) {
  const drive = await enabled(Mode.PP, {
    machine: { inertiaRatio: 4, friction_Nm: 0.05, resonance_Hz: 600, ...machine },
  });
  startMove(drive, 3 * REV, { speed: rpm(2000), acceleration: 300 * REV });
  return trace(drive, ["shaft.loadPosition_rev", "shaft.torque_Nm"], 0.4);
}

test("runs repeat bit for bit, and another seed gives other noise", async () => {
  const first = await sampleMove({});
  expect(await sampleMove({})).toEqual(first);
  expect((await sampleMove({ seed: 2 }))["shaft.torque_Nm"]).not.toEqual(first["shaft.torque_Nm"]);
});

test("halving the plant's step moves no position by a ten-thousandth of a turn", async () => {
  const whole = (await sampleMove({}))["shaft.loadPosition_rev"];
  const halved = (await sampleMove({ substeps: 2 }))["shaft.loadPosition_rev"];
  expect(peak(whole.map((position, n) => position - halved[n]))).toBeLessThan(1e-4);
});

test("every catalogue motor moves to its target on the default gains", async () => {
  const { hardware } = await axis();
  for (const { name } of hardware.device.motors) {
    const drive = await enabled(Mode.PP, { motor: name });
    move(drive, 2 * REV, { speed: rpm(1000), acceleration: 50 * REV });
    expect(faultCodes(drive), name).toEqual([]);
    expect(drive.shaft.position_rev, name).toBeCloseTo(2, 2);
  }
});
