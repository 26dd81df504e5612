// The exchanges that the manual prints in its chapters on RS-485 and CANopen, byte for byte.
import { describe, expect, test } from "vitest";
import { COUNTS_PER_REV, bytesOf, canNode } from "../canopen/support/node.ts";
import { serialPort, withCrc } from "./support.ts";

const START_REV = 0.3;
/** The printed statuswords lack bit 9, so that drive had its fault reset on an input. */
const setUp = { machine: { start_rev: START_REV }, parameters: { "2010:04": 2 } };

/** A request, the check byte of it and that of its reply. A reply has the command 60 and repeats the rest. */
const PRINTED = {
  enable: ["2B 40 60 00 0F 00 00 00", "25", "F0"],
  modeHoming: ["2F 60 60 00 06 00 00 00", "0A", "D9"],
  method33: ["2F 98 60 00 21 00 00 00", "B7", "86"],
  switchSpeed: ["23 99 60 01 03 9D 36 00", "0C", "CF"],
  zeroSpeed: ["23 99 60 02 82 4E 1B 00", "F6", "B9"],
  home: ["2B 40 60 00 1F 00 00 00", "15", "E0"],
  absolute: ["2B 40 60 00 2F 00 00 00", "05", "D0"],
  relative: ["2B 40 60 00 4F 00 00 00", "E5", "B0"],
  modePosition: ["2F 60 60 00 01 00 00 00", "0F", "DE"],
  target: ["23 7A 60 00 50 C3 00 00", "EF", "B2"],
  profileSpeed: ["23 81 60 00 03 9D 36 00", "25", "E8"],
  acceleration: ["23 83 60 00 6E A3 01 00", "E7", "AA"],
  deceleration: ["23 84 60 00 6E A3 01 00", "E6", "A9"],
  goAbsolute: ["2B 40 60 00 3F 00 00 00", "F5", "C0"],
  goRelative: ["2B 40 60 00 5F 00 00 00", "D5", "A0"],
  modeSpeed: ["2F 60 60 00 03 00 00 00", "0D", "DC"],
  targetSpeed: ["23 FF 60 00 7E B1 E4 FF", "6B", "2E"],
};

const CARRIERS = {
  async "the ten-byte protocol"() {
    const { drive, ask } = await serialPort("ismk", setUp);
    return {
      drive,
      send: ([request, check, replyCheck]) =>
        expect(ask(`01 ${request} ${check}`)).toBe(`01 60${request.slice(2)} ${replyCheck}`),
      expectStatus: (word, check) =>
        expect(ask("01 40 41 60 00 00 00 00 00 1E")).toBe(`01 4B 41 60 00 ${word} FF FF ${check}`),
    };
  },
  async CANopen() {
    const node = await canNode(setUp);
    return {
      drive: node.drive,
      send: ([request]) => expect(node.send(`601 ${request}`)).toEqual([`581 60${request.slice(2)}`]),
      expectStatus: (word) =>
        expect(node.send("601 40 41 60 00 00 00 00 00")).toEqual([`581 4B 41 60 00 ${word} FF FF`]),
    };
  },
};

/** The speed of the shaft over a time, which the encoder's noise does not reach. */
function meanSpeed_rpm(drive, time_s) {
  const from = drive.shaft.position_rev;
  drive.run(time_s);
  return ((drive.shaft.position_rev - from) / time_s) * 60;
}

describe.each(Object.entries(CARRIERS))("over %s", (_, connect) => {
  const p = PRINTED;
  const homing = [p.enable, p.modeHoming, p.method33, p.switchSpeed, p.zeroSpeed, p.home];

  test("homing finds the index below, and the two kinds of move go 50000 counts each at 200 rpm", async () => {
    const { drive, send, expectStatus } = await connect();
    homing.forEach(send);
    drive.run(1);
    expect(drive.shaft.position_rev).toBeCloseTo(0, 2);

    for (const [n, [prepare, go]] of [
      [p.absolute, p.goAbsolute],
      [p.relative, p.goRelative],
    ].entries()) {
      [prepare, p.modePosition, p.target, p.profileSpeed, p.acceleration, p.deceleration, go].forEach(send);
      drive.run(0.1);
      expect(meanSpeed_rpm(drive, 0.1)).toBeCloseTo(200, -1);
      drive.run(0.5);
      expect(drive.shaft.position_rev).toBeCloseTo(((n + 1) * 50000) / COUNTS_PER_REV, 2);
    }
    send(p.absolute);
    drive.run(0.01);
    expectStatus("37 C4", "1A");
  });

  test("a drive that is homed and let go shows the printed statusword", async () => {
    const { drive, send, expectStatus } = await connect();
    homing.forEach(send);
    drive.run(1);
    drive.write(0x6040, 0, 0x06);
    drive.run(0.3);
    expectStatus("31 C0", "24");
  });

  test("speed mode turns at -100 rpm", async () => {
    const { drive, send } = await connect();
    [p.modeSpeed, p.targetSpeed, p.absolute, p.acceleration, p.deceleration].forEach(send);
    drive.run(0.4);
    expect(meanSpeed_rpm(drive, 0.2)).toBeCloseTo(-100, 0);
  });
});

test("the ten-byte example reads a target speed of 600 rpm", async () => {
  const { drive, ask } = await serialPort("ismk");
  drive.write(0x2ff0, 9, 600);
  expect(ask("01 40 F0 2F 09 00 00 00 00 97")).toBe("01 4B F0 2F 09 58 02 00 00 32");
});

test("the SDO example writes a target of 100000", async () => {
  const node = await canNode();
  expect(node.send("601 23 7A 60 00 A0 86 01 00")).toEqual(["581 60 7A 60 00 A0 86 01 00"]);
  expect(node.drive.read(0x607a, 0)).toBe(100000);
});

describe("over Modbus", () => {
  const ENABLE = "01 06 31 00 00 0F C7 32";

  async function connect() {
    const { drive, ask } = await serialPort("fd1x5", setUp);
    const send = (...frames) =>
      frames.forEach((frame) => expect(ask(frame)).toBe(withCrc(frame.slice(0, 17))));
    return {
      drive,
      ask,
      send,
      status: () => Buffer.from(bytesOf(ask("01 03 32 00 00 02 CA B3"))).readUInt16BE(3),
    };
  }

  test("homing ends in C037, and each move in D437", async () => {
    const { drive, ask, send, status } = await connect();
    send(ENABLE, "01 06 35 00 00 06 06 04", "01 06 4D 00 00 21 5E BE");
    // The first of these is printed with a wrong CRC.
    expect(ask("01 10 50 10 00 02 04 9D 03 00 36 57 98")).toBe("");
    send(
      "01 10 50 10 00 02 04 9D 03 00 36 51 1A",
      "01 10 50 20 00 02 04 F5 C3 00 28 CE 5A",
      "01 06 31 00 00 1F C6 FE",
    );
    drive.run(1);
    expect(drive.shaft.position_rev).toBeCloseTo(0, 2);
    expect(status()).toBe(0xc037);

    send(ENABLE, "01 06 35 00 00 01 47 C6", "01 10 40 00 00 02 04 C3 50 00 00 FE 39");
    // 546133 is 30.5 rpm at 65536 counts a turn. The caption's 200 rpm is for 10000.
    send("01 10 4A 00 00 02 04 55 55 00 08 BC D6", "01 06 31 00 00 2F C6 EA", "01 06 31 00 00 3F C7 26");
    drive.run(0.3);
    expect(meanSpeed_rpm(drive, 0.5)).toBeCloseTo((546133 * 1875) / 512 / COUNTS_PER_REV, 0);
    drive.run(1.2);
    expect(drive.shaft.position_rev).toBeCloseTo(50000 / COUNTS_PER_REV, 2);
    expect(status()).toBe(0xd437);

    send("01 06 31 00 00 4F C6 C2", "01 06 31 00 00 5F C7 0E");
    drive.run(2);
    expect(drive.shaft.position_rev).toBeCloseTo(100000 / COUNTS_PER_REV, 2);
    expect(status()).toBe(0xd437);
    expect(ask("01 03 32 00 00 02 CA B3")).toBe(withCrc("01 03 04 D4 37 00 00"));
  });

  test.each([
    ["01 10 6F 00 00 02 04 F5 C3 00 28 D9 B3", 150],
    ["01 10 6F 00 00 02 04 55 55 00 08 1A 47", 30.5],
  ])("%s turns the shaft at %d rpm", async (target, speed_rpm) => {
    const { drive, send } = await connect();
    send("01 06 35 00 00 03 C6 07", target, ENABLE);
    drive.run(0.4);
    expect(meanSpeed_rpm(drive, 0.3)).toBeCloseTo(speed_rpm, 0);
  });
});
