import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { useStatus } from "./hooks.ts";
import type { Notice, Session } from "./session.ts";

function Clock({ session }: { session: Session }): VNode {
  const time = useStatus(session, ({ time_s }) => time_s.toFixed(1));
  return (
    <span class="figure" title="Simulated time">
      {time} s
    </span>
  );
}

/** What the axis is doing, or how the last thing ended. */
export function StatusBar({ session }: { session: Session }): VNode {
  const { caller, isAttached } = session.connection;
  const [notice, setNotice] = useState<Notice>({
    text: isAttached ? "Attached to the server." : "Enable the axis, then jog, home or move it.",
  });
  useEffect(() => session.notices.add(setNotice), [session]);
  const [job, buses] = useStatus(session, ({ job, buses }) => [job?.text, buses] as const);
  const { text, tone } = job && !caller.isClosed ? { text: `${job}…`, tone: undefined } : notice;
  return (
    <footer class={`status-bar ${caller.isClosed ? "lost" : ""}`}>
      <p role="status" class={tone}>
        {text}
      </p>
      {!isAttached && <span>Runs in this page</span>}
      {buses.map(({ bus, state, error }) => (
        <span class={error && "bad"}>
          {bus} {state}
        </span>
      ))}
      <Clock session={session} />
    </footer>
  );
}
