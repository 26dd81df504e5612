// Which part of an axis's travel the drawing shows.
import type { WholeMachine } from "../../../sim/machine-keys.ts";

export type Span = readonly [from: number, to: number];

const LEAST_rev = 4;
const ENDLESS_rev = 20;
const MARGIN = 0.06;

/** JSON has no infinity, so an open end arrives as `null`. */
export function spanOf(given: readonly [number | null, number | null] | null): Span | undefined {
  return given ? [given[0] ?? -Infinity, given[1] ?? Infinity] : undefined;
}

/** All the switches and stops. If the load is beyond them, the drawing turns to the page that has it. */
export function strokeOf(machine: WholeMachine, position_rev: number): Span {
  const { hardStops_rev, limitSwitches_rev, homeSwitch_rev, probe_rev, start_rev } = machine;
  const spans = [hardStops_rev, limitSwitches_rev, homeSwitch_rev, probe_rev];
  const marks = [start_rev, ...spans.flatMap((span) => span ?? [])].filter(Number.isFinite);
  const [low, high] = [Math.min(...marks), Math.max(...marks)];
  const least = hardStops_rev || limitSwitches_rev ? LEAST_rev : ENDLESS_rev;
  const length = Math.max(least, (high - low) * (1 + (hardStops_rev ? 0.1 : 2) * MARGIN));
  const from = (low + high - length) / 2;
  const page = Math.floor((position_rev - from) / length);
  return [from + page * length, from + (page + 1) * length];
}

/** Round numbers, a dozen at most. */
export function ticksOf([from, to]: Span): number[] {
  const decade = 10 ** Math.floor(Math.log10((to - from) / 12));
  const step = [1, 2, 5, 10].map((n) => n * decade).find((each) => (to - from) / each <= 12)!;
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, n) => (first + n) * step);
}
