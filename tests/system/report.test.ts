// The report in a real browser.
import { execFileSync } from "node:child_process";
import { chromium } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { renderPage } from "../../host/report/page.ts";
import { runPage } from "../../host/report/run-page.ts";
import { readRig } from "../../host/sim/rig/read.ts";
import { runRig } from "../../host/sim/rig/run.ts";
import { needTools } from "./support/tools.ts";

const TITLE = "</script><b>Größe</b>";
const RIG = {
  title: TITLE,
  device: "sv660n",
  steps: ["enable", { wait: "1 s" }, { move: "0.2 rev", label: TITLE }],
};

test("the report shows its text as typed, and its plots zoom together", async () => {
  needTools("chromium");
  const rig = await readRig(new TextEncoder().encode(JSON.stringify(RIG)), "rig.json");
  const { result, trace } = await runRig(rig);
  const executablePath = execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  const browser = await chromium.launch({ executablePath });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error));
  await page.setContent(renderPage(runPage(rig, result, trace)));
  expect(await page.textContent("h1")).toBe(TITLE);

  const [first, second] = [0, 1].map((n) => page.locator(".u-over").nth(n));
  async function timeAtMiddle() {
    await second.hover({ position: { x: 5, y: 5 } });
    await second.hover();
    await page.evaluate(() => new Promise(requestAnimationFrame));
    return parseFloat(await page.locator(".plot").nth(1).locator(".u-value").first().textContent());
  }
  const whole_s = trace.time_s.at(-1);
  expect(await timeAtMiddle()).toBeCloseTo(whole_s / 2, 1);

  const { width } = await first.boundingBox();
  await first.dragTo(first, {
    sourcePosition: { x: 0.1 * width, y: 50 },
    targetPosition: { x: 0.3 * width, y: 50 },
    steps: 5,
  });
  expect(await timeAtMiddle()).toBeCloseTo(0.2 * whole_s, 1);
  await first.dblclick();
  expect(await timeAtMiddle()).toBeCloseTo(whole_s / 2, 1);
  await page.locator("tr[data-zoom]").last().click();
  expect(await timeAtMiddle()).toBeGreaterThan(1);
  expect(errors).toEqual([]);
});
