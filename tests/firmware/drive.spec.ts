import { Coordinates } from "../../assembly/drive/coordinates";
import { Dwell } from "../../assembly/drive/dwell";
import { FaultHistory, Snapshot } from "../../assembly/drive/fault-history";
import { Cycle } from "../../assembly/drive/modes/cycle";
import { ITEM_BYTES, StorageRecord } from "../../assembly/od/storage-record";

describe("coordinates", () => {
  test("an awkward gear has the same resolution after a million turns", () => {
    const coordinates = new Coordinates();
    coordinates.setGear(8388608, 10007, false, 1);
    const far = <i64>8388608 * 1_000_000;
    expect(coordinates.toUnits(far)).toBe(<i64>10007 * 1_000_000);
    expect(coordinates.toCounts(coordinates.toUnits(far) + 1) - far).toBe(838);
  });

  test("a target is followed through the 32-bit wrap", () => {
    const coordinates = new Coordinates();
    expect(coordinates.nearest(i32.MIN_VALUE + 5, <i64>i32.MAX_VALUE - 5)).toBe(<i64>i32.MAX_VALUE + 6);
  });

  test("a rotary load comes back to 0 after whole turns of an uneven gear", () => {
    const coordinates = new Coordinates();
    coordinates.setLoadTurn(<i64>8388608 * 10, 3);
    expect(coordinates.onBus(<i64>8388608 * 10 * 99_991)).toBe(0);
    expect(coordinates.onBus(-1)).toBe(27962025);
  });
});

describe("cycle", () => {
  test("it learns the master's cycle from two equal gaps, and a pause does not change it", () => {
    const cycle = new Cycle();
    for (let n = 0; n < 3; n++) {
      cycle.now += 64;
      cycle.arrive();
    }
    cycle.now += 16000;
    cycle.arrive();
    expect(cycle.steps).toBe(64);
  });
});

describe("dwell", () => {
  test("one tick without the condition starts the time again", () => {
    const dwell = new Dwell(2);
    dwell.update(true);
    dwell.update(true);
    dwell.update(false);
    expect(dwell.update(true) || dwell.update(true)).toBe(false);
    expect(dwell.update(true)).toBe(true);
  });
});

describe("fault history", () => {
  test("it keeps the newest ten", () => {
    const history = new FaultHistory();
    for (let number = 1; number <= 12; number++) {
      history.push();
      history.set(Snapshot.Number, number);
    }
    expect(history.get(0, Snapshot.Number)).toBe(12);
    expect(history.get(9, Snapshot.Number)).toBe(3);
    expect(history.get(10, Snapshot.Number)).toBe(0);
  });
});

describe("storage record", () => {
  test("any flipped bit of an item changes the checksum", () => {
    const start = memory.data(64);
    const record = changetype<StorageRecord>(start);
    record.append(0x200810, 400);
    const checksum = record.computeChecksum();
    for (let bit: u32 = 0; bit < ITEM_BYTES * 8; bit++) {
      const at = start + record.bytes - ITEM_BYTES + (bit >> 3);
      const byte = load<u8>(at);
      store<u8>(at, byte ^ (1 << u8(bit & 7)));
      expect(record.computeChecksum()).not.toBe(checksum);
      store<u8>(at, byte);
    }
  });
});
