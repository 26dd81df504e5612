// Installs the independent masters and compiles the SOEM programs into out/soem: `npm run peers`.
// SOEM is under the GPL. It only ever runs as a process of its own, and is no part of this package.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { basename, delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { needTools } from "../system/support/tools.ts";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const PEERS = join(ROOT, "tests/peers");
const ENGINES = join(PEERS, "engines");
const SOEM_NODE = join(PEERS, "node_modules/soem-node");
const SOEM = join(SOEM_NODE, "external/soem");
const OUT = join(ROOT, "out/soem");
const LINE = join(ROOT, "examples/soem/line.c");

const PROGRAMS = {
  slaveinfo: [join(SOEM, "samples/slaveinfo/slaveinfo.c")],
  simple_ng: [join(SOEM, "samples/simple_ng/simple_ng.c")],
  csp_move: [join(ROOT, "examples/soem/csp_move.c"), LINE],
  mistakes: [join(ROOT, "tests/system/soem/mistakes.c"), LINE],
  cycle: [join(ROOT, "bench/soem/cycle.c"), LINE],
};

/** SOEM's time-outs suit a real-time master. These let either side wait its turn on a busy machine. */
const TIMEOUTS_us = { RET: 500e3, SAFE: 2e6, EEP: 2e6, TXM: 2e6, RXM: 5e6 };

export function soemProgram(name: keyof typeof PROGRAMS): string {
  return join(OUT, name);
}

/** As in a user's shell: without what `npm run` adds, such as the old npm that a development dependency brings. */
export function plainEnvironment(): NodeJS.ProcessEnv {
  const folders = (process.env["PATH"] ?? "").split(delimiter).filter((path) => !path.endsWith(".bin"));
  const own = Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|config_(local_)?prefix)/.test(name),
  );
  return { ...Object.fromEntries(own), PATH: folders.join(delimiter) };
}

/** Runs `make` unless it has succeeded before with these inputs. */
function unlessCurrent(stamp: string, inputs: string[], make: () => void): void {
  const hash = createHash("sha256");
  for (const input of inputs) hash.update(readFileSync(input));
  const digest = hash.digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;
  make();
  writeFileSync(stamp, digest);
}

function writeOptions(): void {
  const path = join(OUT, "include/soem/ec_options.h");
  const template = join(SOEM, "include/soem/ec_options.h.in");
  execFileSync(process.execPath, [join(SOEM_NODE, "scripts/generate-ec-options.js"), template, path]);
  let options = readFileSync(path, "utf8");
  for (const [name, time_us] of Object.entries(TIMEOUTS_us)) {
    options = options.replace(new RegExp(`(#define EC_TIMEOUT${name}) .*`), `$1 (${time_us})`);
  }
  writeFileSync(path, options);
}

/** Each folder's .npmrc says what is left out. */
function installPackages(folder: string): void {
  unlessCurrent(join(folder, "node_modules/.installed"), [join(folder, "package-lock.json")], () => {
    const flags = ["--ignore-scripts", "--no-audit", "--no-fund"];
    execFileSync("npm", ["ci", "--prefix", folder, ...flags], {
      cwd: folder,
      env: plainEnvironment(),
      encoding: "utf8",
    });
  });
}

/** Installs jco and Wizer if need be, and gives the script of one, for Node. */
export function engineTool(name: "jco" | "wizer"): string {
  installPackages(ENGINES);
  return realpathSync(join(ENGINES, "node_modules/.bin", name));
}

export function installPeers(): void {
  needTools("gcc");
  const recipe = [join(PEERS, "package-lock.json"), fileURLToPath(import.meta.url)];
  installPackages(PEERS);

  mkdirSync(OUT, { recursive: true });
  const folders = ["include", "osal", "osal/linux", "oshw/linux"].map((folder) => join(SOEM, folder));
  const includes = [...folders, join(OUT, "include"), join(ROOT, "examples/soem")].map((path) => `-I${path}`);
  const gcc = (...values: string[]): void =>
    void execFileSync("gcc", ["-O1", ...includes, ...values], { cwd: OUT, encoding: "utf8" });
  const library = ["src", "osal/linux", "oshw/linux"]
    .flatMap((folder) => readdirSync(join(SOEM, folder)).map((file) => join(SOEM, folder, file)))
    .filter((path) => path.endsWith(".c"));
  unlessCurrent(join(OUT, ".library"), recipe, () => {
    writeOptions();
    gcc("-c", ...library);
  });
  const objects = library.map((path) => `${basename(path, ".c")}.o`);
  for (const [name, sources] of Object.entries(PROGRAMS)) {
    const inputs = [...recipe, ...sources, LINE.replace(/c$/, "h")];
    unlessCurrent(join(OUT, `.${name}`), inputs, () =>
      gcc(...sources, ...objects, "-lm", "-pthread", "-o", name),
    );
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) installPeers();
