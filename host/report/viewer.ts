// Runs in the page. `view` goes there as its own source text, so it may use nothing from outside itself.
import type UPlot from "uplot";
import type { Plot, PlotsBlock } from "./blocks.ts";

export function view(uPlot: typeof UPlot, blocks: PlotsBlock[]): void {
  const LANE_PX = 24;
  const colour = (name: string): string => getComputedStyle(document.body).getPropertyValue(`--${name}`);
  const figure = (value: number | null): string =>
    value === null ? "" : String(Number(value.toPrecision(7)));

  function axis(more: UPlot.Axis): UPlot.Axis {
    const line = { stroke: () => colour("grid"), width: 1 };
    const values: UPlot.Axis.Values = (_, splits) => splits.map(figure);
    return {
      stroke: () => colour("muted"),
      font: "12px system-ui, sans-serif",
      grid: line,
      ticks: { show: false },
      values,
      ...more,
    };
  }

  /** The ends are null while every curve is hidden. */
  function rangeOf({ leastSpan = 0 }: Plot, min: number | null, max: number | null): UPlot.Range.MinMax {
    if (min === null || max === null) return [null, null];
    const more = Math.max(0, leastSpan - (max - min)) / 2;
    return uPlot.rangeNum(min - more, max + more, 0.1, true);
  }

  function drawMarks(chart: UPlot, block: PlotsBlock, plot: Plot): void {
    const { ctx, bbox } = chart;
    const px = devicePixelRatio;
    ctx.save();
    ctx.beginPath();
    ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
    ctx.clip();
    Object.assign(ctx, {
      font: `${11 * px}px system-ui, sans-serif`,
      textAlign: "left",
      textBaseline: "top",
    });
    ctx.fillStyle = colour("muted");
    for (const level of plot.levels ?? [])
      ctx.fillRect(bbox.left, chart.valToPos(level, "y", true), bbox.width, px);
    let free = -Infinity;
    for (const { x, label, tone } of block.marks ?? []) {
      const left = Math.round(chart.valToPos(x, "x", true));
      ctx.fillStyle = colour(tone ?? "muted");
      ctx.globalAlpha = tone ? 1 : 0.35;
      ctx.fillRect(left, bbox.top, px, bbox.height);
      ctx.globalAlpha = 1;
      if (plot !== block.plots[0] || (left < free && !tone)) continue;
      const width = ctx.measureText(label).width + 8 * px;
      const edge = bbox.left + bbox.width;
      const start = left <= edge && left + width > edge ? left - width : left;
      ctx.fillText(label, start + 4 * px, bbox.top + (tone ? 16 : 2) * px);
      if (!tone) free = left + width;
    }
    ctx.restore();
  }

  /** Lanes count down from the top, and each is filled from its own floor. */
  function lanes(plot: Plot): { data: number[][]; series: UPlot.Series[] } {
    return {
      data: plot.series.map(({ values }, n) => values.map((value) => (value ? 0.7 : 0) - n)),
      series: plot.series.map(({ name }, n) => ({
        label: name,
        stroke: () => colour("series-0"),
        fill: () => colour("lane"),
        fillTo: -n,
        paths: uPlot.paths.stepped!({ align: 1 }),
        points: { show: false },
        value: (_, value) => (value === null ? "" : value > -n ? "on" : "off"),
      })),
    };
  }

  function curves(plot: Plot): { data: number[][]; series: UPlot.Series[] } {
    return {
      data: plot.series.map(({ values }) => values),
      series: plot.series.map(({ name, dashed }, n) => ({
        label: name,
        stroke: () => colour(`series-${n % 5}`),
        width: 1.5,
        pxAlign: 0,
        dash: dashed ? [5 * devicePixelRatio, 4 * devicePixelRatio] : undefined,
        value: (_, value) => figure(value),
      })),
    };
  }

  function show(block: PlotsBlock, section: HTMLElement): (min: number, max: number) => void {
    const { x } = block;
    const [first, last] = [x.values[0]!, x.values.at(-1)!];
    const charts: UPlot[] = [];
    const reset = section.querySelector("button")!;
    function zoom(from: number, to: number): void {
      const [min, max] = [Math.max(from, first), Math.min(to, last)];
      if (!(max > min)) return;
      reset.disabled = min === first && max === last;
      for (const chart of charts) chart.setScale("x", { min, max });
    }
    function zoomToSelection(chart: UPlot): void {
      const { left, width } = chart.select;
      if (width > 2) zoom(chart.posToVal(left, "x"), chart.posToVal(left + width, "x"));
      for (const each of charts) each.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
    }
    reset.onclick = () => zoom(first, last);

    section.querySelectorAll<HTMLElement>(".plot").forEach((holder, n) => {
      const plot = block.plots[n]!;
      const { data, series } = plot.digital ? lanes(plot) : curves(plot);
      const height = plot.digital ? 46 + LANE_PX * series.length : 190;
      const laneNames: UPlot.Axis = {
        splits: () => series.map((_, lane) => 0.35 - lane).reverse(),
        values: () => plot.series.map(({ name }) => name).reverse(),
        grid: { show: false },
      };
      const decades: UPlot.Axis = {
        values: (_, splits) => splits.map((at) => (/^[125]e/.test(at?.toExponential()) ? figure(at) : "")),
        filter: (_, splits) => splits,
      };
      const options: UPlot.Options = {
        width: holder.clientWidth,
        height,
        padding: [8, 16, 0, 0],
        scales: {
          x: { time: false, distr: x.logarithmic ? 3 : 1, range: (_, min, max) => [min, max] },
          y: { range: plot.digital ? [0.8 - series.length, 0.9] : (_, min, max) => rangeOf(plot, min, max) },
        },
        axes: [
          axis({ size: 28, space: 80, ...(x.logarithmic && decades) }),
          axis({ size: 76, space: 22, ...(plot.digital && laneNames) }),
        ],
        series: [
          { label: x.name, value: (_, value) => (value === null ? "" : `${figure(value)} ${x.unit}`) },
          ...series,
        ],
        legend: { show: !plot.digital, mount: (_, legend) => holder.firstElementChild!.append(legend) },
        cursor: {
          y: false,
          sync: { key: section.id, filters: { pub: (type) => type === "mousemove" } },
          drag: { setScale: false },
          bind: { dblclick: () => () => (zoom(first, last), null) },
        },
        hooks: { setSelect: [zoomToSelection], draw: [(chart) => drawMarks(chart, block, plot)] },
      };
      const chart = new uPlot(options, [x.values, ...data], holder);
      charts.push(chart);
      new ResizeObserver(() => chart.setSize({ width: holder.clientWidth, height })).observe(holder);
      matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => chart.redraw());
    });
    return zoom;
  }

  const sections = [...document.querySelectorAll<HTMLElement>(".plots")];
  const zooms = sections.map((section, n) => show(blocks[n]!, section));
  for (const row of document.querySelectorAll<HTMLElement>("tr[data-zoom]")) {
    const [plots, from, to] = row.dataset.zoom!.split(" ").map(Number) as [number, number, number];
    row.onkeydown = ({ key }) => (key === "Enter" ? row.click() : undefined);
    row.onclick = () => {
      zooms[plots]?.(from, to);
      sections[plots]?.scrollIntoView({ behavior: "smooth" });
    };
  }
}
