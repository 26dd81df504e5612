// Writes the AssemblyScript side of a fault table.
import type { FaultRow } from "./schema.ts";

const MAX_FAULTS = 128;
const SEVERITY = { warning: 1, stop: 2, severe: 3 };

/** The module that a device's code imports as "generated/faults". */
export function emitFaults(rows: FaultRow[]): string {
  if (rows.length > MAX_FAULTS) throw new Error(`A table can have ${MAX_FAULTS} faults, not ${rows.length}.`);
  const words = rows.flatMap((row) => [
    row.number,
    row.errorCode,
    SEVERITY[row.class] | (+row.resettable << 8),
  ]);
  const bindings = rows.flatMap((row, n) =>
    [row.trigger ?? []].flat().map((trigger) => `  faults.bind(Cause.${trigger}, ${n});`),
  );
  return `import { Cause } from "../../../drive/cause";
import { Faults } from "../../../drive/faults";

const ROWS = memory.data<u16>([${words.join(", ")}]);

export const enum Alarm {
${rows.flatMap((row, n) => (row.key ? `  ${row.key} = ${n},` : [])).join("\n")}
}

export function declareFaults(faults: Faults): void {
  faults.useTable(ROWS, ${rows.length});
${bindings.join("\n")}
}
`;
}
