import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { servocore } from "../cli/support.ts";

const RIG =
  "device: sv660n\nmachine: { inertiaRatio: 9, resonance_Hz: 600, friction_Nm: 0.05 }\nparameters: { H07-09: 2500, H08-00: 410 }\n";

test("tune prints before and after, and writes a file that a rig loads and bode finds stable", () => {
  const tuned = servocore(["tune", "axis.yaml", "--travel", "-0.5:1"], { "axis.yaml": RIG });
  expect(tuned.status).toBe(0);
  expect(tuned.stderr).toContain("Checking the margins");
  expect(tuned.stdout).toMatch(/H08-15 .* 100 +(89|90)\d/);
  expect(tuned.stdout).toMatch(/Phase margin +[12]\d deg +[45]\d deg/);
  expect(tuned.stdout).toContain("leave H08-00 out");
  const file = readFileSync(join(tuned.folder, "out/axis/tuned.yaml"), "utf8");
  expect(file).toContain("H07-09: 2500");

  const files = {
    "axis.yaml": `${RIG.replace(", H08-00: 410", "")}parameterFile: tuned.yaml\n`,
    "tuned.yaml": file,
  };
  const { status, stdout, folder } = servocore(["bode", "axis.yaml", "--json", "--out", "plots"], files);
  const [plant, openLoop, ...closed] = JSON.parse(stdout).responses;
  expect(status).toBe(0);
  expect(plant.resonance_Hz / 600).toBeCloseTo(1, 1.5);
  expect(openLoop.phaseMargin_deg).toBeGreaterThan(40);
  expect(openLoop.gainMargin_dB).toBeGreaterThan(6);
  expect(closed.map(({ response }) => response)).toEqual(["closed-loop", "current-loop"]);
  expect(readFileSync(join(folder, "plots/bode.csv"), "utf8")).toMatch(
    /^response,frequency_Hz,gain_dB,phase_deg,coherence\nplant,6,/,
  );
  expect(readFileSync(join(folder, "plots/bode.html"), "utf8")).toContain("Open loop");
});

test.each([
  [["tune", "axis.yaml", "--travel", "0.01"], RIG, 2, /0\.125 turns/],
  [["bode", "axis.yaml", "--from", "900", "--to", "1000"], RIG, 2, /twice/],
  [["tune", "axis.yaml"], "axes: [{ device: sv660n }, { device: ismk }]\n", 2, /--axis/],
  [["tune", "axis.yaml"], "device: sv660n\nmachine: { heldSpeed_rpm: 0 }\n", 1, /did not move the load/],
])("%j is refused", (args, rig, status, message) => {
  const result = servocore(args, { "axis.yaml": rig });
  expect([result.status, result.stderr]).toEqual([status, expect.stringMatching(message)]);
});
