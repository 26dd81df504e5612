import { expect, test } from "vitest";
import { seeded } from "../support/random.ts";
import { canNode, spaced } from "./support/node.ts";

const NEXT = "00 00 00 00 00 00 00";

test("the identity is the real drive's", async () => {
  const node = await canNode();
  expect(node.sdo("40 18 10 01 00 00 00 00")).toBe("43 18 10 01 00 03 00 00");
  expect(node.sdo("40 18 10 02 00 00 00 00")).toBe("43 18 10 02 44 46 00 00");
});

test("a byte is extended by its own sign", async () => {
  const node = await canNode();
  node.write(0x6060, 0, -3, 1);
  expect(node.sdo("40 60 60 00 00 00 00 00")).toBe("4F 60 60 00 FD FF FF FF");
  expect(node.sdo("40 00 14 02 00 00 00 00")).toBe("4F 00 14 02 FE 00 00 00");
});

test("a write that gives no size takes the object's", async () => {
  const node = await canNode();
  expect(node.sdo("22 0C 10 00 34 12 AA BB")).toMatch(/^60 0C 10 00/);
  expect(node.drive.read(0x100c, 0)).toBe(0x1234);
});

test("a text comes in segments", async () => {
  const node = await canNode();
  expect(node.sdo("40 08 10 00 00 00 00 00")).toBe("41 08 10 00 09 00 00 00");
  expect(node.sdo(`60 ${NEXT}`)).toBe(`00 ${spaced(Buffer.from("FD driv"))}`);
  expect(node.sdo(`70 ${NEXT}`)).toBe(`1B ${spaced(Buffer.from("er"))} 00 00 00 00 00`);
  expect(node.wait(1100)).toEqual([]);
});

test.each(["21 7A 60 00 04 00 00 00", "20 7A 60 00 00 00 00 00"])(
  "%s begins a write in segments",
  async (first) => {
    const node = await canNode();
    expect(node.sdo(first)).toBe("60 7A 60 00 00 00 00 00");
    expect(node.sdo("08 78 56 34 00 00 00 00")).toBe(`20 ${NEXT}`);
    expect(node.sdo("1D 12 00 00 00 00 00 00")).toBe(`30 ${NEXT}`);
    expect(node.drive.read(0x607a, 0)).toBe(0x12345678);
  },
);

test("a wrong toggle bit, a wrong length and a second's silence each end a transfer", async () => {
  const node = await canNode();
  node.sdo("40 08 10 00 00 00 00 00");
  expect(node.sdo(`70 ${NEXT}`)).toBe("80 08 10 00 00 00 03 05");
  node.sdo("21 7A 60 00 04 00 00 00");
  expect(node.sdo("0B 01 02 00 00 00 00 00")).toBe("80 7A 60 00 10 00 07 06");
  node.sdo("40 08 10 00 00 00 00 00");
  expect(node.wait(990)).toEqual([]);
  expect(node.wait(20)).toEqual(["581 80 08 10 00 00 00 04 05"]);
  expect(node.drive.read(0x607a, 0)).toBe(0);
});

test("the master's abort ends a transfer, and is not answered", async () => {
  const node = await canNode();
  node.sdo("40 08 10 00 00 00 00 00");
  expect(node.send("601 80 08 10 00 00 00 00 08", 1100)).toEqual([]);
  expect(node.sdo(`60 ${NEXT}`)).toMatch(/^80 .* 01 00 04 05$/);
});

test.each([
  ["40 FF 5F 00 00 00 00 00", "00 00 02 06", /5FFFh.*no object/],
  ["40 18 10 09 00 00 00 00", "11 00 09 06", /1018h:09/],
  ["2B 41 60 00 00 00 00 00", "02 00 01 06", /6041h.*not written/],
  ["23 0C 10 00 01 00 00 00", "12 00 07 06", /It has 2, and the master sent 4/],
  ["2B 7A 60 00 01 00 00 00", "13 00 07 06", /It has 4, and the master sent 2/],
  ["2F 0B 10 00 80 00 00 00", "31 00 09 06", /= 128 .*1 to 127/],
  ["2F 0B 10 00 00 00 00 00", "32 00 09 06", /1 to 127/],
  ["2F 81 2F 00 07 00 00 00", "30 00 09 06", /1, 5, 12, 25, 50 or 100/],
  ["2F 00 18 02 F1 00 00 00", "30 00 09 06", /0 to 240, or 252 to 255/],
  ["2F 00 14 02 FC 00 00 00", "30 00 09 06", /0 to 240, or 254 to 255/],
  ["23 00 18 01 01 06 00 00", "30 00 09 06", /0x601 .*0x181 to 0x580/],
  ["23 05 10 00 80 00 00 40", "30 00 09 06", /cannot produce SYNC/],
  ["23 01 1A 01 10 00 0C 10", "41 00 04 06", /100Ch.*cannot be an input/],
  ["23 01 1A 01 10 00 63 60", "41 00 04 06", /16 bits of 6063h.*has 32/],
  ["23 00 1A 01 10 00 41 60", "03 00 01 06", /Write 0 to subindex 0/],
  ["A4 08 10 00 7F 00 00 00", "01 00 04 05", /no block transfer/],
])("%s is aborted with %s, and the log says why", async (request, code, why) => {
  const node = await canNode();
  expect(node.sdo(request)).toBe(`80 ${request.slice(3, 11)} ${code}`);
  expect(node.log).toEqual([expect.stringMatching(why)]);
});

test("a short request, a remote one and one for another node get no reply", async () => {
  const node = await canNode();
  const frames = [
    "601 40 00 10 00",
    "601 RTR",
    "602 40 00 10 00 00 00 00 00",
    "00000601 40 00 10 00 00 00 00 00",
  ];
  expect(frames.flatMap((frame) => node.send(frame))).toEqual([]);
  expect(node.log).toEqual([expect.stringContaining("Pad every request to eight bytes")]);
});

test("a burst of requests is answered in order", async () => {
  const { drive } = await canNode();
  for (let n = 0; n < 50; n++) drive.can({ id: 0x601, data: Uint8Array.of(0x23, 0x7a, 0x60, 0, n, 0, 0, 0) });
  drive.run(0.005);
  expect(drive.takeCanFrames().map(({ data }) => data[4])).toEqual([...Array(50).keys()]);
});

test.each([1, 2, 3])(
  "after random frames (seed %i) the node still answers, and each line of its log is whole",
  async (seed) => {
    const node = await canNode();
    const { integer, pick } = seeded(seed);
    const random = (limit) => integer(0, limit - 1);
    for (let n = 0; n < 6000; n++) {
      const data = Uint8Array.from({ length: pick([8, 8, 8, random(9)]) }, () =>
        pick([0, 1, random(9), random(256)]),
      );
      const id = pick([0x601, 0x601, 0x601, 0x000, 0x080, 0x201, 0x301, 0x181, 0x701, random(0x800)]);
      if (id === 0x601 && data.length === 8) {
        const index = pick([
          0x1005, 0x1008, 0x100c, 0x1014, 0x1016, 0x1017, 0x1400, 0x1600, 0x1800, 0x1a00, 0x1a01, 0x6040,
        ]);
        data.set([pick([0x22, 0x23, 0x2b, 0x2f, 0x40, random(256)]), index & 0xff, index >> 8, random(6)]);
      }
      node.drive.can({ id, data, remote: random(10) === 0 });
      if (random(10) === 0) node.wait(1);
    }
    node.wait(100);
    node.nmt(0x82, 5);
    expect(node.sdo("40 00 10 00 00 00 00 00")).toBe("43 00 10 00 92 01 02 00");
    expect(node.log.length).toBeGreaterThan(1000);
    expect(node.log.filter((line) => /undefined|NaN/.test(line))).toEqual([]);
  },
);
