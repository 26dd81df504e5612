import { describe, expect, test } from "vitest";
import { MS1H_MOTORS } from "../../host/catalogue/inovance.ts";
import { createDrive, enabledDrive, faultCodes, mean, Mode, trace } from "../support/drive.ts";
import { expectWithin } from "../support/expect.ts";

describe.each(MS1H_MOTORS)("$name", (motor) => {
  test("reaches its top speed warm and lightly loaded, and brakes dynamically from it without overcurrent", async () => {
    const machine = { friction_Nm: 0.2 * motor.ratedTorque_Nm, winding_C: 80 };
    const drive = await enabledDrive(Mode.PV, { motor: motor.name, machine });
    const speed = (motor.maxSpeed_rpm / 60) * 2 ** 23;
    drive.write(0x607f, 0, Math.round(speed));
    drive.write(0x6083, 0, Math.round(4 * speed));
    drive.write(0x60ff, 0, Math.round(speed));
    drive.run(0.6);
    expect(faultCodes(drive)).toEqual([]);
    expectWithin(drive.shaft.speed_rpm, motor.maxSpeed_rpm, 0.005);

    drive.set({ safeTorqueOff: true, friction_Nm: 0, winding_C: 20 });
    drive.run(0.5);
    expect(faultCodes(drive)).toEqual(["E150.0"]);
    expect(drive.shaft.speed_rpm).toBeLessThan(1);
  });

  test("gives its peak torque at rated speed, as far as its drive has the current", async () => {
    const drive = await enabledDrive(Mode.CST, { motor: motor.name });
    drive.write(0x607f, 0, 2 ** 23 * 100);
    for (let share = 0.02; share < 1.01; share += 0.02) {
      drive.set({ heldSpeed_rpm: share * motor.ratedSpeed_rpm });
      drive.run(0.001);
    }
    for (const name of ["6072h", "60E0h", "6071h"]) drive.write(name, 3500);
    drive.run(0.05);
    const torque_Nm = mean(trace(drive, ["shaft.torque_Nm"], 0.02)["shaft.torque_Nm"]);
    const share = Math.min(1, drive.stage.peakCurrent_A / motor.peakCurrent_A);
    expect(faultCodes(drive)).toEqual([]);
    if (share === 1) expectWithin(torque_Nm, motor.peakTorque_Nm, 0.01);
    else expectWithin(torque_Nm, 1.04 * share * motor.peakTorque_Nm, 0.05);
  });
});

describe("a motor of the user's own", () => {
  const OWN = {
    polePairs: 4,
    resistance_ohm: 1.1,
    inductance_H: 0.004,
    rotorInertia_kgm2: 1e-4,
    ratedTorque_Nm: 2,
    peakTorque_Nm: 5.7,
    ratedCurrent_A: 4,
    peakCurrent_A: 12,
    ratedSpeed_rpm: 3000,
    maxSpeed_rpm: 4500,
  };
  const create = (motor, more) => createDrive({ device: "sv660n", motor, ...more });

  test("gets the smallest drive that suits it, and gives its rated torque", async () => {
    const drive = await enabledDrive(Mode.CST, { motor: OWN, machine: { heldSpeed_rpm: 0 } });
    drive.write(0x6071, 0, 1000);
    drive.run(0.05);
    expect(drive.stage.name).toBe("S5R5");
    expectWithin(drive.shaft.torque_Nm, 2, 0.01);
  });

  test("may differ from a catalogue motor in one constant", async () => {
    const { motor, stage } = await create({ like: "ms1h1-75b30cb-A331Z", inductance_H: 0.002 });
    expect([motor.ratedTorque_Nm, motor.inductance_H, stage.name]).toEqual([2.39, 0.002, "S5R5"]);
    expect(motor.estimated).toContain("resistance_ohm");
    expect(motor.estimated).not.toContain("inductance_H");
  });

  test.each([
    ["MS1H1-40B30BC", 'motor: no motor is called "MS1H1-40B30BC". Did you mean "MS1H1-40B30CB"?'],
    ["SMK60S-0040", "Use the device ismk or fd1x5."],
    [{ ...OWN, polePairs: undefined }, "motor: give polePairs"],
    [{ ...OWN, resistance: 1 }, 'Did you mean "resistance_ohm"?'],
    [{ ...OWN, inductance_H: 4 }, "motor.inductance_H: 4 is too large"],
    [{ ...OWN, peakTorque_Nm: 1 }, "1 is below ratedTorque_Nm"],
    [{ ...OWN, torqueConstant_Nm_A: 0.3 }, "do not give 5.7 N m"],
    [{ ...OWN, inductance_H: 1e-6 }, "no real motor is this quick"],
  ])("is refused as %j", async (motor, message) => {
    await expect(create(motor)).rejects.toThrow(message);
  });

  test("the size of the drive can be chosen", async () => {
    expect((await create("MS1H1-40B30CB", { stage: "s5r5" })).read("H01-10")).toBe(5);
    await expect(create(undefined, { stage: "S5R5I" })).rejects.toThrow('Did you mean "S5R5"?');
  });
});
