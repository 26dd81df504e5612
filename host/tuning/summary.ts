// A tuning's result in words.
import { findEntry } from "../explain/words.ts";
import { columns } from "../report/columns.ts";
import { resolveName } from "../sim/names.ts";
import type { DeviceTable } from "../tables/types.ts";
import type { Margins } from "./figures.ts";
import type { TestMove, TuneResult } from "./tune.ts";

export interface Before {
  /** The former values of the parameters that have changed. */
  parameters: Record<string, number>;
  /** `null` if the drive had to give the test move up. */
  move: TestMove | null;
  /** `null` if it had to give their measurement up. */
  margins: Margins | null;
}

export function figure(value: number | null | undefined, unit: string, decimals = 0): string {
  if (value === null || value === undefined) return "none";
  return `${(Number(value.toFixed(decimals)) + 0).toFixed(decimals)} ${unit}`.trim();
}

/** "None" would say that a margin is used up. */
export function margin(value: number | null | undefined, unit: string, decimals = 0): string {
  return typeof value === "number" ? figure(value, unit, decimals) : "not found";
}

function settling(move: TestMove | null): string {
  if (!move) return "given up";
  return move.settling_s === null ? "never" : figure(1000 * move.settling_s, "ms", 1);
}

export function tuneSummary(table: DeviceTable, before: Before, after: TuneResult): string {
  const machine = [
    ["Inertia ratio", figure(after.inertiaRatio, "", 2)],
    ["Friction", figure(after.friction_Nm, "N m", 3)],
    ["External torque", figure(after.externalTorque_Nm, "N m", 3)],
    ["Resonance", figure(after.resonance_Hz, "Hz")],
    ["Antiresonance", figure(after.antiresonance_Hz, "Hz")],
  ];
  const both = [before.margins, after];
  const performance = [
    ["", "before", "after"],
    ["Test move settles in", settling(before.move), settling(after)],
    [
      "Largest following error",
      before.move ? figure(before.move.peakError_rev, "rev", 4) : "",
      figure(after.peakError_rev, "rev", 4),
    ],
    ["Crossover", ...both.map((margins) => margin(margins?.crossover_Hz, "Hz"))],
    ["Phase margin", ...both.map((margins) => margin(margins?.phaseMargin_deg, "deg"))],
    ["Gain margin", ...both.map((margins) => margin(margins?.gainMargin_dB, "dB", 1))],
  ];
  const changes = Object.entries(after.parameters).map(([name, value]) => {
    const { index, sub } = resolveName(table, name);
    const entry = findEntry(table, index, sub)!;
    return [name, entry.name, String(before.parameters[name]), String(value), entry.unit ?? ""];
  });
  const tables = [
    columns(machine),
    columns(performance, [1, 2]),
    columns([["", "", "before", "after"], ...changes], [2, 3]),
  ];
  return tables.map((lines) => lines.join("\n")).join("\n\n");
}
