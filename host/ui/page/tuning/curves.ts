// Responses and test moves as plots, with an earlier one behind a later.
import uPlot from "uplot";
import { bodePlots } from "../../../tuning/bode-page.ts";
import { TRUSTED_COHERENCE } from "../../../tuning/figures.ts";
import type { FrequencyResponse } from "../../../tuning/response.ts";
import type { Columns } from "../../protocol.ts";
import { hertz, seconds, type Unit } from "../format.ts";
import type { Curve } from "../plot/chart.ts";
import type { PlotsProps } from "../plot/plots.tsx";

type Table = (number | null)[][];

/** Tables that begin with their own x, on one x. The last is drawn in colour. */
function overlaid(tables: [name: string, table: Table][]): { x: number[]; curves(column: number): Curve[] } {
  const [x, ...columns] = uPlot.join(tables.map(([, table]) => table as uPlot.AlignedData));
  const width = columns.length / tables.length;
  return {
    x: x as number[],
    curves: (column) =>
      tables.map(([name], n) => ({
        name,
        values: columns[n * width + column]!,
        colour: n === tables.length - 1 ? "series-0" : "earlier",
      })),
  };
}

function present<T>(named: Record<string, T | undefined>): [string, T][] {
  return Object.entries(named).filter((pair): pair is [string, T] => pair[1] !== undefined);
}

/** Without a lane for the coherence, points that are more noise than response are left out. */
export function responsePlots(
  named: Record<string, FrequencyResponse | undefined>,
  showsCoherence: boolean,
): PlotsProps | undefined {
  const responses = present(named);
  if (responses.length === 0) return undefined;
  const { x, curves } = overlaid(
    responses.map(([name, { points }]) => {
      const kept = points.filter(({ coherence }) => showsCoherence || coherence >= TRUSTED_COHERENCE);
      return [
        name,
        (["frequency_Hz", "gain_dB", "phase_deg", "coherence"] as const).map((key) =>
          kept.map((point) => point[key]),
        ),
      ];
    }),
  );
  const { heading, plots, marks } = bodePlots(responses.at(-1)![1]);
  const [gain, phase] = plots.map(({ name, unit, levels }, n) => ({
    name: `${name}, ${unit}`,
    levels,
    curves: curves(n),
  }));
  const coherence = {
    name: "Coherence",
    curves: curves(2),
    levels: [TRUSTED_COHERENCE],
    range: [-0.05, 1.05] as const,
    weight: 0.5,
  };
  return {
    label: heading!,
    x: { values: x, format: hertz, logarithmic: true },
    lanes: [gain!, phase!, ...(showsCoherence ? [coherence] : [])],
    marks,
  };
}

export function movePlots(
  named: Record<string, Columns | undefined>,
  position: Unit,
): PlotsProps | undefined {
  const traces = present(named);
  if (traces.length === 0) return undefined;
  const { x, curves } = overlaid(
    traces.map(([name, trace]) => {
      const [time_s, speed, error] = ["time_s", "profileSpeed_rpm", "followingError_rev"].map((key) =>
        Array.from(trace[key]!),
      );
      return [name, [time_s!, speed!, error!.map((value) => value * position.perBase)]];
    }),
  );
  return {
    label: "Test move",
    x: { values: x, format: seconds },
    lanes: [
      { name: `Following error, ${position.name}`, curves: curves(1) },
      { name: "Profile speed, rpm", curves: curves(0), weight: 0.5 },
    ],
  };
}
