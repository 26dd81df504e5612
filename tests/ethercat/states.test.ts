// The state machine of ETG.1000.6 on the SV660N, and the log line of each refusal.
import { describe, expect, test } from "vitest";
import { u16 } from "./support/frames.ts";
import { faultOf, sv660nLine } from "./support/line.ts";
import { BOOT, ERROR, INIT, OP, PRE_OP, SAFE_OP } from "./support/slave.ts";

const CLIMB = {
  [INIT]: (master) => master.slaves[0].setUpMailbox(),
  [PRE_OP]: (master) => master.toPreOp().map(),
  [SAFE_OP]: (master) => master.toSafeOp().startSync().cycles(2),
  [OP]: (master) => master.toOp(),
};

async function lineIn(state, options = {}) {
  const rig = await sv660nLine(options);
  CLIMB[state](rig.master);
  rig.log.length = 0;
  return rig;
}

describe("a request", () => {
  test.each([
    [INIT, PRE_OP],
    [PRE_OP, INIT],
    [PRE_OP, SAFE_OP],
    [SAFE_OP, INIT],
    [SAFE_OP, PRE_OP],
    [SAFE_OP, OP],
    [OP, INIT],
    [OP, PRE_OP],
    [OP, SAFE_OP],
  ])("from %i for %i is granted", async (from, to) => {
    const { slave, drive, log } = await lineIn(from);
    expect(slave.request(to)).toEqual([to, 0]);
    expect(log).toEqual([expect.stringMatching(/^axis 1 goes from/)]);
    expect(faultOf(drive)).toBe("none");
  });

  test.each([
    [INIT, SAFE_OP, INIT, 0x11],
    [INIT, OP, INIT, 0x11],
    [INIT, BOOT, INIT, 0x13],
    [INIT, 0, INIT, 0x12],
    [PRE_OP, OP, PRE_OP, 0x11],
    [PRE_OP, BOOT, PRE_OP, 0x11],
    [SAFE_OP, 5, SAFE_OP, 0x12],
    [OP, BOOT, SAFE_OP, 0x11],
    [OP, 15, SAFE_OP, 0x12],
  ])("from %i for %i ends in %i with code %i", async (from, to, kept, code) => {
    const { slave, log } = await lineIn(from);
    expect(slave.request(to)).toEqual([kept | ERROR, code]);
    expect(log).toEqual([expect.stringContaining(`(AL 0x00${code.toString(16)}): `)]);
  });

  test("waits for the last error to be acknowledged, and the log says so once", async () => {
    const { slave, log } = await lineIn(PRE_OP);
    slave.request(OP);
    expect([slave.request(SAFE_OP), slave.request(SAFE_OP)]).toEqual(Array(2).fill([PRE_OP | ERROR, 0x11]));
    expect(log.slice(1)).toEqual([expect.stringContaining("Acknowledge it by writing 0x12")]);
    expect(slave.request(SAFE_OP | ERROR)).toEqual([SAFE_OP, 0]);
  });
});

describe("a wrong SyncManager", () => {
  test.each([
    [INIT, [0, 0x1000, 256, 0x26, 0], 0x16, "SyncManager 0 is disabled or empty. Enable it at 0x1000"],
    [INIT, [0, 0x1000, 32, 0x26], 0x16, "is 32 bytes long, but a mailbox takes 34 to 512"],
    [INIT, [1, 0x1080, 256, 0x22], 0x16, "overlaps SyncManager 0. Put it at 0x1400."],
    [INIT, [1, 0x1400, 256, 0x26], 0x16, "has the control byte 0x26. Give it 0x22."],
    [PRE_OP, [2, 0x1800, 13, 0x64], 0x1d, "SyncManager 2 is 13 bytes long, but PDO 1701h maps 12."],
    [PRE_OP, [2, 0x1800, 12, 0x64, 0], 0x1d, "SyncManager 2 is disabled"],
    [PRE_OP, [2, 0x2ff0, 12, 0x64], 0x1d, "lies outside the process memory"],
    [PRE_OP, [3, 0x1c00, 22, 0x20], 0x1e, "SyncManager 3 is 22 bytes long, but PDO 1B01h maps 28."],
    [PRE_OP, [3, 0x1810, 28, 0x20], 0x1e, "overlaps SyncManager 2"],
  ])("in state %i, %j, gets code %i", async (state, settings, code, words) => {
    const { slave, log } = await lineIn(state);
    slave.setSyncManager(...settings);
    expect(slave.request(2 * state)).toEqual([state | ERROR, code]);
    expect(log).toEqual([expect.stringContaining(words)]);
  });

  test.each([
    [2, PRE_OP, 0x1d],
    [3, PRE_OP, 0x1e],
    [0, INIT, 0x16],
  ])("that is switched off in OP, number %i, drops the drive to %i", async (n, state, code) => {
    const { slave, log } = await lineIn(OP);
    slave.write(0x0806 + 8 * n, [0]);
    expect(slave.status).toEqual([state | ERROR, code]);
    expect(log).toEqual([expect.stringMatching(/falls from OP .* is disabled/)]);
  });
});

describe("OP", () => {
  test("is refused without SYNC0, and until then the inputs do not count", async () => {
    const { master, slave, drive, log } = await sv660nLine();
    expect(master.toSafeOp().cycles(3).cycle()).toBe(2);
    log.length = 0;
    expect(slave.request(OP)).toEqual([SAFE_OP | ERROR, 0x2d]);
    master.cycles(2);
    expect([faultOf(drive), drive.read(0x603f, 0)]).toEqual(["EE09.3", 0x6320]);
    expect(log).toEqual([
      expect.stringMatching(/stays in SAFE-OP \(AL 0x002D\): SYNC0 is not active.*--free-run/),
      expect.stringContaining("faults: EE09.3"),
    ]);
    slave.request(SAFE_OP | ERROR);
    expect(master.startSync().cycles(2).enter(OP).cycle()).toBe(3);
  });

  test("needs no SYNC0 in free run", async () => {
    const { master, slave } = await sv660nLine({ freeRun: true });
    expect(master.toOp({ sync: false }).cycle()).toBe(3);
    expect(slave.input(0x6041) & 0x4f).toBe(0x40);
  });

  test.each([125_000, 375_000, 4_000_000])("takes a cycle of %i ns, and 1C32h shows it", async (cycle_ns) => {
    const { master, slave } = await sv660nLine();
    master.toOp({ cycle_ns }).cycles(10);
    expect([slave.status, slave.get(0x1c32, 2), slave.get(0x1c32, 0x0b)]).toEqual([[OP, 0], cycle_ns, 0]);
  });

  test("is refused at a cycle that is no multiple of 125 us", async () => {
    const { master, slave, drive, log } = await sv660nLine();
    master.toSafeOp().startSync(1_100_000).cycles(2);
    expect(slave.request(OP)).toEqual([SAFE_OP | ERROR, 0x35]);
    expect(log.join()).toContain("is 1.1 ms, but it must be a multiple of 125 us. The nearest is 1.125 ms.");
    expect(faultOf(drive)).toBe("EE13.0");
  });

  test("waits for a SYNC0 that starts in 100 ms", async () => {
    const { master, slave } = await sv660nLine();
    master.toSafeOp().startSync(1_000_000, 100_000_000).cycle();
    slave.request(OP);
    master.cycles(97);
    expect(slave.status).toEqual([SAFE_OP, 0]);
    master.cycles(4);
    expect(slave.status).toEqual([OP, 0]);
  });

  test("is refused if SYNC0's start time has passed", async () => {
    const { master, slave, log } = await sv660nLine();
    master.toSafeOp().cycles(20).startSync(1_000_000, -10_000_000).cycle();
    expect(slave.request(OP)).toEqual([SAFE_OP | ERROR, 0x2d]);
    expect(log.join()).toContain("its start time passed 11 ms ago");
  });

  test("is refused in the end if no outputs come", async () => {
    const { master, slave, line, log } = await sv660nLine();
    master.toSafeOp().startSync();
    slave.request(OP);
    line.run(5.01);
    expect(slave.status).toEqual([SAFE_OP | ERROR, 0x19]);
    expect(log.at(-1)).toContain("no outputs arrived");
  });

  test("is lost to the watchdog, with no fault while the drive is disabled", async () => {
    const { master, slave, line, drive, log } = await lineIn(OP);
    slave.write(0x0420, u16(200));
    master.cycle();
    line.run(0.018);
    expect(slave.status).toEqual([OP, 0]);
    line.run(0.004);
    expect([slave.status, master.cycle(), faultOf(drive)]).toEqual([[SAFE_OP | ERROR, 0x1b], 1, "none"]);
    expect(log).toEqual([expect.stringContaining("(AL 0x001B): no outputs arrived for 20 ms")]);
    slave.request(SAFE_OP | ERROR);
    expect(master.cycles(2).enter(OP).cycles(2).cycle()).toBe(3);
  });
});
