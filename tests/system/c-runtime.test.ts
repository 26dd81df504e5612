// The C runtime's arithmetic and traps, at the edges that no recording of a drive is sure to reach. V8 is the judge.
import { beforeAll, expect, test } from "vitest";
import { makeProject } from "../../bench/mcu/build.ts";
import { replayNatively } from "../../bench/mcu/engines.ts";
import { replayOnQemu } from "../../bench/mcu/qemu.ts";
import { translateImage } from "../../host/export/c-image.ts";
import { supportFiles } from "../../host/export/c.ts";
import { callsOf } from "../mcu/support/record.ts";
import { recordImage, standIn } from "../mcu/support/stand-in.ts";
import { seeded } from "../support/random.ts";

const words = (text) => text.split(" ");
const operands = (type, count) =>
  [0, 8]
    .slice(0, count)
    .map((at) => `(${type}.load (i32.const ${at}))`)
    .join(" ");
const apply = (result, names, type, count) =>
  words(names).map((name) => [result, `(${result}.${name} ${operands(type, count)})`]);

/** Each with the type of its result. */
const OPERATIONS = [
  ...apply("f32", "abs neg sqrt ceil floor trunc nearest", "f32", 1),
  ...apply("f32", "add sub mul div min max", "f32", 2),
  ...["i32", "i64"].flatMap((type) => [
    ...apply("f32", `convert_${type}_s convert_${type}_u`, type, 1),
    ...apply(type, "trunc_sat_f32_s trunc_sat_f32_u", "f32", 1),
    ...apply(type, "clz ctz popcnt extend8_s extend16_s", type, 1),
    ...apply(type, "mul shl shr_s shr_u rotl rotr div_s div_u rem_s rem_u", type, 2),
  ]),
];
const TRAPS = {
  unreachable: "(unreachable)",
  "a load beyond the page": "(i32.load (i32.const 70000))",
  "a load whose address wraps": "(i32.load offset=1000 (i32.const -900))",
  "a fill beyond the page": "(memory.fill (i32.const 65530) (i32.const 0) (i32.const 8)) (i32.const 0)",
  "a division by zero": "(i32.div_u (i32.const 1) (i32.load (i32.const 64)))",
};

const choice = (cases) =>
  cases.map((body, n) => `(if (i32.eq (local.get 0) (i32.const ${n})) (then (return ${body})))`).join("\n");
const IMAGE = standIn({
  writeObject: "(i64.store (local.get 0) (local.get 2)) (i32.const 0)",
  readSignal: `${choice(OPERATIONS.map(([type, text]) => (type === "f32" ? text : "(f32.const 0)")))} (f32.const 0)`,
  readPosition: `${choice(OPERATIONS.map(([type, text]) => ({ f32: "(i64.const 0)", i32: `(i64.extend_i32_u ${text})`, i64: text })[type]))} (i64.const 0)`,
  readFault: `${choice(Object.values(TRAPS))} (i32.const 0)`,
});

const FLOATS = [
  0,
  1e-45,
  1e-38,
  0.49999997,
  0.5,
  1.5,
  2.5,
  2 ** 23 - 0.5,
  2 ** 31,
  2 ** 32,
  3e12,
  2 ** 63,
  2 ** 64,
  Infinity,
  NaN,
];
const VALUES = [
  ...FLOATS.flatMap((x) => [x, -x]).map((x) => BigInt(new Uint32Array(Float32Array.of(x).buffer)[0])),
  ...[1n, 7n, 33n, 2n ** 31n, 2n ** 32n, 2n ** 40n + 2n ** 16n + 1n, 2n ** 63n - 1n, 2n ** 63n].flatMap(
    (x) => [x, -x],
  ),
].map((x) => BigInt.asIntN(64, x));

/** Integers of every width, and floats from 2^20 to 2^70 with all their bits in use. */
const random = seeded(8);
const word = () => BigInt(random.integer(0, 2 ** 32 - 1));
const anyWidth = () => BigInt.asIntN(64, ((word() << 32n) | word()) >> BigInt(random.integer(0, 63)));
const largeFloat = () => (word() & 0x807fffffn) | (BigInt(127 + random.integer(20, 70)) << 23n);
const PAIRS = [
  ...VALUES.flatMap((x) => VALUES.map((y) => [x, y])),
  ...Array.from({ length: 3000 }, (_, n) => [n % 3 ? anyWidth() : largeFloat(), anyWidth()]),
];

let replays;
beforeAll(async () => {
  const files = (await supportFiles("ismk", IMAGE, { boundsChecks: true })).set(
    "image.inc",
    await translateImage(IMAGE),
  );
  const [native, elf] = await Promise.all([
    makeProject(files, "replay/replay", { isNative: true }),
    makeProject(files, "replay.elf"),
  ]);
  replays = [(calls) => replayNatively(native, calls), (calls) => replayOnQemu(elf, calls)];
});

test("each operation gives V8's bits, natively and on the Cortex-M4F", async () => {
  const judge = new WebAssembly.Instance(new WebAssembly.Module(IMAGE)).exports;
  let count = 0;
  const file = recordImage(IMAGE, (powerOn) => {
    const firmware = powerOn();
    for (const [x, y] of PAIRS) {
      for (const each of [judge, firmware]) [x, y].forEach((value, n) => each.writeObject(8 * n, 0, value));
      OPERATIONS.forEach(([type], n) => {
        const name = type === "f32" ? "readSignal" : "readPosition";
        try {
          judge[name](n);
        } catch {
          return;
        }
        firmware[name](n);
        count++;
      });
    }
  });
  expect(count).toBeGreaterThan(0.95 * OPERATIONS.length * PAIRS.length);
  for (const replay of replays) await expect(replay(callsOf(file))).resolves.toBeDefined();
});

test.each(Object.keys(TRAPS).map((name, n) => [name, n]))("%s traps", async (_, n) => {
  const calls = callsOf(recordImage(IMAGE, (powerOn) => powerOn().readFault(n)));
  for (const replay of replays) await expect(replay(calls)).rejects.toThrow("the firmware trapped");
});
