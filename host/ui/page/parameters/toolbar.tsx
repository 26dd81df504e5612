import type { VNode } from "preact";
import { Choice, Toggle } from "../fields.tsx";
import { OpenButton } from "../files.tsx";
import type { Session } from "../session.ts";
import { storeCommands } from "./store.ts";
import { saveParameters, storeParameters } from "./transfer.ts";

export interface Filter {
  query: string;
  /** Empty for all. */
  group: string;
  onlyChanged: boolean;
}

interface Props {
  session: Session;
  filter: Filter;
  groups: string[];
  changedCount: number;
  onFilter(change: Partial<Filter>): void;
  onLoad(bytes: Uint8Array, file: string): void;
}

export function Toolbar({ session, filter, groups, changedCount, onFilter, onLoad }: Props): VNode {
  return (
    <div class="toolbar">
      <input
        type="search"
        class="grow"
        aria-label="Search parameters"
        placeholder="Search names, numbers and help"
        value={filter.query}
        onInput={({ currentTarget }) => onFilter({ query: currentTarget.value })}
        // Here Escape clears the search, and is no quick stop.
        onKeyDown={(event) => event.key === "Escape" && filter.query && event.stopPropagation()}
      />
      <Choice
        bare
        label="Group"
        value={filter.group}
        options={[["", "All groups"], ...groups.map((name) => [name, name] as const)]}
        onChange={(group) => onFilter({ group })}
      />
      <Toggle isOn={filter.onlyChanged} onChange={(onlyChanged) => onFilter({ onlyChanged })}>
        Changed ({changedCount})
      </Toggle>
      <OpenButton onOpen={onLoad}>Load file…</OpenButton>
      <button type="button" onClick={() => session.attempt(saveParameters(session))}>
        Save file
      </button>
      {storeCommands(session.table).length > 0 && (
        <button type="button" onClick={() => session.attempt(storeParameters(session))}>
          Store in drive
        </button>
      )}
    </div>
  );
}
