import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";

interface DraftProps {
  value: string;
  onCommit(text: string): void;
  "aria-label"?: string;
  placeholder?: string;
  tabIndex?: number;
  invalid?: boolean;
}

/** Text that takes effect on Enter or on leaving it. Until then, a live value does not overwrite it. */
export function Draft({ value, onCommit, invalid, ...rest }: DraftProps): VNode {
  const [draft, setDraft] = useState<string>();
  function commit(): void {
    if (draft !== undefined) onCommit(draft.trim());
    setDraft(undefined);
  }
  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === "Enter") commit();
    if (event.key !== "Escape" || draft === undefined) return;
    event.stopPropagation();
    setDraft(undefined);
  }
  return (
    <input
      {...rest}
      type="text"
      class="figure"
      autocomplete="off"
      spellcheck={false}
      aria-invalid={invalid}
      value={draft ?? value}
      onInput={({ currentTarget }) => setDraft(currentTarget.value)}
      onKeyDown={onKeyDown}
      onBlur={commit}
    />
  );
}

interface NumberProps {
  label: string;
  unit?: string;
  value: number | null;
  onChange(value: number): void;
  /** Allows an empty field, which shows this word. */
  none?: { word: string; onChoose(): void };
}

export function NumberField({ label, unit, value, onChange, none }: NumberProps): VNode {
  const [mistake, setMistake] = useState<string>();
  function onCommit(text: string): void {
    const isNumber = text !== "" && Number.isFinite(Number(text));
    setMistake(isNumber || (none && text === "") ? undefined : `"${text.slice(0, 20)}" is not a number.`);
    if (isNumber) onChange(Number(text));
    else if (text === "") none?.onChoose();
  }
  return (
    <label class="field">
      <span>{label}</span>
      <span class="with-unit">
        <Draft
          aria-label={label}
          value={String(value ?? "")}
          placeholder={none?.word}
          invalid={mistake !== undefined}
          onCommit={onCommit}
        />
        {unit && <span class="unit">{unit}</span>}
      </span>
      {mistake && (
        <small class="bad" role="alert">
          {mistake}
        </small>
      )}
    </label>
  );
}

interface ChoiceProps<T> {
  label: string;
  /** The label is for screen readers alone. */
  bare?: boolean;
  value: T;
  options: readonly (readonly [value: T, text: string])[];
  onChange(value: T): void;
}

export function Choice<T>({ label, bare, value, options, onChange }: ChoiceProps<T>): VNode {
  const select = (
    <select
      aria-label={label}
      title={options.find(([each]) => each === value)?.[1]}
      value={String(value)}
      onChange={({ currentTarget }) => onChange(options[currentTarget.selectedIndex]![0])}
    >
      {options.map(([each, text]) => (
        <option value={String(each)}>{text}</option>
      ))}
    </select>
  );
  return bare ? (
    select
  ) : (
    <label class="field">
      <span>{label}</span>
      {select}
    </label>
  );
}

export function Toggle(props: {
  isOn: boolean;
  onChange(isOn: boolean): void;
  title?: string;
  children: ComponentChildren;
}): VNode {
  return (
    <button
      type="button"
      title={props.title}
      aria-pressed={props.isOn}
      onClick={() => props.onChange(!props.isOn)}
    >
      {props.children}
    </button>
  );
}
