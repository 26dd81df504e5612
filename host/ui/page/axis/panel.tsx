import type { VNode } from "preact";
import type { KeyName } from "../../../sim/panel.ts";
import { Card, Lamp } from "../card.tsx";
import { HoldButton } from "../hold-button.tsx";
import { capitalised } from "../format.ts";
import { useStatus } from "../hooks.ts";
import type { Session } from "../session.ts";
import { Segments } from "./segments.tsx";

/** By image, in the order of `readDisplay`. An image that is not here has digits and keys. */
const LEDS: Partial<Record<string, Record<string, string>>> = {
  ismk: { PWR: "good", RUN: "good", ERR: "bad", BUS: "accent" },
  amd530b: { POWER: "good", ALM: "bad" },
};

const KEYS: Record<KeyName, string> = { mode: "MODE", up: "▲", down: "▼", shift: "◀", set: "SET" };

export function Panel({ session }: { session: Session }): VNode {
  const [digits, bus] = useStatus(session, ({ digits, bus_V }) => [digits, bus_V.toFixed(0)] as const);
  const leds = LEDS[session.table.image];
  const hold = (key: KeyName | null): Promise<unknown> => session.attempt(session.call("key", { key }));
  return (
    <Card
      title="Drive"
      aside={
        <span class="muted">
          DC bus <b class="figure">{bus} V</b>
        </span>
      }
    >
      {leds ? (
        <ul class="face leds">
          {Object.entries(leds).map(([name, tone], n) => (
            <li>
              <Lamp isOn={digits[n]?.character === "*"} tone={tone} />
              {name}
            </li>
          ))}
        </ul>
      ) : (
        <div class="face">
          <Segments digits={digits} />
          <div class="keys">
            {(Object.keys(KEYS) as KeyName[]).map((key) => (
              <HoldButton
                aria-label={`${capitalised(key)} key`}
                onHold={() => hold(key)}
                onRelease={() => hold(null)}
              >
                {KEYS[key]}
              </HoldButton>
            ))}
          </div>
        </div>
      )}
    </Card>
  );
}
