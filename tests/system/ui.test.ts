// The page that runs its drives itself, in Chromium.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { build } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { parse } from "yaml";
import { createDrive } from "../../host/index.ts";
import { PATIENCE, useChromium } from "./support/browser.ts";
import { Child } from "./support/child.ts";
import { scratch, SERVOCORE } from "./support/serve.ts";

const open = useChromium();
const NOTICE = ".status-bar p";

async function ui(...options: string[]) {
  const [url] = await new Child([...SERVOCORE, "ui", ...options, "--port", "0"]).sees(/http\S+(?= )/);
  return open(url);
}

/** The fault that a low supply gives, by each manual. */
const UNDERVOLTAGE = { sv660n: "E410.0", ismk: "004.0", amd530b: "E.04" };

test.each(Object.entries(UNDERVOLTAGE))(
  "an %s homes, moves, trips, resets and tunes",
  async (device, code) => {
    const { page, button, enter, figure, shows, view, downloaded, complaints } = await ui("--device", device);
    await button("Enable").click();
    await button("Home").click();
    await shows(NOTICE, /^Home: done/);
    // The carriage starts at -25 mm, and the home switch begins at 0.
    expect(Math.abs(await figure("True position"))).toBeLessThan(0.2);
    await enter("Target", 30);
    await button("Move to").click();
    await shows(NOTICE, /^Move to 30 mm at 50 mm\/s: took/);
    expect(Math.abs((await figure("True position")) - 30)).toBeLessThan(0.2);
    expect(await figure("Position")).toBeCloseTo(30, 1);

    await button("Low supply").click();
    await view("Faults");
    await shows(".present", new RegExp(`${code}.*Cause.+Remedy.+`));
    await shows(".black-box", /DC bus/);
    await button("Low supply").click();
    await shows(NOTICE, /is mended/);
    await button("Reset").click();
    await shows(".present", /No fault/);
    for (const part of [".history", ".log"]) await shows(part, new RegExp(code));

    await enter("Inertia", 3);
    await view("Tuning");
    await button("Tune").click();
    await shows(NOTICE, /^Tuned|as they were/);
    expect(await page.getByRole("alert").allTextContents()).toEqual([]);
    const inertia = parseFloat(await page.locator(".found dd").first().textContent());
    expect(Math.abs(inertia / 3 - 1)).toBeLessThan(0.1);
    const margins = await page.getByRole("row", { name: "Phase margin" }).getByRole("cell").allTextContents();
    expect(parseFloat(margins[1])).toBeGreaterThan(parseFloat(margins[0]));
    expect(await page.locator(".outcome canvas").count()).toBe(4);
    const tuned = parse(await downloaded("Save file")).parameters;
    await button("Undo").click();
    await shows(NOTICE, /earlier parameters/);
    expect(Object.keys(parse(await downloaded("Save file")).parameters).length).toBeLessThan(
      Object.keys(tuned).length,
    );
    expect(complaints).toEqual([]);
  },
);

test("a Bode plot finds the resonance that the load is given, and a failure says why", async () => {
  const { button, enter, shows, view, readout, complaints } = await ui();
  await enter("Resonance", 500);
  await view("Tuning");
  await button("Bode plots").click();
  await button("Measure").click();
  const [resonance_Hz, antiresonance_Hz] = (await readout("Findings")).match(/\d+(?= Hz)/g).map(Number);
  expect(resonance_Hz / 500).toBeCloseTo(1, 1);
  expect(antiresonance_Hz / (500 / Math.sqrt(1 + 4))).toBeCloseTo(1, 1);
  await button("Jam").click();
  await button("Automatic").click();
  await button("Tune").click();
  await shows("[role=alert]", /did not move the load/);
  expect(complaints).toEqual([]);
});

test("the scope catches a move at 16 kHz, measures it, and finds a frequency", async () => {
  const { page, button, field, enter, shows, view, readout, downloaded, complaints } = await ui();
  const cells = async (signal: string) =>
    (
      await page
        .locator(".signals tbody")
        .getByRole("row", { name: new RegExp(`^${signal}`) })
        .getByRole("cell")
        .allTextContents()
    ).map(Number);
  await button("Enable").click();
  await view("Scope");
  await field("Signal to add").selectOption("plant.currentU_A");
  await button("Add").click();
  await enter("External torque", 0.3);
  await field("Trigger").selectOption("single");
  await expect.poll(() => readout("Scope")).toBe("Armed");
  await enter("Target", 80);
  await button("Move by").click();
  await shows(".scope-state", /Frozen/);

  const [heading, ...rows] = (await downloaded("CSV"))
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  expect(heading.slice(0, 3)).toEqual(["time_s", "profileSpeed_rpm", "speed_rpm"]);
  const zero = rows.findIndex(([time_s]) => time_s === "0");
  expect(rows.length - zero).toBe(1.8 * 16000 + 1);
  expect([zero - 1, zero].map((row) => Number(rows[row][1]) > 10)).toEqual([false, true]);

  // The cursors start in the cruise, where the lag is the speed over the position gain.
  await button("Cursors").click();
  const [atA, atB] = await cells("followingError_rev");
  for (const lag_rev of [atA, atB]) expect(lag_rev).toBeCloseTo(5 / 64, 3);
  await button("Spectrum").click();
  const { polePairs } = (await createDrive({ device: "sv660n" })).motor;
  expect(Math.abs((await cells("plant.currentU_A"))[0] - 5 * polePairs)).toBeLessThan(0.5);

  await button("Spectrum").click();
  await button("Cursors").click();
  expect((await cells("profileSpeed_rpm"))[0]).toBe(0);
  await field("Traces").press("+");
  await expect.poll(async () => (await cells("profileSpeed_rpm"))[0]).toBe(300);
  await button("Show all").click();
  const lane = page.locator(".u-over").first();
  await lane.dragTo(lane, { sourcePosition: { x: 300, y: 20 }, targetPosition: { x: 500, y: 20 }, steps: 4 });
  await expect.poll(async () => (await cells("profileSpeed_rpm"))[0]).toBe(300);
  expect(complaints).toEqual([]);
});

test("parameters are found, refused with a reason, and exchanged with the command line", async () => {
  const { page, button, field, enter, shows, view, downloaded, upload, complaints } = await ui();
  await view("Parameters");
  await field("Search parameters").fill("h08 speed gain");
  await enter("H08-00 Speed gain", 99999);
  await shows("[role=alert]", /above the object's upper limit/);
  await enter("H08-00 Speed gain", "0x1F4");
  await shows(".list .changed", /H08-00.*50 Hz400/);

  const file = scratch();
  file("saved.yaml", await downloaded("Save file"));
  const steps = [{ expect: { "H08-00": 500, "6098h": 24 } }];
  await new Child([
    ...SERVOCORE,
    "run",
    file("rig.json", { device: "sv660n", parameterFile: "saved.yaml", steps }),
    "--out",
    file("out"),
  ]).succeeds();

  await upload("main", "bad.yaml", "device: sv660n\nparameters:\n  H08-00: 300\n  H08-99: 1\n");
  await shows("[role=alert]", /^bad.yaml:4/);
  expect(await field("H08-00 Speed gain").inputValue()).toBe("500");
  await button("Enable").click();
  await shows(NOTICE, /^Enable: done/);
  await upload("main", "<b>.yaml", "device: sv660n\nparameters:\n  H02-02: 1\n  H08-00: 300\n");
  await shows(NOTICE, /refused 1 of the 2 parameters in <b>.yaml/);
  await shows("[role=alert]", /^H02-02/);
  await expect.poll(() => field("H08-00 Speed gain").inputValue()).toBe("300");
  await field("Search parameters").fill("");
  await page.getByRole("button", { name: /^Changed/ }).click();
  expect(await page.locator(".list tbody th").allTextContents()).toEqual(["Speed gain", "Homing method"]);
  expect(complaints).toEqual([]);
});

test("the keyboard alone enables, jogs, stops, works the panel and changes views, and each view fits", async () => {
  const { page, figure, shows, complaints } = await ui();
  const { keyboard } = page;
  async function tabTo(name: string) {
    const focused = () =>
      page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent);
    for (let stops = 0; (await focused()) !== name; stops++) {
      expect(stops, `Tab never reaches "${name}"`).toBeLessThan(60);
      await keyboard.press("Tab");
    }
  }
  await shows(".state", /Switch on disabled/);
  await tabTo("Mode key");
  await keyboard.press("Space");
  await expect.poll(() => page.getAttribute(".segments", "aria-label")).toMatch(/^Display: +H0/);
  await tabTo("Enable");
  await keyboard.press("Enter");
  await shows(".state", /Operation enabled/);
  await tabTo("Jog forward");
  await keyboard.down("Space");
  await expect.poll(() => figure("Speed"), PATIENCE).toBeGreaterThan(45);
  await keyboard.up("Space");
  await shows(NOTICE, /^Stop: done/);
  await keyboard.press("Escape");
  await shows(NOTICE, /^Quick stop: done/);

  for (const [n, name] of ["Axis", "Scope", "Parameters", "Tuning", "Faults"].entries()) {
    await keyboard.press(`${n + 1}`);
    await page.getByRole("tabpanel", { name }).locator(".card").first().waitFor();
    const scrolls = (parts) =>
      parts.filter((part) => part.scrollHeight > part.clientHeight || part.scrollWidth > part.clientWidth)
        .length;
    expect(await page.$$eval("html, main, .sidebar", scrolls), name).toBe(0);
  }
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await background();
  await page.emulateMedia({ colorScheme: "dark" });
  await expect.poll(background).not.toBe(light);
  expect(complaints).toEqual([]);
});

test("the static site runs from a folder of a plain server, and so does the library", async () => {
  const file = scratch();
  const name = "<img src=x>";
  const rig = {
    axes: [
      { name, device: "fd1x5", machine: { start_rev: 1.5 } },
      { name: "z", device: "amd530b" },
    ],
  };
  await new Child([...SERVOCORE, "ui", file("rig.json", rig), "--out", file("site")]).succeeds();
  await build({
    entryPoints: ["dist/index.js"],
    bundle: true,
    format: "esm",
    outfile: file("site/own/js/library.js"),
  });
  const types = {
    ".html": "text/html",
    ".js": "text/javascript",
    ".css": "text/css",
    ".svg": "image/svg+xml",
  };
  const server = createServer(async ({ url }, response) => {
    const content = await readFile(join(file(""), url)).catch(() => undefined);
    response
      .writeHead(content ? 200 : 404, { "Content-Type": types[extname(url)] ?? "application/octet-stream" })
      .end(content);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());

  const { page, button, field, figure, shows, upload, complaints } = await open(
    `http://127.0.0.1:${server.address().port}/site/index.html`,
  );
  expect(await figure("True position")).toBeCloseTo(1.5, 3);
  const axes = page.getByRole("combobox", { name: "Axis" });
  expect(await axes.locator("option").allTextContents()).toEqual([`Axis ${name}`, "Axis z"]);
  await axes.selectOption("2");
  await shows("h1", /AMD530B/);
  await upload("header", "typo.yaml", "device: sv660\n");
  await shows(NOTICE, /^typo.yaml:1.*Did you mean "sv660n"/);
  await button("Change rig…").click();
  await button("Kinco iSMK").click();
  await shows("h1", /iSMK60/);
  await field("Force DI3").selectOption({ label: "on" });
  await page
    .getByRole("listitem")
    .filter({ hasText: "Home switch" })
    .getByRole("img", { name: "on" })
    .waitFor();

  const scene = `async ({ createDrive }) => {
    const drive = await createDrive({ device: "sv660n", machine: { externalTorque_Nm: 0.1 } });
    drive.run(0.05);
    return drive.shaft;
  }`;
  const inNode = await new Function(`return ${scene}`)()({ createDrive });
  expect(inNode.position_rev).toBeGreaterThan(0);
  expect(await page.evaluate(`import("./own/js/library.js").then(${scene})`)).toEqual(inNode);
  expect(complaints).toEqual([]);
});
