import { expect, test } from "vitest";
import { serialPort, withCrc } from "./support.ts";

test("the tests' CRC gives the published check value", () => {
  expect(withCrc("31 32 33 34 35 36 37 38 39").slice(-5)).toBe("37 4B");
});

test("a 32-bit value travels low word first", async () => {
  const { drive, ask } = await serialPort("fd1x5");
  expect(ask(withCrc("01 10 40 00 00 02 04 56 78 F2 34"))).toBe(withCrc("01 10 40 00 00 02"));
  expect(drive.read(0x607a, 0)).toBe(0xf2345678 | 0);
  expect(ask(withCrc("01 03 40 00 00 02"))).toBe(withCrc("01 03 04 56 78 F2 34"));
  expect(ask(withCrc("01 03 40 00 00 01"))).toBe(withCrc("01 03 02 56 78"));
});

test("one register writes a whole 32-bit object, extended by the object's sign", async () => {
  const { drive, ask } = await serialPort("fd1x5");
  ask(withCrc("01 06 40 00 FF FB"));
  ask(withCrc("01 06 4A 00 FF FB"));
  expect([drive.read(0x607a, 0), drive.read(0x6081, 0)]).toEqual([-5, 0xfffb]);
});

test("the braking resistor's settings are at their printed registers", async () => {
  const { drive, ask } = await serialPort("fd1x5");
  for (const request of ["60 10 00 0A", "60 20 00 64", "60 30 00 27"]) ask(withCrc(`01 06 ${request}`));
  expect([1, 2, 3].map((sub) => drive.read(0x60f7, sub))).toEqual([10, 100, 39]);
});

test.each(["06 35 00 FF FD", "06 35 00 00 FD", "10 35 00 00 01 02 FF FD", "10 35 00 00 02 04 FF FD FF FF"])(
  "%s selects mode -3",
  async (request) => {
    const { ask } = await serialPort("fd1x5");
    ask(withCrc(`01 ${request}`));
    expect(ask(withCrc("01 03 35 00 00 01"))).toBe(withCrc("01 03 02 FF FD"));
  },
);

test.each([
  ["04 32 00 00 01", "84 01", /Function 4 is not offered/],
  ["11", "91 01", /Function 17/],
  ["03 FF 00 00 01", "83 02", /No object begins at register 0xFF00/],
  ["03 31 FF 00 01", "83 02", /6041h.*begins at 0x3200: count registers from 0/],
  ["03 37 01 00 01", "83 02", /6063h.*begins at 0x3700/],
  ["03 37 00 00 03", "83 02", /register 0x3702/],
  ["03 32 00 00 00", "83 03", /Read 1 to 125/],
  ["03 32 00 00 7E", "83 03", /126 registers/],
  ["06 32 00 00 01", "86 02", /6041h.*not written/],
  ["06 26 00 00 64", "86 03", /= 100 .*90, 270, 540 or 1080/],
  ["06 35 00 01 03", "86 03", /6060h.* = 259/],
  ["10 40 00 00 02 02 00 01", "90 03", /does not fit its data/],
  ["10 40 00 00 03 06 00 01 00 00 00 00", "90 02", /register 0x4002/],
])("%s gets the exception %s, changes nothing, and the log says why", async (request, reply, why) => {
  const { drive, ask, log } = await serialPort("fd1x5");
  expect(ask(withCrc(`01 ${request}`))).toBe(withCrc(`01 ${reply}`));
  expect(log).toEqual([expect.stringMatching(why)]);
  expect(drive.read(0x607a, 0)).toBe(0);
});

test("a broadcast is obeyed, and never answered", async () => {
  const { drive, ask } = await serialPort("fd1x5");
  for (const request of ["06 35 00 00 03", "03 32 00 00 01", "06 32 00 00 01"])
    expect(ask(withCrc(`00 ${request}`))).toBe("");
  expect(drive.read(0x6060, 0)).toBe(3);
});

test("the station is 100Bh", async () => {
  const { ask, log } = await serialPort("fd1x5", { parameters: { "100B:00": 17 } });
  expect(ask(withCrc("01 03 26 00 00 01"))).toBe("");
  expect(log).toEqual([expect.stringContaining("address them to 17")]);
  expect(ask(withCrc("11 03 26 00 00 01"))).toBe(withCrc("11 03 02 01 0E"));
});

test("a request inside another station's frame is not obeyed", async () => {
  const { drive, ask } = await serialPort("fd1x5", { parameters: { "6060:00": 1 } });
  const inner = withCrc("01 06 35 00 00 03");
  expect(ask(withCrc(`02 10 00 00 00 04 08 ${inner}`))).toBe("");
  expect(ask(withCrc(`02 03 08 ${inner}`))).toBe("");
  expect(drive.read(0x6060, 0)).toBe(1);
});
