import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { useStatus } from "../hooks.ts";
import type { Session } from "../session.ts";
import { Defects } from "./defects.tsx";
import { Load } from "./load.tsx";
import { Motion } from "./motion.tsx";
import { Power } from "./power.tsx";
import { Readouts } from "./readouts.tsx";

/** Stays beside every view, so that one can move the axis while watching the scope. */
export function Sidebar({ session }: { session: Session }): VNode {
  const hasMaster = useStatus(session, ({ buses }) => buses.some(({ cyclic }) => cyclic));
  const [insists, setInsists] = useState(false);
  const isLocked = hasMaster && !insists;
  return (
    <aside class="sidebar" aria-label="Control">
      <Readouts session={session} />
      {hasMaster && (
        <div class="note">
          <p>A master drives this axis. Its process data overwrite commands from here.</p>
          <label>
            <input type="checkbox" checked={insists} onChange={() => setInsists(!insists)} /> Show the
            controls anyway
          </label>
        </div>
      )}
      <fieldset hidden={isLocked}>
        <Power session={session} isLocked={isLocked} />
        <Motion session={session} />
      </fieldset>
      <Load session={session} />
      <Defects session={session} />
    </aside>
  );
}
