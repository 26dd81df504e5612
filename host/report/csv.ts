import type { RunResult } from "../sim/rig/result.ts";
import type { RigTrace } from "../sim/rig/trace.ts";

/** A field of RFC 4180. One that a spreadsheet would take for a formula gets an apostrophe. */
function cell(text: string): string {
  const inert = /^[=+\-@\t\r]/.test(text) ? `'${text}` : text;
  return /[",\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export function csv(columns: readonly { name: string; values: ArrayLike<number> }[], digits = 10): string {
  const lines = [columns.map(({ name }) => cell(name)).join(",")];
  for (let row = 0; row < columns[0]!.values.length; row++)
    lines.push(
      columns
        .map(({ values }) => (Number.isFinite(values[row]) ? Number(values[row]!.toPrecision(digits)) : ""))
        .join(","),
    );
  return `${lines.join("\n")}\n`;
}

export function traceCsv({ axes }: RunResult, trace: RigTrace): string {
  const columns = trace.columns.flatMap((ofAxis, n) => {
    const prefix = axes.length > 1 ? `${axes[n]!.name}.` : "";
    return ofAxis.map(({ name, unit, values }) => ({
      name: prefix + name + (unit && `_${unit.replace("/", "_")}`),
      values,
    }));
  });
  return csv([{ name: "time_s", values: trace.time_s }, ...columns], 12);
}
