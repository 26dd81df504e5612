import type { VNode } from "preact";
import { formatQuantity } from "../../../sim/rig/file/quantity.ts";
import { figure, margin } from "../../../tuning/summary.ts";
import { Card } from "../card.tsx";
import { unitsOf } from "../format.ts";
import { meaningOf } from "../parameters/list.ts";
import { saveParameters } from "../parameters/transfer.ts";
import { Plots, type PlotsProps } from "../plot/plots.tsx";
import type { Session } from "../session.ts";
import { movePlots, responsePlots } from "./curves.ts";
import type { Behaviour, Tuning } from "./sequence.ts";

function Comparison({ rows }: { rows: (string | undefined)[][] }): VNode {
  return (
    <table class="comparison">
      <thead>
        <tr>
          <td />
          <th class="right">Before</th>
          <th class="right">After</th>
        </tr>
      </thead>
      <tbody>
        {rows.map(([name, before, after]) => (
          <tr>
            <th scope="row" title={name}>
              {name}
            </th>
            <td class="right muted" title={before}>
              {before ?? "given up"}
            </td>
            <td class="right" title={after}>
              {after ?? "given up"}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function plotted(title: string, plots: PlotsProps | undefined): VNode {
  return (
    <Card title={title} class="plotted">
      {plots ? <Plots {...plots} /> : <p class="empty">The drive gave this measurement up.</p>}
    </Card>
  );
}

interface Props {
  session: Session;
  tuning: Tuning;
  isUndone: boolean;
  onUndo(): void;
}

export function Outcome({
  session,
  tuning: { result, before, after, changes },
  isUndone,
  onUndo,
}: Props): VNode {
  const { travel } = session.info;
  const both = (name: string, read: (behaviour: Behaviour) => string | undefined): (string | undefined)[] => [
    name,
    read(before),
    read(after),
  ];
  const behaviour = [
    both(
      "Settles in",
      ({ move }) => move && (move.settling_s === null ? "never" : figure(1000 * move.settling_s, "ms", 1)),
    ),
    both("Largest error", ({ move }) => move && formatQuantity(move.peakError_rev, "position", travel, 2)),
    both("Crossover", ({ loop }) => loop && margin(loop.crossover_Hz, "Hz")),
    both("Phase margin", ({ loop }) => loop && margin(loop.phaseMargin_deg, "deg")),
    both("Gain margin", ({ loop }) => loop && margin(loop.gainMargin_dB, "dB", 1)),
  ];
  const machine = {
    "Inertia ratio": figure(result.inertiaRatio, "", 2),
    Friction: figure(result.friction_Nm, "N m", 3),
    "External torque": figure(result.externalTorque_Nm, "N m", 3),
    Resonance: figure(result.resonance_Hz, "Hz"),
    Antiresonance: figure(result.antiresonance_Hz, "Hz"),
  };
  const parameters = changes.map(({ name, entry, before, after }) => [
    `${name} ${entry.name}`,
    ...[before, after].map(
      (value) =>
        ((entry.unit || entry.options) && meaningOf(entry, value, session.status.scale, travel)) ||
        String(value),
    ),
  ]);
  const actions = (
    <span class="row">
      <button type="button" class="small" onClick={onUndo}>
        {isUndone ? "Apply again" : "Undo"}
      </button>
      <button type="button" class="small" onClick={() => session.attempt(saveParameters(session))}>
        Save file
      </button>
    </span>
  );
  return (
    <div class="outcome">
      {plotted(
        "Test move",
        movePlots({ before: before.move?.trace, after: after.move?.trace }, unitsOf(travel).position),
      )}
      {plotted("Open loop", responsePlots({ before: before.loop, after: after.loop }, false))}
      <Card title="Behaviour">
        <Comparison rows={behaviour} />
      </Card>
      <Card title="Machine found">
        <dl class="facts found">
          {Object.entries(machine).map(([name, value]) => (
            <>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </>
          ))}
        </dl>
      </Card>
      <Card title={`${changes.length} parameters ${isUndone ? "put back" : "set"}`} aside={actions}>
        <div class="scrolls" tabIndex={0}>
          <Comparison rows={parameters} />
        </div>
      </Card>
    </div>
  );
}
