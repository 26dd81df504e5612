import { describe, expect, test } from "vitest";
import { bytesOf, little, spaced } from "../canopen/support/node.ts";
import { seeded } from "../support/random.ts";
import { serialPort, withCrc, withSum } from "./support.ts";

/** For each protocol, a write of the target position and its reply. */
const PROTOCOLS = {
  fd1x5: (station, value) => [
    withCrc(
      `${station} 10 40 00 00 02 04 ${spaced([value >> 8, value, value >> 24, value >> 16].map((byte) => byte & 0xff))}`,
    ),
    withCrc(`${station} 10 40 00 00 02`),
  ],
  ismk: (station, value) =>
    ["23", "60"].map((command) => withSum(`${station} ${command} 7A 60 00 ${little(value, 4)}`)),
};

describe.each(Object.entries(PROTOCOLS))("framing on the %s", (device, exchange) => {
  async function line(seed) {
    const { integer } = seeded(seed);
    const random = (limit) => integer(0, limit - 1);
    return { ...(await serialPort(device)), random, anyValue: () => random(2 ** 32) | 0 };
  }

  test("a frame is answered once, wherever pauses tear it", async () => {
    const { drive, ask, log, random, anyValue } = await line(1);
    for (let round = 0; round < 25; round++) {
      const value = anyValue();
      const [request, reply] = exchange("01", value);
      const bytes = request.split(" ");
      const replies = [];
      while (bytes.length) replies.push(ask(bytes.splice(0, 1 + random(8)).join(" ")));
      expect(replies.filter(Boolean)).toEqual([reply]);
      expect(drive.read(0x607a, 0)).toBe(value);
    }
    expect(log).toEqual([]);
  });

  test("joined frames are answered in order, among the requests and replies of other stations", async () => {
    const { drive, ask, random, anyValue } = await line(2);
    for (let round = 0; round < 60; round++) {
      const own = Array.from({ length: 1 + random(4) }, anyValue);
      const stream = own.flatMap((value) => [
        ...(random(2) ? exchange("02", anyValue()) : []),
        exchange("01", value)[0],
      ]);
      expect(ask(stream.join(" "))).toBe(own.map((value) => exchange("01", value)[1]).join(" "));
      expect(drive.read(0x607a, 0)).toBe(own.at(-1));
    }
  });

  test("a frame with a wrong bit or a missing end does nothing, and the next is answered", async () => {
    const { drive, ask, random, anyValue } = await line(3);
    for (let round = 0; round < 60; round++) {
      const before = drive.read(0x607a, 0);
      const bytes = bytesOf(exchange("01", anyValue())[0]);
      if (round % 2) bytes[random(bytes.length)] ^= 1 << random(8);
      expect(ask(spaced(round % 2 ? bytes : bytes.slice(0, 1 + random(bytes.length - 1))))).toBe("");
      expect(drive.read(0x607a, 0)).toBe(before);
      const [request, reply] = exchange("01", anyValue());
      expect(ask(request)).toBe(reply);
    }
  });

  test("a frame is found behind noise, with no pause between", async () => {
    const { ask, random, anyValue } = await line(4);
    for (let round = 0; round < 60; round++) {
      const noise = spaced(Array.from({ length: 1 + random(20) }, () => random(256)));
      const [request, reply] = exchange("01", anyValue());
      expect(ask(`${noise} ${request}`)).toBe(reply);
    }
  });

  test("after a flood of random bytes the drive still answers, and each line of its log is whole", async () => {
    const { drive, ask, log, random } = await line(5);
    for (let round = 0; round < 20; round++) {
      drive.serial(
        Uint8Array.from({ length: random(700) }, () => [0, 1, 0x10, 0xff, random(256)][random(5)]),
      );
    }
    drive.serial(new Uint8Array(0));
    const [request, reply] = exchange("01", 5);
    expect(ask(request)).toBe(reply);
    expect(log.length).toBeGreaterThan(20);
    expect(log.filter((text) => /undefined|NaN/.test(text))).toEqual([]);
  });

  test("the first part of a frame is forgotten after a quarter of a second", async () => {
    const { drive, ask } = await line(6);
    const [request] = exchange("01", 5);
    ask(request.slice(0, 11));
    drive.run(0.25);
    expect(ask(request.slice(12))).toBe("");
  });
});
