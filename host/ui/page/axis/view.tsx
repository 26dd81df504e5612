import type { VNode } from "preact";
import type { ViewProps } from "../hooks.ts";
import { Drawing } from "./drawing.tsx";
import { Panel } from "./panel.tsx";
import { States } from "./states.tsx";
import { Terminals } from "./terminals.tsx";
import { Controlword, Statusword } from "./words.tsx";

export function AxisView({ session, isShown }: ViewProps): VNode | null {
  if (!isShown) return null;
  return (
    <>
      <Drawing session={session} />
      <div class="stack">
        <Panel session={session} />
        <Terminals session={session} />
      </div>
      <States session={session} />
      <Controlword session={session} />
      <Statusword session={session} />
    </>
  );
}
