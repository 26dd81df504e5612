import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Card } from "../card.tsx";
import { download } from "../files.tsx";
import { usePoll, type ViewProps } from "../hooks.ts";

const KEPT_LINES = 1000;
const REFRESH_ms = 300;

/** The log of all axes. It follows the newest line unless the reader has scrolled away. */
export function Log({ session, isShown }: ViewProps): VNode {
  const [{ lines, next }, setLog] = useState({ lines: [] as string[], next: 0 });
  usePoll(session, isShown, REFRESH_ms, async () => {
    const more = await session.connection.caller.call("log", { after: next });
    if (more.next !== next) setLog({ lines: [...lines, ...more.lines].slice(-KEPT_LINES), next: more.next });
  });
  const box = useRef<HTMLDivElement>(null);
  const follows = useRef(true);
  useLayoutEffect(() => {
    if (follows.current) box.current!.scrollTop = box.current!.scrollHeight;
  }, [next, isShown]);
  function onScroll(): void {
    const { scrollTop, scrollHeight, clientHeight } = box.current!;
    follows.current = scrollHeight - scrollTop - clientHeight < 8;
  }
  const save = (
    <button
      type="button"
      class="small"
      disabled={next === 0}
      onClick={() => download("log.txt", `${lines.join("\n")}\n`)}
    >
      Save
    </button>
  );
  return (
    <Card title={session.connection.isAttached ? "Bus log" : "Log"} class="log" aside={save}>
      <div ref={box} class="scrolls" role="log" tabIndex={0} onScroll={onScroll}>
        {next === 0 && <p class="empty">Faults, refusals and changes of the bus's state appear here.</p>}
        {lines.map((line, n) => {
          const [, time, text] = /^\s*(\S+ s)\s+(.*)$/s.exec(line) ?? [];
          return (
            <p key={next - lines.length + n} class="line">
              <span class="figure muted right">{time}</span>
              <span>{text ?? line}</span>
            </p>
          );
        })}
      </div>
    </Card>
  );
}
