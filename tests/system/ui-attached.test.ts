// The page of `serve --ui`, beside a master that we did not write.
import { expect, test } from "vitest";
import { PATIENCE, useChromium } from "./support/browser.ts";
import { Child } from "./support/child.ts";
import { cable, scratch, serve } from "./support/serve.ts";
import { needPythonModule, PYTHON } from "./support/tools.ts";

const open = useChromium();
const NOTICE = ".status-bar p";
const pageOf = ({ ready }) => /page at (\S+)/.exec(ready)[1];

test("the page watches python-can spin the second axis, breaks it, and follows a new server", async () => {
  needPythonModule("can");
  const withToken = ["env", "SERVOCORE_TOKEN=secret"];
  const options = [scratch()("rig.json", { device: "ismk" }), "--axes", "2", "--can", "slcan:0"];
  const server = await serve([...options, "--ui", "0"], withToken);
  const url = new URL(pageOf(server));
  await (await open(url.origin)).shows("#app", /token is missing/);

  const { page, button, figure, shows, view, complaints } = await open(url.href);
  await page.getByRole("combobox", { name: "Axis" }).selectOption("2");
  await shows(".status-bar", /CANopen pre-operational/);
  const master = new Child([PYTHON, "tests/system/python/spin.py", `${server.port("slcan")}`, "2", "300"]);
  await shows(".status-bar", /CANopen operational/);
  await shows(".state", /Operation enabled/);
  await shows(".word", /0x000F/);
  await shows(".sidebar", /A master drives this axis/);
  expect(await button("Disable").count()).toBe(0);
  await expect.poll(async () => Math.abs((await figure("Speed")) - 300), PATIENCE).toBeLessThan(10);

  await view("Scope");
  const least = page
    .locator(".signals tbody")
    .getByRole("row", { name: /^profileSpeed_rpm/ })
    .getByRole("cell")
    .first();
  await expect.poll(async () => Number(await least.textContent()), PATIENCE).toBeCloseTo(300, 0);
  await button("Low supply").click();
  expect(await master.succeeds()).toMatch(/emergency 0x3220/);
  await view("Faults");
  await shows(".present", /004\.0/);
  await shows(".log", /axis 2 .*operational.*004\.0/is);
  expect(complaints).toEqual([]);

  const { axes } = await server.finish();
  expect(axes.map(({ faults }) => faults)).toEqual([[], ["004.0"]]);
  await shows(NOTICE, /server has gone/);
  await serve([...options, "--ui", url.port], withToken);
  await shows(".present", /No fault/);
});

test("a server that is bound beyond loopback makes up a token, and demands it", async () => {
  // The namespace has no other machine in it.
  const { serve, run } = await cable();
  const url = new URL(pageOf(await serve("--device", "sv660n", "--ui", "0.0.0.0:0")));
  expect(url.hash).toMatch(/^#token=[\w-]{24}$/);
  const status = `http://127.0.0.1:${url.port}/api/v1/status`;
  const script = "for (const url of process.argv.slice(1)) console.log((await fetch(url)).status)";
  const asked = run(
    process.execPath,
    "--input-type=module",
    "-e",
    script,
    status,
    `${status}?${url.hash.slice(1)}`,
  );
  expect(await asked.succeeds()).toBe("401\n200\n");
});
