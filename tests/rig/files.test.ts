import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { createDrive } from "../../host/index.ts";
import { loadRig } from "../../host/ports/files.ts";
import { bootRig } from "../../host/sim/rig/boot.ts";
import { readParameterFile, writeParameterFile } from "../../host/sim/rig/parameters.ts";
import { runRig } from "../../host/sim/rig/run.ts";
import { loadTable } from "../../host/tables/load.ts";
import { failures, rigOf, utf8 } from "./support.ts";

const FIXTURES = "tests/rig/fixtures";
const CLEAN =
  "# Größe\ntitle: Achse für 电机\ndevice: sv660n\nmachine:\n  inertiaRatio: 4\nparameters:\n  H08-15: 400\n";

test("version 1 of the rig format plays", async () => {
  const run = await runRig(await loadRig(`${FIXTURES}/rig-v1.yaml`));
  expect(failures(run)).toEqual([]);
  expect(run.result).toMatchObject({ passed: true, stepsNotPlayed: 0 });
});

test("version 1 of the parameter format is read, and written back the same", async () => {
  const bytes = readFileSync(`${FIXTURES}/parameters-v1.yaml`);
  const set = await readParameterFile(bytes, "tuned.yaml");
  expect((await createDrive(set)).read("H08-02")).toBe(960);
  expect(writeParameterFile(set, await loadTable("sv660n"), "Tuned for the belt axis.")).toBe(
    bytes.toString(),
  );
});

test.each([
  ["sv660n", "sv660n"],
  ["amd530b", "amd530b"],
  ["fd1x5", "ismk"],
])("every stored parameter of the %s survives a file", async (device, image) => {
  const table = await loadTable(image);
  const stored = table.objects.filter(({ stored, access }) => stored && access === "rw");
  const name = ({ index, sub }) => `${index.toString(16)}:${sub.toString(16)}`;
  const parameters = Object.fromEntries(stored.map((entry) => [name(entry), entry.max]));
  const text = writeParameterFile({ device, parameters }, table, "a comment\ndevice: of two lines");
  const back = await readParameterFile(utf8(text), "all.yaml");
  expect(Object.values(back.parameters)).toEqual(stored.map(({ max }) => max));
});

test("a rig's storage is that of an earlier drive", async () => {
  const earlier = await createDrive({ device: "sv660n" });
  earlier.write("H08-00", 777);
  const [drive] = await bootRig(await rigOf("device: sv660n\nstorage: x.bin", { "x.bin": earlier.storage }));
  expect(drive.read("H08-00")).toBe(777);
});

const utf16 = (text) => Buffer.from(text, "utf16le");

test.each([
  ["a byte-order mark", `\uFEFF${CLEAN}`],
  ["UTF-16", utf16(`\uFEFF${CLEAN}`)],
  ["big-endian UTF-16 with no mark", utf16(CLEAN).swap16()],
  ["CRLF", CLEAN.replaceAll("\n", "\r\n")],
  ["CR", CLEAN.replaceAll("\n", "\r")],
  ["no-break spaces", CLEAN.replaceAll("  ", "\u00A0\u00A0")],
  ["a legacy code page in a comment", Buffer.concat([Buffer.from("# Größe\n", "latin1"), utf8(CLEAN)])],
  [
    "other letter case",
    CLEAN.replace(/device: sv660n|inertiaRatio|machine/g, (word) => word.toUpperCase()).replace("H08", "h08"),
  ],
  ["numbers in quotes", CLEAN.replace(/\b(4|400)\n/g, '"$1"\n')],
  [
    "JSON",
    JSON.stringify(
      {
        title: "Achse für 电机",
        device: "sv660n",
        machine: { inertiaRatio: 4 },
        parameters: { "H08-15": 400 },
      },
      null,
      "\t",
    ),
  ],
  ...[
    "H08.15",
    "2008-10h",
    "0x2008:10",
    "2008h:10",
    "20081010",
    "2008sub10",
    "16#2008:16#10",
    '"2008:10"',
  ].map((name) => [name, CLEAN.replace("H08-15", name)]),
  ...["0x190", "190h", "16#190", "+400", "0400"].map((value) => [value, CLEAN.replace("400", value)]),
])("%s reads as the clean file does", async (_, text) => {
  const rig = await rigOf(text);
  expect(rig.title).toBe("Achse für 电机");
  expect(rig.axes[0].options).toEqual({
    device: "sv660n",
    machine: { inertiaRatio: 4 },
    parameters: { "2008h:10": 400 },
  });
});

test.each(["0x60E0", "60E0", "60e0h", "60E0:00", "60E00010"])(
  "YAML does not make a number of %s",
  async (name) => {
    const rig = await rigOf(`device: sv660n\nparameters:\n  ${name}: 1000`);
    expect(rig.axes[0].options.parameters).toEqual({ "60E0h": 1000 });
  },
);

test("a machine's and a motor's words may be in any letter case", async () => {
  const rig = await rigOf(`device: ismk
motor: { Like: ismk60-040, ENCODER: Multi-Turn, cogging_nm: 0.01 }
machine: { phaseOrder: vwu, encoderAlarms: [turn count], pulses: { Count: 5, rate_hz: 100, format: CW-CCW } }`);
  expect(rig.axes[0].options).toMatchObject({
    motor: { encoder: "multi-turn", cogging_Nm: 0.01 },
    machine: {
      phaseOrder: "VWU",
      encoderAlarms: ["turnCount"],
      pulses: { count: 5, rate_Hz: 100, format: "cw-ccw" },
    },
  });
});

test("a whole number may have a point where the drive shows none", async () => {
  const rig = await rigOf("device: sv660n\nparameters: { 6081h: 400.0 }");
  expect(rig.axes[0].options.parameters).toEqual({ "6081h": 400 });
});
