// Signals as lanes. Those that measure the same thing share one.
import type { Columns } from "../../protocol.ts";
import type { Lane } from "./chart.ts";

const COLOURS = 8;

/** By the first pattern that a signal's name fits. */
const LANES: [RegExp, string][] = [
  [/^followingError_rev$/, "Following error, rev"],
  [/bus_V$/, "DC bus, V"],
  [/_rev$/, "Position, rev"],
  [/_rpm$/, "Speed, rpm"],
  [/_Nm$/, "Torque, N m"],
  [/_A$/, "Current, A"],
  [/_V$/, "Voltage, V"],
  [/_C$/, "Temperature, °C"],
];

export function seriesColour(n: number): string {
  return `series-${n % COLOURS}`;
}

/** A signal's colour follows its place in `names`. Those that the columns lack are left out. */
export function lanesOf(columns: Columns, names: readonly string[]): Lane[] {
  const lanes = new Map<string, Lane>();
  names.forEach((name, n) => {
    const values = columns[name];
    if (!values) return;
    const title = LANES.find(([pattern]) => pattern.test(name))?.[1] ?? name;
    if (!lanes.has(title)) lanes.set(title, { name: title, curves: [] });
    lanes.get(title)!.curves.push({ name, values, colour: seriesColour(n) });
  });
  return [...lanes.values()];
}
