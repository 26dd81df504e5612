import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { useStatus } from "../hooks.ts";
import type { Session } from "../session.ts";

export function Power({ session, isLocked }: { session: Session; isLocked: boolean }): VNode {
  const [state, hasFault] = useStatus(session, ({ state, faults }) => [state, faults.length > 0] as const);
  const isEnabled = state === "operation enabled";
  const isTripped = state?.startsWith("fault");

  useEffect(() => {
    function onKey({ key }: KeyboardEvent): void {
      const { state, job } = session.status;
      const closesMenu = document.querySelector(":popover-open") !== null;
      if (key === "Escape" && !closesMenu && !isLocked && (job || state === "operation enabled"))
        void session.step("quickStop");
    }
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, [session, isLocked]);

  return (
    <div class="row power">
      <button
        type="button"
        class={isEnabled || isTripped ? "" : "primary"}
        disabled={isTripped}
        onClick={() => session.step(isEnabled ? "disable" : "enable")}
      >
        {isEnabled ? "Disable" : "Enable"}
      </button>
      <button
        type="button"
        class={isTripped ? "primary" : ""}
        disabled={!hasFault && !isTripped}
        onClick={() => session.step("reset")}
      >
        Reset
      </button>
      <button type="button" class="danger" title="Key Esc" onClick={() => session.step("quickStop")}>
        Quick stop
      </button>
    </div>
  );
}
