import { describe, expect, test } from "vitest";
import { withCrc } from "../serial/support.ts";
import { bytesOf, spaced } from "../canopen/support/node.ts";
import { abortOf, faultCodes, resetFault } from "../support/drive.ts";
import { stepper } from "./axis.ts";

const [SAVE, REST, LOAD] = [0x65766173, 0x74736572, 0x64616f6c];
const both = (drive) => [drive.read(0x2000, 0), drive.read(0x6081, 0)];

async function changed() {
  const drive = await stepper();
  drive.write(0x2000, 0, 2200);
  drive.write(0x6081, 0, 777);
  return drive;
}

test("the defaults are the manual's", async () => {
  const drive = await stepper({ parameters: { "2013:00": 0 } });
  // prettier-ignore
  const defaults = {
    "1000:00": 0x20192, "1018:02": 1, "1018:03": 1, "2000:00": 1500, "2001:00": 10000, "2003:00": 42,
    "2010:00": 20, "2012:00": 400, "201A:01": 105, "201A:02": 50, "201A:03": 50, "201B:00": 200, "2024:00": 1,
    "2029:00": 1000, "2030:00": 10, "2040:00": 100, "2041:00": 10000, "2043:00": 1, "2051:00": 1, "2090:01": 50,
    "2090:02": 3, "2090:03": 250, "2091:01": 15, "2091:02": 15, "2092:00": 55, "2151:00": 1, "2154:00": 0x1f,
    "2155:00": 5, "2160:00": 5, "605A:00": 2, "6060:00": 8, "6061:00": 8, "6080:00": 833333, "6098:00": 1,
    "6099:01": 83333, "6099:02": 41666, "609A:00": 833333, "6502:00": 421,
  };
  expect(Object.fromEntries(Object.keys(defaults).map((name) => [name, drive.read(name)]))).toEqual(defaults);
});

describe("storage", () => {
  test.each([
    [[], [1500, 0]],
    [[1], [1500, 777]],
    [[2], [2200, 0]],
    [
      [1, 2],
      [2200, 777],
    ],
  ])("saving the subindexes %j of 1010h keeps %j", async (subs, kept) => {
    const drive = await changed();
    for (const sub of subs) drive.write(0x1010, sub, SAVE);
    expect(drive.read(0x1010, 1)).toBe(1);
    expect(both(await stepper({ storage: drive.storage }))).toEqual(kept);
  });

  test.each([
    [0x1010, 1, REST, [2200, 0]],
    [0x1010, 2, REST, [1500, 777]],
    [0x1011, 1, LOAD, [2200, 0]],
    [0x1011, 2, LOAD, [1500, 777]],
  ])("object %i:%i restores its group at the next power-on", async (index, sub, signature, kept) => {
    const drive = await changed();
    for (const group of [1, 2]) drive.write(0x1010, group, SAVE);
    drive.write(index, sub, signature);
    expect(both(drive)).toEqual([2200, 777]);
    drive.powerCycle();
    expect(both(drive)).toEqual(kept);
  });

  test("a wrong signature is refused", async () => {
    const drive = await stepper();
    expect(abortOf(() => drive.write(0x1010, 1, LOAD))).toBe(0x08000020);
    expect(abortOf(() => drive.write(0x1011, 2, SAVE))).toBe(0x08000020);
  });

  test("damaged storage raises an alarm, and is not written until the defaults are restored", async () => {
    const good = await changed();
    good.write(0x1010, 2, SAVE);
    const storage = good.storage;
    storage[20] ^= 1;
    const drive = await stepper({ storage });
    expect([faultCodes(drive), both(drive)]).toEqual([["E.8000"], [1500, 0]]);
    expect(abortOf(() => drive.write(0x1010, 2, SAVE))).toBe(0x06060000);
    expect(drive.storage).toEqual(storage);
    drive.write(0x1011, 2, LOAD);
    resetFault(drive);
    drive.powerCycle();
    expect(faultCodes(drive)).toEqual([]);
  });
});

describe("Modbus RTU", () => {
  const ask = (drive, text) => spaced(drive.serial(bytesOf(withCrc(text))));
  const write = (drive, text) => expect(ask(drive, text)).toBe(withCrc(text));

  test("parameter Pgg.nn is register gg * 256 + nn, for every object of the 2000h group", async () => {
    const drive = await stepper();
    const objects = drive.table.objects.filter(({ index }) => index >= 0x2000 && index < 0x4000);
    const parameters = objects.filter(({ name }) => name !== "Highest subindex");
    expect(parameters.length).toBe(48);
    for (const { index, sub, label } of parameters) {
      const register = spaced(label.slice(1).split(".").map(Number));
      const value = drive.read(index, sub);
      expect(ask(drive, `01 03 ${register} 00 01`)).toBe(
        withCrc(`01 03 02 ${spaced([value >> 8, value & 0xff])}`),
      );
    }
  });

  test("it writes within the limits only", async () => {
    const drive = await stepper();
    write(drive, "01 06 00 0A 0B B8");
    expect(ask(drive, "01 06 00 0A 1F A5")).toBe(withCrc("01 86 03"));
    expect(ask(drive, "01 03 60 40 00 01")).toBe(withCrc("01 83 02"));
    expect(drive.read(0x2000, 0)).toBe(3000);
  });

  test("P01.07 saves, P01.08 restores and P01.09 resets an alarm", async () => {
    const drive = await changed();
    write(drive, "01 06 01 07 00 01");
    drive.powerCycle();
    expect(both(drive)).toEqual([2200, 0]);
    write(drive, "01 06 01 08 00 01");
    expect(both(drive)).toEqual([1500, 0]);
    drive.powerCycle();
    expect(both(drive)).toEqual([1500, 0]);

    for (const supply_V of [15, 48]) {
      drive.set({ supply_V });
      drive.run(0.2);
    }
    expect(faultCodes(drive)).toEqual(["E.04"]);
    write(drive, "01 06 01 09 00 01");
    expect(faultCodes(drive)).toEqual([]);
  });
});
