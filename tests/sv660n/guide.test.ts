import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { createDrive, faultCodes } from "./axis.ts";

test("the guide's example makes its five turns", async () => {
  const body = /```ts\n([^`]*)```/.exec(readFileSync("docs/sv660n.md", "utf8"))[1];
  const drive = await new Function("createDrive", `return (async () => {${body} return drive})()`)(
    createDrive,
  );
  expect([drive.shaft.position_rev, faultCodes(drive)]).toEqual([expect.closeTo(5, 3), []]);
});
