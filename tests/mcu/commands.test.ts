import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { servocore } from "../cli/support.ts";
import { EVERY_CALL } from "./support/every-call.ts";
import { callsOf } from "./support/record.ts";

const VERSION_1 = readFileSync("tests/mcu/fixtures/version-1.rec");
const RIG = `
axes:
  - { name: lift, device: sv660n }
  - { name: belt, device: fd1x5 }
steps:
  - enable
  - move: { to: 1 rev, speed: 600 rpm, acceleration: 100 rev/s2 }
`;

function columnsOf(path) {
  const [names, ...rows] = readFileSync(path, "utf8")
    .trimEnd()
    .split("\n")
    .map((line) => line.split(","));
  return Object.fromEntries(names.map((name, n) => [name, rows.map((row) => Number(row[n]))]));
}

test("replay reproduces a recorded run, with the motion that the run's own trace has", () => {
  const run = servocore(["run", "rig.yaml", "--record", "new/run.rec"], { "rig.yaml": RIG });
  expect(run.status, run.stdout + run.stderr).toBe(0);
  const recording = join(run.folder, "new/run.rec");
  const both = servocore(["replay", recording]);
  expect(both.stdout).toMatch(
    /^axis "lift" \(sv660n\): identical for 0\.\d+ s.*\naxis "belt" \(fd1x5\): identical/,
  );
  expect(both.status).toBe(0);

  const one = servocore(["replay", recording, "--axis", "belt", "--trace", "steps.csv", "--json"]);
  const { identical, axes } = JSON.parse(one.stdout);
  const steps = columnsOf(join(one.folder, "steps.csv"));
  expect([identical, axes.length, steps.time_s.length]).toEqual([true, 1, axes[0].steps]);
  const traced = columnsOf(join(run.folder, "out/rig/trace.csv"));
  expect(Math.max(...steps.speed_rpm)).toBeCloseTo(Math.max(...traced["belt.speed_rpm"]), -2);
  expect(steps.position_counts.at(-1) / 65536).toBeCloseTo(1, 2);
  expect(servocore(["replay", recording, "--axis", "arm"]).stderr).toMatch(/only of "lift", "belt"/);
});

test("replay takes another image, writes the bare calls, and fails on a difference", () => {
  const files = { "x.rec": VERSION_1, "x.wasm": EVERY_CALL };
  const same = servocore(["replay", "x.rec", "--image", "x.wasm", "--calls", "calls.bin"], files);
  expect(same.status).toBe(0);
  expect(readFileSync(join(same.folder, "calls.bin"))).toEqual(callsOf(VERSION_1));
  const other = servocore(["replay", "x.rec"], files);
  expect([other.status, other.stdout]).toEqual([1, expect.stringMatching(/differs after[^]*another image/)]);
});

test("a recording that was cut short is played as far as it goes", () => {
  const files = { "x.rec": VERSION_1.subarray(0, -5), "x.wasm": EVERY_CALL };
  const { status, stdout, stderr } = servocore(["replay", "x.rec", "--image", "x.wasm"], files);
  expect(stdout + stderr).toMatch(/identical for .*2 steps[^]*x\.rec is cut short/);
  expect(status).toBe(2);
});

test.each([
  ["replay y.rec", "y.rec: there is no such file"],
  ["replay .", "this is a folder"],
  ["replay rig.yaml --calls x.rec", "rig.yaml is not a recording"],
  ["replay x.rec --image rig.yaml", "rig.yaml is no firmware image"],
  ["replay x.rec --trace ./x.rec", "--trace would overwrite x.rec"],
  ["run rig.yaml --record rig.yaml", "--record would overwrite rig.yaml"],
  ["serve rig.yaml --ethercat udp:0 --record rig.yaml", "--record would overwrite rig.yaml"],
  ["export c --device ismk --vendor-id 00100000", "such as 1234 or 0x000004D2"],
  ["export c --device ismk --product-code 0x100000000", "32 bits"],
  ["export eds --device ismk --vendor-name a;b", "no semicolon"],
  ["export esi --device ismk --motor SMK60S-0040", "--motor is for export c"],
])("%s is refused, and no file changes", (command, advice) => {
  const { status, stderr, folder } = servocore(command.split(" "), { "x.rec": VERSION_1, "rig.yaml": RIG });
  expect([status, stderr]).toEqual([2, expect.stringContaining(advice)]);
  expect(readFileSync(join(folder, "x.rec"))).toEqual(VERSION_1);
  expect(readFileSync(join(folder, "rig.yaml"), "utf8")).toBe(RIG);
});

test("export c gives the header and every description the same identity", () => {
  const identity =
    "--vendor-id 0xE0001234 --product-code 2Ah --revision 7 --vendor-name A&B --product-name Axle";
  const { status, folder } = servocore(`export c --device fd1x5 --motor SMK60S-0020 ${identity}`.split(" "));
  const read = (path) => readFileSync(join(folder, "out/fd1x5-c", path));
  expect(status).toBe(0);
  expect(`${read("nameplate.h")}`).toMatch(
    /VENDOR_ID 0xE0001234u\n.*CODE 0x0000002Au\n.*REVISION 0x00000007u[^]*SMK60S-0020/,
  );
  expect(`${read("bus/esi.xml")}`).toMatch(
    /<Id>#xE0001234<[^]*A&#38;B[^]*"#x0000002A" RevisionNo="#x00000007">Axle</,
  );
  expect(`${read("bus/fd1x5.eds")}`).toMatch(
    /VendorName=A&B\r\nVendorNumber=0xE0001234[^]*\[1018sub2][^[]*Value=(42|0x0*2A)\r/,
  );
  // ETG.1000.6 puts the identity at word 8.
  expect([16, 20, 24].map((at) => read("bus/sii.bin").readUInt32LE(at))).toEqual([0xe0001234, 42, 7]);
  expect(read("bus/sii.bin").includes("Axle")).toBe(true);
});

test("an export leaves a folder alone that has other contents, unless forced", () => {
  const { status, stderr, folder } = servocore(["export", "wit", "--device", "ismk", "--out", "."], {
    "drive.wit": "mine",
  });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/its own drive\.wit.*--force/)]);
  expect([readFileSync(join(folder, "drive.wit"), "utf8"), existsSync(join(folder, "image.wasm"))]).toEqual([
    "mine",
    false,
  ]);
  expect(servocore(["export", "wit", "--device", "ismk", "--out", folder, "--force"]).status).toBe(0);
  expect(readFileSync(join(folder, "drive.wit"), "utf8")).toContain("world drive");
});
