/** Lines up columns two spaces apart. */
export function table(rows: readonly (readonly string[])[], indentation = ''): string {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  const pad = (cell: string, column: number): string => cell.padEnd(widths[column]);
  return rows.map((row) => indentation + row.map(pad).join('  ').trimEnd()).join('\n');
}
