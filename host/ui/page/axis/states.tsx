import type { VNode } from "preact";
import { STATE_NAMES, STATES } from "../../../explain/cia402.ts";
import { Card } from "../card.tsx";
import { toneOf } from "../control/readouts.tsx";
import { capitalised } from "../format.ts";
import { useStatus } from "../hooks.ts";
import type { Session } from "../session.ts";

const MODE_NAMES: Partial<Record<number, string>> = {
  0: "None",
  1: "Profile position",
  3: "Profile velocity",
  4: "Profile torque",
  6: "Homing",
  7: "Interpolated position",
  8: "Cyclic position",
  9: "Cyclic velocity",
  10: "Cyclic torque",
};

export function States({ session }: { session: Session }): VNode {
  const { state, mode, buses } = useStatus(session, ({ state, mode, buses }) => ({ state, mode, buses }));
  return (
    <Card title="State" aside={<span class="muted">CiA 402</span>}>
      <ol class="states">
        {STATE_NAMES.map((name) => (
          <li class={name === state ? toneOf(state) || "accent" : ""} aria-current={name === state}>
            {capitalised(name)}
          </li>
        ))}
      </ol>
      <p class="muted advice">{state && STATES[state].next}</p>
      <dl class="facts">
        <dt>Mode {mode}</dt>
        <dd>{MODE_NAMES[mode] ?? "The maker's own"}</dd>
        {buses.length === 0 && (
          <>
            <dt>Bus</dt>
            <dd>None</dd>
          </>
        )}
        {buses.map(({ bus, state, error, cyclic }) => (
          <>
            <dt>{bus}</dt>
            <dd class={error ? "bad" : cyclic ? "good" : ""}>
              {state ?? "Listening"}
              {error && `, ${error}`}
            </dd>
          </>
        ))}
      </dl>
    </Card>
  );
}
