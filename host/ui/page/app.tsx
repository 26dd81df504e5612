import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { attach, connect, runInPage, type Connection } from "./connect.ts";
import { useLatest } from "./hooks.ts";
import { RigPicker } from "./rig-picker.tsx";
import { Session } from "./session.ts";
import { Workspace } from "./workspace.tsx";

const RETRY_ms = 1000;

/** Holds the connection and the chosen axis. What fails to open leaves them as they were. */
export function App(): VNode {
  const [session, setSession] = useState<Session>();
  const [failure, setFailure] = useState<string>();
  const latest = useLatest(session);

  async function show(opening: Connection | Promise<Connection>, axis = 1): Promise<void> {
    const next = await Session.open(await opening, axis);
    if (latest.current?.connection !== next.connection) latest.current?.connection.close();
    latest.current = next;
    setSession(next);
  }

  useEffect(() => void show(connect()).catch(({ message }: Error) => setFailure(message)), []);

  useEffect(() => {
    if (!session?.connection.isAttached) return;
    let isTrying = false;
    const timer = setInterval(async () => {
      if (isTrying || !session.connection.caller.isClosed) return;
      isTrying = true;
      await show(attach(), session.info.axis).catch(() => (isTrying = false));
    }, RETRY_ms);
    return () => clearInterval(timer);
  }, [session]);

  if (!session)
    return (
      <p class={`empty ${failure ? "bad" : ""}`} role="status">
        {failure ?? "Starting the drives…"}
      </p>
    );
  return (
    <Workspace session={session}>
      <RigPicker
        session={session}
        onAxis={(axis) => session.attempt(show(session.connection, axis))}
        onRig={(file, bytes) => session.attempt(show(runInPage({ file, bytes })))}
      />
    </Workspace>
  );
}
