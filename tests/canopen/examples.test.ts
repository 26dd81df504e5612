import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";

const run = (name) =>
  execFileSync(process.execPath, [`examples/${name}.mjs`], { encoding: "utf8", timeout: 60_000 });

test("the vehicle ends where its legs lead, and stops when its controller hangs", () => {
  const output = run("two-wheel-vehicle");
  const [x_m, y_m, heading_deg] = [...output.matchAll(/x (\S+) m, y (\S+) m, heading (\S+)/g)]
    .at(-1)
    .slice(1)
    .map(Number);
  expect(Math.hypot(x_m - 1, y_m - 0.5)).toBeLessThan(0.02);
  expect(heading_deg).toBeCloseTo(90, 0);
  for (const node of [1, 2]) {
    expect(output).toContain(`node ${node} sends emergency 0x8100`);
    expect(output).toContain(`node ${node} turns at 0 rpm`);
  }
});

test("the move over Modbus ends at five turns", () => {
  expect(run("modbus-move")).toContain("The shaft is at 5.00 turns.");
});
