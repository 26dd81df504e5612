// Each bus fault of the SV660N from its cause, with a motor turning.
import { describe, expect, test } from "vitest";
import { resetFault } from "../support/drive.ts";
import { bigOf, numberOf, u16, u32, u64 } from "./support/frames.ts";
import { cruising, faultOf, inMode, sv660nLine } from "./support/line.ts";
import { Master } from "./support/master.ts";
import { ERROR, INIT, OP, PRE_OP, SAFE_OP } from "./support/slave.ts";

/** Lets the motor stop, and checks the fault and the two log lines: the lost state's, and the fault's. */
function expectStop({ line, drive, log }, fault, words) {
  line.run(0.4);
  expect([faultOf(drive), drive.read(0x6041, 0) & 0x4f]).toEqual([fault, 0x08]);
  expect(Math.abs(drive.shaft.speed_rpm)).toBeLessThan(5);
  expect(log).toEqual([expect.stringContaining(words), expect.stringContaining(`faults: ${fault}`)]);
}

describe("when frames cease", () => {
  test.each([3, 8])("H0E-22 = %i cycles pass, and one more stops the motor", async (allowed) => {
    const rig = await cruising({ parameters: { "H0E-22": allowed } });
    rig.line.run(allowed / 1000);
    rig.master.cycles(5);
    expect([rig.slave.status, rig.slave.get(0x200e, 25)]).toEqual([[OP, 0], allowed]);
    rig.line.run((allowed + 1) / 1000);
    rig.master.cycles(2);
    expect(rig.slave.status).toEqual([SAFE_OP | ERROR, 0x1a]);
    expectStop(rig, "EE08.2", `${allowed + 1} SYNC0 cycles of 1 ms in a row had no new outputs`);
    expect(rig.drive.read(0x603f, 0)).toBe(0x0e08);
  });

  test.each([
    ["forgiven jitter", { forgiveJitter: true }],
    ["free run", { freeRun: true, sync: false }],
  ])("with %s, the watchdog stops the motor", async (_, options) => {
    const rig = await cruising(options);
    rig.line.run(0.09);
    rig.master.cycles(3);
    expect([rig.slave.status, faultOf(rig.drive)]).toEqual([[OP, 0], "none"]);
    expect(rig.line.segment.lateFrames).toBe(options.forgiveJitter ? 90 : 0);
    expectStop(rig, "EE08.2", "(AL 0x001B): no outputs arrived for 100 ms");
  });

  test("forgiveness ends after 100 ms even with the watchdog off", async () => {
    const rig = await cruising({ forgiveJitter: true, configure: (slave) => slave.write(0x0420, u16(0)) });
    expectStop(rig, "EE08.2", "101 SYNC0 cycles");
  });

  test("free run with the watchdog off stays in OP, but stops the motor after 100 ms", async () => {
    const rig = await cruising({
      freeRun: true,
      sync: false,
      configure: (slave) => slave.write(0x0420, u16(0)),
    });
    rig.line.run(0.09);
    rig.master.cycles(3).line.run(0.09);
    expect(faultOf(rig.drive)).toBe("none");
    rig.line.run(0.4);
    expect([rig.slave.status, faultOf(rig.drive)]).toEqual([[OP, 0], "EE08.2"]);
    expect(Math.abs(rig.drive.shaft.speed_rpm)).toBeLessThan(5);
  });

  test("free run keeps to a longer watchdog", async () => {
    const rig = await cruising({
      freeRun: true,
      sync: false,
      configure: (slave) => slave.write(0x0420, u16(5000)),
    });
    rig.line.run(0.45);
    expect(faultOf(rig.drive)).toBe("none");
    expectStop(rig, "EE08.2", "no outputs arrived for 500 ms");
  });

  test("a pulled cable stops the drives behind it, and their fault stays until bit 7 rises", async () => {
    const { line, master, drives } = await cruising({ count: 2 });
    const far = master.slaves[1];
    line.segment.setLink(1, false);
    expect(master.cycles(300).cycle()).toBe(3);
    expect(drives.map(faultOf)).toEqual(["none", "EE08.2"]);
    expect(drives.map((drive) => Math.round(drive.shaft.speed_rpm / 10))).toEqual([60, expect.closeTo(0)]);
    expect([drives[0].read(0x200e, 30), drives[0].read(0x200e, 34)]).toEqual([0x0100, 0x0108]);

    line.segment.setLink(1, true);
    far.request(SAFE_OP | ERROR);
    master.cycles(2).enter(OP).cycles(10);
    expect([far.input(0x6041) & 0x4f, far.input(0x603f)]).toEqual([0x08, 0x0e08]);
    far.output(0x6040, 0x80);
    master.cycles(5);
    expect([far.input(0x6041) & 0x4f, far.input(0x603f)]).toEqual([0x40, 0]);
  });
});

describe("leaving OP", () => {
  test.each([SAFE_OP, PRE_OP, INIT])("for %i while enabled raises EE08.1", async (state) => {
    const rig = await cruising();
    expect(rig.slave.request(state)).toEqual([state, 0]);
    expectStop(rig, "EE08.1", "goes from OP");
  });

  test("withdraws an enable that was waiting for the supply", async () => {
    const { master, slave, drive, line } = await sv660nLine({ machine: { supply_V: 0 } });
    master.toOp({ configure: inMode(9) });
    for (const controlword of [0x06, 0x07, 0x0f]) {
      slave.output(0x6040, controlword);
      master.cycles(3);
    }
    master.enter(SAFE_OP);
    drive.set({ supply_V: 310 });
    line.run(1);
    expect(drive.read(0x6041, 0) & 0x6f).toBe(0x23);
    master.cycles(2).enter(OP).cycles(5);
    expect(slave.input(0x6041) & 0x6f).toBe(0x27);
  });

  test("after disabling raises nothing", async () => {
    const { master, slave, drive } = await cruising();
    slave.output(0x6040, 0x06);
    master.cycles(200).enter(INIT).line.run(0.2);
    expect(faultOf(drive)).toBe("none");
  });
});

describe("SYNC0", () => {
  test("that is switched off raises EE08.0", async () => {
    const rig = await cruising();
    rig.slave.write(0x0981, [0]);
    rig.master.cycles(12);
    expect(rig.slave.status).toEqual([SAFE_OP | ERROR, 0x2c]);
    expectStop(rig, "EE08.0", "SYNC0 has not pulsed for 9 cycles");
  });

  async function delayed(delay_us, parameters = {}) {
    const rig = await cruising({ parameters });
    rig.slave.write(0x0920, u64(bigOf(rig.slave.read(0x0920, 8).data) - BigInt(1000 * delay_us)));
    rig.master.cycles(8);
    return rig;
  }

  test("that comes later than H0E-32 allows raises EE15.0", async () => {
    expect(faultOf((await delayed(500)).drive)).toBe("none");
    const rig = await delayed(500, { "H0E-32": 400 });
    expect(rig.slave.status).toEqual([SAFE_OP | ERROR, 0x1a]);
    expectStop(rig, "EE15.0", "two SYNC0 pulses were 1.5 ms apart");
  });
});

test("a fault and its reset each send an emergency", async () => {
  const { master, slave, line } = await cruising();
  master.enter(SAFE_OP);
  line.run(0.3);
  const { body } = slave.fetch();
  expect(body.slice(0, 4)).toEqual([...u16(0x1000), ...u16(0x0e08)]);
  expect([body[4] & 1, body.slice(5, 9)]).toEqual([1, u32(0x1e08)]);
  slave.output(0x6040, 0x80);
  master.cycles(2).enter(OP).cycles(5);
  expect(slave.fetch().body).toEqual([...u16(0x1000), 0, 0, 0, 0, 0, 0, 0, 0]);
  expect(slave.fetch()).toBeUndefined();
});

test("a slave controller that fails the self-test raises EE12.0, which no reset clears", async () => {
  const { drive } = await sv660nLine({ machine: { selfTestFault: "EE12.0" } });
  drive.set({ selfTestFault: null });
  resetFault(drive);
  expect([faultOf(drive), drive.read(0x603f, 0)]).toEqual(["EE12.0", 0x0e12]);
});

describe("the slave controller's EEPROM", () => {
  test("with a wrong checksum raises EE11.0 at the next power-on", async () => {
    const { slave, drive, line, log } = await sv660nLine();
    slave.writeSii(4, 77);
    drive.powerCycle();
    line.run(0.002);
    expect([faultOf(drive), drive.read(0x603f, 0)]).toEqual(["EE11.0", 0x5530]);
    expect(log).toEqual([expect.stringContaining("faults: EE11.0")]);
  });

  test("that does not answer raises EE11.1", async () => {
    const { drive } = await sv660nLine({ machine: { siiFails: true } });
    expect(faultOf(drive)).toBe("EE11.1");
  });

  /** A master offers the EEPROM to the drive on the way to PRE-OP, and takes it back to read it. */
  async function withAlias(siiFails) {
    const rig = await sv660nLine({ parameters: { "H0E-21": 513 } });
    rig.drive.set({ siiFails });
    rig.slave.setUpMailbox();
    rig.slave.write(0x0500, [1]);
    rig.slave.request(PRE_OP);
    rig.slave.write(0x0500, [2]);
    rig.slave.write(0x0500, [0]);
    return rig;
  }

  test("takes the alias in H0E-21, with a checksum that holds", async () => {
    const { slave, drive, line } = await withAlias(false);
    expect([slave.register(0x0012), numberOf(slave.sii(4)), slave.get(0x200e, 21)]).toEqual([
      513, 513, 0x1001,
    ]);
    drive.powerCycle();
    expect([faultOf(drive), new Master(line).slaves[0].register(0x0012)]).toEqual(["none", 513]);
  });

  test("that takes no alias raises EE11.2", async () => {
    expect(faultOf((await withAlias("worn")).drive)).toBe("EE11.2");
  });
});
