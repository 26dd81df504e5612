import type { VNode } from "preact";
import type { State } from "../../../explain/cia402.ts";
import { capitalised, fixed, unitsOf } from "../format.ts";
import { useStatus } from "../hooks.ts";
import type { Session } from "../session.ts";

export function toneOf(state: State | null): string {
  if (state?.startsWith("fault")) return "bad";
  return state === "operation enabled" ? "good" : state === "quick stop active" ? "warning" : "";
}

/** The drive's own figures, as a master would read them. */
export function Readouts({ session }: { session: Session }): VNode {
  const { position, speed } = unitsOf(session.info.travel);
  const { state, fault, figures } = useStatus(session, (status) => ({
    state: status.state,
    fault: status.faults[0],
    figures: [
      ["Position", fixed(status.position_rev * position.perBase, 1e-4 * position.perBase), position.name],
      ["Speed", fixed((status.speed_rpm / 60) * speed.perBase, 0.01 * speed.perBase), speed.name],
      [
        "Following error",
        fixed(status.followingError_rev * position.perBase, 1e-4 * position.perBase),
        position.name,
      ],
      ["Torque", fixed(status.torque_Nm, 1e-3 * session.info.ratedTorque_Nm), "N m"],
    ],
  }));
  const faultText = fault ? `${fault.code} ${fault.name}` : "No fault";
  return (
    <section>
      <p class={`state ${toneOf(state)}`} title={faultText} aria-live="polite">
        <strong>{capitalised(state ?? "unknown state")}</strong>
        <span class={fault && (fault.class === "warning" ? "warning" : "bad")}>{faultText}</span>
      </p>
      <dl class="readouts">
        {figures.map(([name, value, unit]) => (
          <div>
            <dt>{name}</dt>
            <dd>
              <span class="figure" data-readout={name}>
                {value}
              </span>{" "}
              <span class="unit">{unit}</span>
            </dd>
          </div>
        ))}
      </dl>
    </section>
  );
}
