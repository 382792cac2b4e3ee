// Tables for a person to read.

/** To the second digit of the standard error, past which a mean says nothing. */
export function withError({ mean, standardError }: { readonly mean: number; readonly standardError: number }): string {
  if (!Number.isFinite(mean)) return Number.isNaN(mean) ? "-" : "infinite";
  const rounding = 1e-9 * Math.abs(mean);
  if (!(standardError > rounding)) return String(Number(mean.toPrecision(4)));
  const decimals = 1 - Math.floor(Math.log10(standardError));
  if (decimals > 6 || decimals < -4) return `${mean.toExponential(2)} (${standardError.toExponential(1)})`;
  return `${mean.toFixed(Math.max(decimals, 0))} (${standardError.toFixed(Math.max(decimals, 0))})`;
}

/** Columns two spaces apart. A row may be short. */
export function aligned(rows: readonly (readonly string[])[]): string {
  const widths = rows[0].map((_, j) => Math.max(...rows.map((row) => row[j]?.length ?? 0)));
  const line = (row: readonly string[]): string =>
    row
      .map((cell, j) => cell.padEnd(widths[j]))
      .join("  ")
      .trimEnd();
  return `${rows.map(line).join("\n")}\n`;
}
