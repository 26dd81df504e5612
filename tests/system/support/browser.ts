import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { needTools } from "./tools.ts";

export const PATIENCE = { timeout: 60_000 };

/** One Chromium for a test file. Returns the function that opens a page in it, on a laptop's screen. */
export function useChromium() {
  let browser;
  beforeAll(async () => {
    needTools("chromium");
    browser = await chromium.launch({
      executablePath: execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
    });
  });
  afterAll(() => browser?.close());

  return async (url: string) => {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
    page.setDefaultTimeout(PATIENCE.timeout);
    onTestFinished(() => page.close());
    /** Errors, and requests to anywhere but the page's own server, which are stopped. */
    const complaints: string[] = [];
    page.on("pageerror", (error) => complaints.push(error.stack));
    page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
    await page.route(
      (target) => target.origin !== new URL(url).origin,
      (route) => (complaints.push(route.request().url()), route.abort()),
    );
    await page.goto(url);

    const button = (name: string) => page.getByRole("button", { name, exact: true });
    const field = (label: string) => page.getByLabel(label, { exact: true });
    const readout = (name: string) => page.textContent(`[data-readout="${name}"]`);
    return {
      page,
      complaints,
      button,
      field,
      readout,
      figure: async (name: string) => parseFloat(await readout(name)),
      view: (name: string) => page.getByRole("tab", { name }).click(),
      shows: (selector: string, pattern: RegExp) =>
        expect.poll(() => page.locator(selector).first().textContent(), PATIENCE).toMatch(pattern),
      async enter(label: string, value: number | string) {
        await field(label).fill(String(value));
        await field(label).press("Enter");
      },
      async downloaded(name: string) {
        const [download] = await Promise.all([page.waitForEvent("download"), button(name).click()]);
        return readFileSync(await download.path(), "utf8");
      },
      upload: (within: string, name: string, text: string) =>
        page
          .locator(`${within} input[type=file]`)
          .setInputFiles({ name, mimeType: "text/yaml", buffer: Buffer.from(text) }),
    };
  };
}
