// One lane of a plot, drawn by uPlot.
import uPlot from "uplot";
import { significant } from "../format.ts";
import { colour } from "../theme.ts";

export type Range = readonly [min: number, max: number];

export interface Curve {
  name: string;
  /** One for each x. `null` is left out, and so is `undefined`, which the line bridges. */
  values: ArrayLike<number | null | undefined>;
  /** A colour of the style sheet. */
  colour: string;
}

export interface Lane {
  name: string;
  curves: Curve[];
  /** Horizontal lines, such as 0 dB. */
  levels?: number[];
  /** In place of one that fits the curves. */
  range?: Range;
  /** Its share of the height: 1 by default. */
  weight?: number;
}

export interface Abscissa {
  values: ArrayLike<number>;
  format(value: number): string;
  logarithmic?: boolean;
}

export interface ChartProps {
  x: Abscissa;
  range: Range;
  lane: Lane;
  marks: { x: number; label: string }[];
  isFirst: boolean;
  isLast: boolean;
  /** Charts that have the same share their pointer. */
  group: string;
  onSelect(range: Range): void;
}

const FONT = "11px system-ui, sans-serif";

function fitted(min: number | null, max: number | null): uPlot.Range.MinMax {
  if (min === null || max === null || (min === 0 && max === 0)) return [-1, 1];
  const margin = Math.max(0.08 * (max - min), 1e-5 * Math.abs(max), 1e-9);
  return [min - margin, max + margin];
}

function drawMarks(chart: uPlot, { lane, marks, isFirst }: ChartProps): void {
  const { ctx, bbox } = chart;
  const px = devicePixelRatio;
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();
  Object.assign(ctx, {
    font: FONT.replace("11", `${11 * px}`),
    textAlign: "left",
    textBaseline: "top",
    fillStyle: colour("muted"),
    strokeStyle: colour("card"),
    lineWidth: 5 * px,
    lineJoin: "round",
  });
  for (const level of lane.levels ?? [])
    ctx.fillRect(bbox.left, Math.round(chart.valToPos(level, "y", true)), bbox.width, px);
  let [free, line] = [-Infinity, 0];
  for (const { x, label } of marks.toSorted((a, b) => a.x - b.x)) {
    const left = Math.round(chart.valToPos(x, "x", true));
    ctx.fillRect(left, bbox.top, px, bbox.height);
    line = left < free ? line + 1 : 0;
    free = left + ctx.measureText(label).width + 8 * px;
    if (!isFirst) continue;
    const at = [left + 4 * px, bbox.top + (2 + 13 * line) * px] as const;
    ctx.strokeText(label, ...at);
    ctx.fillText(label, ...at);
  }
  ctx.restore();
}

/** The chart reads `latest` whenever it draws. It is made anew only when its curves or its place change. */
export function createChart(
  holder: HTMLElement,
  legend: HTMLElement,
  latest: { current: ChartProps },
): uPlot {
  const { x, lane, isLast, group } = latest.current;
  const axis = {
    stroke: () => colour("muted"),
    font: FONT,
    grid: { stroke: () => colour("grid"), width: 1 },
    ticks: { show: false },
  };
  function isLabelled(chart: uPlot, at: number): boolean {
    if (!isLast || !x.logarithmic) return isLast;
    const [min, max] = latest.current.range;
    const decade_px = chart.width / Math.log10(max / min);
    const firstDigits = decade_px > 1200 ? /./ : decade_px > 220 ? /^[125]e/ : /^1e/;
    return firstDigits.test(Number(at.toPrecision(6)).toExponential());
  }
  function onSelect(chart: uPlot): void {
    const { left, width } = chart.select;
    if (width > 3) latest.current.onSelect([chart.posToVal(left, "x"), chart.posToVal(left + width, "x")]);
    chart.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
  }
  const options: uPlot.Options = {
    width: holder.clientWidth,
    height: holder.clientHeight,
    padding: [6, 28, isLast ? 0 : 6, 0],
    scales: {
      x: { time: false, distr: x.logarithmic ? 3 : 1, range: () => [...latest.current.range] },
      y: {
        range: (_, min, max) =>
          latest.current.lane.range ? [...latest.current.lane.range] : fitted(min, max),
      },
    },
    axes: [
      {
        ...axis,
        size: isLast ? 24 : 0,
        space: x.logarithmic ? 10 : 80,
        filter: (_, splits) => splits,
        values: (chart, splits) => splits.map((at) => (isLabelled(chart, at) ? x.format(at) : "")),
      },
      {
        ...axis,
        size: 64,
        space: (_chart, _axis, _min, _max, height) => Math.min(28, height / 4.5),
        values: (_, splits) => splits.map((at) => significant(at, 7)),
      },
    ],
    series: [
      { label: "at", value: (_, value) => (value === null ? "" : x.format(value)) },
      ...lane.curves.map((curve): uPlot.Series => ({
        label: curve.name,
        stroke: () => colour(curve.colour),
        width: 1.5,
        pxAlign: 0,
        points: { space: 12, size: 4, fill: () => colour(curve.colour) },
        value: (_, value) => (value === null ? "" : significant(value, 6)),
      })),
    ],
    legend: {
      markers: { stroke: (_, n) => `var(--${lane.curves[n - 1]?.colour})` },
      mount: (_, table) => legend.replaceChildren(table),
    },
    cursor: {
      y: false,
      sync: { key: group, filters: { pub: (type) => type === "mousemove" } },
      drag: { setScale: false },
      bind: { dblclick: () => null },
    },
    hooks: { setSelect: [onSelect], draw: [(chart) => drawMarks(chart, latest.current)] },
  };
  return new uPlot(options, dataOf(latest.current), holder);
}

export function dataOf({ x, lane }: ChartProps): uPlot.AlignedData {
  return [x.values, ...lane.curves.map(({ values }) => values)] as uPlot.AlignedData;
}
