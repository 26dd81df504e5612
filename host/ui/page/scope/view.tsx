import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { Toggle } from "../fields.tsx";
import { downloadCsv } from "../files.tsx";
import { useSettings, type ViewProps } from "../hooks.ts";
import type { Range } from "../plot/chart.ts";
import { Plots, useZoom } from "../plot/plots.tsx";
import { Cursors, movedCursor, type CursorTimes } from "./cursors.tsx";
import { overFrequency, overTime, rangeOf } from "./readings.ts";
import { Signals } from "./signals.tsx";
import { Toolbar, type ScopeSettings } from "./toolbar.tsx";
import { useCapture, type Acquisition, type Setup } from "./use-capture.ts";

const USUAL: ScopeSettings = {
  signals: ["profileSpeed_rpm", "speed_rpm", "followingError_rev", "torque_Nm"],
  span_s: 2,
  mode: "roll",
  signal: "profileSpeed_rpm",
  edge: "rising",
  level: 10,
  before: 0.1,
};

function setupOf({ signals, span_s, mode, ...trigger }: ScopeSettings): Setup {
  return { signals, span_s, trigger: mode === "roll" ? undefined : { ...trigger, once: mode === "single" } };
}

function stateOf({ isRunning, isFilling }: Acquisition, { trigger, signals }: Setup): string {
  if (signals.length === 0) return "Add a signal";
  if (!isRunning) return "Frozen";
  return !trigger ? "Rolling" : isFilling ? "Triggered" : "Armed";
}

/** It goes on recording behind other views, so a trigger is not missed. */
export function ScopeView({ session, isShown }: ViewProps): VNode | null {
  const [given, change] = useSettings(USUAL);
  const { signals } = given;
  const settings = { ...given, signal: signals.includes(given.signal) ? given.signal : (signals[0] ?? "") };
  const setup = setupOf(settings);
  const acquisition = useCapture(session, setup);
  const { shot } = acquisition;
  const zoom = useZoom();
  const [cursors, setCursors] = useState<CursorTimes>();
  const [isSpectrum, setSpectrum] = useState(false);
  const whole = rangeOf(shot?.setup ?? setup);
  useEffect(() => {
    zoom.set(undefined);
    setCursors(undefined);
  }, [...whole]);
  if (!isShown) return null;

  const [from, to] = zoom.range ?? whole;
  const part: Range = cursors ? [Math.min(...cursors), Math.max(...cursors)] : [from, to];
  const { plots, ...figures } = isSpectrum
    ? overFrequency(shot, signals, part)
    : overTime(shot, signals, part, cursors);
  const thirds = movedCursor(movedCursor([0, 0], (2 * from + to) / 3, 0), (from + 2 * to) / 3, 1);
  const onPick = (at_s: number): void => setCursors(cursors && movedCursor(cursors, at_s));
  const state = stateOf(acquisition, setup);
  return (
    <section class="card scope">
      <Toolbar settings={settings} change={change} acquisition={acquisition}>
        <span class={`scope-state ${state === "Armed" ? "warning" : "muted"}`} data-readout="Scope">
          {state}
        </span>
        <Toggle isOn={cursors !== undefined} onChange={(isOn) => setCursors(isOn ? thirds : undefined)}>
          Cursors
        </Toggle>
        <Toggle
          isOn={isSpectrum}
          title="Of what lies between the cursors, or else of what is shown"
          onChange={setSpectrum}
        >
          Spectrum
        </Toggle>
        <button type="button" disabled={!shot} onClick={() => downloadCsv("scope.csv", shot!.trace)}>
          CSV
        </button>
      </Toolbar>
      {!plots?.lanes.length && (
        <p class="empty">
          {shot && isSpectrum ? "A spectrum needs at least a millisecond of a signal." : "No samples yet."}
        </p>
      )}
      {!!plots?.lanes.length &&
        (isSpectrum ? (
          <Plots key="frequency" {...plots} />
        ) : (
          <Plots key="time" {...plots} zoom={zoom} onPick={onPick} />
        ))}
      {cursors && <Cursors times={cursors} range={[from, to]} onChange={setCursors} />}
      <Signals session={session} signals={signals} onChange={(signals) => change({ signals })} {...figures} />
    </section>
  );
}
