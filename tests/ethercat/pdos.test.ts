// The SV660N's PDOs, by section 8.3.4 of its manual, and the SDO aborts that masters commonly meet.
import { describe, expect, test } from "vitest";
import { u16, u32 } from "./support/frames.ts";
import { faultOf, sv660nLine } from "./support/line.ts";
import { abortOf, COE, PRE_OP, SAFE_OP } from "./support/slave.ts";
import { PDOS } from "./support/vendor-pdos.ts";

async function inPreOp() {
  const rig = await sv660nLine();
  rig.master.toPreOp();
  rig.log.length = 0;
  return rig;
}

describe("the mapping", () => {
  test.each(PDOS)("of PDO $index fills a SyncManager of $bytes bytes", async ({ index, bytes, objects }) => {
    const { master, slave } = await sv660nLine();
    const channel = index < 0x1a00 ? 2 : 3;
    master.toOp({ configure: (each) => each.setList(0x1c10 + channel, [index]) });
    expect(slave.getList(index).map((word) => word >>> 16)).toEqual(objects);
    expect([slave.register(0x0802 + 8 * channel), master.cycle()]).toEqual([bytes, 3]);
  });

  test("of the variable PDOs may have ten entries, which then carry their objects", async () => {
    const { master, slave, drive } = await sv660nLine();
    const outputs = [0x60600008, 0x60400010, 0x607a0020, 0x60ff0020, 0x60710010];
    outputs.push(0x60810020, 0x60830020, 0x60840020, 0x60e00010, 0x60e10010);
    master.toOp({
      configure(each) {
        each.setList(0x1600, outputs);
        each.setList(0x1a00, [0x60610008, 0x60410010]);
        each.setList(0x1c12, [0x1600]);
        each.setList(0x1c13, [0x1a00]);
      },
    });
    const values = [3, 6, -70000, -80000, -900, 100000, 110000, 120000, 1300, 1400];
    outputs.forEach((word, n) => slave.output(word >>> 16, values[n]));
    master.cycles(4);
    expect(outputs.map((word) => drive.read(word >>> 16, 0))).toEqual(values);
    expect([slave.input(0x6061), slave.input(0x6041) & 0x6f]).toEqual([3, 0x21]);
  });

  test("cannot change while process data runs", async () => {
    const { master, slave, log } = await sv660nLine();
    master.toSafeOp();
    expect([0x1600, 0x1c13].map((index) => abortOf(() => slave.set(index, 0, 0, 1)))).toEqual([
      0x08000022, 0x08000022,
    ]);
    expect(log.at(-1)).toContain("Go back to pre-operational first.");
    master.enter(PRE_OP).slaves[0].setList(0x1c13, [0x1b02]);
    master.map().enter(SAFE_OP);
    expect(slave.register(0x081a)).toBe(25);
  });

  test("is not stored", async () => {
    const { master, slave, drive } = await inPreOp();
    slave.setList(0x1600, [0x60400010]);
    slave.setList(0x1c12, [0x1600]);
    master.line.run(0.1);
    drive.powerCycle();
    expect([drive.read(0x1600, 0), drive.read(0x1c12, 1)]).toEqual([3, 0x1701]);
  });

  test("of eleven objects raises EE09.5", async () => {
    const { slave, drive } = await inPreOp();
    expect(abortOf(() => slave.set(0x1a00, 0, 11, 1))).toBe(0x06090031);
    expect([faultOf(drive), slave.get(0x1a00)]).toEqual(["EE09.5", 7]);
  });
});

describe("an abort is one log line", () => {
  test.each([
    ["a fixed PDO", (s) => s.set(0x1701, 0, 0, 1), 0x06010002, "can be read but not written"],
    ["a list in use", (s) => s.set(0x1600, 1, 0x60400010, 4), 0x06010003, "Write 0 to subindex 0"],
    ["an entry past the count", (s) => s.get(0x1600, 4), 0x06090011, "1600h:04"],
    ["an eleventh entry", (s) => s.set(0x1600, 11, 0, 4), 0x06090011, "1600h:0B"],
    ["a second TxPDO", (s) => s.get(0x1a01), 0x06020000, "no object at this index"],
    ["two PDOs at once", (s) => s.set(0x1c12, 0, 2, 1), 0x06090031, "It takes 0 to 1."],
    ["a TxPDO for outputs", (s) => s.setList(0x1c12, [0x1b01]), 0x06090030, "Assign 1600h, 1701h,"],
    ["an input as an output", (s) => s.setList(0x1600, [0x60410010]), 0x06040041, "cannot be an output"],
    ["a wrong width", (s) => s.setList(0x1a00, [0x60fd0010]), 0x06040041, "which has 32."],
    [
      "an unknown object",
      (s) => s.setList(0x1600, [0x60800020]),
      0x06040041,
      "6080h, which the drive does not",
    ],
    ["a wrong size", (s) => s.set(0x6060, 0, 8, 4), 0x06070012, "It has 1, and the master sent 4."],
    ["complete access", (s) => s.upload(0x1c12, 0, true), 0x06010000, "without complete access"],
  ])("for %s", async (_, action, code, words) => {
    const { slave, log } = await inPreOp();
    expect(abortOf(() => action(slave))).toBe(code);
    expect(log).toEqual([expect.stringContaining(words)]);
  });
});

test("an output out of range is dropped, and the log says so once", async () => {
  const { master, slave, drive, log } = await sv660nLine();
  master.toOp({ configure: (each) => each.setList(0x1c12, [0x1703]) });
  log.length = 0;
  slave.output(0x60e0, 1200);
  master.cycles(20);
  slave.output(0x60e0, 5000);
  master.cycles(40);
  expect(drive.read(0x60e0, 0)).toBe(1200);
  expect(log).toEqual([expect.stringMatching(/drops an output.*60E0h .* = 5000 .*It takes 0 to 4000/)]);
});

test("a count may be written with two bytes, as programs for the real drive do", async () => {
  const { slave } = await inPreOp();
  slave.set(0x1c12, 0, 0, 2);
  expect(slave.get(0x1c12)).toBe(0);
});

test("the SV660N declines SDO information within that service, and logs it once", async () => {
  const { slave, log } = await inPreOp();
  for (const opcode of [1, 5]) {
    slave.post(COE, [...u16(0x8000), opcode, 0, 0, 0, ...u16(0x6040), 0, 7]);
    expect(slave.fetch()).toMatchObject({
      type: COE,
      body: [...u16(0x8000), 7, 0, 0, 0, ...u32(0x06010000)],
    });
  }
  expect(log).toEqual([expect.stringContaining("names from the ESI")]);
});
