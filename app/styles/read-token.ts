/** A design token's value under the current theme, with short hex colours written out as Monaco needs them. */
export function readToken(name: string): string {
  const value = getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
  return /^#[0-9a-f]{3,4}$/i.test(value) ? value.replace(/[0-9a-f]/gi, "$&$&") : value;
}

/** Monaco and xterm measure a character once, so they must not start on the fallback font. */
export async function loadCodeFont(): Promise<void> {
  await document.fonts.load(`13px ${readToken("font-code")}`).catch(() => undefined);
}
