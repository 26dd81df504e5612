import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { addressText, objectTitle } from "../../../explain/words.ts";
import { SIGNAL_NAMES } from "../../../sim/signals.ts";
import { MOST_SIGNALS } from "../../protocol.ts";
import { seriesColour } from "../plot/lanes.ts";
import type { Session } from "../session.ts";

interface Props {
  session: Session;
  signals: string[];
  onChange(signals: string[]): void;
  headings: string[];
  figuresOf(signal: string): string[];
}

function Adder({ session: { table }, signals, onChange }: Props): VNode {
  const groups = useMemo(() => {
    const own = SIGNAL_NAMES.map((name) => [name, name] as const);
    const objects = table.objects
      .filter(({ access, type }) => access !== "wo" && type !== "text")
      .map((entry) => [entry.label ?? addressText(entry.index, entry.sub), objectTitle(entry)] as const);
    return Object.entries({
      "The firmware's loops": own.filter(([name]) => !name.includes(".")),
      "The machine's truth": own.filter(([name]) => name.includes(".")),
      Objects: objects,
    }).map(([label, names]) => (
      <optgroup label={label}>
        {names.map(([name, text]) => (
          <option value={name}>{text}</option>
        ))}
      </optgroup>
    ));
  }, [table]);
  // With a button of its own, the arrow keys can pass over signals without adding them.
  function onSubmit(event: SubmitEvent): void {
    event.preventDefault();
    const name = new FormData(event.currentTarget as HTMLFormElement).get("signal") as string;
    if (!signals.includes(name)) onChange([...signals, name]);
  }
  return (
    <form class="adder" onSubmit={onSubmit}>
      <select name="signal" aria-label="Signal to add">
        {groups}
      </select>
      <button
        type="submit"
        class="small"
        disabled={signals.length >= MOST_SIGNALS}
        title={`Up to ${MOST_SIGNALS} signals`}
      >
        Add
      </button>
    </form>
  );
}

/** The scope's channels, each with its figures. */
export function Signals(props: Props): VNode {
  const { signals, onChange, headings, figuresOf } = props;
  return (
    <table class="signals" aria-label="Signals">
      <thead>
        <tr>
          <td>
            <Adder {...props} />
          </td>
          {headings.map((heading) => (
            <th class="right">{heading}</th>
          ))}
          <td />
        </tr>
      </thead>
      <tbody>
        {signals.map((name, n) => (
          <tr key={name}>
            <th scope="row">
              <span class="swatch" style={{ background: `var(--${seriesColour(n)})` }} />
              {name}
            </th>
            {figuresOf(name).map((text) => (
              <td class="figure right">{text}</td>
            ))}
            <td class="right">
              <button
                type="button"
                class="plain"
                aria-label={`Remove ${name}`}
                onClick={() => onChange(signals.filter((other) => other !== name))}
              >
                ×
              </button>
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
