import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { consequenceOf } from "../../../explain/faults.ts";
import type { FaultEntry } from "../../../tables/types.ts";
import type { Columns, PastFault } from "../../protocol.ts";
import { Card } from "../card.tsx";
import { fixed, unitsOf } from "../format.ts";
import { usePoll, useStatus, type ViewProps } from "../hooks.ts";
import type { Session } from "../session.ts";
import { BlackBox } from "./black-box.tsx";
import { Log } from "./log.tsx";

const REFRESH_ms = 500;

function toneOf(fault: FaultEntry): string {
  return fault.class === "warning" ? "warning" : "bad";
}

function Present({ session }: { session: Session }): VNode {
  const faults = useStatus(session, ({ faults }) => faults);
  return (
    <Card title="Present" class="present">
      <div class="scrolls" tabIndex={faults.length ? 0 : -1}>
        {faults.length === 0 && <p class="note good">No fault and no warning stands.</p>}
        {faults.map((fault) => (
          <article class={`note ${toneOf(fault)}`}>
            <h3>
              {fault.code} {fault.name}
            </h3>
            <dl class="facts">
              <dt>Cause</dt>
              <dd>{fault.cause}</dd>
              <dt>Remedy</dt>
              <dd>{fault.remedy}</dd>
              <dt>Effect</dt>
              <dd>{consequenceOf(fault)}</dd>
            </dl>
          </article>
        ))}
      </div>
    </Card>
  );
}

function History({ session, history }: { session: Session; history: PastFault[] }): VNode {
  const { position, speed } = unitsOf(session.info.travel);
  return (
    <Card title="History" class="history">
      {history.length === 0 ? (
        <p class="empty">No fault since the start.</p>
      ) : (
        <div class="scrolls" tabIndex={0}>
          <table>
            <thead>
              <tr>
                <th class="right">Time</th>
                <th>Fault</th>
                <th class="right">At {position.name}</th>
                <th class="right">{speed.name}</th>
              </tr>
            </thead>
            <tbody>
              {history.toReversed().map(({ time_s, fault, shaft }) => (
                <tr title={`${fault.cause} ${fault.remedy}`}>
                  <td class="figure right muted">{time_s.toFixed(3)} s</td>
                  <td>
                    <b class={toneOf(fault)}>{fault.code}</b> {fault.name}
                  </td>
                  <td class="figure right">
                    {fixed(shaft.loadPosition_rev * position.perBase, 1e-3 * position.perBase)}
                  </td>
                  <td class="figure right">
                    {fixed((shaft.speed_rpm / 60) * speed.perBase, 0.01 * speed.perBase)}
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
    </Card>
  );
}

export function FaultsView({ session, isShown }: ViewProps): VNode {
  const [history, setHistory] = useState<PastFault[]>([]);
  const [trace, setTrace] = useState<Columns | null>(null);
  usePoll(session, isShown, REFRESH_ms, async () => {
    setHistory(await session.call("history"));
    const latest = await session.call("blackBox");
    if (JSON.stringify(latest) !== JSON.stringify(trace)) setTrace(latest);
  });
  return (
    <>
      <div class="stack">
        <Present session={session} />
        <History session={session} history={history} />
        <Log session={session} isShown={isShown} />
      </div>
      <BlackBox trace={trace} />
    </>
  );
}
