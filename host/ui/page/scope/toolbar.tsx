import type { ComponentChildren, VNode } from "preact";
import { Choice, NumberField } from "../fields.tsx";
import { seconds } from "../format.ts";
import type { Trigger } from "./capture.ts";
import type { Acquisition } from "./use-capture.ts";

export interface ScopeSettings extends Omit<Trigger, "once"> {
  signals: string[];
  span_s: number;
  mode: "roll" | "repeat" | "single";
}

const SPANS = [0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10].map(
  (span_s) => [span_s, seconds(span_s)] as const,
);
const MODES = [
  ["roll", "None"],
  ["repeat", "Repeat"],
  ["single", "Single"],
] as const;
const EDGES = [
  ["rising", "rises past"],
  ["falling", "falls past"],
  ["either", "crosses"],
] as const;
const BEFORE = [0, 0.1, 0.25, 0.5, 0.9].map((part) => [part, `${100 * part} %`] as const);

interface Props {
  settings: ScopeSettings;
  change(change: Partial<ScopeSettings>): void;
  acquisition: Acquisition;
  children: ComponentChildren;
}

export function Toolbar({ settings, change, acquisition: { isRunning, run }, children }: Props): VNode {
  const { signals, span_s, mode, signal, edge, level, before } = settings;
  function onMode(mode: ScopeSettings["mode"]): void {
    change({ mode });
    run(true);
  }
  return (
    <div class="toolbar">
      <button type="button" class={isRunning ? "run" : "run primary"} onClick={() => run(!isRunning)}>
        {isRunning ? "Freeze" : "Run"}
      </button>
      <Choice label="Span" value={span_s} options={SPANS} onChange={(span_s) => change({ span_s })} />
      <Choice label="Trigger" value={mode} options={MODES} onChange={onMode} />
      {mode !== "roll" && (
        <>
          <Choice
            label="Source"
            value={signal}
            options={signals.map((name) => [name, name])}
            onChange={(signal) => change({ signal })}
          />
          <Choice label="Edge" value={edge} options={EDGES} onChange={(edge) => change({ edge })} />
          <NumberField label="Level" value={level} onChange={(level) => change({ level })} />
          <Choice label="Before" value={before} options={BEFORE} onChange={(before) => change({ before })} />
        </>
      )}
      <span class="grow" />
      {children}
    </div>
  );
}
