/** Lines of a plain-text table. The columns numbered in `rightAligned` are for figures. */
export function columns(rows: readonly string[][], rightAligned: readonly number[] = []): string[] {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, n) => (widths[n] = Math.max(widths[n] ?? 0, cell.length)));
  const padded = (cell: string, n: number): string =>
    rightAligned.includes(n) ? cell.padStart(widths[n]!) : cell.padEnd(widths[n]!);
  return rows.map((row) => row.map(padded).join("  ").trimEnd());
}
