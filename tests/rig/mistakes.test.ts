import { expect, test } from "vitest";
import { bootRig } from "../../host/sim/rig/boot.ts";
import { LIMITS } from "../../host/sim/rig/limits.ts";
import { rigOf } from "./support.ts";

const D = "device: sv660n\n";
const step = (text) => `${D}steps:\n  - enable\n  - ${text}\n`;

async function messageOf(text, files) {
  const error = await rigOf(text, files)
    .then(bootRig)
    .then(
      () => undefined,
      (thrown) => thrown,
    );
  expect(error?.name).toBe("RigError");
  return error.message;
}

// prettier-ignore
test.each([
  ["", 1, "the file is empty"],
  ["- device: sv660n", 1, "but has a list"],
  [`\`\`\`yaml\n${D}\`\`\``, 1, "Markdown fence"],
  ['// a note\n{ "device": "sv660n" }', 1, 'starts with "#"'],
  ["title: x", 1, '"device" is missing'],
  ["device: sv66on", 1, 'Did you mean "sv660n"?'],
  [`${D}version: 2\nnewKey: 1`, 2, "reads version 1"],
  [`${D}machine:\n  inertiaRato: 4`, 3, 'unknown key "inertiaRato". Did you mean "inertiaRatio"?'],
  [`${D}machine:\n\tinertiaRatio: 4`, 3, "Indent with spaces"],
  [`${D}machine:\n  brake: true\n  inertiaRatio: -1`, 4, "inertiaRatio: -1 is too small"],
  [`${D}machine:\n  inertiaRatio: .nan`, 3, "finite number"],
  [`${D}machine:\n  friction_Nm: 0,05`, 3, "decimal point"],
  [`${D}machine: { friction_Nm: 0,05 }`, 2, "decimal point"],
  [`${D}machine:\n  start_rev: 5\n  hardStops_rev: [0, 1]`, 4, "outside the stops"],
  [`${D}machine:\n  selfTestFault: E999`, 3, "E999"],
  [`${D}motor: MS1H1-40B30C`, 2, 'Did you mean "MS1H1-40B30CB"?'],
  [`${D}motor:\n  like: MS1H1-40B30CB\n  peakTorque_Nm: 0.1`, 4, "below ratedTorque_Nm"],
  [`${D}parameters:\n  H08-00: 99999`, 3, "It takes 1 to 20000, in 0.1 Hz"],
  [`${D}parameters:\n  H08-00: 40 Hz`, 3, "raw whole number"],
  [`${D}parameters:\n  H08-00: 40.5`, 3, "raw whole number"],
  [`${D}parameters:\n  H08-00: 1.000`, 3, "thousands"],
  [`${D}parameters:\n  H08-00: 40.0`, 3, "a raw 40 or a raw 400"],
  [`${D}parameters:\n  H08-15: 4.00`, 3, "a raw 4 or a raw 400"],
  [`${D}parameters:\n  H8-15: 1`, 3, 'Did you mean "H08-15"'],
  [`${D}parameters:\n  6041h: 1`, 3, "read-only"],
  [`${D}parameters:\n  6091h:07: 1`, 3, "from 6091h:01 to 6091h:02"],
  [`${D}parameters:\n  H08-15: 1\n  2008-10h: 2`, 4, "already on line 3"],
  [`${D}parameters:\n  H08-15: 1\n  H02-00: 5`, 4, "0, 1, 2 or 9"],
  [`${D}${D}`, 2, "already on line 1"],
  [`${D}---\n${D}`, 2, "second document"],
  [`${D}axes:\n  - ${D}`, 1, "belongs to an axis"],
  [`axes:\n  - { name: X, device: sv660n }\n  - { name: x, device: sv660n }`, 3, "another axis"],
  [`${D}parameterFile: none.yaml`, 2, "none.yaml: there is no such file"],
  [Buffer.from(`${D}title: Größe`, "latin1"), 2, "Save the file as UTF-8"],
  [Buffer.from("PK\x03\x04\x14\x01"), 1, "not text"],
  [step("enabel"), 4, 'Did you mean "enable"?'],
  [step("wait:1 s"), 4, "space after the colon"],
  [step("wait: 5"), 4, "a time with its unit"],
  [step("enable: false"), 4, "takes no value"],
  [step("move: 100 mm"), 4, "travelPerTurn"],
  [step("move: { to: 1 rev, speed: 5 rev }"), 4, "a speed with its unit"],
  [step("move: { to: 1 rev, speed: 0 rpm }"), 4, "above 0"],
  [step("move: { to: 1 rev, mode: csp, cycle: 0.2 ms }"), 4, "multiple of 125 us"],
  [step("move: { to: 1 rev, mode: csp, cycle: 0.26 ms }"), 4, "multiple of 125 us"],
  [step("move: 1 rev\n    wait: 1 s"), 5, "one thing"],
  [step("{ move: 1 rev, axis: Y }"), 4, 'unknown axis "Y"'],
  [step("expect: { positon: 1 rev }"), 4, 'Did you mean "position"?'],
  [step("expect: { position: 1 rev }"), 4, "never be met exactly"],
  [step("expect:\n      position: > 1 rev"), 5, '"above"'],
  [step("expect: { fault: E950.0 }"), 4, 'Write "warning: E950.0"'],
  [step("set: { brake: true }"), 4, "cannot change"],
  [step("press: enter"), 4, "Choose from mode, up"],
])("%j is refused at line %i", async (text, line, words) => {
  const message = await messageOf(text);
  expect(message).toMatch(new RegExp(`^rig.yaml:${line}: `));
  expect(message).toContain(words);
});

test("a mistake in a parameter file is reported at its own line", async () => {
  const rig = `${D}parameterFile: p.yaml`;
  expect(await messageOf(rig, { "p.yaml": `${D}parameters:\n  H08-15: 1\n  H02-00: 5` })).toMatch(
    /^p.yaml:4: /,
  );
  expect(await messageOf(rig, { "p.yaml": "version: 1\ndevice: ismk" })).toMatch(
    /^p.yaml:2: .* for the ismk/,
  );
});

const doublings = Array.from({ length: 30 }, (_, n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]`).join("\n");
const axes = (count) => `axes:\n${"  - device: sv660n\n".repeat(count)}`;

test.each([
  ["size", `${D}#${" ".repeat(LIMITS.file_bytes)}`, "larger than 1 MiB"],
  ["nesting", `${D}steps: ${"[".repeat(100_000)}`, "levels deep"],
  ["aliases", `a0: &a0 1\n${doublings}`, "aliases written out"],
  ["axes", axes(LIMITS.axes + 1), "255 axes"],
  ["steps", `${axes(250)}steps:\n${"  - enable\n".repeat(201)}`, "50000 steps"],
  ["time", step("wait: 1000 h"), "at most 100000 s"],
  ["time in all", step("wait: 20 h\n  - run: { speed: 1 rpm, for: 20 h }"), "more than 100000 s"],
  ["a value's length", `${D}parameters:\n  H08-15: ${"1".repeat(900_000)}`, "1000 characters"],
])("a file past the limit on %s is refused", async (_, text, words) => {
  expect(await messageOf(text)).toContain(words);
});
