import { describe, expect, test } from "vitest";
import { seeded } from "../support/random.ts";
import { numberOf, textOf, u16, u32, zeros } from "./support/frames.ts";
import { sampleLine } from "./support/sample.ts";
import { abortOf, COE, INIT, OP, PRE_OP, SAFE_OP } from "./support/slave.ts";

const LONG_NAME = "A name that is too long for one small mailbox or even for two";
const uploadRequest = (index, sub = 0) => [...u16(0x2000), 0x40, ...u16(index), sub, ...zeros(4)];
const indexOf = (message) => numberOf(message.body.slice(3, 5));

function preOp(mailboxBytes = undefined) {
  const line = sampleLine();
  line.master.toPreOp(mailboxBytes);
  return line;
}

describe("the mailbox", () => {
  test("takes nothing in INIT", () => {
    const { slave, master } = sampleLine();
    master.line.run(0.001);
    slave.setUpMailbox();
    expect(slave.post(COE, uploadRequest(0x1000))).toBe(0);
  });

  test("counts its replies from 1 to 7", () => {
    const { slave } = preOp();
    const counters = Array.from(
      { length: 9 },
      () => (slave.post(COE, uploadRequest(0x1000)), slave.fetch().counter),
    );
    expect(counters).toEqual([1, 2, 3, 4, 5, 6, 7, 1, 2]);
  });

  test("drops a repeated counter, but never counter 0, and forgets it in INIT", () => {
    const { slave, master } = preOp();
    const isAnswered = (counter) => (slave.post(COE, uploadRequest(0x1000), { counter }), !!slave.fetch());
    expect([5, 5, 0, 0, 5].map(isAnswered)).toEqual([true, false, true, true, true]);
    master.enter(INIT).enter(PRE_OP);
    expect(isAnswered(5)).toBe(true);
  });

  test("holds a request back until the last reply has been read", () => {
    const { slave } = preOp();
    expect([0x1000, 0x3000, 0x3001].map((index) => slave.post(COE, uploadRequest(index)))).toEqual([1, 1, 0]);
    expect([indexOf(slave.fetch()), indexOf(slave.fetch()), slave.fetch()]).toEqual([
      0x1000,
      0x3000,
      undefined,
    ]);
  });

  test("repeats the last message read, ahead of one that waits", () => {
    const { slave } = preOp();
    slave.post(COE, uploadRequest(0x1000));
    const lost = slave.fetch();
    slave.post(COE, uploadRequest(0x3000));
    for (const toggle of [2, 0]) {
      slave.write(0x080d, [0, 1 | toggle]);
      expect(slave.register(0x080f, 1)).toBe(toggle);
      expect(slave.fetch()).toEqual(lost);
    }
    expect([indexOf(slave.fetch()), slave.fetch()]).toEqual([0x3000, undefined]);
  });

  test.each([
    ["EoE", 2, zeros(8), undefined, 2, "EoE"],
    ["FoE", 4, zeros(8), undefined, 2, "FoE"],
    ["a PDO service", COE, [...u16(0x4000), ...zeros(8)], undefined, 4, "service"],
    ["no service", COE, zeros(10), undefined, 5, "service"],
    ["half an SDO", COE, uploadRequest(0x1000).slice(0, 6), undefined, 6, "6 bytes"],
    ["a length past the mailbox", COE, uploadRequest(0x1000), 123, 8, "123 bytes, but the mailbox holds 122"],
  ])("refuses %s with an error reply", (_, type, body, length, detail, words) => {
    const { slave, log } = preOp();
    slave.post(type, body, { length });
    expect(slave.fetch()).toMatchObject({ type: 0, body: [1, 0, detail, 0] });
    expect(log.at(-1)).toContain(words);
  });

  test("sends emergencies in order, and never between a request and its reply", () => {
    const { slave } = preOp();
    for (const code of [0x2310, 0x3230, 0]) slave.set(0x603f, 0, code, 2);
    const emergencies = [slave.fetch(), slave.fetch(), slave.fetch()].map(({ body }) => body.slice(0, 5));
    expect(emergencies).toEqual([
      [0, 0x10, 0x10, 0x23, 1],
      [0, 0x10, 0x30, 0x32, 1],
      [0, 0x10, 0, 0, 0],
    ]);
    expect(slave.fetch()).toBeUndefined();
  });

  test("a flood of emergencies ends with the present error code", () => {
    const { slave } = preOp();
    for (let code = 1; code <= 20; code++) slave.set(0x603f, 0, code, 2);
    expect(Array.from({ length: 9 }, () => slave.fetch()?.body[2])).toEqual([
      1,
      2,
      3,
      4,
      5,
      6,
      7,
      20,
      undefined,
    ]);
  });

  test.each([34, 128])("of %i bytes survives random messages, and answers the next good one", (bytes) => {
    const { integer } = seeded(bytes);
    const random = (bound) => integer(0, bound - 1);
    const { slave, master } = preOp(bytes);
    const indexes = [0x1008, 0x1600, 0x1c12, 0x2001, 0x2002, 0x2003, 0x3001, 0x603f];
    for (let round = 0; round < 1500; round++) {
      const body = Array.from({ length: random(bytes - 5) }, () => (random(2) ? random(256) : random(5)));
      if (body.length >= 10 && random(8)) {
        const sdo = [
          0,
          0x20,
          body[2] | (random(4) << 5),
          ...u16(indexes[random(8)]),
          random(3),
          ...u32(random(140)),
        ];
        body.splice(
          0,
          10,
          ...(random(4)
            ? sdo
            : [
                0,
                0x80,
                random(8),
                0,
                0,
                0,
                ...u16(random(2) ? random(7) : indexes[random(8)]),
                random(5),
                7,
              ]),
        );
      }
      slave.post(
        random(8) ? COE : random(16),
        body,
        random(8) ? {} : { length: random(0x10000), counter: random(8) },
      );
      if (random(10) === 0) slave.write(0x080e, [1 | (random(2) << 1)]);
      if (random(3) === 0) slave.fetch();
      if (round % 10 > 0) continue;
      for (let left = 30; slave.fetch(); left--) expect(left).toBeGreaterThan(0);
      slave.post(COE, uploadRequest(0x1000), { counter: 0 });
      expect(numberOf(slave.fetch().body.slice(6))).toBe(0x00040192);
    }
    expect(textOf(master.enter(INIT).enter(PRE_OP).slaves[0].upload(0x1008, 0))).toBe(LONG_NAME);
  });
});

describe("SDOs", () => {
  test("a number goes expedited, with its size", () => {
    const { slave } = preOp();
    expect(slave.download(0x3001, 0, [0xfb])).toEqual([0x60, 0x01, 0x30, 0, 0, 0, 0, 0]);
    expect(slave.sdo([0x40, 0x01, 0x30, 0])).toEqual([0x4f, 0x01, 0x30, 0, 0xfb, 0, 0, 0]);
  });

  test.each([34, 35, 48, 76, 77, 512])("a text is uploaded through a mailbox of %i bytes", (bytes) => {
    expect(textOf(preOp(bytes).slave.upload(0x1008, 0))).toBe(LONG_NAME);
  });

  test.each([1, 3, 4])("a number is downloaded %i bytes at a time", (room) => {
    const { slave } = preOp();
    slave.download(0x3002, 0, [1, 2, 3, 4], { room });
    expect(slave.get(0x3002)).toBe(0x04030201);
  });

  test("a download with no size takes the object's", () => {
    const { slave } = preOp();
    slave.sdo([0x22, 0x00, 0x30, 0, 1, 2, 3, 4]);
    expect(slave.get(0x3000)).toBe(0x0201);
  });

  test.each([
    ["a missing object", (slave) => slave.get(0x4000), 0x06020000],
    ["a missing subindex", (slave) => slave.get(0x2001, 3), 0x06090011],
    ["reading a write-only object", (slave) => slave.get(0x2003), 0x06010001],
    ["writing a constant", (slave) => slave.set(0x1000, 0, 1, 4), 0x06010002],
    ["too many bytes", (slave) => slave.set(0x3000, 0, 1, 4), 0x06070012],
    ["too few bytes", (slave) => slave.set(0x3002, 0, 1, 2), 0x06070013],
    ["a value too high", (slave) => slave.set(0x3001, 0, 11, 1), 0x06090031],
    ["a value too low", (slave) => slave.set(0x3001, 0, -11, 1), 0x06090032],
    ["a block transfer", (slave) => slave.sdo([0xc0, 0x00, 0x30, 0]), 0x05040001],
    ["a segment of no transfer", (slave) => slave.sdo([0x60]), 0x05040001],
    ["a wrong toggle bit", (slave) => (slave.sdo([0x40, 0x08, 0x10, 0]), slave.sdo([0x70])), 0x05030000],
    [
      "a short last segment",
      (slave) => (slave.sdo([0x21, 0x02, 0x30, 0, 4]), slave.sdo([0x0b, 1, 2])),
      0x06070010,
    ],
  ])("%s is aborted, with one line in the log", (_, action, code) => {
    const { slave, log } = preOp(34);
    expect(abortOf(() => action(slave))).toBe(code);
    expect(log.slice(1)).toEqual([expect.stringContaining(`0x0${code.toString(16).toUpperCase()}`)]);
  });

  test("the master's abort ends a transfer, and has no reply", () => {
    const { slave } = preOp(34);
    slave.sdo([0x40, 0x08, 0x10, 0]);
    slave.post(COE, [...u16(0x2000), 0x80, 0x08, 0x10, 0, ...u32(0x08000000)]);
    expect(slave.fetch()).toBeUndefined();
    expect(abortOf(() => slave.sdo([0x60]))).toBe(0x05040001);
  });
});

describe("complete access", () => {
  const complete = { complete: true };

  test("reads a record with or without its padded count", () => {
    const { slave } = preOp();
    expect(slave.upload(0x2001, 0, true)).toEqual([4, 0, 1, 2, 3, 0xff, 0xff, 0xff, 0xff]);
    expect(slave.upload(0x2001, 1, true)).toEqual([1, 2, 3, 0xff, 0xff, 0xff, 0xff]);
    expect(slave.upload(0x1c12, 0, true)).toEqual([2, 0, 0x00, 0x16, 0x01, 0x16]);
    expect([
      abortOf(() => slave.upload(0x2001, 2, true)),
      abortOf(() => slave.upload(0x3000, 0, true)),
    ]).toEqual([0x06010000, 0x06010000]);
  });

  test("writes all of a record or none, passing over its constants", () => {
    const { slave } = preOp();
    expect(abortOf(() => slave.download(0x2001, 1, [9, 0, 0, ...u32(6)], complete))).toBe(0x06090031);
    expect(abortOf(() => slave.download(0x2001, 1, [9, 0, 0], complete))).toBe(0x06070013);
    expect(slave.get(0x2001, 1)).toBe(1);
    slave.download(0x2001, 1, [9, 0, 0, ...u32(5)], complete);
    expect(slave.upload(0x2001, 1, true)).toEqual([9, 2, 3, 5, 0, 0, 0]);
  });

  test("moves a long list in segments, both ways", () => {
    const { slave } = preOp(34);
    const data = [32, 0, ...Array.from({ length: 128 }, (_, n) => n)];
    slave.download(0x2002, 0, data, complete);
    expect(slave.upload(0x2002, 0, true)).toEqual(data);
  });

  test("replaces a mapping in one go, and keeps the old one if the new is wrong", () => {
    const { slave } = preOp();
    expect(abortOf(() => slave.download(0x1600, 0, [1, 0, ...u32(0x10000020)], complete))).toBe(0x06040041);
    expect(slave.getList(0x1600)).toEqual([0x30000010]);
    slave.download(0x1600, 0, [2, 0, ...u32(0x30020020), ...u32(0x30010008)], complete);
    expect(slave.getList(0x1600)).toEqual([0x30020020, 0x30010008]);
  });
});

describe("SDO information", () => {
  function ask(slave, opcode, data) {
    slave.post(COE, [...u16(0x8000), opcode, 0, 0, 0, ...data]);
    const fragments = [];
    for (let message; (message = slave.fetch());) fragments.push(message.body);
    fragments.forEach((body, n) => {
      const left = fragments.length - 1 - n;
      expect([body[1], body[2] >> 7, numberOf(body.slice(4, 6))]).toEqual([0x80, Number(left > 0), left]);
    });
    return { opcode: fragments[0][2] & 0x7f, data: fragments.flatMap((body) => body.slice(6)) };
  }
  const bytesOf = (text) => [...Buffer.from(text)];

  test.each([34, 40, 128])("lists the objects through a mailbox of %i bytes", (bytes) => {
    const { slave } = preOp(bytes);
    const fillers = Array.from({ length: 10 }, (_, n) => 0x2100 + n);
    const all = [
      0x1000,
      0x1008,
      0x1018,
      0x1600,
      0x1601,
      0x1602,
      0x1a00,
      0x1a01,
      0x1c12,
      0x1c13,
      0x2001,
      0x2002,
      0x2003,
      ...fillers,
      0x3000,
      0x3001,
      0x3002,
      0x3003,
      0x603f,
    ];
    expect(ask(slave, 1, u16(1))).toEqual({ opcode: 2, data: [1, ...all].flatMap(u16) });
    expect(ask(slave, 1, u16(2)).data).toEqual([2, 0x3000, 0x3001, 0x3002].flatMap(u16));
    expect(ask(slave, 1, u16(0)).data.slice(0, 8)).toEqual([0, all.length, 3, 4].flatMap(u16));
  });

  test("describes objects and entries", () => {
    const { slave } = preOp();
    expect(ask(slave, 3, u16(0x3002))).toEqual({
      opcode: 4,
      data: [0x02, 0x30, 4, 0, 0, 7, ...bytesOf("Long")],
    });
    expect(ask(slave, 3, u16(0x1c12)).data.slice(2, 6)).toEqual([6, 0, 3, 8]);
    expect(ask(slave, 3, u16(0x1600)).data.slice(2, 6)).toEqual([0x21, 0, 4, 9]);
    const entry = (index, sub) => ask(slave, 5, [...u16(index), sub, 7]);
    expect(entry(0x3000, 0)).toEqual({
      opcode: 6,
      data: [0, 0x30, 0, 0, 6, 0, 16, 0, 0xff, 0, ...bytesOf("Word")],
    });
    expect(entry(0x1600, 1).data.slice(4, 10)).toEqual([7, 0, 32, 0, 0x0f, 0]);
    expect(entry(0x2001, 3).data.slice(4)).toEqual(zeros(6));
    expect(entry(0x2001, 5)).toEqual({ opcode: 7, data: u32(0x06090011) });
    expect(ask(slave, 3, u16(0x4000))).toEqual({ opcode: 7, data: u32(0x06020000) });
  });
});

describe("several PDOs at once", () => {
  test.each([true, false])("are exchanged in the order assigned (SYNC0: %s)", (sync) => {
    const { slave, master } = sampleLine();
    master.toOp({ sync, configure: () => slave.setList(0x1c12, [0x1601, 0x1602, 0x1600]) });
    master.image.splice(0, 7, 0xfd, 1, 2, 3, 4, 5, 6);
    expect(master.cycles(1).cycle()).toBe(3);
    expect(master.image.slice(7)).toEqual([5, 6, 1, 2, 3, 4, 0xfd]);
  });

  test("an output out of range is dropped, and the rest are taken", () => {
    const { slave, master } = sampleLine();
    master.toOp();
    slave.output(0x3001, 11);
    slave.output(0x3002, -7);
    master.cycles(2);
    expect([slave.input(0x3001), slave.input(0x3002)]).toEqual([0, -7]);
  });

  test("outputs have no effect in SAFE-OP", () => {
    const { slave, master } = sampleLine();
    master.toSafeOp().startSync();
    slave.output(0x3000, 9);
    expect(master.cycles(3).slaves[0].input(0x3000)).toBe(0);
    expect(master.enter(OP).cycles(2).slaves[0].input(0x3000)).toBe(9);
  });

  test.each([250_000, 3_000_000])("free run takes each frame's outputs at a cycle of %i ns", (cycle_ns) => {
    const { slave, master } = sampleLine();
    master.toOp({ sync: false, cycle_ns });
    const before = slave.get(0x3003);
    master.cycles(60);
    expect(slave.get(0x3003) - before).toBe(60);
  });

  test("a device with inputs alone reaches OP, and no watchdog trips", () => {
    const { slave, master } = sampleLine();
    master.toOp({ configure: () => slave.setList(0x1c12, []) }).line.run(0.2);
    expect(slave.status).toEqual([OP, 0]);
  });

  test("a mapping must fit its PDO, and a PDO is assigned once", () => {
    const { slave } = preOp();
    expect(abortOf(() => slave.setList(0x1602, new Array(4).fill(0x30020020)))).toBe(0x06040042);
    expect(abortOf(() => slave.setList(0x1c12, [0x1600, 0x1600]))).toBe(0x06040043);
  });

  test.each([
    [0x1600, 0x1601, 0x25],
    [0x1a00, 0x1a01, 0x24],
  ])("more entries than the device takes keep it in PRE-OP", (first, second, code) => {
    const { slave, master, log } = preOp();
    for (const pdo of [first, second]) slave.setList(pdo, new Array(4).fill(0x30000010));
    expect(master.map().slaves[0].request(SAFE_OP)).toEqual([PRE_OP | 0x10, code]);
    expect(log.at(-1)).toContain(`with PDO ${second.toString(16).toUpperCase()}h`);
  });
});
