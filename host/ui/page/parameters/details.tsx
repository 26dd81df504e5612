import type { VNode } from "preact";
import { accessOf, namesOf, optionsOf } from "../../../explain/objects.ts";
import { allowedValues } from "../../../explain/words.ts";
import { capitalised } from "../format.ts";
import type { Parameter } from "./list.ts";

interface Props {
  parameter: Parameter;
  value: number | string | undefined;
  usual: number | string | undefined;
  meaningOf(value: number | string | undefined): string;
  onWrite(value: number): void;
}

export function Details({ parameter: { entry, within }, value, usual, meaningOf, onWrite }: Props): VNode {
  const isWritable = entry.access !== "ro";
  const hasDefault = isWritable && !entry.live && typeof usual === "number";
  const options = optionsOf(entry);
  return (
    <>
      <h3>{entry.name}</h3>
      <p class="muted">{[namesOf(entry), within].filter(Boolean).join(" · ")}</p>
      {entry.help && <p>{entry.help}</p>}
      {entry.inert && <p class="note">This has no effect here. {entry.inert}</p>}
      <dl class="facts">
        <dt>Type</dt>
        <dd>{entry.type}</dd>
        {isWritable && (
          <>
            <dt>Takes</dt>
            <dd>{allowedValues(entry)}</dd>
          </>
        )}
        {!isWritable && entry.unit && (
          <>
            <dt>Unit</dt>
            <dd>{entry.unit}</dd>
          </>
        )}
        {hasDefault && (
          <>
            <dt>Default</dt>
            <dd>
              {usual} {meaningOf(usual) && <span class="muted">({meaningOf(usual)})</span>}
            </dd>
          </>
        )}
        <dt>Access</dt>
        <dd>{capitalised(accessOf(entry).join("; "))}</dd>
      </dl>
      {options.length > 0 && (
        <div class="options" role="group" aria-label="Choices">
          {options.map(([each, meaning]) => (
            <button
              type="button"
              aria-pressed={each === value}
              disabled={!isWritable}
              onClick={() => onWrite(each)}
            >
              <span class="figure">{each}</span>
              {meaning}
            </button>
          ))}
        </div>
      )}
      {hasDefault && (
        <button type="button" disabled={value === usual} onClick={() => onWrite(usual)}>
          Back to the default
        </button>
      )}
    </>
  );
}
