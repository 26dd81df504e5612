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

/** The newest of what has been said and what the axis has begun. */
function useNotice(session: Session, first: string): Notice {
  const [notice, setNotice] = useState<Notice & { isJob?: boolean }>({ text: first });
  useEffect(() => session.notices.add(setNotice), [session]);
  useEffect(() => {
    let last: string | undefined;
    return session.changes.add(() => {
      const job = session.status.job?.text;
      if (job === last) return;
      last = job;
      setNotice((shown) => (job ? { text: `${job}…`, isJob: true } : shown.isJob ? { text: "" } : shown));
    });
  }, [session]);
  return notice;
}

export function StatusBar({ session }: { session: Session }): VNode {
  const { caller, isAttached } = session.connection;
  const { text, tone } = useNotice(
    session,
    isAttached ? "Attached to the server." : "Enable the axis, then jog, home or move it.",
  );
  const buses = useStatus(session, ({ buses }) => buses);
  if (caller.closure !== undefined)
    return (
      <footer class="status-bar lost">
        <p role="status" class="bad">
          {caller.closure}
        </p>
      </footer>
    );
  return (
    <footer class="status-bar">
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
