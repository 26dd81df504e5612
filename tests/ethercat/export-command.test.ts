import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";

const folder = mkdtempSync(join(tmpdir(), "servocore-export-"));
afterAll(() => rmSync(folder, { recursive: true }));

const run = (...words) =>
  spawnSync(process.execPath, ["dist/cli/main.js", "export", ...words], { encoding: "utf8" });

test("export esi writes the whole file to standard output, or to a path", () => {
  const { status, stdout } = run("esi", "--device", "sv660n");
  expect([status, stdout]).toEqual([0, expect.stringMatching(/^<\?xml[^]*InoSV660N[^]*<\/EtherCATInfo>\n$/)]);
  const path = join(folder, "new folder", "drive.xml");
  expect(run("esi", "--device", "SV660N", "--out", path)).toMatchObject({ status: 0, stdout: "" });
  expect(readFileSync(path, "utf8")).toBe(stdout);
});

test.each([
  ["format", ["eis", "--device", "sv660n"], 'Did you mean "esi"?'],
  ["device", ["esi", "--device", "sv660"], 'Did you mean "sv660n"?'],
  ["path", ["esi", "--device", "sv660n", "--out", folder], "this is a folder, not a file"],
])("export names a wrong %s", (_, words, advice) => {
  expect(run(...words)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(advice) });
});
