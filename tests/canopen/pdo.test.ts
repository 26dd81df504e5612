import { describe, expect, test } from "vitest";
import { SAVE, canNode, little } from "./support/node.ts";

const TARGET = 0x607a0020;
const SYNC = "080";

/** Operational, with TPDO 1 showing the target position, which a test can change at will. */
async function echoing(parameters = {}) {
  const node = await canNode({ parameters: { "1A00:00": 1, "1A00:01": TARGET, ...parameters } });
  node.started = node.nmt(0x01);
  node.change = (value) => node.drive.write(0x607a, 0, value);
  return node;
}

const echo = (value) => `181 ${little(value, 4)}`;

describe("defaults", () => {
  test("the identifiers are those of the maker's data sheet", async () => {
    const { drive } = await canNode({ parameters: { "100B:00": 3 } });
    const cobIds = (first) => Array.from({ length: 8 }, (_, n) => drive.read(first + n, 1));
    expect(cobIds(0x1400)).toEqual([0x203, 0x303, 0x403, 0x503, 0x243, 0x343, 0x443, 0x543]);
    expect(cobIds(0x1800)).toEqual([0x183, 0x283, 0x383, 0x483, 0x1c3, 0x2c3, 0x3c3, 0x4c3]);
  });

  test("RPDO 1 and 2 carry the commands, and TPDO 1 the status", async () => {
    const node = await canNode();
    node.nmt(0x01);
    node.send("301 11 00 00 00 22 00 00 00");
    const status = node.send("201 33 00 00 00 01 06 00", 5).at(-1);
    expect([0x6081, 0x60ff, 0x607a, 0x6060].map((index) => node.drive.read(index, 0))).toEqual([
      0x11, 0x22, 0x33, 1,
    ]);
    const [word, position] = [0x6041, 0x6063].map((index) => node.drive.read(index, 0));
    expect(status).toBe(`181 ${little(word, 2)} ${little(position, 4)} 01`);
  });
});

describe("received PDOs", () => {
  test("they are ignored outside operational, which the log says once", async () => {
    const node = await canNode();
    for (let n = 0; n < 3; n++) node.send("301 11 00 00 00 22 00 00 00");
    expect(node.drive.read(0x60ff, 0)).toBe(0);
    expect(node.log).toEqual([expect.stringMatching(/ignores RPDO 2, as the node is pre-operational/)]);
  });

  test("a synchronous one waits for SYNC, which takes the last and samples the inputs first", async () => {
    const node = await echoing({ "1400:02": 1, "1800:02": 1 });
    node.send("201 01 00 00 00 01 06 00");
    node.send("201 02 00 00 00 01 06 00");
    expect(node.drive.read(0x607a, 0)).toBe(0);
    expect(node.send(SYNC)).toEqual([echo(0)]);
    expect(node.drive.read(0x607a, 0)).toBe(2);
    node.change(7);
    node.send(SYNC);
    expect(node.drive.read(0x607a, 0)).toBe(7);
  });

  test("a short one is dropped with an emergency, which a whole one takes back", async () => {
    const node = await echoing();
    expect(node.send("301 11 00 00 00 22")).toEqual(["081 10 82 11 00 00 00 00 00"]);
    expect(node.drive.read(0x60ff, 0)).toBe(0);
    expect(node.log.at(-1)).toContain("the frame has 5 bytes, but its mapping has 8");
    expect(node.send("301 11 00 00 00 22 00 00 00")).toEqual(["081 00 00 00 00 00 00 00 00"]);
  });

  test("a long one is taken, and a value that its object refuses is dropped alone", async () => {
    const node = await echoing({ "6060:00": 3 });
    for (let n = 0; n < 3; n++) node.send("201 05 00 00 00 63 06 00 FF");
    expect([node.drive.read(0x607a, 0), node.drive.read(0x6060, 0)]).toEqual([5, 3]);
    expect(node.log.slice(1)).toEqual([expect.stringMatching(/drops a value of RPDO 1: 6060h.* = 99/)]);
  });
});

describe("transmitted PDOs", () => {
  test.each([254, 255])("type %i goes at the start and on each change", async (type) => {
    const node = await echoing({ "1800:02": type });
    expect(node.started).toEqual([echo(0)]);
    expect(node.send(SYNC, 50)).toEqual([]);
    node.change(5);
    expect(node.wait(50)).toEqual([echo(5)]);
    node.nmt(0x80);
    node.change(6);
    expect(node.wait(50)).toEqual([]);
  });

  test("the inhibit time, in milliseconds, holds changes back and loses not the last", async () => {
    const node = await echoing({ "1800:03": 10 });
    const frames = [];
    for (let n = 1; n <= 95; n++) {
      node.change(n);
      frames.push(...node.wait(1));
    }
    expect(frames).toHaveLength(9);
    expect(node.wait(50)).toEqual([echo(95)]);
  });

  test("the event time repeats unchanged data, and starts again with each frame", async () => {
    const node = await echoing({ "1800:05": 50 });
    expect(node.wait(525)).toEqual(Array(10).fill(echo(0)));
    node.change(1);
    expect(node.wait(48)).toEqual([echo(1)]);
    expect(node.wait(4)).toEqual([echo(1)]);
  });

  test("an event time that is set while operational takes effect", async () => {
    const node = await echoing();
    node.write(0x1800, 5, 20, 2);
    expect(node.wait(110)).toHaveLength(5);
  });

  test.each([1, 3, 240])("type %i goes with every nth SYNC", async (type) => {
    const node = await echoing({ "1800:02": type });
    const counts = Array.from({ length: 2 * type }, () => node.send(SYNC).length);
    expect(counts.flatMap((count, n) => (count ? n + 1 : []))).toEqual([type, 2 * type]);
  });

  test("type 0 goes with the SYNC after a change or a request", async () => {
    const node = await echoing({ "1800:02": 0 });
    expect([node.send(SYNC), node.send(SYNC)]).toEqual([[echo(0)], []]);
    node.change(4);
    expect([node.wait(10), node.send(SYNC)]).toEqual([[], [echo(4)]]);
    expect([node.send("181 RTR"), node.send(SYNC)]).toEqual([[], [echo(4)]]);
  });

  test.each([
    [252, 1],
    [253, 2],
  ])("type %i answers a request with the value %i", async (type, value) => {
    const node = await echoing({ "1800:02": type });
    node.change(1);
    expect(node.send(SYNC)).toEqual([]);
    node.change(2);
    expect(node.send("181 RTR", 10)).toEqual([echo(value)]);
  });

  test("the COB-ID can forbid requests, extend the identifier and turn the PDO off", async () => {
    const node = await echoing();
    expect(node.send("181 RTR")).toEqual([echo(0)]);
    node.write(0x1800, 1, 0x40000181, 4);
    expect(node.send("181 RTR")).toEqual([]);
    node.write(0x1800, 1, 0x21234567, 4);
    expect(node.send("01234567 RTR")).toEqual(["01234567 00 00 00 00"]);
    node.write(0x1800, 1, 0x80000181, 4);
    node.change(9);
    expect(node.send("181 RTR", 10)).toEqual([]);
  });

  test("SYNC comes on the identifier of 1005h", async () => {
    const node = await echoing({ "1800:02": 1, "1005:00": 0x100 });
    expect([node.send(SYNC), node.send("100")]).toEqual([[], [echo(0)]]);
  });
});

describe("mapping", () => {
  test("all eight PDOs each way can be remapped while operational, and saved", async () => {
    const node = await echoing();
    for (let n = 0; n < 8; n++) {
      node.map(0x1600 + n, [TARGET]);
      node.map(0x1a00 + n, [TARGET]);
    }
    node.write(0x1010, 1, SAVE, 4);
    node.nmt(0x81, 300);
    node.nmt(0x01);
    ["201", "301", "401", "501", "241", "341", "441", "541"].forEach((id, n) => {
      const data = little(n + 1, 4);
      const expected = ["181", "281", "381", "481", "1C1", "2C1", "3C1", "4C1"].map(
        (each) => `${each} ${data}`,
      );
      expect(node.send(`${id} ${data}`, 2)).toEqual(expected);
    });
  });

  test("more than eight bytes are refused", async () => {
    const node = await canNode();
    expect(() => node.map(0x1a01, [TARGET, TARGET, 0x60610008])).toThrow("Abort 6040042");
  });

  test("a preset that is too long leaves its PDO off", async () => {
    const node = await canNode({ parameters: { "1A00:00": 4, "1A00:04": TARGET } });
    expect(node.nmt(0x01, 10)).toEqual([]);
  });
});
