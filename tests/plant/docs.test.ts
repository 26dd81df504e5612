import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { createDrive } from "../../host/index.ts";
import { machineSchema } from "../../host/sim/machine.ts";
import { SIGNAL_NAMES } from "../../host/sim/signals.ts";

const library = readFileSync("docs/library.md", "utf8");
const missingFrom = (page, names) => names.filter((name) => !page.includes(`\`${name}\``));

test("every machine key and every signal is described", () => {
  expect(missingFrom(readFileSync("docs/machine.md", "utf8"), Object.keys(machineSchema.shape))).toEqual([]);
  expect(
    missingFrom(
      library,
      SIGNAL_NAMES.map((name) => name.replace("plant.", "")),
    ),
  ).toEqual([]);
});

test("the library's first example makes its two turns", async () => {
  const body = /```ts\nimport .*\n([^`]*)```/.exec(library)[1];
  const printed = [];
  await new Function("createDrive", "console", `return (async () => {${body}})()`)(createDrive, {
    log: (...values) => printed.push(...values),
  });
  expect(printed[0]).toBeCloseTo(2, 3);
});
