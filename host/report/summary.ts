// A run in words, for the terminal and the report alike.
import { formatDuration, rounded } from "../sim/rig/file/quantity.ts";
import type { FaultResult, RunResult, StepResult } from "../sim/rig/result.ts";
import type { TableBlock, TableRow } from "./blocks.ts";
import { columns } from "./columns.ts";

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

function detailsOf({ outcome, reason, notes, checks = [], label, text, line }: StepResult): string[] {
  const found = checks.filter(({ passed, expected, actual }) => passed && expected !== actual);
  return [
    ...(label ? [text] : []),
    ...(found.length ? [`Found ${found.map(({ what, actual }) => `${what}: ${actual}`).join("; ")}`] : []),
    ...notes,
    ...(reason ? [`${outcome === "failed" ? `Failed (line ${line})` : "Interrupted"}: ${reason}`] : []),
  ];
}

/** A row for each step and axis. Columns that would be empty or all alike are left out. */
export function stepTable({ steps, axes }: RunResult): TableBlock {
  const rows = steps.map((step): TableRow => {
    const { unit, travelPerTurn } = axes.find(({ name }) => name === step.axis)!;
    const { move, start_s, end_s } = step;
    const cells = [
      String(step.step),
      axes.length > 1 ? step.axis : "",
      `${start_s.toFixed(3)} s`,
      step.label ?? step.text,
      move ? `${move.time_s.toFixed(3)} s` : "",
      move ? `${rounded(move.peakFollowingError_rev * travelPerTurn)} ${unit}` : "",
      move ? `${(move.settlingTime_s * 1000).toFixed(1)} ms` : "",
    ];
    const margin_s = Math.max(0.02, 0.05 * (end_s - start_s));
    const zoom = {
      from: start_s - margin_s,
      to: end_s + margin_s,
      plots: axes.findIndex(({ name }) => name === step.axis),
    };
    return { cells, details: detailsOf(step), tone: step.outcome === "failed" ? "bad" : undefined, zoom };
  });
  const all = ["#", "Axis", "At", "Step", "Move time", "Peak following error", "Settling time"];
  const isKept = (_: string, n: number): boolean => rows.some(({ cells }) => cells[n]);
  const kept = all.filter(isKept);
  return {
    kind: "table",
    heading: "Steps",
    columns: kept,
    rightAligned: [...kept.keys()].filter((n) => !["Axis", "Step"].includes(kept[n]!)),
    rows: rows.map((row) => ({ ...row, cells: row.cells.filter(isKept) })),
  };
}

export function faultTitle({ code, name, warning, expected }: FaultResult): string {
  const kind = warning ? "Warning" : expected ? "Expected fault" : "Unexpected fault";
  return `${kind} ${code}: ${name}`;
}

export function axesInWords({ axes }: RunResult): string {
  const kinds = axes.map(({ device, motor }) => `${device} with ${motor}`);
  const times = (kind: string): number => kinds.filter((each) => each === kind).length;
  return [...new Set(kinds)].map((kind) => (axes.length > 1 ? `${times(kind)} x ${kind}` : kind)).join(", ");
}

export function verdictOf({ passed, steps, stepsNotPlayed, faults, simulated_s }: RunResult): string {
  const played = steps.at(-1)?.step ?? 0;
  if (passed && played === 0) return "Passed: the file is sound and its drives start. It has no steps.";
  if (passed)
    return `Passed: ${counted(played, "step")} in ${formatDuration(simulated_s)} of simulated time.`;
  const failed = new Set(steps.filter(({ outcome }) => outcome === "failed").map(({ step }) => step)).size;
  const unexpected = faults.filter(({ warning, expected }) => !warning && !expected).length;
  const causes = [
    unexpected && counted(unexpected, "unexpected fault"),
    failed && `${counted(failed, "step")} failed`,
    stepsNotPlayed && `${counted(stepsNotPlayed, "step")} not played`,
  ];
  return `Failed: ${causes.filter(Boolean).join(", ") || "out of time"}.`;
}

/** Users' text cannot steer the terminal. */
function printable(line: string): string {
  return line.replace(/\p{Cc}/gu, " ");
}

function stepLines(result: RunResult): string[] {
  const { columns: names, rows, rightAligned } = stepTable(result);
  const at = names.indexOf("Step");
  // A row with no figures needs no padding after its text, so it does not widen the column.
  const runsOn = ({ cells }: TableRow): boolean => cells.slice(at + 1).every((cell) => !cell);
  const [heading, ...lines] = columns(
    [names, ...rows.map((row) => (runsOn(row) ? row.cells.with(at, "") : row.cells))],
    rightAligned,
  );
  const indent = heading!.indexOf("Step");
  const body = rows.flatMap((row, n) => [
    runsOn(row) ? lines[n]!.padEnd(indent) + row.cells[at] : lines[n]!,
    ...row.details!.map((detail) => " ".repeat(indent + 2) + detail),
  ]);
  return [heading!, ...body];
}

export function summaryOf(result: RunResult): string {
  const faults = result.faults.map((fault) => {
    const where = result.axes.length > 1 ? ` on axis ${fault.axis}` : "";
    return `${faultTitle(fault)}, at ${fault.time_s.toFixed(3)} s${where}. ${fault.cause} ${fault.remedy}`;
  });
  const parts = [
    [result.title ?? result.rig, axesInWords(result)],
    result.steps.length ? stepLines(result) : [],
    [...faults, ...result.notes],
    [verdictOf(result)],
  ];
  return parts
    .filter((lines) => lines.length)
    .map((lines) => lines.map(printable).join("\n"))
    .join("\n\n");
}
