import { describe, expect, test } from "vitest";
import { createEthercatLine } from "../../host/index.ts";
import { u16, u32 } from "../ethercat/support/frames.ts";
import { Master } from "../ethercat/support/master.ts";
import { COE, OP, SAFE_OP } from "../ethercat/support/slave.ts";
import { abortOf, faultCodes } from "../support/drive.ts";
import { amplitude_A, LOOPS, PULSES, stepper } from "./axis.ts";

async function onLine(options) {
  const drive = await stepper(options);
  const line = createEthercatLine([drive]);
  const master = new Master(line);
  return { drive, line, master, slave: master.slaves[0] };
}

describe.each(LOOPS)("in %s loop", (_, parameters) => {
  test.each([
    [250, true],
    [1000, true],
    [10000, true],
    [2000, false],
  ])("the factory PDOs move it in cyclic position at %i us, SYNC0 %s", async (cycle_us, sync) => {
    const { drive, master, slave } = await onLine({ parameters });
    master.toOp({ cycle_ns: cycle_us * 1000, sync }).enable();
    expect(slave.get(0x1c32, 1)).toBe(sync ? 2 : 0);
    const cycles = 200_000 / cycle_us;
    for (let n = 1; n <= cycles; n++) {
      slave.output(0x607a, Math.round((PULSES / 4) * (1 - Math.cos((Math.PI * n) / cycles))));
      master.cycle();
    }
    master.cycles(cycles / 2);
    expect(Math.abs(slave.input(0x6064) - PULSES / 2)).toBeLessThanOrEqual(3);
    expect(drive.shaft.position_rev).toBeCloseTo(0.5, 2.7);
    expect(slave.input(0x6041)).toBe(0x1637);
  });
});

test("four RxPDOs and two TxPDOs of eight objects run at once", async () => {
  const { drive, master, slave } = await onLine();
  master.toOp({
    configure() {
      slave.setList(0x1600, [0x60400010, 0x607a0020, 0x60600008]);
      slave.setList(0x1601, [0x60810020, 0x60830020, 0x60840020]);
      slave.setList(0x1602, [0x60fe0120, 0x60fe0220]);
      slave.setList(
        0x1603,
        [0x60ff0020, 0x607c0020, 0x60b10020, 0x60850020, 0x609a0020, 0x60660010, 0x60b80010, 0x60980008],
      );
      slave.setList(
        0x1a01,
        [0x60620020, 0x60630020, 0x606b0020, 0x606c0020, 0x60bb0020, 0x60bc0020, 0x60bd0020, 0x60f40020],
      );
      slave.setList(0x1c12, [0x1600, 0x1601, 0x1602, 0x1603]);
      slave.setList(0x1c13, [0x1a00, 0x1a01]);
    },
  });
  master.enable();
  const outputs = [
    [0x6060, 1],
    [0x6081, 50000],
    [0x6083, 500000],
    [0x6084, 500000],
    [0x607a, 4000],
    [0x607c, 55],
    [0x6040, 0x1f],
  ];
  for (const [index, value] of outputs) slave.output(index, value);
  master.cycles(250);
  expect([slave.input(0x6064), slave.input(0x6062), drive.read(0x607c, 0)]).toEqual([4000, 4000, 55]);
  expect(drive.shaft.position_rev).toBeCloseTo(0.4, 3);
});

test("the factory PDOs have the manual's numbers of entries, and can all be assigned", async () => {
  const { master, slave } = await onLine();
  master.toOp({ configure: () => slave.setList(0x1c12, [0x1600, 0x1601, 0x1602, 0x1603]) });
  expect([0x1600, 0x1601, 0x1602, 0x1603, 0x1a00, 0x1a01].map((pdo) => slave.get(pdo))).toEqual([
    3, 6, 5, 7, 7, 0,
  ]);
  expect(slave.status).toEqual([OP, 0]);
});

test("complete access reads and writes whole objects", async () => {
  const { master, slave } = await onLine();
  master.toPreOp();
  expect(slave.upload(0x201a, 0, true)).toEqual([...u16(3), ...u16(105), ...u16(50), ...u16(50)]);
  slave.download(0x1a01, 0, [...u16(2), ...u32(0x606c0020), ...u32(0x213f0010)], { complete: true });
  expect(slave.getList(0x1a01)).toEqual([0x606c0020, 0x213f0010]);
  expect(abortOf(() => slave.set(0x1600, 0, 9, 1))).toBe(0x06090031);
});

test("SDO information names an object", async () => {
  const { master, slave } = await onLine();
  master.toPreOp();
  slave.post(COE, [...u16(0x8000), 3, 0, 0, 0, ...u16(0x2000)]);
  expect(String.fromCharCode(...slave.fetch().body.slice(12))).toBe("Peak current");
});

describe("the station address", () => {
  // Switches 1 and 3 are off.
  const machine = { switches: 0b1111010 };

  test("comes from the switches if 2151h is 0, as the alias", async () => {
    const { drive, line, slave } = await onLine({ machine, parameters: { "2151:00": 0 } });
    line.run(0.01);
    expect([slave.register(0x0012), drive.read(0x2150, 0), drive.read(0x214a, 0)]).toEqual([5, 5, 5]);
  });

  test("is otherwise the master's", async () => {
    const { drive, line, slave } = await onLine({ machine });
    line.run(0.01);
    expect([slave.register(0x0012), drive.read(0x2150, 0)]).toEqual([0, 0x1001]);
  });

  test("is 127 with the switches as delivered", async () => {
    expect((await stepper({ parameters: { "2151:00": 0 } })).read(0x2150, 0)).toBe(127);
  });
});

test("outputs are forced in OP only", async () => {
  const { drive, master, slave } = await onLine({ parameters: { "2155:00": 0 } });
  master.toSafeOp(() => [1, 2].forEach((sub) => slave.set(0x60fe, sub, 0x30000, 4))).cycles(3);
  expect(drive.outputs).toBe(0);
  master.enter(OP).cycles(3);
  expect(drive.outputs).toBe(3);
  master.enter(SAFE_OP).cycles(3);
  expect(drive.outputs).toBe(0);
});

describe("lost communication", () => {
  test.each([true, false])("takes the power off an enabled drive, SYNC0 %s", async (sync) => {
    const { drive, line, master, slave } = await onLine();
    master.toOp({ sync }).enable();
    line.run(0.2);
    expect([drive.read(0x213f, 0), drive.read(0x603f, 0), drive.read(0x6041, 0) & 0x4f]).toEqual([
      0x2000, 0x8100, 8,
    ]);
    expect(slave.status[0]).toBe(SAFE_OP | 0x10);
    expect(amplitude_A(drive)).toBeLessThan(0.01);
  });

  test("10F1h:02 sets how many cycles may be missed", async () => {
    const { drive, line, master, slave } = await onLine();
    master.toOp({ configure: () => slave.set(0x10f1, 2, 9, 2) }).enable();
    line.run(0.003);
    master.cycles(3);
    expect(faultCodes(drive)).toEqual([]);
    line.run(0.005);
    expect(faultCodes(drive)).toEqual(["E.2000"]);
  });
});

test("a cycle below 250 us is refused", async () => {
  const { master } = await onLine();
  expect(() => master.toOp({ cycle_ns: 125000 })).toThrow(/code 53/);
});
