#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { Command } from "commander";
import { reportError } from "./exit.ts";
import { registerBode } from "./bode.ts";
import { registerExplain } from "./explain.ts";
import { registerExport } from "./export.ts";
import { registerReplay } from "./replay.ts";
import { registerRun } from "./run.ts";
import { registerServe } from "./serve.ts";
import { registerTune } from "./tune.ts";
import { registerUi } from "./ui.ts";

const manifest = readFileSync(new URL("../../package.json", import.meta.url), "utf8");
const { version, description } = JSON.parse(manifest) as { version: string; description: string };

const program = new Command("servocore")
  .description(description)
  .version(version)
  .showHelpAfterError("Add --help for usage.")
  .exitOverride();

registerRun(program);
registerServe(program);
registerUi(program);
registerReplay(program);
registerTune(program);
registerBode(program);
registerExport(program);
registerExplain(program);

// A reader that has seen enough, such as `head`, is no error.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = reportError(error);
}
