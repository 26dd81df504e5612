import type { VNode } from "preact";
import { rounded } from "../../../sim/rig/file/quantity.ts";
import { Card } from "../card.tsx";
import { toneOf } from "../control/readouts.tsx";
import { fixed } from "../format.ts";
import { useStatus } from "../hooks.ts";
import type { Session } from "../session.ts";
import { spanOf, strokeOf, ticksOf, type Span } from "./stroke.ts";

/** Where the middle of the carriage is at the ends of the stroke, and half its width. */
const [LEFT, RIGHT, HALF] = [172, 948, 32];
const THREAD = 9;

function Motor({ angle_rev, tone }: { angle_rev: number; tone: string }): VNode {
  return (
    <g class={`motor ${tone}`}>
      <rect class="metal" x="96" y="37" width="24" height="18" rx="2" />
      <rect class="body" x="4" y="14" width="92" height="64" rx="7" />
      <path class="fins" d="M66 22v48M74 22v48M82 22v48" />
      <circle class="rotor" cx="34" cy="46" r="20" />
      <path class="pointer" d="M34 46V30" transform={`rotate(${360 * (angle_rev % 1)} 34 46)`} />
    </g>
  );
}

/** The machine as it truly stands, whatever the drive believes. */
export function Drawing({ session }: { session: Session }): VNode {
  const { machine, tone, motor_rev, load_rev } = useStatus(session, ({ machine, state, shaft }) => ({
    machine,
    tone: toneOf(state),
    motor_rev: Number(shaft.position_rev.toFixed(3)),
    load_rev: Number(shaft.loadPosition_rev.toFixed(5)),
  }));
  const { unit, perTurn } = session.info.travel;
  const [from, to] = strokeOf(machine, load_rev);
  const x = (at_rev: number): number => LEFT + ((RIGHT - LEFT) * (at_rev - from)) / (to - from);

  function sensor(name: string, kind: string, span: Span | undefined, y = 84): VNode | undefined {
    if (!span || span[1] < from || span[0] > to) return undefined;
    const [left, right] = [x(Math.max(from, span[0])), x(Math.min(to, span[1]))];
    const isOn = load_rev >= span[0] && load_rev <= span[1];
    return (
      <g class={`sensor ${kind} ${isOn ? "on" : ""}`}>
        <rect x={left} y="77" width={Math.max(2, right - left)} height="7" rx="2" />
        <text x={(left + right) / 2} y={y + 13}>
          {name}
        </text>
      </g>
    );
  }

  const limits = spanOf(machine.limitSwitches_rev);
  const stops = (spanOf(machine.hardStops_rev) ?? []).flatMap((at, n) =>
    at >= from && at <= to ? x(at) + (n ? HALF : -HALF - 8) : [],
  );
  const threads = Array.from(
    { length: 96 },
    (_, n) => `M${120 + THREAD * (n + 1 - (motor_rev - Math.floor(motor_rev)))} 41l4 10`,
  );
  const where = `${fixed(load_rev * perTurn, 1e-4 * perTurn)} ${unit}`;
  return (
    <Card
      title="Machine"
      class="drawing"
      aside={
        <span class="muted">
          True position{" "}
          <b class="figure" data-readout="True position">
            {where}
          </b>
        </span>
      }
    >
      <svg
        viewBox="0 8 1000 124"
        role="img"
        aria-label="The carriage on its screw, with its switches and stops"
      >
        <rect class="metal" x="96" y="68" width="900" height="6" rx="2" />
        <rect class="metal" x="118" y="41" width="872" height="10" />
        <path class="threads" d={threads.join("")} />
        <rect class="metal" x="988" y="32" width="8" height="40" rx="2" />
        <Motor angle_rev={motor_rev} tone={tone} />
        {stops.map((left) => (
          <rect class="stop" x={left} y="24" width="8" height="44" rx="2">
            <title>Hard stop</title>
          </rect>
        ))}
        {sensor("− limit", "warning", limits && [-Infinity, limits[0]])}
        {sensor("+ limit", "warning", limits && [limits[1], Infinity])}
        {sensor("Home", "good", spanOf(machine.homeSwitch_rev))}
        {sensor("Probe", "accent", spanOf(machine.probe_rev))}
        <g
          class={`carriage ${machine.heldSpeed_rpm === 0 ? "jammed" : ""}`}
          transform={`translate(${x(load_rev)})`}
        >
          <rect x={-HALF} y="22" width={2 * HALF} height="45" rx="5" />
          <path d="M-6 66h12l-6 11z" />
          {[-20, 20].map((cx) => [31, 58].map((cy) => <circle cx={cx} cy={cy} r="2.5" />))}
        </g>
        <g class="ruler">
          <path d={`M${LEFT} 106H${RIGHT}`} />
          {ticksOf([from * perTurn, to * perTurn]).map((tick) => (
            <g transform={`translate(${x(tick / perTurn)})`}>
              <path d="M0 106v6" />
              <text y="126">{rounded(tick, 6)}</text>
            </g>
          ))}
          <text x={RIGHT + 32} y="126">
            {unit}
          </text>
        </g>
      </svg>
    </Card>
  );
}
