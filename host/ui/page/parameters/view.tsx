import type { VNode } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";
import { objectTitle } from "../../../explain/words.ts";
import type { Values } from "../../protocol.ts";
import { usePoll, useSettings, type ViewProps } from "../hooks.ts";
import { Details } from "./details.tsx";
import { isChanged, meaningOf, parametersOf, parseValue, search, type Parameter } from "./list.ts";
import { moveBetweenRows, Row } from "./row.tsx";
import { Toolbar, type Filter } from "./toolbar.tsx";
import { loadParameters } from "./transfer.ts";

const REFRESH_ms = 500;

export function ParametersView({ session, isShown }: ViewProps): VNode | null {
  const all = useMemo(() => parametersOf(session.table), [session]);
  const [known, setKnown] = useState<{ values: Values; defaults: Values }>();
  const [filter, onFilter] = useSettings<Filter>({ query: "", group: "", onlyChanged: false });
  const [picked, pick] = useState<Parameter>();
  const [refused, setRefused] = useState<{ parameter?: Parameter; reasons: string[] }>({ reasons: [] });
  const writes = useRef(0);
  async function refresh(): Promise<void> {
    const defaults = known?.defaults ?? (await session.call("defaults"));
    const before = writes.current;
    const values = await session.call("values");
    // What was read across a write may be older than what is shown.
    if (writes.current === before) setKnown({ values, defaults });
  }
  usePoll(session, isShown, REFRESH_ms, refresh);
  if (!known) return null;

  const { values, defaults } = known;
  const changed = new Set(all.filter((each) => isChanged(each, values, defaults)));
  const shown = search(all, filter.query).filter(
    (each) => (!filter.group || each.group === filter.group) && (!filter.onlyChanged || changed.has(each)),
  );
  const chosen = picked && shown.includes(picked) ? picked : shown[0];
  const meaning = ({ entry }: Parameter, value: Values[string] | undefined): string =>
    meaningOf(entry, value, session.status.scale, session.info.travel);

  async function write(parameter: Parameter, text: string): Promise<void> {
    const { entry, address } = parameter;
    try {
      const { value } = await session.call("write", { object: address, value: parseValue(text) });
      writes.current++;
      setKnown({ defaults, values: { ...values, ...(value !== null && { [address]: value }) } });
      setRefused({ reasons: [] });
      const later = entry.effect === "power-on" ? " It takes effect at the next power-on." : "";
      session.say(
        `${objectTitle(entry)} ${value === null ? "is written" : `is now ${value}`}.${later}`,
        "good",
      );
    } catch (error) {
      setRefused({ parameter, reasons: [(error as Error).message] });
      session.say(`${objectTitle(entry)} is unchanged.`, "bad");
    }
  }
  async function onLoad(bytes: Uint8Array, file: string): Promise<void> {
    setRefused({
      reasons: await loadParameters(session, bytes, file).catch(({ message }: Error) => [message]),
    });
  }

  return (
    <>
      <Toolbar
        {...{ session, filter, onFilter, onLoad }}
        groups={[...new Set(all.map(({ group }) => group))]}
        changedCount={changed.size}
      />
      <div class="card list">
        <table aria-label="Parameters">
          <thead>
            <tr>
              <th>Object</th>
              <th>Name</th>
              <th class="right">Raw value</th>
              <th>Meaning</th>
              <th class="right">Default</th>
            </tr>
          </thead>
          <tbody onKeyDown={moveBetweenRows}>
            {shown.map((each) => (
              <Row
                key={each.address}
                parameter={each}
                value={values[each.address]}
                meaning={meaning(each, values[each.address])}
                usual={changed.has(each) ? defaults[each.address] : undefined}
                isChosen={each === chosen}
                isRefused={each === refused.parameter}
                onChoose={() => pick(each)}
                onCommit={(text) => write(each, text)}
              />
            ))}
          </tbody>
        </table>
        {!chosen && <p class="empty">No parameter fits.</p>}
      </div>
      <section class="card details" aria-label="Details">
        {refused.reasons.map((reason) => (
          <p class="note bad" role="alert">
            {reason}
          </p>
        ))}
        {chosen && (
          <Details
            parameter={chosen}
            value={values[chosen.address]}
            usual={defaults[chosen.address]}
            meaningOf={(value) => meaning(chosen, value)}
            onWrite={(value) => write(chosen, String(value))}
          />
        )}
      </section>
    </>
  );
}
