import type { ComponentChildren, VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { AxisView } from "./axis/view.tsx";
import { Sidebar } from "./control/sidebar.tsx";
import { FaultsView } from "./faults/view.tsx";
import { usePoll, useStatus } from "./hooks.ts";
import { ParametersView } from "./parameters/view.tsx";
import { ScopeView } from "./scope/view.tsx";
import type { Session } from "./session.ts";
import { StatusBar } from "./status-bar.tsx";
import { toggleTheme } from "./theme.ts";
import { TuningView } from "./tuning/view.tsx";

const VIEWS = {
  Axis: AxisView,
  Scope: ScopeView,
  Parameters: ParametersView,
  Tuning: TuningView,
  Faults: FaultsView,
};
type ViewName = keyof typeof VIEWS;
const NAMES = Object.keys(VIEWS) as ViewName[];
const STATUS_PERIOD_ms = 30;

/** It stays when another axis is chosen. */
let lastView: ViewName = "Axis";

function FaultCount({ session }: { session: Session }): VNode | null {
  const classes = useStatus(session, ({ faults }) => faults.map((fault) => fault.class));
  if (classes.length === 0) return null;
  return <span class={`badge ${classes[0] === "warning" ? "warning" : "bad"}`}>{classes.length}</span>;
}

export function Workspace({ session, children }: { session: Session; children: ComponentChildren }): VNode {
  const [view, setView] = useState(lastView);
  const [opened] = useState(() => new Set<ViewName>());
  opened.add((lastView = view));
  usePoll(session, true, STATUS_PERIOD_ms, () => session.refresh());

  function goTo(name: ViewName): void {
    setView(name);
    document.getElementById(`tab-${name}`)!.focus();
  }
  function onTabKey({ key }: KeyboardEvent): void {
    const by = { ArrowLeft: -1, ArrowRight: 1 }[key];
    if (by) goTo(NAMES.at((NAMES.indexOf(view) + by) % NAMES.length)!);
  }
  useEffect(() => {
    function onKey({ key, target, ctrlKey, altKey, metaKey }: KeyboardEvent): void {
      const name = NAMES[Number(key) - 1];
      if (
        name &&
        !(ctrlKey || altKey || metaKey) &&
        !(target as Element).matches("input[type=text], input[type=search], input[list], select")
      )
        goTo(name);
    }
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, []);

  return (
    <div class="workspace">
      <header class="top">
        <span class="brand">
          <img src="icon.svg" alt="" />
          servocore
        </span>
        <nav role="tablist" aria-label="Views" onKeyDown={onTabKey}>
          {NAMES.map((name, n) => (
            <button
              type="button"
              role="tab"
              id={`tab-${name}`}
              title={`Key ${n + 1}`}
              aria-selected={name === view}
              tabIndex={name === view ? 0 : -1}
              onClick={() => setView(name)}
            >
              {name}
              {name === "Faults" && <FaultCount session={session} />}
            </button>
          ))}
        </nav>
        {children}
        <button
          type="button"
          class="theme"
          aria-label="Light or dark"
          title="Light or dark"
          onClick={toggleTheme}
        />
      </header>
      <main>
        {NAMES.filter((name) => opened.has(name)).map((name) => {
          const View = VIEWS[name];
          return (
            <div
              key={name}
              class={`view ${name.toLowerCase()}-view`}
              role="tabpanel"
              aria-labelledby={`tab-${name}`}
              hidden={name !== view}
            >
              <View session={session} isShown={name === view} />
            </div>
          );
        })}
      </main>
      <Sidebar session={session} />
      <StatusBar session={session} />
    </div>
  );
}
