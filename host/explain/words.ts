// How objects, faults and numbers are written for people.
import type { DeviceTable, FaultEntry, ObjectEntry } from "../tables/types.ts";

export function hex(value: number, digits: number): string {
  return value.toString(16).toUpperCase().padStart(digits, "0");
}

/** "6040h", or "6091h:01" for a member. */
export function addressText(index: number, sub: number): string {
  return `${hex(index, 4)}h${sub ? `:${hex(sub, 2)}` : ""}`;
}

export function findEntry(table: DeviceTable, index: number, sub: number): ObjectEntry | undefined {
  return table.objects.find((entry) => entry.index === index && entry.sub === sub);
}

/** "H08-00 (Speed gain)". */
export function objectTitle(entry: ObjectEntry): string {
  return `${entry.label ?? addressText(entry.index, entry.sub)} (${entry.name})`;
}

/** "1 to 20000, in 0.1 Hz", or the choices where those are all that it takes. */
export function allowedValues(entry: ObjectEntry): string {
  const choices = Object.keys(entry.options ?? {})
    .map(Number)
    .sort((a, b) => a - b);
  const onlyChoices = choices[0] === entry.min && choices.at(-1) === entry.max;
  if (onlyChoices && choices.length <= entry.max - entry.min) return listed(choices.map(String), "or");
  return `${entry.min} to ${entry.max}${entry.unit ? `, in ${entry.unit}` : ""}`;
}

export function describeFault(fault: FaultEntry): string {
  return `${fault.code} ${fault.name}. ${fault.cause} ${fault.remedy}`;
}

/** "a, b and c". */
export function listed(items: readonly string[], conjunction: "and" | "or"): string {
  return items.length < 2
    ? items.join("")
    : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

/** Edits between two words, where swapping neighbours is one. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const above = rows[i - 1]!;
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const changed = above[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1);
      row.push(Math.min(above[j]! + 1, row[j - 1]! + 1, changed, swapped ? rows[i - 2]![j - 2]! + 1 : i + j));
    }
    rows.push(row);
  }
  return rows[a.length]![b.length]!;
}

/** The candidate that a mistyped word most likely means, if one is near. */
export function closest(word: string, candidates: readonly string[]): string | undefined {
  const typed = word.slice(0, 64).toLowerCase();
  let best: string | undefined;
  let least = Math.max(1, Math.floor(typed.length / 3)) + 1;
  for (const candidate of candidates) {
    const distance = editDistance(typed, candidate.toLowerCase());
    if (distance < least) [best, least] = [candidate, distance];
  }
  return best ?? candidates.find((name) => typed.length > 2 && name.toLowerCase().startsWith(typed));
}

/** 'Did you mean "x"?', or else what there is to choose from. */
export function suggestion(word: string, candidates: readonly string[]): string {
  const near = closest(word, candidates);
  return near ? `Did you mean "${near}"?` : `Choose from ${listed(candidates, "and")}.`;
}
