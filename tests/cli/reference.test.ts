import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { referencePages } from "../../tools/reference-pages.ts";

test("docs/reference agrees with the devices' tables", async () => {
  const pages = await referencePages();
  const present = readdirSync("docs/reference").map((name) => `docs/reference/${name}`);
  const textOf = (path) =>
    present.includes(path) ? readFileSync(path, "utf8").replaceAll("\r\n", "\n") : "";
  const stale = [...new Set([...pages.keys(), ...present])].filter(
    (path) => textOf(path) !== pages.get(path),
  );
  expect(stale, "Run `npm run docs`").toEqual([]);
});
