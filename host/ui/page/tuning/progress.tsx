import type { VNode } from "preact";
import { useStatus } from "../hooks.ts";
import type { Session } from "../session.ts";
import { PHASES, type Phase } from "./sequence.ts";

export function Progress({ session, phase }: { session: Session; phase: Phase | "Measuring" }): VNode {
  const job = useStatus(session, ({ job }) => job);
  return (
    <div class="card progress">
      {phase !== "Measuring" && (
        <ol>
          {PHASES.map((name) => (
            <li aria-current={name === phase}>{name}</li>
          ))}
        </ol>
      )}
      <span class="stage">{job?.stage ?? "Starting"}…</span>
      <progress aria-label="Progress" max={1} value={job?.done ?? 0} />
      <button type="button" onClick={() => session.attempt(session.call("cancel"))}>
        Cancel
      </button>
    </div>
  );
}
