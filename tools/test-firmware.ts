// Runs the firmware's unit tests. as-pect passes when it finds none, so this counts them.
import { spawnSync } from "node:child_process";
import { stripVTControlCharacters } from "node:util";

const run = spawnSync(
  process.execPath,
  [
    "node_modules/@as-pect/cli/bin/asp.js",
    "--no-logo",
    "--config=tests/firmware/as-pect.config.js",
    "--as-config=tests/firmware/asconfig.json",
  ],
  { encoding: "utf8" },
);
process.stdout.write(run.stdout);
process.stderr.write(run.stderr);
const passed = Number(/\[Tests\]: (\d+) /.exec(stripVTControlCharacters(run.stdout))?.[1] ?? 0);
if (run.status === 0 && passed === 0) console.error("as-pect ran no test from tests/firmware.");
process.exitCode = run.status === 0 && passed > 0 ? 0 : 1;
