// The report of `servocore run`.
import { Status, stateOf } from "../explain/cia402.ts";
import { findEntry, objectTitle } from "../explain/words.ts";
import { parseAddress } from "../sim/names.ts";
import type { FaultResult, RunResult } from "../sim/rig/result.ts";
import type { Rig, RigAxis } from "../sim/rig/rig.ts";
import type { Column, RigTrace } from "../sim/rig/trace.ts";
import type { Block, Page, Plot, PlotsBlock, Series, TableBlock, Tone } from "./blocks.ts";
import { axesInWords, faultTitle, stepTable, verdictOf } from "./summary.ts";

/** The CSV has the rest. */
const MOST_PLOTTED_AXES = 16;

const SHORTEST_MARKED_S = 0.01;
const LEAST_BUS_SPAN_V = 10;

function toneOf({ warning, expected }: FaultResult): Tone {
  return warning || expected ? "warning" : "bad";
}

function lanes(column: (name: string) => Column): Series[] {
  const lane = (name: string, from: string, isOn: (word: number) => unknown): Series => ({
    name,
    values: column(from).values.map((word) => (isOn(word) ? 1 : 0)),
  });
  const terminals = (prefix: string, from: string): Series[] =>
    Array.from({ length: 8 }, (_, n) => lane(`${prefix} ${n + 1}`, from, (word) => (word >> n) & 1));
  const others = [
    lane("Fault", "statusword", (word) => word & Status.Fault),
    lane("Brake", "brakeHolds", Boolean),
    ...terminals("Input", "inputs"),
    ...terminals("Output", "outputs"),
  ];
  const enabled = lane("Enabled", "statusword", (word) => stateOf(word) === "operation enabled");
  return [enabled, ...others.filter(({ values }) => values.includes(1) && values.includes(0))];
}

function plotsOf({ table, traced }: RigAxis, columns: Column[]): Plot[] {
  const column = (name: string): Column => columns.find((each) => each.name === name)!;
  const curve = (name: string, { values }: Column, digits: number, dashed = false): Series => ({
    name,
    values: values.map((value) => Number(value.toPrecision(digits))),
    dashed,
  });
  const plot = (name: string, curves: Record<string, string>, digits = 5): Plot => ({
    name,
    unit: column(Object.values(curves)[0]!).unit,
    series: Object.entries(curves).map(([label, key], n) => curve(label, column(key), digits, n > 0)),
  });
  const extras = columns.slice(columns.length - traced.length).map((extra): Plot => {
    const address = parseAddress(table, extra.name);
    const entry = address && findEntry(table, address.index, address.sub);
    return {
      name: entry ? objectTitle(entry) : extra.name,
      unit: entry?.unit,
      series: [curve("Value", extra, 10)],
    };
  });
  return [
    plot("Position", { Actual: "position", Demand: "positionDemand", "Load, true": "loadPosition" }, 9),
    plot("Following error", { Error: "followingError" }),
    plot("Speed", { Actual: "speed", Profile: "profileSpeed" }),
    plot("Torque", { Actual: "torque", Demand: "torqueDemand" }),
    { ...plot("DC bus", { Voltage: "bus" }), leastSpan: LEAST_BUS_SPAN_V },
    ...extras,
    { name: "States and terminals", digital: true, series: lanes(column) },
  ];
}

function plotsBlock(axis: RigAxis, columns: Column[], result: RunResult, time_s: number[]): PlotsBlock {
  const isOwn = (item: { axis: string }): boolean => item.axis === axis.name;
  const steps = result.steps.filter((step) => isOwn(step) && step.end_s - step.start_s >= SHORTEST_MARKED_S);
  return {
    kind: "plots",
    heading: result.axes.length > 1 ? `Axis ${axis.name}` : "Trace",
    x: { name: "Time", unit: "s", values: time_s },
    plots: plotsOf(axis, columns),
    marks: [
      ...steps.map(({ start_s, step }) => ({ x: start_s, label: `#${step}` })),
      ...result.faults
        .filter(isOwn)
        .map((fault) => ({ x: fault.time_s, label: fault.code, tone: toneOf(fault) })),
    ],
  };
}

function faultTable({ faults, axes }: RunResult): TableBlock {
  const rows = faults.map((fault) => ({
    cells: [
      `${fault.time_s.toFixed(3)} s`,
      faultTitle(fault) + (axes.length > 1 ? `, on axis ${fault.axis}` : ""),
    ],
    details: [`${fault.cause} ${fault.remedy}`],
    tone: toneOf(fault),
    zoom: {
      from: fault.time_s - 0.2,
      to: fault.time_s + 0.1,
      plots: axes.findIndex(({ name }) => name === fault.axis),
    },
  }));
  return { kind: "table", heading: "Faults and warnings", columns: ["At", "What"], rightAligned: [0], rows };
}

export function runPage(rig: Rig, result: RunResult, trace: RigTrace): Page {
  const plotted = rig.axes.slice(0, MOST_PLOTTED_AXES);
  const notes = [...result.notes];
  if (plotted.length < rig.axes.length)
    notes.push(`The first ${plotted.length} axes are plotted. The CSV trace has them all.`);
  const blocks: Block[] = [];
  if (result.faults.length) blocks.push(faultTable(result));
  if (result.steps.length) blocks.push(stepTable(result));
  if (notes.length) blocks.push({ kind: "text", paragraphs: notes });
  blocks.push(...plotted.map((axis, n) => plotsBlock(axis, trace.columns[n]!, result, trace.time_s)));
  return {
    title: result.title ?? result.rig,
    subtitle: `${axesInWords(result)}. ${verdictOf(result)}`,
    verdict: result.passed ? { text: "Passed", tone: "good" } : { text: "Failed", tone: "bad" },
    blocks,
  };
}
