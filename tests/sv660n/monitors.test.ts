// The monitors of the hardware's state, now and as a fault found it.
import { expect, test } from "vitest";
import { Mode, axis, enable, enabled, faultCodes, resetFault, runUntil } from "./axis.ts";

const readAll = (drive, names) => names.map((name) => drive.read(name));

test("H0B-29 shows a lost encoder frame while it lasts, and H0B-47 keeps it", async () => {
  const drive = await axis();
  const high = (name) => drive.read(name) & 0xff00;
  drive.set({ encoderUnplugged: true });
  drive.run(0.05);
  expect([high("H0B-29"), high("H0B-47")]).toEqual([0x400, 0x400]);
  drive.set({ encoderUnplugged: false });
  drive.run(0.05);
  expect([high("H0B-29"), high("H0B-47")]).toEqual([0, 0x400]);
});

test.each([
  ["turnCount", 2],
  ["singleTurn", 4],
])("H0B-31 shows the encoder's %s alarm while it lasts, and H0B-49 keeps it", async (alarm, bit) => {
  const drive = await axis({ parameters: { "H02-01": 1 } });
  drive.set({ encoderAlarms: [alarm] });
  drive.run(0.05);
  expect(readAll(drive, ["H0B-31", "H0B-49"])).toEqual([bit, bit]);
  drive.set({ encoderAlarms: [] });
  drive.run(0.05);
  expect(readAll(drive, ["H0B-31", "H0B-49"])).toEqual([0, bit]);
});

test("H0B-43 keeps the outputs from before the fault changed them", async () => {
  const drive = await enabled(Mode.PV);
  const before = drive.read("H0B-05");
  expect(drive.read("H0B-43")).toBe(0);
  drive.set({ encoderUnplugged: true });
  drive.run(0.05);
  expect(drive.read("H0B-05")).not.toBe(before);
  expect(drive.read("H0B-43")).toBe(before);
});

test.each([
  [40, 40],
  [-10, 0],
])("at %i °C an idle encoder's H0B-66, which has no sign, reads %i", async (ambient_C, shown) => {
  expect((await axis({ machine: { ambient_C } })).read("H0B-66")).toBe(shown);
});

test("H0A-58 delays the speed that the runaway watch sees, from the next power-on", async () => {
  // Turned at 100 rpm against its torque, a lag of 100 ms passes the 50 rpm of H0A-57 after 100 ms x ln 2.
  const drive = await axis({ parameters: { "H0A-57": 50, "H0A-55": 1000 } });
  const timeToFault_s = () => {
    drive.set({ heldSpeed_rpm: 0 });
    drive.run(1);
    resetFault(drive);
    drive.write(0x6071, 0, 1500);
    enable(drive, Mode.CST);
    drive.set({ heldSpeed_rpm: -100 });
    return runUntil(drive, () => faultCodes(drive).includes("E234.0"), { timeout_s: 1 });
  };
  drive.write("H0A-58", 1000);
  const quick_s = timeToFault_s();
  drive.powerCycle();
  expect(timeToFault_s() - quick_s).toBeCloseTo((0.1 - 0.002) * Math.LN2, 2);
});
