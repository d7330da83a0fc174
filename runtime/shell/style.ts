const styled =
  (open: number, close: number) =>
  (text: string): string =>
    `\x1b[${open}m${text}\x1b[${close}m`;

export const bold = styled(1, 22);
export const dim = styled(2, 22);
export const red = styled(31, 39);
export const green = styled(32, 39);
export const yellow = styled(33, 39);
export const cyan = styled(36, 39);

/**
 * Keeps text and colours, and shows every other control character as a symbol. Logs, file names and scripts may come
 * from a stranger, and must not move the cursor, set the clipboard or forge a link.
 */
export function withOnlyColours(text: string): string {
  return text.replaceAll("\r\n", "\n").replace(/(\p{Cc})(\[[\d;]{0,40}m)?/gu, (all, control: string, colour = "") => {
    if (control === "\n" || control === "\t" || (control === "\x1b" && colour)) return all;
    const code = control.charCodeAt(0);
    return (code < 0x20 ? String.fromCharCode(0x2400 + code) : "\uFFFD") + colour;
  });
}

export function elapsedSince(start: number): string {
  return `${((performance.now() - start) / 1000).toFixed(2)}s`;
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Pads each cell to its column's given width, which it may exceed. */
export function row(cells: readonly string[], widths: readonly number[], separator: string): string {
  return cells
    .map((cell, column) => cell.padEnd(widths[column] ?? 0))
    .join(separator)
    .trimEnd();
}

/** Aligns rows in columns, two spaces apart. */
export function table(rows: readonly (readonly string[])[]): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((cells) => cells[column].length)));
  return rows.map((cells) => row(cells, widths, "  ")).join("\n");
}

/** `Name: value` lines, leaving out those with no value. */
export function fields(
  entries: Readonly<Record<string, string | number | bigint | boolean | undefined>>,
  indent = "",
): string {
  return Object.entries(entries)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${indent}${bold(`${name}:`)} ${value}`)
    .join("\n");
}

export function formatTime(unixSeconds: number): string {
  return new Date(unixSeconds * 1000).toISOString().replace(/\.\d+Z$/, "Z");
}
