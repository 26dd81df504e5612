import type { VNode } from "preact";
import { STEPS_PER_SECOND } from "../../../generated/codes.ts";
import { hertz, seconds } from "../format.ts";
import type { Range } from "../plot/chart.ts";

export type CursorTimes = readonly [a_s: number, b_s: number];

export const CURSOR_NAMES = ["A", "B"];
const SLIDER_PLACES = 400;

/** With one of the two at the sample that is nearest to a time. By default it is the nearer one. */
export function movedCursor(times: CursorTimes, to_s: number, which?: number): CursorTimes {
  const [a, b] = times;
  const at_s = Math.round(to_s * STEPS_PER_SECOND) / STEPS_PER_SECOND;
  return (which ?? Number(Math.abs(b - to_s) < Math.abs(a - to_s))) ? [a, at_s] : [at_s, b];
}

export function Cursors({
  times,
  range: [min, max],
  onChange,
}: {
  times: CursorTimes;
  range: Range;
  onChange(times: CursorTimes): void;
}): VNode {
  const apart_s = Math.abs(times[1] - times[0]);
  const inSteps = (time_s: number): number => Math.round(time_s * STEPS_PER_SECOND);
  return (
    <div class="cursors">
      {CURSOR_NAMES.map((name, n) => (
        <label>
          {name}
          <input
            type="range"
            aria-label={`Cursor ${name}`}
            aria-valuetext={seconds(times[n]!)}
            min={inSteps(min)}
            max={inSteps(max)}
            step={Math.max(1, inSteps((max - min) / SLIDER_PLACES))}
            value={inSteps(times[n]!)}
            onInput={({ currentTarget }) =>
              onChange(movedCursor(times, currentTarget.valueAsNumber / STEPS_PER_SECOND, n))
            }
          />
          <span class="figure">{seconds(times[n]!)}</span>
        </label>
      ))}
      <span class="figure apart">
        Δ {seconds(apart_s)}
        {apart_s > 0 && `, ${hertz(1 / apart_s)}`}
      </span>
    </div>
  );
}
