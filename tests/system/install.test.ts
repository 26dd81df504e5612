// The package as a user gets it, in an empty folder: from `npm pack` without koffi, and from git with it.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { makeProject } from "../../bench/mcu/build.ts";
import { plainEnvironment } from "../peers/install.ts";
import { udpMaster } from "../ports/udp-master.ts";
import { Child } from "./support/child.ts";
import { filesIn } from "./support/folder.ts";
import { needTools } from "./support/tools.ts";

const ROOT = mkdtempSync(join(tmpdir(), "servocore-"));
afterAll(() => rmSync(ROOT, { recursive: true }));

/** The build that a git install runs may take the images that this checkout has compiled from the same sources. */
const env = { ...plainEnvironment(), SERVOCORE_CACHE: resolve("node_modules/.cache/servocore") };
const run = (cwd, program, ...words) =>
  execFileSync(program, words, { cwd, env, encoding: "utf8", stdio: "pipe" });

function tarball() {
  const packed = run(".", "npm", "pack", "--ignore-scripts", "--silent", "--pack-destination", ROOT);
  return join(ROOT, packed.trim().split("\n").at(-1));
}

/** A repository of the sources as they stand, with nothing that is built. */
function gitUrl() {
  needTools("git");
  const repository = join(ROOT, "repository");
  const paths = run(".", "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const path of paths.filter((path) => path && existsSync(path))) cpSync(path, join(repository, path));
  const settings = ["user.name=test", "user.email=test@example.invalid", "commit.gpgsign=false"].flatMap(
    (each) => ["-c", each],
  );
  for (const words of ["init -q", "add -A", "commit -qm sources"])
    run(repository, "git", ...settings, ...words.split(" "));
  return `git+file://${repository}`;
}

const PROGRAM = `
import { createDrive, type Shaft } from "servocore";

const drive = await createDrive({ device: "sv660n", machine: { inertiaRatio: 1 } });
drive.write(0x6060, 0, 9);
drive.write(0x60ff, 0, 10 * 2 ** 23);
for (const controlword of [0x06, 0x07, 0x0f]) {
  drive.write(0x6040, 0, controlword);
  drive.run(0.3);
}
const shaft: Shaft = drive.shaft;
console.log(Math.round(shaft.speed_rpm));
// @ts-expect-error There is no such device.
void (() => createDrive({ device: "other" }));
`;

describe.each([
  { source: "npm pack", locate: tarball, hasKoffi: false },
  { source: "git", locate: gitUrl, hasKoffi: true },
])("installed from $source", ({ source, locate, hasKoffi }) => {
  const folder = join(ROOT, `user of ${source}`);
  const command = join(folder, "node_modules/.bin/servocore");
  const servocore = (...words) => run(folder, command, ...words);

  beforeAll(() => {
    mkdirSync(folder);
    writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }');
    const flags = ["--no-audit", "--no-fund", "--prefer-offline", ...(hasKoffi ? [] : ["--omit=optional"])];
    run(folder, "npm", "install", ...flags, locate());
    expect(existsSync(join(folder, "node_modules/koffi"))).toBe(hasKoffi);
  }, 600_000);

  test("the command runs an example, reports on it and replays it", () => {
    servocore("run", "node_modules/servocore/examples/jam.yaml", "--record", "jam.rec");
    expect(readFileSync(join(folder, "out/jam/report.html"), "utf8")).toContain("uPlot");
    expect(servocore("replay", "jam.rec")).toMatch(/identical for/);
  });

  test("the library has its types, and turns a motor", () => {
    writeFileSync(join(folder, "program.ts"), PROGRAM);
    const flags = ["--strict", "--module", "nodenext", "--target", "es2022", "--skipDefaultLibCheck"];
    run(folder, process.execPath, resolve("node_modules/typescript/bin/tsc"), ...flags, "program.ts");
    expect(run(folder, process.execPath, "program.js")).toBe("600\n");
  });

  test("the images resolve by name", () => {
    const names = ["sv660n", "amd530b", "ismk"].map((image) => `firmware/${image}.wasm`);
    const script = `${JSON.stringify(names)}.map((name) => require.resolve("servocore/" + name)).join("\\n")`;
    const paths = run(folder, process.execPath, "-p", script).trim().split("\n");
    expect(paths.map((path, n) => readFileSync(path).equals(readFileSync(names[n])))).toEqual([
      true,
      true,
      true,
    ]);
  });

  test("ui serves its page, and all that the page loads", async () => {
    const [url] = await new Child([command, "ui", "--port", "0"]).sees(/http:\S+/);
    const parts = [...(await (await fetch(url)).text()).matchAll(/(?:src|href)="([^"]+)"/g)].map(
      ([, path]) => path,
    );
    expect(parts).toContainEqual(expect.stringMatching(/\.js$/));
    for (const path of [
      ...parts,
      "assets/app/worker.js",
      "firmware/sv660n.wasm",
      "firmware/sv660n.json",
      "firmware/plant.wasm",
    ])
      expect((await fetch(new URL(path, url))).status, path).toBe(200);
  });

  test("export c writes a project that builds, and export wit its parts", { timeout: 600_000 }, async () => {
    for (const format of ["c", "wit"]) servocore("export", format, "--device", "fd1x5", "--out", format);
    const elf = readFileSync(await makeProject(filesIn(join(folder, "c")), "qemu.elf"));
    expect(elf.includes("servocore_fast_step")).toBe(true);
    expect(WebAssembly.validate(filesIn(join(folder, "wit")).get("adapter.wasm"))).toBe(true);
    for (const page of ["porting", "component"])
      expect(existsSync(join(folder, `node_modules/servocore/docs/${page}.md`))).toBe(true);
  });

  test("serve opens every port that is a network socket", async () => {
    const ethercat = new Child([command, "serve", "--device", "sv660n", "--ethercat", "udp:0", "--ui", "0"]);
    const [, port] = await ethercat.sees(/udp:127\.0\.0\.1:(\d+)/);
    expect(await udpMaster(Number(port)).countDrives()).toBe(1);
    const ports = ["--can", "slcan:0", "--can", "socketcand:0", "--serial", "tcp:0"];
    await new Child([command, "serve", "--device", "fd1x5", ...ports]).sees(
      /^ready.*slcan:.*socketcand:.*tcp:/,
    );
  });

  test(`a pseudo-terminal ${hasKoffi ? "opens" : "names the package that it needs"}`, async () => {
    const server = new Child([command, "serve", "--device", "fd1x5", "--serial", join(folder, "drive")]);
    await server.sees(hasKoffi ? /^ready/ : /needs the optional package koffi.*tcp:/s);
    expect(await (hasKoffi ? server.stop() : server.status)).toBe(hasKoffi ? 0 : 2);
  });
});
