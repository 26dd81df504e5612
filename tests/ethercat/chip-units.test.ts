import { describe, expect, test } from "vitest";
import { bareChips } from "./support/chips.ts";
import { bigOf, BWR, datagram, FRMW, numberOf, syncManager, u16, u32, u64, zeros } from "./support/frames.ts";

describe("SyncManagers", () => {
  test("a mailbox fills at its last byte, and takes no more until it is read to the end", () => {
    const { slave, pdi } = bareChips();
    slave.setSyncManager(0, 0x1000, 4, 0x26);
    const isFull = () => (slave.register(0x0805, 1) & 8) !== 0;
    expect(slave.write(0x1002, [3, 4])).toBe(0);
    expect([slave.write(0x1000, [1, 2]), isFull(), pdi.read(0x0221, 1)]).toEqual([1, false, [0]]);
    expect([slave.write(0x1002, [3, 4]), isFull(), pdi.read(0x0221, 1)]).toEqual([1, true, [1]]);
    expect(slave.write(0x1000, [9, 9, 9, 9])).toBe(0);
    expect(slave.read(0x1000, 4).count).toBe(0);
    expect([pdi.read(0x1000, 3), isFull()]).toEqual([[1, 2, 3], true]);
    expect([pdi.read(0x1003, 1), isFull()]).toEqual([[4], false]);
  });

  test("an empty mailbox cannot be read, and a message is read once", () => {
    const { slave, pdi } = bareChips();
    slave.setSyncManager(7, 0x1000, 2, 0x22);
    expect(slave.read(0x1000, 2).count).toBe(0);
    pdi.write(0x1000, [1, 2]);
    expect(slave.read(0x1000, 2)).toMatchObject({ data: [1, 2], count: 1 });
    expect(slave.read(0x1000, 2).count).toBe(0);
  });

  test("three buffers give the reader the latest whole one, however the two sides interleave", () => {
    const { slave, pdi } = bareChips();
    slave.setSyncManager(2, 0x1000, 2, 0x64);
    slave.write(0x1000, [1, 1]);
    expect(pdi.read(0x1000, 1)).toEqual([1]);
    for (const value of [2, 3, 4]) expect(slave.write(0x1000, [value, value])).toBe(1);
    slave.write(0x1000, [5]);
    expect(pdi.read(0x1001, 1)).toEqual([1]);
    expect(pdi.read(0x1000, 2)).toEqual([4, 4]);
    expect(pdi.read(0x1000, 2)).toEqual([4, 4]);
  });

  test("inputs do not count until they have been written, nor while the firmware locks them", () => {
    const { slave, pdi } = bareChips();
    slave.setSyncManager(3, 0x1000, 2, 0x20);
    expect(slave.read(0x1000, 2).count).toBe(0);
    pdi.write(0x1000, [1, 2]);
    expect([slave.read(0x1000, 2).count, slave.read(0x1000, 2).count]).toEqual([1, 1]);
    pdi.write(0x081f, [1]);
    expect(slave.read(0x1000, 2).count).toBe(0);
  });

  test("the area of an enabled SyncManager cannot change", () => {
    const { slave } = bareChips();
    slave.write(0x0800, syncManager(0x1000, 8, 0x26));
    slave.write(0x0800, syncManager(0x1100, 4, 0x22));
    expect(slave.read(0x0800, 5).data).toEqual([0x00, 0x10, 8, 0, 0x26]);
  });
});

test("the watchdog expires after its time, counts that, and recovers when fed", () => {
  const { slave, time } = bareChips();
  slave.setSyncManager(2, 0x1000, 1, 0x64);
  const state = () => [slave.register(0x0440), slave.register(0x0442, 1)];
  slave.write(0x1000, [0]);
  time.steps = 1600;
  expect(state()).toEqual([1, 0]);
  time.steps++;
  expect(state()).toEqual([0, 1]);
  slave.write(0x1000, [0]);
  expect(state()).toEqual([1, 1]);
  slave.write(0x0420, u16(0));
  time.steps += 1e6;
  expect(state()).toEqual([1, 1]);
});

describe("the EEPROM", () => {
  test("is read eight bytes at a time, and loads the configuration", () => {
    const { slave } = bareChips();
    expect(slave.sii(0x10, 8)).toEqual([32, 33, 34, 35, 36, 37, 38, 39]);
    expect([slave.register(0x0502), slave.register(0x0140), slave.register(0x0982)]).toEqual([
      0x40, 0x0c80, 200,
    ]);
  });

  test("takes a write only with the enable bit, and a zero command clears the error", () => {
    const { slave } = bareChips();
    slave.write(0x0502, [...u16(0x0200), ...u32(0x10), 7, 7]);
    expect(slave.register(0x0502)).toBe(0x4040);
    slave.write(0x0502, u16(0));
    expect([slave.register(0x0502), slave.sii(0x10)]).toEqual([0x40, [32, 33]]);
    slave.write(0x0502, [...u16(0x0201), ...u32(0x10), 7, 8]);
    expect(slave.sii(0x10, 4)).toEqual([7, 8, 34, 35]);
  });

  test("ignores the master while the firmware has it, until the master takes it back", () => {
    const { slave, pdi } = bareChips();
    slave.write(0x0500, [1]);
    pdi.write(0x0501, [1]);
    slave.write(0x0500, [0]);
    expect(slave.sii(0x10)).toEqual([0, 0]);
    slave.write(0x0500, [2]);
    expect(slave.sii(0x10)).toEqual([32, 33]);
  });

  test("with a wrong checksum is not loaded", () => {
    const { slave } = bareChips();
    slave.writeSii(4, 9);
    slave.write(0x0502, u16(0x0400));
    expect(slave.register(0x0502) & 0x1800).toBe(0x1800);
  });
});

describe("distributed clocks", () => {
  const systemTime = (slave) => bigOf(slave.read(0x0910, 8).data);

  test("system time is local time plus the offset, in all 64 bits", () => {
    const { slave, time } = bareChips();
    const offset = 0x0bd1_2345_ffff_fff1n;
    slave.write(0x0920, u64(offset));
    time.steps = 16000 * 3600;
    expect(systemTime(slave)).toBe(offset + 3600_000_000_000n);
    slave.write(0x0920, u64(-5n));
    expect(systemTime(slave)).toBe(3600_000_000_000n - 5n);
  });

  test("the delays that a master works out from the latched times make the clocks agree", () => {
    const { master, time } = bareChips(4);
    time.steps = 80000;
    master.send(datagram(BWR, 0, 0x0900, zeros(4)));
    const loops = master.slaves.map((slave, n) =>
      n < 3 ? slave.register(0x0904, 4) - slave.register(0x0900, 4) : 0,
    );
    master.slaves.forEach((slave, n) => {
      const delay = (loops[0] - loops[n]) / 2;
      expect(delay).toBe(600 * n);
      const offset = 10n ** 18n + BigInt(delay) - bigOf(slave.read(0x0918, 8).data);
      slave.write(0x0920, [...u64(offset), ...u32(delay)]);
    });
    time.steps += 16;
    const [{ data, count }] = master.send(datagram(FRMW, 0x1001, 0x0910, zeros(8)));
    expect([bigOf(data), count]).toEqual([10n ** 18n + 1_000_000n, 4]);
    expect(master.slaves.map((slave) => slave.register(0x092c, 4))).toEqual([0, 0, 0, 0]);
  });

  test("writing the time steers the clock and does not set it", () => {
    const { slave, time } = bareChips();
    const steer = () => slave.write(0x0910, u32((time.steps += 16) * 62500 + 50_000));
    steer();
    expect(slave.register(0x092c, 4)).toBe(0x8000_0000 + 50_000);
    expect(numberOf(slave.read(0x0910, 4).data) - 1_000_000).toBeLessThan(2000);
    for (let n = 0; n < 60; n++) steer();
    expect(slave.register(0x092c, 4)).toBe(0);
  });

  function pulses(start_ns, cycle_ns, everyStep = (_line) => {}) {
    const line = bareChips();
    const { slave, time, chips } = line;
    time.steps = 100;
    slave.write(0x0990, u64(start_ns));
    slave.write(0x09a0, u32(cycle_ns));
    slave.write(0x0981, [3]);
    const steps = [];
    for (; time.steps < 220; time.steps++) {
      everyStep(line);
      if (time.steps < chips[0].nextSyncStep) continue;
      chips[0].sync();
      steps.push(time.steps);
    }
    return steps;
  }

  test("SYNC0 pulses from its start time, once if it has no cycle, and never if that time has passed", () => {
    expect(pulses(10_000_000n, 1_000_000)).toEqual([160, 176, 192, 208]);
    expect(pulses(10_000_001n, 1_100_000)).toEqual([161, 178, 196, 213]);
    expect(pulses(10_000_000n, 0)).toEqual([160]);
    expect(pulses(1_000_000n, 1_000_000)).toEqual([]);
  });

  test("on the grid, SYNC0 does not take its phase from the master's start time", () => {
    const firstSteps = [1n, 333_333n, 1_000_000n].map((phase_ns) => {
      const { slave, time, chips } = bareChips();
      chips[0].clock.onGrid = true;
      time.steps = 100;
      slave.write(0x0990, u64(systemTime(slave) + 5_000_000n + phase_ns));
      slave.write(0x09a0, u32(1_000_000));
      slave.write(0x0981, [3]);
      return chips[0].nextSyncStep;
    });
    expect(firstSteps).toEqual([192, 192, 192]);
  });

  test("SYNC0 keeps to its steps while a jittery master steers the clock", () => {
    const jitter = ({ slave, time }) => {
      if (time.steps % 16 === 8)
        slave.write(0x0910, u32(time.steps * 62500 + (time.steps & 16 ? 900 : -900)));
    };
    expect(pulses(10_000_000n, 1_000_000, jitter)).toEqual([160, 176, 192, 208]);
  });
});
