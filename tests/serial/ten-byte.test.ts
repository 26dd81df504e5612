import { describe, expect, test } from "vitest";
import { serialPort, withCrc, withSum } from "./support.ts";

const READ_TYPE = withSum("01 40 00 10 00 00 00 00 00");
const TYPE = withSum("01 43 00 10 00 92 01 02 00");
const MODBUS_READ = withCrc("01 03 86 B0 00 01");
const MODBUS_REPLY = withCrc("01 03 02 00 00");

describe("the ten-byte protocol", () => {
  test("a drive answers to its own address and to 127", async () => {
    const { ask } = await serialPort("ismk", { parameters: { "100B:00": 4 } });
    const replies = ["01", "04", "7F"].map((station) => ask(withSum(`${station} 40 0B 10 00 00 00 00 00`)));
    expect(replies).toEqual([
      "",
      withSum("04 4F 0B 10 00 04 00 00 00"),
      withSum("7F 4F 0B 10 00 04 00 00 00"),
    ]);
  });

  test.each([
    ["40 FF 5F 00 00 00 00 00", "00 00 02 06", /5FFFh/],
    ["2B 41 60 00 00 00 00 00", "02 00 01 06", /ten-byte write: 6041h/],
    ["2F 0B 10 00 80 00 00 00", "31 00 09 06", /1 to 127/],
    ["40 08 10 00 00 00 00 00", "00 00 01 06", /at most four bytes/],
    ["E0 41 60 00 00 00 00 00", "01 00 04 05", /Read with 40/],
  ])("%s is refused with %s, and the log says why", async (request, code, why) => {
    const { ask, log } = await serialPort("ismk");
    expect(ask(withSum(`01 ${request}`))).toBe(withSum(`01 80 ${request.slice(3, 11)} ${code}`));
    expect(log).toEqual([expect.stringMatching(why)]);
  });
});

describe("switching", () => {
  const speaks = ({ ask }) =>
    [ask(READ_TYPE) === TYPE && "ten-byte", ask(MODBUS_READ) === MODBUS_REPLY && "Modbus"].filter(Boolean);

  test("each model starts with its own protocol and baud rate", async () => {
    const ports = [await serialPort("ismk"), await serialPort("fd1x5")];
    expect(ports.map(speaks)).toEqual([["ten-byte"], ["Modbus"]]);
    expect(ports.map(({ drive }) => drive.read(0x2fe2, 0))).toEqual([90, 270]);
  });

  test("the printed frame switches at once, after its own reply, and a ten-byte write switches back", async () => {
    const port = await serialPort("fd1x5");
    expect(port.ask("01 06 86 C0 00 01 61 7E")).toBe("01 06 86 C0 00 01 61 7E");
    expect(speaks(port)).toEqual(["ten-byte"]);
    expect(port.ask(withSum("01 2F 10 65 0C 00 00 00 00"))).toBe(withSum("01 60 10 65 0C 00 00 00 00"));
    expect(speaks(port)).toEqual(["Modbus"]);
  });

  test("the printed pair of frames switches at the next start", async () => {
    const port = await serialPort("fd1x5");
    for (const frame of ["01 06 86 C0 00 03 E0 BF", "01 06 29 10 00 01 41 93"])
      expect(port.ask(frame)).toBe(frame);
    port.drive.run(0.3);
    expect(speaks(port)).toEqual(["Modbus"]);
    port.drive.powerCycle();
    expect(speaks(port)).toEqual(["ten-byte"]);
  });
});

test.each([
  ["ismk", "01 2B 40 60 00 0F 00 00 00 05", /should be 25: minus the sum/],
  ["ismk", "01 03 32 00 00 02 CA B3", /That is Modbus.*Set 6510h:0C to 0/],
  ["ismk", "01 10 6F 00 00 02 04 55 55 00 08 1A 47", /That is Modbus/],
  ["ismk", "01 40 41", /A frame has ten bytes/],
  ["fd1x5", "01 40 41 60 00 00 00 00 00 1E", /That is the ten-byte protocol/],
  ["fd1x5", "01 03 32 00 00 02 B3 CA", /should end in the CRC CA B3/],
])("the %s ignores %s, and the log says why", async (device, frame, why) => {
  const { drive, ask, log } = await serialPort(device);
  expect(ask(frame)).toBe("");
  drive.run(0.25);
  expect(log).toEqual([expect.stringMatching(why)]);
});
