import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { servocore } from "./support.ts";

const MOVE =
  "device: sv660n\ntravelPerTurn: 10 mm\nsteps:\n- enable\n- move: { to: 10 mm, speed: 50 mm/s, acceleration: 500 mm/s2 }\n";

test("a rig that passes prints its moves and writes three files", () => {
  const { status, stdout, folder } = servocore(["run", "axis.yaml"], { "axis.yaml": MOVE });
  const written = (name) => readFileSync(join(folder, "out", "axis", name), "utf8");
  expect(status).toBe(0);
  expect(stdout).toMatch(/Move to 10 mm at 50 mm\/s +0\.300 s +0\.78\d* mm +[\d.]+ ms/);
  expect(stdout).toContain(join("out", "axis", "report.html"));
  expect(JSON.parse(written("summary.json"))).toMatchObject({ version: 1, passed: true });
  expect(written("report.html")).not.toMatch(/(src|href)="(?!data:)/);
  const rows = written("trace.csv")
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  expect(rows.slice(0, 3).map(([time]) => time)).toEqual(["time_s", "0", "0.001"]);
  expect(Number(rows.at(-1)[rows[0].indexOf("loadPosition_mm")])).toBeCloseTo(10, 2);
});

test("a failed expectation is status 1, and --json prints nothing but JSON", () => {
  const rig = JSON.stringify({ device: "sv660n", steps: [{ expect: { state: "operation enabled" } }] });
  const { status, stdout } = servocore(["run", "r.json", "--json", "--out", "a/b"], { "r.json": rig });
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({
    passed: false,
    steps: [{ outcome: "failed", checks: [{ actual: "switch on disabled" }] }],
    files: { trace: join("a", "b", "trace.csv") },
  });
});

test.each([
  [["run", "bad.yaml"], /^bad.yaml:2: unknown key "machin". Did you mean "machine"\?\n$/],
  [["run", "god.yaml"], /no such file. Did you mean "good.yaml"\?/],
  [["run", "good.yaml", "--out", "bad.yaml"], /Cannot write bad.yaml.*is a file/],
  [["run", "summary.json", "--out", "."], /would overwrite summary.json/],
  [["run", "good.yaml", "--jsno"], /unknown option/],
  [["explain", "E62O.0"], /Did you mean "E620.0"\?/],
])("%j is status 2", (args, message) => {
  const files = {
    "bad.yaml": "device: sv660n\nmachin: {}",
    "good.yaml": "device: sv660n",
    "summary.json": '{"device": "sv660n"}',
  };
  const { status, stderr } = servocore(args, files);
  expect(stderr).toMatch(message);
  expect(status).toBe(2);
});

test("users' text stays text in the report, the trace and the terminal", () => {
  const text = "</script><img src=x>\x1b[2J";
  const axes = [
    { name: '=1+1,"x"', device: "sv660n" },
    { name: text, device: "sv660n" },
  ];
  const rig = JSON.stringify({ title: text, axes, steps: [{ wait: "20 ms", label: text }] });
  const { status, stdout, folder } = servocore(["run", "r.json", "--out", "."], { "r.json": rig });
  const page = readFileSync(join(folder, "report.html"), "utf8");
  expect(status).toBe(0);
  expect(stdout).not.toContain("\x1b");
  expect(page).not.toContain("<img");
  expect(page.match(/<\/script>/g)).toHaveLength(1);
  expect(readFileSync(join(folder, "trace.csv"), "utf8")).toContain(`,"'=1+1,""x"".position_rev",`);
});
