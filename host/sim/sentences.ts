import type { DeviceTable } from "../tables/types.ts";

type Values = [a: number, b: number, c: number, d: number];

/** By kind of report: what follows "The drive", with the cause and the remedy. */
export type Sentences = Partial<Record<number, (table: DeviceTable, ...values: Values) => string>>;

/** Gives a line for the log, if the report is one of those that `sentences` knows. */
export function narrator(
  sentences: Sentences,
): (table: DeviceTable, what: number, ...values: Values) => string | undefined {
  return (table, what, ...values) => {
    const news = sentences[what]?.(table, ...values);
    return news && `The drive ${news}`;
  };
}
