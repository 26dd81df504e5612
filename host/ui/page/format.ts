import { rounded, TURNS, type Travel } from "../../sim/rig/file/quantity.ts";

export interface Unit {
  name: string;
  /** In one turn, one turn a second or one turn a second squared. */
  perBase: number;
}

/** The units in which an axis is shown and commanded. A rig's steps take each of them. */
export function unitsOf({ unit, perTurn }: Travel): Record<"position" | "speed" | "acceleration", Unit> {
  const isTurns = unit === TURNS.unit;
  return {
    position: { name: unit, perBase: perTurn },
    speed: isTurns ? { name: "rpm", perBase: 60 } : { name: `${unit}/s`, perBase: perTurn },
    acceleration: isTurns ? { name: "rpm/s", perBase: 60 } : { name: `${unit}/s²`, perBase: perTurn },
  };
}

/** With as many decimals as show `resolution`, so that a live figure does not jump about. */
export function fixed(value: number, resolution: number): string {
  const decimals = Math.min(12, Math.max(0, Math.round(-Math.log10(resolution))));
  return (Number(value.toFixed(decimals)) + 0).toFixed(decimals);
}

export function significant(value: number | null | undefined, digits = 5): string {
  if (value === null || value === undefined || !Number.isFinite(value)) return "–";
  return value !== 0 && Math.abs(value) < 1e-4 ? value.toExponential(1) : rounded(value, digits);
}

export function seconds(time_s: number): string {
  return Math.abs(time_s) < 1 && time_s !== 0 ? `${rounded(1000 * time_s, 7)} ms` : `${rounded(time_s, 7)} s`;
}

export function hertz(frequency_Hz: number): string {
  return frequency_Hz < 1000 ? `${rounded(frequency_Hz)} Hz` : `${rounded(frequency_Hz / 1000)} kHz`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
