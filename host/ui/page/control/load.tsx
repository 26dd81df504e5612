import type { VNode } from "preact";
import type { Machine } from "../../../sim/machine-keys.ts";
import { NumberField } from "../fields.tsx";
import { useStatus } from "../hooks.ts";
import type { Session } from "../session.ts";

export async function changeMachine(session: Session, machine: Machine, text: string): Promise<void> {
  if (await session.attempt(session.call("set", { machine }))) session.say(text);
}

export function Load({ session }: { session: Session }): VNode {
  const machine = useStatus(session, ({ machine }) => machine);
  const field = (
    key: "inertiaRatio" | "friction_Nm" | "externalTorque_Nm" | "resonance_Hz",
    label: string,
    unit: string,
    none?: string,
  ): VNode => {
    const set = (value: number | null): Promise<void> =>
      changeMachine(
        session,
        { [key]: value },
        `${label} is now ${value === null ? none : `${value} ${unit}`}.`,
      );
    return (
      <NumberField
        label={label}
        unit={unit}
        value={machine[key]}
        onChange={set}
        none={none ? { word: none, onChoose: () => set(null) } : undefined}
      />
    );
  };
  return (
    <section aria-label="Load">
      <h2>Load</h2>
      <div class="row">
        {field("inertiaRatio", "Inertia", "× rotor")}
        {field("resonance_Hz", "Resonance", "Hz", "none")}
      </div>
      <div class="row">
        {field("friction_Nm", "Friction", "N m")}
        {field("externalTorque_Nm", "External torque", "N m")}
      </div>
    </section>
  );
}
