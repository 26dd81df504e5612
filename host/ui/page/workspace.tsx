import { Fragment, type ComponentChildren, type VNode } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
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
const TAKES_DIGITS = "input[type=text], input[type=search], select";

function FaultCount({ session }: { session: Session }): VNode | null {
  const classes = useStatus(session, ({ faults }) => faults.map((fault) => fault.class));
  if (classes.length === 0) return null;
  return <span class={`badge ${classes[0] === "warning" ? "warning" : "bad"}`}>{classes.length}</span>;
}

function Tabs({
  session,
  view,
  onView,
}: {
  session: Session;
  view: ViewName;
  onView(name: ViewName): void;
}): VNode {
  function goTo(name: ViewName): void {
    onView(name);
    document.getElementById(`tab-${name}`)!.focus();
  }
  function onArrow({ key }: KeyboardEvent): void {
    const by = { ArrowLeft: -1, ArrowRight: 1 }[key];
    if (by) goTo(NAMES.at((NAMES.indexOf(view) + by) % NAMES.length)!);
  }
  useEffect(() => {
    function onDigit({ key, target, ctrlKey, altKey, metaKey }: KeyboardEvent): void {
      const name = NAMES[Number(key) - 1];
      if (name && !(ctrlKey || altKey || metaKey || (target as Element).matches(TAKES_DIGITS))) goTo(name);
    }
    addEventListener("keydown", onDigit);
    return () => removeEventListener("keydown", onDigit);
  }, []);
  return (
    <nav role="tablist" aria-label="Views" onKeyDown={onArrow}>
      {NAMES.map((name, n) => (
        <button
          type="button"
          role="tab"
          id={`tab-${name}`}
          title={`Key ${n + 1}`}
          aria-selected={name === view}
          tabIndex={name === view ? 0 : -1}
          onClick={() => onView(name)}
        >
          {name}
          {name === "Faults" && <FaultCount session={session} />}
        </button>
      ))}
    </nav>
  );
}

/** A view starts when it is first shown, and then stays. */
function Views({ session, view }: { session: Session; view: ViewName }): VNode {
  const opened = useMemo(() => new Set<ViewName>(), []).add(view);
  return (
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
  );
}

/** With another session all below the header starts anew, and the header keeps the focus. */
export function Workspace({ session, children }: { session: Session; children: ComponentChildren }): VNode {
  const [view, setView] = useState<ViewName>("Axis");
  usePoll(session, true, STATUS_PERIOD_ms, () => session.refresh());
  return (
    <div class="workspace">
      <header class="top">
        <span class="brand">
          <img src="icon.svg" alt="" />
          servocore
        </span>
        <Tabs session={session} view={view} onView={setView} />
        {children}
        <button
          type="button"
          class="theme"
          aria-label="Light or dark"
          title="Light or dark"
          onClick={toggleTheme}
        />
      </header>
      <Fragment key={session}>
        <Views session={session} view={view} />
        <Sidebar session={session} />
        <StatusBar session={session} />
      </Fragment>
    </div>
  );
}
