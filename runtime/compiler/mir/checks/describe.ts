/** Names places as the user would write them. */
import type { Fix } from "../../diagnostics.ts";
import type { Local } from "../../resolve/body.ts";
import type { Place } from "../place.ts";

function spell(place: Place, isBase: boolean): string | undefined {
  const { base, step, local } = place;
  if (!base || !step) return local.variable?.name;
  if (step.kind === "deref") {
    const named = base.base ? undefined : (local.staticDef ?? local.guarded);
    if (named) return named.name;
    const pointer = spell(base, isBase);
    return isBase || pointer === undefined ? pointer : `*${pointer}`;
  }
  const whole = spell(base, true);
  if (whole === undefined) return undefined;
  if (step.kind !== "field") return `${whole}[${step.kind === "index" ? "_" : ".."}]`;
  const variant = step.variant ?? (base.ty.kind === "adt" ? base.ty.head.variants[0] : undefined);
  return `${whole}.${variant?.fields[step.index].name ?? step.index}`;
}

/** Undefined for a temporary and its parts. */
export function placeName(place: Place): string | undefined {
  return spell(place, false);
}

/** The name in backticks, or `fallback`. */
export function describePlace(place: Place, fallback = "value"): string {
  const name = placeName(place);
  return name === undefined ? fallback : `\`${name}\``;
}

export function makeMutable({ name, span }: Local): { help: string; fixes: Fix[] } {
  const title = `declare it as \`mut ${name}\``;
  return {
    help: title,
    fixes: span.expansion ? [] : [{ title, edits: [{ span: { ...span, end: span.start }, text: "mut " }] }],
  };
}
