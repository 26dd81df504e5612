// The build's proof that each object does something, and that each fault can happen.
import type { FaultRow, ObjectRow } from "./schema.ts";

function capitalised(key: string): string {
  return key[0]!.toUpperCase() + key.slice(1);
}

export function setterName(key: string): string {
  return `set${capitalised(key)}`;
}

function withoutComments(source: string): string {
  return source.replace(/\/\*[^]*?\*\/|\/\/.*/g, "");
}

/** Throws unless the device's source uses each object, or its row says why not. */
export function checkObjectsBound(rows: ObjectRow[], deviceSource: string): void {
  const code = withoutComments(deviceSource);
  const problems = rows.flatMap((row) => {
    const used = row.key && new RegExp(`\\b(od|Slot)\\.(${row.key}|${setterName(row.key)})\\b`).test(code);
    const onlyShown = row.shows && !row.drives && row.access !== "rw";
    const bound = used || onlyShown || row.alias || row.usedBy || row.value !== undefined;
    if (row.inert) return used || row.drives || row.shows ? `${row.id} is marked inert, but it is used.` : [];
    return bound
      ? []
      : `${row.id} is neither bound nor marked inert: nothing reads od.${row.key ?? "<key>"}.`;
  });
  if (problems.length) throw new Error(problems.join("\n"));
}

/** Throws unless something raises each fault: the core by its trigger, the device by its key, or the board. */
export function checkFaultsRaised(rows: FaultRow[], deviceSource: string): void {
  const code = withoutComments(deviceSource);
  const problems = rows.flatMap((row, n) => {
    if (rows.findIndex((other) => other.number === row.number) < n) return `${row.code} repeats a number.`;
    const used = row.key && new RegExp(`\\bAlarm\\.${row.key}\\b`).test(code);
    return used || row.trigger || row.selfTest ? [] : `Nothing raises ${row.code}.`;
  });
  if (problems.length) throw new Error(problems.join("\n"));
}
