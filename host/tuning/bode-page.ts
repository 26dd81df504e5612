// Frequency responses as words, as a page of plots and as a table.
import type { Page, PlotsBlock } from "../report/blocks.ts";
import { columns } from "../report/columns.ts";
import { csv } from "../report/csv.ts";
import { startsBelow, type ResponsePoint } from "./figures.ts";
import { RESPONSES, type FrequencyResponse } from "./response.ts";
import { figure, margin } from "./summary.ts";

const COLUMNS = ["frequency_Hz", "gain_dB", "phase_deg", "coherence"] as const;

/** Where a curve falls through a level, or on which side of the sweep it does. */
function fall({ points }: FrequencyResponse, level_dB: number, at_Hz: number | null | undefined): string {
  if (at_Hz) return figure(at_Hz, "Hz");
  return startsBelow(points, level_dB)
    ? `below ${figure(points[0]?.frequency_Hz, "Hz")}`
    : `above ${figure(points.at(-1)?.frequency_Hz, "Hz")}`;
}

function findings(measured: FrequencyResponse): string {
  const { response, resonance_Hz, antiresonance_Hz, bandwidth_Hz } = measured;
  if (response === "plant") {
    const modes = resonance_Hz
      ? `resonance ${figure(resonance_Hz, "Hz")}, antiresonance ${figure(antiresonance_Hz, "Hz")}`
      : "no resonance";
    return `inertia ratio ${figure(measured.inertiaRatio, "", 2)}, ${modes}`;
  }
  if (response === "open-loop") {
    const margins = `phase margin ${margin(measured.phaseMargin_deg, "deg")}, gain margin ${margin(measured.gainMargin_dB, "dB", 1)}`;
    return `crossover ${fall(measured, 0, measured.crossover_Hz)}, ${margins}`;
  }
  return `bandwidth ${fall(measured, -3, bandwidth_Hz)}, peaking ${figure(measured.peaking_dB, "dB", 1)}`;
}

function rowsOf(responses: readonly FrequencyResponse[]): string[][] {
  return responses.map((measured) => [RESPONSES[measured.response].title, findings(measured)]);
}

export function bodeSummary(responses: readonly FrequencyResponse[]): string[] {
  return columns(rowsOf(responses));
}

export function bodePlots(measured: FrequencyResponse): PlotsBlock {
  const { response, points } = measured;
  const column = (key: keyof ResponsePoint): number[] => points.map((point) => point[key]);
  const marks = {
    resonance: measured.resonance_Hz,
    antiresonance: measured.antiresonance_Hz,
    crossover: measured.crossover_Hz,
    bandwidth: measured.bandwidth_Hz,
  };
  const isPlant = response === "plant";
  return {
    kind: "plots",
    heading: RESPONSES[response].title,
    x: { name: "Frequency", unit: "Hz", values: column("frequency_Hz"), logarithmic: true },
    plots: [
      {
        name: "Gain",
        unit: isPlant ? "dB of rad/s per N m" : "dB",
        series: [{ name: "gain", values: column("gain_dB") }],
        levels: isPlant ? [] : [response === "open-loop" ? 0 : -3],
      },
      {
        name: "Phase",
        unit: "deg",
        series: [{ name: "phase", values: column("phase_deg") }],
        levels: [-180],
      },
      {
        name: "Coherence",
        series: [{ name: "coherence", values: column("coherence") }],
        levels: [0, 1],
        leastSpan: 0.2,
      },
    ],
    marks: Object.entries(marks).flatMap(([label, x]) => (x ? [{ x, label }] : [])),
  };
}

export function bodePage(title: string, responses: readonly FrequencyResponse[]): Page {
  const rows = rowsOf(responses).map((cells) => ({ cells }));
  return {
    title: "Frequency response",
    subtitle: title,
    blocks: [{ kind: "table", columns: ["Response", "Findings"], rows }, ...responses.map(bodePlots)],
  };
}

/** A row for each point, with its response's name first. */
export function bodeCsv(responses: readonly FrequencyResponse[]): string {
  const rows = responses.flatMap(({ response, points }) => {
    const lines = csv(
      COLUMNS.map((name) => ({ name, values: points.map((point) => point[name]) })),
      6,
    )
      .trimEnd()
      .split("\n");
    return lines.slice(1).map((line) => `${response},${line}`);
  });
  return [`response,${COLUMNS.join(",")}`, ...rows, ""].join("\n");
}
