import { describe, expect, test } from "vitest";
import { bareChips } from "./support/chips.ts";
import * as ec from "./support/frames.ts";

const { datagram, fmmu, frameOf, u16, zeros } = ec;

/** Three chips that hold 1, 2 and 4 at the start of their process memory. */
function marked() {
  const line = bareChips(3);
  line.master.slaves.forEach((slave, n) => slave.write(0x1000, [1 << n]));
  return { ...line, marks: () => line.master.slaves.map((slave) => slave.register(0x1000, 1)) };
}

describe("commands", () => {
  test.each([
    ["NOP", 0, 0x80, 0, [1, 2, 4], 0],
    ["APRD", -1, 2, 1, [1, 2, 4], 2],
    ["APWR", -1, 0x80, 1, [1, 0x80, 4], 2],
    ["APRW", -2, 4, 3, [1, 2, 0x80], 1],
    ["APRD", -3, 0x80, 0, [1, 2, 4], 0],
    ["FPRD", 0x1003, 4, 1, [1, 2, 4], 0x1003],
    ["FPWR", 0x1001, 0x80, 1, [0x80, 2, 4], 0x1001],
    ["FPRW", 0x1002, 2, 3, [1, 0x80, 4], 0x1002],
    ["FPRD", 0x1004, 0x80, 0, [1, 2, 4], 0x1004],
    ["BRD", 0, 0x87, 3, [1, 2, 4], 3],
    ["BWR", 0, 0x80, 3, [0x80, 0x80, 0x80], 3],
    ["BRW", 0, 0x87, 9, [0x80, 0x81, 0x83], 3],
    ["ARMW", -1, 2, 3, [0x80, 2, 2], 2],
    ["FRMW", 0x1001, 1, 3, [1, 1, 1], 0x1001],
  ])("%s to station %i", (name, station, data, count, memory, stationAfter) => {
    const { master, marks } = marked();
    const [reply] = master.send(datagram(ec[name], station, 0x1000, [0x80]));
    expect(reply).toMatchObject({ data: [data], count, station: stationAfter });
    expect(marks()).toEqual(memory);
  });

  test("datagrams of one frame run in order, and an unknown command is passed on", () => {
    const { master } = marked();
    const replies = master.send(
      datagram(ec.APWR, 0, 0x1000, [9]),
      datagram(0x55, 0, 0x1000, [7]),
      datagram(ec.APRD, 0, 0x1000, [0]),
    );
    expect(replies.map(({ data, count }) => [data[0], count])).toEqual([
      [9, 1],
      [7, 0],
      [9, 1],
    ]);
  });

  test("a write over read-only registers counts, and changes only the others", () => {
    const { slave } = bareChips();
    const before = slave.read(0x0000, 10).data;
    expect(slave.write(0x0000, [...new Array(16).fill(0xff), ...u16(0x1001), 0xff, 0xff])).toBe(1);
    expect(slave.read(0x0000, 10).data).toEqual(before);
    expect(before.slice(4, 9)).toEqual([8, 8, 8, 0x0f, 0x0c]);
    expect(slave.register(0x0012)).toBe(0);
  });

  test("nothing answers beyond the memory", () => {
    const { slave } = bareChips();
    expect(slave.read(0x2fff, 4).count).toBe(1);
    expect(slave.read(0x3000, 4).count).toBe(0);
    expect(slave.write(0xffff, [1, 2, 3])).toBe(0);
  });

  test("the alias is an address only once the master enables it", () => {
    const { master, slave, pdi } = bareChips();
    pdi.write(0x0012, u16(77));
    const byAlias = () => master.send(datagram(ec.FPRD, 77, 0, [0]))[0].count;
    expect(byAlias()).toBe(0);
    slave.write(0x0103, [1]);
    expect(byAlias()).toBe(1);
  });

  test("a change of AL status shows in each datagram that the mask lets it, until it is read", () => {
    const { slave, pdi } = bareChips();
    slave.write(0x0200, u16(0x08));
    pdi.write(0x0130, u16(2));
    expect(slave.read(0x0130, 2).events).toBe(0x08);
    expect(slave.read(0x0130, 2).events).toBe(0);
  });
});

describe("FMMUs", () => {
  test("a chip counts once for each direction, however many FMMUs match", () => {
    const { master, slave, pdi } = bareChips();
    pdi.write(0x1100, [5, 6]);
    slave.write(0x0600, [
      ...fmmu(0x10000, 2, 0x1000, 2),
      ...fmmu(0x10002, 2, 0x1100, 1),
      ...fmmu(0x10004, 1, 0x0004, 1),
    ]);
    const send = (command) => master.send(datagram(command, 0x10000, 0, [1, 2, 0, 0, 0]))[0];
    expect(send(ec.LRD)).toMatchObject({ data: [1, 2, 5, 6, 8], count: 1 });
    expect(pdi.read(0x1000, 2)).toEqual([0, 0]);
    expect(send(ec.LWR)).toMatchObject({ data: [1, 2, 0, 0, 0], count: 1 });
    expect(send(ec.LRW)).toMatchObject({ data: [1, 2, 5, 6, 8], count: 3 });
    expect(pdi.read(0x1000, 2)).toEqual([1, 2]);
    expect(master.send(datagram(ec.LRW, 0x10005, 0, zeros(4)))[0].count).toBe(0);
  });

  test("outputs are taken before inputs overwrite them", () => {
    const { master, slave, pdi } = bareChips();
    pdi.write(0x1100, [5, 6]);
    slave.write(0x0600, [...fmmu(0, 2, 0x1100, 1), ...fmmu(0, 2, 0x1000, 2)]);
    expect(master.send(datagram(ec.LRW, 0, 0, [1, 2]))[0]).toMatchObject({ data: [5, 6], count: 3 });
    expect(pdi.read(0x1000, 2)).toEqual([1, 2]);
  });

  test("a datagram may cover part of a mapping, at the top of the address space", () => {
    const { master, slave, pdi } = bareChips();
    pdi.write(0x1000, [1, 2, 3, 4]);
    slave.write(0x0670, fmmu(0xfffffffc, 4, 0x1000, 1));
    expect(master.send(datagram(ec.LRD, 0xfffffffe, 0, zeros(3)))[0].data).toEqual([3, 4, 0]);
  });

  test("single bits move, and their neighbours stay", () => {
    const { master, slave, pdi } = bareChips();
    pdi.write(0x1000, [0b0000_1000, 0xff, 0xff]);
    slave.write(0x0600, fmmu(0, 1, 0x1000, 1, { startBit: 6, endBit: 6, physicalBit: 3 }));
    slave.write(0x0610, fmmu(1, 2, 0x1001, 2, { startBit: 6, endBit: 1, physicalBit: 5 }));
    const [reply] = master.send(datagram(ec.LRW, 0, 0, [0b1000_0001, 0b0100_0000, 0b0000_0001]));
    expect(reply).toMatchObject({ data: [0b1100_0001, 0b0100_0000, 0b0000_0001], count: 3 });
    expect(pdi.read(0x1001, 2)).toEqual([0b1011_1111, 0b1111_1110]);
  });
});

describe("the line", () => {
  test("ports show where the line ends, and a pulled cable shortens it", () => {
    const { master, segment } = bareChips(3);
    expect(master.slaves.map((slave) => slave.register(0x0110))).toEqual([0x5a31, 0x5a31, 0x5611]);
    segment.setLink(1, false);
    expect(master.send(datagram(ec.BRD, 0, 0x0110, zeros(2)))[0]).toMatchObject({
      data: u16(0x5611),
      count: 1,
    });
    segment.setLink(1, true);
    expect(master.slaves.map((slave) => slave.register(0x0310))).toEqual([0x0100, 0x0001, 0]);
    master.slaves[0].write(0x0310, [0]);
    expect(master.slaves[0].register(0x0310)).toBe(0);
    segment.setLink(0, false);
    expect(segment.process(frameOf(datagram(ec.BRD, 0, 0, [0])))).toBe(false);
    expect(() => segment.setLink(3, false)).toThrow("no drive at position 3");
  });

  test("a reply keeps its padding and its VLAN tag, and is marked in the source address", () => {
    const { segment } = bareChips();
    const plain = frameOf(datagram(ec.BRD, 0, 0x0004, [0]));
    const frame = Uint8Array.from([
      ...plain.subarray(0, 12),
      0x81,
      0,
      0,
      5,
      ...plain.subarray(12),
      0xaa,
      0xbb,
    ]);
    expect(segment.process(frame)).toBe(true);
    expect(frame[6]).toBe(3);
    expect([...frame.subarray(-5)]).toEqual([8, 1, 0, 0xaa, 0xbb]);
  });

  test("a frame that is cut anywhere changes nothing but an error counter", () => {
    const { segment, slave, marks } = marked();
    const whole = frameOf(datagram(ec.BWR, 0, 0x1000, [9]), datagram(ec.BWR, 0, 0x1000, [8, 8]));
    for (let length = 0; length < whole.length; length++) {
      const frame = whole.slice(0, length);
      expect(segment.process(frame)).toBe(false);
      expect(frame).toEqual(whole.slice(0, length));
    }
    expect(marks()).toEqual([1, 2, 4]);
    expect(slave.register(0x030c, 1)).toBe(whole.length - 14);
  });

  test.each([
    ["another ethertype", 13, 0x00],
    ["another frame type", 15, 0x40],
    ["a header shorter than its datagram", 14, 5],
    ["a datagram longer than the frame", 22, 200],
    ["a last datagram that promises more", 23, 0x80],
  ])("%s is left alone", (_, at, value) => {
    const { segment, marks } = marked();
    const frame = frameOf(datagram(ec.BWR, 0, 0x1000, [9]));
    frame[at] = value;
    expect(segment.process(frame)).toBe(false);
    expect(marks()).toEqual([1, 2, 4]);
  });
});
