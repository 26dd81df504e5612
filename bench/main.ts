// `npm run bench [-- PART...] [--json]`. A part is a module in this folder that exports `measure`.
import { existsSync } from "node:fs";
import { cpus } from "node:os";
import { Argument, Command } from "commander";
import { columns } from "../host/report/columns.ts";
import { rounded } from "../host/sim/rig/file/quantity.ts";
import type { Figure, Measure } from "./figure.ts";

const moduleOf = (part: string): URL => new URL(`${part}.ts`, import.meta.url);
const PARTS = ["sim", "bus", "control", "mcu"].filter((part) => existsSync(moduleOf(part)));

interface Row extends Figure {
  part: string;
  /** Absent where there is no goal. */
  met?: boolean;
}

function rowOf(part: string, figure: Figure): Row {
  const { value, atLeast, atMost } = figure;
  if (atLeast === undefined && atMost === undefined) return { part, ...figure };
  return { part, ...figure, met: value >= (atLeast ?? -Infinity) && value <= (atMost ?? Infinity) };
}

function cellsOf({ part, name, value, unit, atLeast, atMost, met }: Row): string[] {
  const bounds = [atLeast !== undefined && `>= ${atLeast}`, atMost !== undefined && `<= ${atMost}`];
  const verdict = met === undefined ? "" : met ? "met" : "MISSED";
  return [part, name, rounded(value), unit, bounds.filter(Boolean).join(", "), verdict];
}

async function bench(parts: string[], { json }: { json?: boolean }): Promise<void> {
  const rows: Row[] = [];
  const notMeasured: { part: string; reason: string }[] = [];
  for (const part of parts.length ? parts : PARTS) {
    console.error(`Measuring ${part}...`);
    try {
      const { measure } = (await import(moduleOf(part).href)) as { measure: Measure };
      for await (const figure of measure()) {
        rows.push(rowOf(part, figure));
        if (process.stderr.isTTY) console.error(`  ${figure.name}`);
      }
    } catch (error) {
      notMeasured.push({ part, reason: (error as Error).message });
      process.exitCode = 1;
    }
  }
  const machine = `${cpus()[0]?.model ?? process.arch}, ${cpus().length} cores, Node ${process.version}`;
  const named: Record<string, Record<string, number>> = {};
  for (const { part, key, value } of rows) if (key) (named[part] ??= {})[key] = value;
  if (json)
    return console.log(
      JSON.stringify({ version: 1, machine, ...named, figures: rows, notMeasured }, null, 2),
    );
  const heading = ["Part", "Measure", "Value", "Unit", "Goal", ""];
  console.log([machine, "", ...columns([heading, ...rows.map(cellsOf)], [2])].join("\n"));
  for (const { part, reason } of notMeasured) console.log(`\n${part} was not measured in full: ${reason}`);
}

await new Command("npm run bench --")
  .addArgument(new Argument("[parts...]", "all by default").choices(PARTS))
  .option("--json", "print the figures as data")
  .action(bench)
  .parseAsync();
