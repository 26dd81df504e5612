import type { DeviceTable, FaultEntry } from "../tables/types.ts";

function plain(code: string): string {
  return code.toUpperCase().replace(/^ER\./, "E").replace(/\s/g, "");
}

/** The fault with a code, in any letter case. A code with no subcode means all that share the rest. */
export function findFaults(table: DeviceTable, code: string): FaultEntry[] {
  const exact = table.faults.filter((fault) => plain(fault.code) === plain(code));
  return exact.length
    ? exact
    : table.faults.filter((fault) => plain(fault.code).split(".")[0] === plain(code));
}

export function consequenceOf(fault: FaultEntry): string {
  if (fault.class === "warning") return "A warning: the drive stays enabled.";
  const stop =
    fault.class === "severe" ? "The power goes off at once." : "The drive makes a controlled stop.";
  return `${stop} ${fault.resettable ? "A fault reset clears it once the cause has gone." : "Only a power cycle clears it."}`;
}
