/** Names as Anchor converts them, which logs and generated items depend on. */

function words(name: string): string[] {
  return name
    .replace(/(\p{Ll}\d*)(\p{Lu})/gu, "$1_$2")
    .replace(/(\p{Lu}\d*)(\p{Lu}\p{Ll})/gu, "$1_$2")
    .split("_")
    .filter(Boolean);
}

export function pascalCase(name: string): string {
  return words(name)
    .map((word) => word[0].toUpperCase() + word.slice(1).toLowerCase())
    .join("");
}

export function snakeCase(name: string): string {
  return words(name).join("_").toLowerCase();
}
