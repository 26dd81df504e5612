import { expect, test } from "vitest";
import { Mode, axis, command, cruising, enable, faultCodes, isEnabled, within } from "./axis.ts";

/** Presses keys, named by their first letters with "<" for shift, and returns the display. */
function keys(drive, letters) {
  for (const letter of letters)
    drive.press({ m: "mode", u: "up", d: "down", s: "set", "<": "shift" }[letter]);
  return drive.display;
}

/** From the status display into a parameter's value. */
function open(drive, label) {
  keys(drive, "m");
  for (let n = 0; n < 30 && !drive.display.startsWith(label.slice(0, 3)); n++) keys(drive, "u");
  keys(drive, "s");
  for (let n = 0; n < 60 && drive.display !== label; n++) keys(drive, "u");
  expect(drive.display).toBe(label);
  return keys(drive, "s");
}

test("the status shows the bus state, the mode, and ready or running", async () => {
  const drive = await axis();
  expect(drive.display).toBe(" 10ry");
  expect(enable(drive, Mode.CST).display).toBe(" 1Arn");
});

test("a parameter is edited digit by digit, and stored whatever H0E-01 says", async () => {
  const drive = await axis({ parameters: { "H0E-01": 0 } });
  expect(open(drive, "H08.00")).toBe("0040.0");
  expect(keys(drive, "<<uu<d")).toBe("0000.1");
  expect(keys(drive, "u")).toBe("0100.1");
  expect([drive.digits.findIndex((digit) => digit.blinking), drive.read("H08-00")]).toEqual([1, 400]);
  expect([keys(drive, "s").trim(), keys(drive, "m")]).toEqual(["donE", "H08.00"]);
  drive.powerCycle();
  expect(drive.read("H08-00")).toBe(1001);
});

test("negative and long values have their sign and pages", async () => {
  const drive = await axis({ parameters: { "H06-03": -1234, "H05-36": -1073741824 } });
  expect(open(drive, "H06.03")).toBe("-1234");
  keys(drive, "mmm");
  expect(open(drive, "H05.36")).toBe("_.1824");
  drive.press("shift", 2.1);
  expect(drive.display).toBe("=.7374");
  drive.press("shift", 2.1);
  expect(drive.display).toBe("^.0010");
});

test("terminals show as high and low bars, and a recorded fault by its code", async () => {
  const drive = await axis({ machine: { inputs: { 1: true } } });
  const shown = ["H0B.03", "H0B.05", "H0B.34"].map((label) => [open(drive, label), keys(drive, "mmm")][0]);
  expect(shown).toEqual(["^^^^_", "  ^^_", "Er.950"]);
});

test("a stop-only parameter is refused while running", async () => {
  const drive = enable(await axis(), Mode.PP);
  open(drive, "H02.07");
  expect([keys(drive, "us"), drive.read("H02-07")]).toEqual(["Error", 1]);
});

test("the password locks the keys until it is entered, and 0 removes it", async () => {
  const drive = await axis();
  open(drive, "H02.30");
  keys(drive, "uusmmm");
  open(drive, "H08.00");
  expect([keys(drive, "u"), keys(drive, "s")]).toEqual(["0040.0", "Error"]);
  drive.powerCycle();
  open(drive, "H02.30");
  expect([keys(drive, "us"), keys(drive, "msuus").trim()]).toEqual(["Error", "donE"]);
  keys(drive, "mss");
  drive.powerCycle();
  open(drive, "H08.00");
  keys(drive, "us");
  expect(drive.read("H08-00")).toBe(401);
});

test("a fault takes over the display and blinks until SET; H02-15 hides warnings", async () => {
  const drive = await axis();
  open(drive, "H08.00");
  drive.set({ selfTestFault: "E420.1" });
  drive.run(0.02);
  expect([drive.display, drive.digits.every((digit) => digit.blinking)]).toEqual(["E420.1", true]);
  expect([keys(drive, "s"), drive.digits.some((digit) => digit.blinking)]).toEqual(["E420.1", false]);
  const quiet = await axis({ machine: { inputs: { 1: true } }, parameters: { "H02-15": 1 } });
  expect([faultCodes(quiet), quiet.display]).toEqual([["E950.0"], " 10ry"]);
});

test("while the motor turns it shows the monitor of H02-32, at the rate of H02-35", async () => {
  const drive = await cruising(-1500, { parameters: { "H02-32": 0, "H02-35": 1 } });
  drive.run(0.5);
  expect(drive.display).toBe("-1500");
  drive.write(0x60ff, 0, drive.read(0x60ff, 0) / 2);
  drive.run(0.9);
  expect(drive.display).toBe("-1500");
  drive.run(0.2);
  expect(drive.display).toBe("-0750");
});

test.each([
  ["H0D.11", "JOG"],
  ["H0D.08", "JOG-P"],
])("%s jogs while a key is held", async (label, text) => {
  const drive = await axis();
  expect(open(drive, label)).toBe("00200");
  expect(keys(drive, "<<us").trim()).toBe(text);
  drive.press("up", 1);
  within(drive.shaft.position_rev, 5, 0.01);
  drive.press("down", 0.4);
  within(drive.shaft.position_rev, 3, 0.01);
  keys(drive, "m");
  drive.set({ externalTorque_Nm: 0.01 });
  drive.run(0.2);
  expect(drive.shaft.speed_rpm).toBeGreaterThan(100);
});

test("an enabled drive does not jog", async () => {
  const drive = await axis();
  for (const controlword of [6, 15]) command(drive, controlword);
  open(drive, "H0D.11");
  expect([keys(drive, "s"), isEnabled(drive)]).toEqual(["Error", true]);
});

test("H06-12 is the time in which a jog would gain 1000 rpm", async () => {
  const drive = await axis({ parameters: { "H06-12": 2000 } });
  open(drive, "H0D.11");
  keys(drive, "s");
  drive.press("up", 0.3);
  drive.run(0.4);
  // Up at 500 rpm/s for 0.3 s, and down again: a triangle of 2.5 turns/s by 0.6 s.
  within(drive.shaft.position_rev, 0.75, 0.02);
});
