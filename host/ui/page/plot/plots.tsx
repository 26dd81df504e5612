import type { VNode } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import type uPlot from "uplot";
import { useLatest } from "../hooks.ts";
import { themeChanges } from "../theme.ts";
import { createChart, dataOf, type Abscissa, type ChartProps, type Lane, type Range } from "./chart.ts";
import { Zoomer } from "./zoom.ts";

function Chart(props: ChartProps): VNode {
  const { lane, x, isLast } = props;
  const [holder, legend] = [useRef<HTMLDivElement>(null), useRef<HTMLDivElement>(null)];
  const chart = useRef<uPlot>(null);
  const latest = useLatest(props);
  useLayoutEffect(() => {
    const element = holder.current!;
    const made = (chart.current = createChart(element, legend.current!, latest));
    const sizes = new ResizeObserver(() => {
      if (element.clientWidth > 0) made.setSize({ width: element.clientWidth, height: element.clientHeight });
    });
    sizes.observe(element);
    const forget = themeChanges.add(() => made.redraw());
    return () => {
      forget();
      sizes.disconnect();
      made.destroy();
    };
  }, [lane.curves.map(({ name, colour }) => name + colour).join(), isLast, x.logarithmic]);
  useLayoutEffect(() => chart.current!.setData(dataOf(props)));
  return (
    <div class="lane" style={{ flexGrow: lane.weight }}>
      <header>
        <h3>{lane.name}</h3>
        <div ref={legend} />
      </header>
      <div ref={holder} class="chart" />
    </div>
  );
}

export interface Zoom {
  range: Range | undefined;
  set(range: Range | undefined): void;
}

export function useZoom(): Zoom {
  const [range, set] = useState<Range>();
  return { range, set };
}

export interface PlotsProps {
  label: string;
  x: Abscissa;
  /** By default, from the first x to the last. */
  whole?: Range;
  lanes: Lane[];
  marks?: ChartProps["marks"];
  /** For a view that needs to know what is shown. */
  zoom?: Zoom;
  onPick?(x: number): void;
}

const HELP = "Drag or scroll to zoom, and double-click to see all. Keys: + − 0 ← →";

/** Lanes above one another, which share their x axis, pointer and zoom. */
export function Plots({ label, x, whole, lanes, marks = [], zoom: given, onPick }: PlotsProps): VNode {
  const group = useId();
  const own = useZoom();
  const zoom = given ?? own;
  const all = whole ?? [x.values[0]!, x.values[x.values.length - 1]!];
  const range = zoom.range ?? all;
  const zoomer = new Zoomer(all, range, x.logarithmic);

  /** How far across the plots the pointer is, if it is on one. */
  function partOf({ target, clientX }: MouseEvent): number | undefined {
    const box = (target as Element).closest(".u-over")?.getBoundingClientRect();
    return box && (clientX - box.left) / box.width;
  }
  function onWheel(event: WheelEvent): void {
    const part = partOf(event);
    if (part === undefined) return;
    event.preventDefault();
    zoom.set(zoomer.scaled(2 ** (event.deltaY / 300), part));
  }
  function onClick(event: MouseEvent): void {
    const part = partOf(event);
    if (part !== undefined) onPick?.(zoomer.at(part));
  }
  function onKeyDown(event: KeyboardEvent): void {
    const parts: Partial<Record<string, Range>> = {
      "+": [0.25, 0.75],
      "=": [0.25, 0.75],
      "-": [-0.5, 1.5],
      ArrowLeft: [-0.2, 0.8],
      ArrowRight: [0.2, 1.2],
    };
    const next = parts[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey || (!next && event.key !== "0")) return;
    event.preventDefault();
    zoom.set(next && zoomer.between(...next));
  }

  return (
    <div
      class="plots"
      role="group"
      aria-label={label}
      aria-description={HELP}
      tabIndex={0}
      onWheel={onWheel}
      onClick={onClick}
      onDblClick={() => zoom.set(undefined)}
      onKeyDown={onKeyDown}
    >
      {lanes.map((lane, n) => (
        <Chart
          key={lane.name}
          {...{ x, range, lane, marks, group }}
          isFirst={n === 0}
          isLast={n === lanes.length - 1}
          onSelect={zoom.set}
        />
      ))}
      {zoom.range && (
        <button type="button" class="small unzoom" title={HELP} onClick={() => zoom.set(undefined)}>
          Show all
        </button>
      )}
    </div>
  );
}
