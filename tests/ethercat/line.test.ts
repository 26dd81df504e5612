// Motion over the bus, and the line as the library offers it.
import { describe, expect, test } from "vitest";
import { createDrive, createEthercatLine } from "../../host/index.ts";
import { seeded } from "../support/random.ts";
import { BRD, BWR, datagram, frameOf, LRW, repliesOf, u16, zeros } from "./support/frames.ts";
import { COUNTS_PER_REV, cruising, faultOf, inMode, sv660nLine } from "./support/line.ts";
import { Master } from "./support/master.ts";
import { ERROR, INIT, OP } from "./support/slave.ts";

/** Moves each drive by its own distance in 0.2 s, along half a cosine, and lets it settle. */
function move(master, distances_rev) {
  const starts = master.slaves.map((slave) => slave.input(0x6064));
  const cycles = Math.round(0.2e9 / master.cycle_ns);
  for (let cycle = 1; cycle <= cycles; cycle++) {
    const share = (1 - Math.cos((Math.PI * cycle) / cycles)) / 2;
    master.slaves.forEach((slave, n) => {
      slave.output(0x607a, starts[n] + Math.round(share * distances_rev[n] * COUNTS_PER_REV));
    });
    master.cycle();
  }
  master.cycles(cycles);
}

describe("CSP", () => {
  test.each([
    [250_000, true],
    [1_000_000, true],
    [4_000_000, true],
    [2_000_000, false],
  ])("at %i ns (SYNC0: %s) takes three shafts to their own targets", async (cycle_ns, sync) => {
    const { master, drives } = await sv660nLine({ count: 3, freeRun: !sync, machine: { start_rev: 0.25 } });
    master.toOp({ cycle_ns, sync, configure: inMode(8) }).enable();
    move(master, [1, -0.5, 0.125]);
    expect(drives.map(faultOf)).toEqual(["none", "none", "none"]);
    expect(drives.map(({ shaft }) => shaft.position_rev)).toEqual(
      [1.25, -0.25, 0.375].map((position_rev) => expect.closeTo(position_rev, 3)),
    );
    expect(master.slaves[0].input(0x6041)).toBe(0x1637);
  });

  test("with a stale target faults, does not move, and says why", async () => {
    const { master, slave, drive, log } = await sv660nLine({ machine: { start_rev: 0.4 } });
    master.toOp({ configure: inMode(8) });
    log.length = 0;
    slave.output(0x607a, slave.input(0x6064) + 2 * COUNTS_PER_REV);
    for (const controlword of [0x06, 0x07, 0x0f]) {
      slave.output(0x6040, controlword);
      master.cycles(150);
    }
    expect([faultOf(drive), slave.input(0x603f), slave.status]).toEqual(["EB01.1", 0x6320, [OP, 0]]);
    expect(drive.shaft.position_rev).toBeCloseTo(0.4, 3);
    expect(log).toEqual([expect.stringMatching(/faults: EB01\.1 .*(607Ah|target)/)]);
  });
});

test("a line of 255 drives reaches OP, and each takes its own outputs", async () => {
  const { master, drives } = await sv660nLine({ count: 255 });
  master.toOp();
  master.slaves.forEach((slave, n) => slave.output(0x607a, 1000 + n));
  master.cycles(2);
  expect(drives.map((drive) => drive.read(0x607a, 0))).toEqual(drives.map((_, n) => 1000 + n));
  expect(master.send(datagram(BRD, 0, 0x0130, zeros(2)))[0]).toMatchObject({ data: u16(OP), count: 255 });
});

test("cut-off and malformed frames come back as they were, and change nothing", async () => {
  const { line, master, slave, drive, log } = await cruising();
  const harmful = frameOf(
    datagram(BWR, 0, 0x0120, u16(INIT)),
    datagram(LRW, 0, 0, zeros(master.image.length)),
  );
  const frames = Array.from(harmful, (_, length) => harmful.slice(0, length));
  // The EtherType, the frame's length and type, each datagram's length, and a "more follow" on the last.
  for (const [at, bits] of [
    [13, 0x01],
    [15, 0x04],
    [15, 0x40],
    [23, 0x04],
    [37, 0x01],
    [37, 0x80],
  ]) {
    frames.push(harmful.map((byte, n) => (n === at ? byte ^ bits : byte)));
  }
  for (const frame of frames) {
    expect(line.exchange(frame)).toEqual(frame);
    master.cycle();
  }
  expect([slave.status, faultOf(drive), log]).toEqual([[OP, 0], "none", []]);
  expect(drive.shaft.speed_rpm).toBeCloseTo(600, -1);
  // H0E-28 counts all but those with no whole Ethernet header, and the one of another type.
  expect(drive.read(0x200e, 29)).toBe(frames.length - 15);
});

describe("createEthercatLine", () => {
  const count = () => frameOf(datagram(BRD, 0, 0, zeros(2)));

  test("returns the reply, and leaves the caller's frame alone", async () => {
    const line = createEthercatLine([await createDrive({ device: "sv660n" })]);
    const frame = Buffer.from(count());
    expect(repliesOf(line.exchange(frame))[0].count).toBe(1);
    expect([...frame]).toEqual([...count()]);
  });

  test("carries over the parts of a step, so that any cycle keeps time", async () => {
    const line = createEthercatLine([await createDrive({ device: "sv660n" })]);
    const [slave] = new Master(line).slaves;
    for (let n = 0; n < 1000; n++) line.run(10e-6);
    expect(slave.register(0x0910, 4)).toBe(10_000_000);
  });

  test("plugs a drive into a second line as it is", async () => {
    const { master, drive, log } = await sv660nLine();
    master.toPreOp();
    const lines = [];
    const line = createEthercatLine([await createDrive({ device: "sv660n" }), drive], {
      log: (text) => lines.push(text),
    });
    new Master(line).enter(INIT);
    expect([log.length, lines]).toEqual([1, ["axis 2 goes from PRE-OP to INIT."]]);
  });

  test("names what is wrong with its arguments", async () => {
    const drive = await createDrive({ device: "sv660n" });
    expect(() => createEthercatLine([])).toThrow("1 to 255 drives");
    expect(() => createEthercatLine(drive)).toThrow("a list of");
    expect(() => createEthercatLine([drive, drive])).toThrow("twice");
    expect(() => createEthercatLine([Promise.resolve(drive)])).toThrow("await createDrive");
    expect(() => createEthercatLine([drive], { freerun: true })).toThrow('Did you mean "freeRun"?');
    const line = createEthercatLine([drive]);
    expect(() => line.exchange("ffff")).toThrow("Uint8Array");
    for (const seconds of [-1, NaN, Infinity, "1"]) expect(() => line.run(seconds)).toThrow("seconds");
  });
});

test("a desktop's jitter, when forgiven, is counted and costs a CSP move nothing", async () => {
  const { master, slave, drive, line } = await sv660nLine({ forgiveJitter: true });
  master.toOp({ configure: inMode(8) }).enable();
  const { integer } = seeded(7);
  const start = slave.input(0x6064);
  // The master keeps to its schedule, but one frame in twenty is up to 8 ms late, and the next follow in a burst.
  master.cycle_ns = 0;
  for (let cycle = 1, now_us = 0; cycle <= 600; cycle++) {
    const due_us = Math.max(
      now_us,
      1000 * cycle + (integer(1, 20) === 1 ? integer(0, 8000) : integer(0, 200)),
    );
    line.run((due_us - now_us) / 1e6);
    now_us = due_us;
    slave.output(0x607a, start + Math.round(2.5 * (1 - Math.cos((Math.PI * cycle) / 600)) * COUNTS_PER_REV));
    master.cycle();
  }
  line.run(0.09);
  expect([faultOf(drive), slave.status]).toEqual(["none", [OP, 0]]);
  expect(drive.shaft.position_rev).toBeCloseTo(5, 3);
  expect(line.segment.lateFrames).toBeGreaterThan(90 + 30);
});

test.each([1, 2, 3])("random datagrams cannot keep a master from starting again (seed %i)", async (seed) => {
  const { master, line } = await cruising();
  const { integer, pick } = seeded(seed);
  const areas = [
    0x0010, 0x0100, 0x0120, 0x0400, 0x0420, 0x0600, 0x0800, 0x0810, 0x0910, 0x0980, 0x0990, 0x09a0,
  ];
  for (let n = 0; n < 1500; n++) {
    const data = Array.from({ length: pick([1, 2, 8, 40, 256]) }, () =>
      pick([0, 1, 2, 4, 8, integer(0, 255)]),
    );
    const address = pick([...areas, 0x1000, 0x1400, 0x1800, 0x2ff0]) + pick([0, 0, integer(0, 15)]);
    master.send(datagram(integer(0, 15), 0, address, data));
    line.run(pick([0, 0, 0.0005]));
  }
  const reset = [
    [0x0120, u16(INIT | ERROR)],
    [0x0100, zeros(4)],
    [0x0400, u16(2498)],
    [0x0420, u16(1000)],
    [0x0500, [2]],
    [0x0500, [0]],
    [0x0600, zeros(128)],
    [0x0800, zeros(64)],
    [0x0980, zeros(2)],
  ];
  master.send(...reset.map(([address, data]) => datagram(BWR, 0, address, data)));
  expect(new Master(line).toOp().cycles(3).cycle()).toBe(3);
});
