import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { Draft } from "../fields.tsx";
import { useLatest } from "../hooks.ts";
import type { Parameter } from "./list.ts";

interface Props {
  parameter: Parameter;
  value: number | string | undefined;
  meaning: string;
  /** Only if the value differs from it. */
  usual: number | string | undefined;
  isChosen: boolean;
  isRefused: boolean;
  onChoose(): void;
  onCommit(text: string): void;
}

/** The list has hundreds of rows and is refreshed all the time, so one is drawn only when it has changed. */
export function Row(props: Props): VNode {
  const { parameter, value, meaning, usual, isChosen, isRefused } = props;
  const latest = useLatest(props);
  return useMemo(() => {
    const { entry, address, within } = parameter;
    const [text, name] = [String(value ?? ""), `${entry.label ?? address} ${entry.name}`];
    // The list is one stop for the Tab key, and the arrows move within it.
    const tabIndex = isChosen ? 0 : -1;
    return (
      <tr
        class={`${isChosen ? "chosen" : ""} ${usual === undefined ? "" : "changed"}`}
        onFocusIn={() => latest.current.onChoose()}
        onClick={({ currentTarget }) => currentTarget.querySelector("input")!.focus()}
      >
        <td class="figure muted">{entry.label ?? address}</td>
        <th scope="row" class={entry.inert ? "muted" : ""} title={entry.name}>
          {within && <span class="muted">{within}: </span>}
          {entry.name}
        </th>
        <td>
          {entry.access === "ro" || entry.type === "text" ? (
            <input
              type="text"
              class="figure"
              readOnly
              aria-label={name}
              tabIndex={tabIndex}
              value={text}
              title={text}
            />
          ) : (
            <Draft
              aria-label={name}
              tabIndex={tabIndex}
              value={text}
              invalid={isRefused}
              onCommit={(typed) => latest.current.onCommit(typed)}
            />
          )}
        </td>
        <td class="muted" title={meaning}>
          {meaning}
        </td>
        <td class="figure right muted">{usual}</td>
      </tr>
    );
  }, [parameter, value, meaning, usual, isChosen, isRefused]);
}

export function moveBetweenRows(event: KeyboardEvent): void {
  const by = { ArrowUp: -1, ArrowDown: 1, PageUp: -15, PageDown: 15 }[event.key];
  if (!by) return;
  event.preventDefault();
  const inputs = [...(event.currentTarget as Element).querySelectorAll("input")];
  const next =
    inputs[Math.max(0, Math.min(inputs.length - 1, inputs.indexOf(event.target as HTMLInputElement) + by))];
  next?.focus();
  next?.select();
}
