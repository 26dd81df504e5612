import { expect, test } from "vitest";
import {
  Mode,
  REV,
  abortOf,
  axis,
  command,
  cruising,
  enable,
  faultCodes,
  rpm,
  runUntil,
  statusword,
} from "./axis.ts";

const STATES = { disabled: 0x250, ready: 0x231, on: 0x233, enabled: 0x237, quickStop: 0x217 };
const WAY_TO = { disabled: [], ready: [6], on: [6, 7], enabled: [6, 7, 15], quickStop: [6, 7, 15, 2] };

// CiA 402's state diagram, for the commands disable voltage, quick stop, shutdown, switch on and enable.
test.each([
  ["disabled", ["disabled", "disabled", "ready", "disabled", "disabled"]],
  ["ready", ["disabled", "disabled", "ready", "on", "enabled"]],
  ["on", ["disabled", "disabled", "ready", "on", "enabled"]],
  ["enabled", ["disabled", "quickStop", "ready", "on", "enabled"]],
  ["quickStop", ["disabled", "quickStop", "quickStop", "quickStop", "enabled"]],
])("each command leads on from %s as the standard says", async (from, targets) => {
  for (const [n, controlword] of [0, 2, 6, 7, 15].entries()) {
    const drive = await axis({ parameters: { "605A:00": 6 } });
    for (const step of [...WAY_TO[from], controlword]) command(drive, step);
    expect(statusword(drive) & 0x3ff, `controlword ${controlword}`).toBe(STATES[targets[n]]);
  }
});

test("cyclic position mode gives the statuswords of a real drive", async () => {
  const drive = await axis();
  drive.write(0x6060, 0, Mode.CSP);
  expect(statusword(drive)).toBe(0x1650);
  command(drive, 6);
  expect(statusword(drive)).toBe(0x1631);
  command(drive, 15);
  expect(statusword(drive)).toBe(0x1637);

  drive.set({ externalTorque_Nm: 2.5 });
  runUntil(drive, () => statusword(drive) & 8, { timeout_s: 20, step_s: 0.0005 });
  drive.set({ heldSpeed_rpm: 0 });
  drive.run(0.002);
  expect([statusword(drive), drive.read(0x603f, 0)]).toEqual([0x16b8, 0x3230]);
  drive.run(10);
  command(drive, 0x80);
  command(drive, 0);
  expect([statusword(drive), drive.read(0x603f, 0)]).toEqual([0x16d0, 0x3230]);
});

test("a fault passes through its reaction, and only a rising bit 7 ends it", async () => {
  const drive = await cruising(1000, { parameters: { "6085:00": 100 * REV } });
  command(drive, 0x8f);
  drive.set({ selfTestFault: "E420.1" });
  drive.run(0.01);
  expect(statusword(drive) & 0x4f).toBe(0x0f);
  drive.run(0.3);
  expect(statusword(drive) & 0x4f).toBe(0x08);
  drive.set({ selfTestFault: null });
  command(drive, 0x8f);
  command(drive, 0x0f);
  expect(statusword(drive) & 0x4f).toBe(0x08);
  command(drive, 0x8f);
  command(drive, 0x0f);
  expect(statusword(drive) & 0x4f).toBe(0x40);
});

test("without main power the drive stays ready to switch on, and says why", async () => {
  const drive = await axis({ machine: { supply_V: 0 } });
  for (const controlword of [6, 7, 15]) command(drive, controlword);
  expect([statusword(drive) & 0x7f, drive.read("H0B-63"), faultCodes(drive)]).toEqual([0x21, 3, []]);
  expect(drive.display).toMatch(/nr$/);
  drive.set({ supply_V: 311 });
  drive.run(0.5);
  expect(statusword(drive) & 0x7f).toBe(0x37);
});

test("a disabled drive makes no torque, and enabling catches a turning motor", async () => {
  const drive = await axis({ machine: { heldSpeed_rpm: 1000 } });
  drive.write(0x60ff, 0, rpm(1000));
  drive.run(0.05);
  drive.set({ heldSpeed_rpm: null });
  expect(Math.abs(drive.shaft.torque_Nm)).toBe(0);
  enable(drive, Mode.PV);
  drive.run(0.02);
  expect(Math.abs(drive.shaft.speed_rpm - 1000)).toBeLessThan(10);
});

test("wrong access, range and state get their abort codes", async () => {
  const drive = enable(await axis(), Mode.PP);
  const refusals = [
    [() => drive.read(0x6080, 0), 0x06020000],
    [() => drive.read(0x6099, 3), 0x06090011],
    [() => drive.read(0x200d, 12), 0x06090011],
    [() => drive.read(0x5f00, 1), 0x06020000],
    [() => drive.read("H02-30"), 0x06010001],
    [() => drive.write(0x6041, 0, 0), 0x06010002],
    [() => drive.write(0x6060, 0, 7), 0x06090030],
    [() => drive.write(0x605a, 0, 4), 0x06090030],
    [() => drive.write("H08-00", 20001), 0x06090031],
    [() => drive.write("H08-00", 0), 0x06090032],
    [() => drive.write("H02-00", 0), 0x08000022],
  ];
  expect(refusals.map(([action]) => abortOf(action))).toEqual(refusals.map(([, code]) => code));
  expect(drive.read("H08-00")).toBe(400);
});

test("its identity is the real drive's", async () => {
  const drive = await axis();
  expect([1, 2, 3].map((sub) => drive.read(0x1018, sub))).toEqual([0x00100000, 0x000c010d, 0x00010001]);
  expect([drive.read(0x1000, 0), drive.read(0x6502, 0), drive.readText(0x1008, 0)]).toEqual([
    0x20192,
    0x3ad,
    "SV660-ECAT",
  ]);
  expect(["H01-10", "H01-11", "H01-16", "H01-18", "H01-40"].map((name) => drive.read(name))).toEqual([
    3, 220, 280, 1010, 420,
  ]);
});
