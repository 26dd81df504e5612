// Files come from the user's disk and go to it, and nowhere else.
import type { ComponentChildren, VNode } from "preact";
import { useRef } from "preact/hooks";
import { csv } from "../../report/csv.ts";
import { LIMITS } from "../../sim/rig/limits.ts";
import type { Columns } from "../protocol.ts";

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text]));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  URL.revokeObjectURL(href);
}

export function downloadCsv(name: string, columns: Columns): void {
  download(
    name,
    csv(
      Object.entries(columns).map(([name, values]) => ({ name, values })),
      12,
    ),
  );
}

export function OpenButton(props: {
  onOpen(bytes: Uint8Array, name: string): void;
  children: ComponentChildren;
}): VNode {
  const input = useRef<HTMLInputElement>(null);
  async function onChange(): Promise<void> {
    const file = input.current!.files?.[0];
    // One byte past the limit is enough for the reader to refuse it.
    if (file)
      props.onOpen(new Uint8Array(await file.slice(0, LIMITS.file_bytes + 1).arrayBuffer()), file.name);
    input.current!.value = "";
  }
  return (
    <>
      <button type="button" onClick={() => input.current!.click()}>
        {props.children}
      </button>
      <input ref={input} type="file" accept=".yaml,.yml,.json" hidden onChange={onChange} />
    </>
  );
}
