import { readFileSync } from "node:fs";
import { crc32 } from "node:zlib";
import { expect, test } from "vitest";
import { Mode, REV, abortOf, createDrive, enable, faultCodes, move, rpm, writeAll } from "./axis.ts";

const fresh = (options) => createDrive({ device: "sv660n", ...options });
const read = (drive, names) => names.map((name) => drive.read(name));

/** A record as docs/storage.md describes it. */
function storageOf(items, version = 1) {
  const bytes = Buffer.alloc(8192, 0xff);
  bytes.set([0xa5, version, items.length, 0]);
  bytes.writeUInt32LE(0x53563636, 4);
  bytes.writeUInt32LE(1, 8);
  items.forEach(([index, sub, value], n) => {
    bytes.writeUIntLE(index * 256 + sub, 16 + 7 * n, 3);
    bytes.writeInt32LE(value, 19 + 7 * n);
  });
  bytes.writeUInt32LE(
    crc32(Buffer.concat([bytes.subarray(1, 12), bytes.subarray(16, 16 + 7 * items.length)])),
    12,
  );
  return new Uint8Array(bytes);
}

test.each([
  [0, [400, 1747627]],
  [1, [555, 1747627]],
  [2, [400, 777]],
  [3, [555, 777]],
])("with H0E-01 = %i a power cycle leaves %o", async (option, expected) => {
  const drive = await fresh();
  writeAll(drive, {
    "H0E-01": option,
    "H08-00": 555,
    "6081:00": 777,
    "607A:00": 5,
    "6060:00": 8,
    "6040:00": 6,
  });
  drive.powerCycle();
  expect(read(drive, ["H08-00", "6081:00", "H0E-01", "607A:00", "6060:00", "6040:00"])).toEqual([
    ...expected,
    option,
    0,
    option >= 2 ? 8 : 0,
    0,
  ]);
  expect(read(await fresh({ storage: drive.storage }), ["H08-00", "6081:00"])).toEqual(expected);
});

test("a next-power-on parameter warns, waits, and takes effect after a software reset", async () => {
  const drive = await fresh();
  const oneTurn = () => move(enable(drive, Mode.PP), REV, { speed: rpm(600), acceleration: 100 * REV });
  drive.write("H02-02", 1);
  expect(faultCodes(drive)).toEqual(["E941.0"]);
  oneTurn();
  expect([drive.shaft.position_rev, abortOf(() => drive.write("H02-02", 0))]).toEqual([
    expect.closeTo(1, 2),
    0x08000022,
  ]);
  drive.run(0.3);
  writeAll(drive, { "6040:00": 0, "H0D-00": 1 });
  drive.run(0.05);
  expect(faultCodes(drive)).toEqual([]);
  oneTurn();
  expect(drive.shaft.position_rev).toBeCloseTo(0, 2);
});

test("H02-31 = 1 restores the factory settings, now and after power-on", async () => {
  const drive = await fresh({
    machine: { brake: true },
    parameters: { "H08-00": 555, "6081:00": 777, "H02-16": 0 },
  });
  drive.write("H02-31", 1);
  for (let n = 0; n < 2; n++) {
    expect(read(drive, ["H08-00", "6081:00", "H02-16", "H02-31"])).toEqual([400, 1747627, 1, 0]);
    drive.powerCycle();
  }
});

test("a power cut at any byte of a save leaves the old values or the new", async () => {
  const names = ["H08-00", "H08-02", "6081:00", "H03-60"];
  const old = [111, 222, 333, 444];
  const seen = new Set();
  const origin = await fresh({ parameters: Object.fromEntries(names.map((name, n) => [name, old[n]])) });
  // A second save, so that both banks hold a record.
  origin.write("H08-15", 5);
  for (let bytes = 0; bytes < 60; bytes++) {
    const drive = await fresh({ storage: origin.storage });
    drive.set({ powerCutAfter_bytes: bytes });
    drive.write("H02-31", 1);
    const after = await fresh({ storage: drive.storage });
    expect(faultCodes(after)).toEqual([]);
    seen.add(String(read(after, names)));

    const single = await fresh({ storage: origin.storage });
    single.set({ powerCutAfter_bytes: bytes });
    single.write("H08-02", 999);
    seen.add(String(read(await fresh({ storage: single.storage }), names)));
  }
  expect([...seen].sort()).toEqual(["111,222,333,444", "111,999,333,444", "400,640,1747627,50"]);
});

test("any damaged byte gives E101.0, and the memory is untouched until the user resets it", async () => {
  const good = storageOf([
    [0x2008, 1, 555],
    [0x6081, 0, 777],
  ]);
  for (let at = 0; at < 30; at++) {
    const storage = good.map((byte, n) => (n === at ? byte ^ 0x10 : byte));
    const drive = await fresh({ storage });
    expect([faultCodes(drive), drive.read("H08-00")], `byte ${at}`).toEqual([["E101.0"], 400]);
    drive.write("H08-00", 1);
    drive.powerCycle();
    expect(Buffer.compare(drive.storage, storage)).toBe(0);
    drive.write("H02-31", 1);
    drive.powerCycle();
    expect(faultCodes(drive)).toEqual([]);
  }
});

test("objects that this firmware lacks are passed over, but a bad value or a later format is refused", async () => {
  const known = await fresh({
    storage: storageOf([
      [0x2008, 1, 555],
      [0x2777, 1, 1],
    ]),
  });
  expect([faultCodes(known), known.read("H08-00")]).toEqual([[], 555]);
  const bad = await fresh({
    storage: storageOf([
      [0x2008, 1, 555],
      [0x2008, 3, 0],
    ]),
  });
  expect([faultCodes(bad), ...read(bad, ["H08-00", "H0B-90", "H0B-91"])]).toEqual([["E101.0"], 400, 8, 2]);
  expect(faultCodes(await fresh({ storage: storageOf([[0x2000, 1, 70000]]) }))).toEqual(["E101.1"]);
  expect(faultCodes(await fresh({ storage: storageOf([], 2) }))).toEqual(["E101.0"]);
});

test("storage of format version 1 opens whole", async () => {
  const storage = new Uint8Array(readFileSync(new URL("fixtures/storage-v1.bin", import.meta.url)));
  const drive = await fresh({ storage, machine: { start_rev: 12.5 } });
  expect(read(drive, ["H02-01", "H08-15", "607C:00", "6091:01", "H0B-51"])).toEqual([
    1, 400, -5000, 8, 0x1420,
  ]);
  expect([faultCodes(drive), drive.read(0x6064, 0), drive.read(0x6041, 0) >> 15]).toEqual([
    [],
    (10 * REV) / 8,
    1,
  ]);
});

test("a memory that fails gives E108.0 on a write and E108.1 at power-on", async () => {
  const drive = await fresh();
  drive.set({ storageFails: true });
  drive.write("H08-00", 1);
  expect(faultCodes(drive)).toEqual(["E108.0"]);
  drive.powerCycle();
  expect(faultCodes(drive)).toEqual(["E108.1"]);
});

test("a worn memory gives E108.2, and the earlier values stand", async () => {
  const drive = await fresh({ parameters: { "H08-00": 300 } });
  drive.set({ storageFails: "worn" });
  drive.write("H08-00", 500);
  expect(faultCodes(drive)).toEqual(["E108.2"]);
  drive.powerCycle();
  expect([faultCodes(drive), drive.read("H08-00")]).toEqual([[], 300]);
});

test("a flood of stored writes warns with E942.0 until it ebbs", async () => {
  const drive = await fresh();
  for (let n = 1; n <= 200; n++) drive.write("H08-00", n);
  expect(faultCodes(drive)).toEqual([]);
  drive.write("H08-00", 201);
  expect(faultCodes(drive)).toEqual(["E942.0"]);
  drive.run(2.1);
  expect(faultCodes(drive)).toEqual([]);
});
