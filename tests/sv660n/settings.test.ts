// The thresholds and filter times that no other test moves, each by its effect.
import { expect, test } from "vitest";
import { Mode, RATED_NM, REV, axis, command, cruising, enable, enabled, faultCodes } from "./axis.ts";
import { isEnabled, rpm, runUntil, statusword, within, writeAll } from "./axis.ts";

const timeTo = (drive, code, step_s = 0.001) =>
  runUntil(drive, () => faultCodes(drive).includes(code), { step_s });

test("H0A-70 is a second overspeed limit, and the lower one applies", async () => {
  const parameters = { "H0A-08": 2500, "H0A-70": 1500, "6083:00": 100 * REV };
  const drive = await enabled(Mode.PV, { parameters });
  drive.write(0x60ff, 0, rpm(3000));
  timeTo(drive, "E500.0");
  within(drive.read("H0B-37"), 1500, 0.01);
});

test.each([
  ["H0A-73", 1, true, "E150.0"],
  ["H0A-73", 5, true, "E150.0"],
  ["H0A-74", 2, [false, true], "E150.1"],
  ["H0A-74", 10, [false, true], "E150.1"],
])("%s = %i ms passes before open safety inputs are a fault", async (name, time_ms, safeTorqueOff, code) => {
  const drive = await enabled(Mode.PV, { parameters: { [name]: time_ms } });
  drive.set({ safeTorqueOff });
  const late_ms = 1000 * timeTo(drive, code, 0.00025) - time_ms;
  expect(late_ms).toBeGreaterThanOrEqual(0);
  expect(late_ms).toBeLessThan(1.5);
});

test("H0A-21 chooses how safe torque off is shown", async () => {
  const drive = await axis({ machine: { safeTorqueOff: true } });
  expect(drive.display.trim()).toBe("Sto");
  drive.write("H0A-21", 1);
  expect(drive.display).toBe("E150.0");
});

test("H0A-50 frames in a row may be lost, and the record keeps the link's state", async () => {
  const drive = await cruising(600, { parameters: { "H0A-50": 16 } });
  const unplug = (frames) => {
    drive.set({ encoderUnplugged: true });
    drive.run(frames / 16000);
    drive.set({ encoderUnplugged: false });
    drive.run(0.01);
    return faultCodes(drive);
  };
  expect([unplug(16), unplug(17)]).toEqual([[], ["E208.2"]]);
  const monitors = ["H0B-45", "H0B-28", "H0B-46", "H0B-48"].map((name) => drive.read(name));
  expect(monitors).toEqual([0x2208, 0, 1, 0x1000]);
});

test.each([
  [{}, true],
  [{ "H0A-12": 0 }, false],
  [{ "H0A-55": 3000 }, false],
  [{ "H0A-57": 1000 }, false],
  [{ "H0A-59": 1000 }, false],
])("a load that overcomes 250 %% of torque, with %o, is a runaway: %s", async (parameters, trips) => {
  const machine = { inertiaRatio: 100 };
  const drive = await enabled(Mode.PV, { machine, parameters: { "6072:00": 2500, ...parameters } });
  // The surplus of 30 % gains about 950 rpm a second.
  drive.set({ externalTorque_Nm: 2.8 * RATED_NM });
  drive.run(0.3);
  expect(faultCodes(drive)).toEqual(trips ? ["E234.0"] : []);
});

test("H0A-18 is the temperature in H0B-87 at which the switches trip", async () => {
  const drive = await axis({ parameters: { "H0A-18": 70 }, machine: { heatsink_C: 69 } });
  expect([faultCodes(drive), drive.read("H0B-87")]).toEqual([[], 69]);
  drive.set({ heatsink_C: 71 });
  expect(timeTo(drive, "E640.0")).toBeLessThan(0.1);
});

test("H02-24 is the share of its rating that the resistor may shed", async () => {
  const loadAt = async (share) => {
    const parameters = { "H02-25": 1, "H02-26": 2000, "H02-24": share };
    const drive = await cruising(3000, { machine: { brakingResistor_ohm: 50 }, parameters });
    drive.set({ externalTorque_Nm: RATED_NM });
    drive.run(3);
    return drive.read("H0B-67");
  };
  within((await loadAt(20)) / (await loadAt(60)), 3, 0.05);
});

test("H0A-25 and H0A-27 are the time constants of the shown speed and of the rotation output", async () => {
  const parameters = { "H0A-25": 200, "H0A-27": 100, "H04-00": 2, "H06-16": 632 };
  const drive = await axis({ parameters });
  drive.set({ heldSpeed_rpm: 1000 });
  within(
    runUntil(drive, () => drive.outputs & 1),
    0.1,
    0.03,
  );
  drive.run(0.1);
  within(drive.read("H0B-00"), 632, 0.02);
});

test("H02-05 and 605Ch are one value, as are H02-06 and 605Eh", async () => {
  const drive = await axis();
  writeAll(drive, { "H02-05": -2, "605E:00": -4 });
  drive.powerCycle();
  expect([drive.read(0x605c, 0), drive.read("H02-06")]).toEqual([-2, -4]);
});

test("H0D-12 waits for a motor at rest, and the drive is ready again even under the dynamic brake", async () => {
  const drive = await cruising(1000, { parameters: { "605C:00": -4 } });
  drive.write("H0D-12", 1);
  drive.run(0.05);
  expect([drive.read("H0D-12"), isEnabled(drive)]).toEqual([1, true]);
  command(drive, 6);
  runUntil(drive, () => drive.read("H0D-12") === 0);
  drive.set({ heldSpeed_rpm: 0 });
  enable(drive, Mode.PT).write(0x6071, 0, 500);
  drive.run(0.05);
  within(drive.shaft.torque_Nm, 0.5 * RATED_NM, 0.04);
});

test("an absolute axis is homed only for the H02-02 that it was homed with", async () => {
  const drive = await axis({ parameters: { "H02-01": 1 } });
  drive.write("H05-30", 6);
  const homed = [0, 1, 0].map((isReversed) => {
    drive.write("H02-02", isReversed);
    drive.powerCycle();
    return statusword(drive) >> 15;
  });
  expect(homed).toEqual([1, 0, 1]);
});

test("H0A-49 is the temperature at which the braking transistor warns", async () => {
  const warnsAfter_s = async (limit_C) => {
    const parameters = { "H02-25": 1, "H02-26": 20000, "H0A-49": limit_C };
    const drive = await axis({ machine: { brakingResistor_ohm: 50, heatsink_C: 40 }, parameters });
    drive.set({ supply_V: 410 });
    return timeTo(drive, "E924.0");
  };
  // Early on, the temperature rises in a straight line.
  within((await warnsAfter_s(50)) / (await warnsAfter_s(45)), 2, 0.05);
});

test("H02-14 is the speed at which a stop lets go", async () => {
  const drive = await cruising(1000, { parameters: { "605C:00": -3, "H02-14": 400, "6072:00": 100 } });
  drive.write(0x6040, 0, 6);
  runUntil(drive, () => !isEnabled(drive), { step_s: 0.00025 });
  within(drive.shaft.speed_rpm, 400, 0.1);
});

test("torque stays reached until it falls below H07-21 plus H07-23", async () => {
  const parameters = { "H07-21": 300, "H07-22": 400, "H07-23": 200 };
  const drive = await enabled(Mode.PT, { machine: { heldSpeed_rpm: 0 }, parameters });
  const reached = [690, 710, 510, 490].map((torque) => {
    drive.write(0x6071, 0, torque);
    drive.run(0.02);
    return (statusword(drive) >> 10) & 1;
  });
  expect(reached).toEqual([0, 1, 1, 0]);
});

test("H07-20 limits the reverse speed in local torque mode", async () => {
  const parameters = { "H02-00": 2, "H03-08": 1, "H07-03": -400, "H07-20": 900 };
  const drive = await axis({ machine: { inputs: { 4: true } }, parameters });
  drive.run(0.3);
  within(drive.shaft.speed_rpm, -900, 0.01);
});

test("a turn of the load may be over 32 bits of counts", async () => {
  const parameters = { "H02-01": 2, "H05-54": 2, "6091:01": 1024 };
  const drive = await axis({ machine: { start_rev: 1024 + 600.25 }, parameters });
  const counts = drive.read("H0B-83") * 2 ** 32 + drive.read("H0B-81");
  expect([counts / REV, (drive.read(0x6064, 0) * 1024) / REV]).toEqual([
    expect.closeTo(600.25, 4),
    expect.closeTo(600.25, 3),
  ]);
});
