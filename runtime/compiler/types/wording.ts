/** Phrases that type errors share. */
import type { Def } from "../resolve/defs.ts";

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

function kindOfDef(def: Def): string {
  switch (def.kind) {
    case "adt":
      return def.adtKind;
    case "function":
      return def.hasSelf ? "method" : def.container ? "associated function" : "function";
    case "const":
      return def.container ? "associated constant" : "constant";
    case "typeAlias":
      return def.container ? "associated type" : "type alias";
    case "anonymousConst":
      return "constant";
    default:
      return def.kind;
  }
}

export function describeDef(def: Def): string {
  return `${kindOfDef(def)} \`${def.name}\``;
}

/** `a`, `b` and `c`, each in backticks. */
export function quotedList(names: readonly string[]): string {
  const quoted = names.map((name) => `\`${name}\``);
  return quoted.length > 1 ? `${quoted.slice(0, -1).join(", ")} and ${quoted[quoted.length - 1]}` : quoted.join("");
}
