import type { VNode } from "preact";
import type { Terminal } from "../../protocol.ts";
import { Card, Lamp } from "../card.tsx";
import { changeMachine } from "../control/load.tsx";
import { Choice } from "../fields.tsx";
import { useStatus } from "../hooks.ts";
import type { Session } from "../session.ts";

const FORCINGS = [
  [null, "wired"],
  [true, "on"],
  [false, "off"],
] as const;

function row(prefix: string, { number, on, function: job, normallyClosed }: Terminal, more?: VNode): VNode {
  return (
    <li>
      <Lamp isOn={on} tone="good" />
      <span class="figure muted">
        {prefix}
        {number}
      </span>
      <span
        class={`grow ${job === "None" ? "muted" : ""}`}
        title={normallyClosed ? `${job}, normally closed` : job}
      >
        {job}
        {normallyClosed && " (NC)"}
      </span>
      {more}
    </li>
  );
}

export function Terminals({ session }: { session: Session }): VNode {
  const { inputs, outputs, forced } = useStatus(session, ({ inputs, outputs, machine }) => ({
    inputs,
    outputs,
    forced: machine.inputs,
  }));
  function forcing(number: number): VNode {
    const force = (level: boolean | null): Promise<void> =>
      changeMachine(
        session,
        { inputs: { [number]: level } },
        `DI${number} ${level === null ? "follows its sensor" : `is forced ${level ? "on" : "off"}`}.`,
      );
    return (
      <Choice<boolean | null>
        bare
        label={`Force DI${number}`}
        value={forced[number] ?? null}
        options={FORCINGS}
        onChange={force}
      />
    );
  }
  return (
    <Card title="Inputs and outputs" class="terminals">
      <ul class="lamps">
        {inputs.map((input) => row("DI", input, forcing(input.number)))}
        {outputs.map((output) => row("DO", output))}
      </ul>
    </Card>
  );
}
