/** Checks that a function needs no more of the lifetimes in its signature than that signature promises. */
import type { Def, GenericParam } from "../../resolve/defs.ts";
import { traitOfPath, traitPaths, writtenBounds } from "../../types/generics.ts";
import type { Ty } from "../../types/ty.ts";
import type { Reporter } from "../checks/reporter.ts";
import type { Boundary, Universal } from "./boundary.ts";
import { blame, CALLER, type Cause, type RegionGraph, STATIC } from "./regions.ts";
import { hasOutlivesBound, lifetimeBounds } from "./templates.ts";
import type { TypeBound } from "./traits.ts";

function describe({ name, parameter }: Universal): string {
  if (name) return `\`${name}\``;
  return parameter?.variable ? `the lifetime in the type of \`${parameter.variable.name}\`` : "an elided lifetime";
}

function reportTooShort(
  report: Reporter,
  from: Universal,
  to: Universal,
  isStatic: boolean,
  { kind, span }: Cause,
): void {
  const variable = from.parameter?.variable;
  const secondary = from.parameter
    ? [{ span: from.parameter.span, message: "this is only borrowed for the call" }]
    : [];
  if (to.choices) {
    report.error("E0700", "hidden type captures lifetime that does not appear in bounds", span, {
      secondary,
      help: `add \`+ ${from.name ?? "'_"}\` to the \`impl\` type`,
    });
  } else if (!from.name && to.name && !isStatic && variable && variable.name !== "self") {
    report.error("E0621", `explicit lifetime required in the type of \`${variable.name}\``, span, {
      label: `lifetime \`${to.name}\` required`,
      help: `write \`${to.name}\` in the type of \`${variable.name}\``,
    });
  } else if (kind === "argument" && isStatic && variable) {
    report.error("E0521", "borrowed data escapes outside of function", span, {
      label: `this requires \`${variable.name}\` to be borrowed for \`'static\``,
      secondary,
    });
  } else {
    const help =
      from.name && to.name && !isStatic
        ? `add the bound \`${from.name}: ${to.name}\``
        : "give both the same named lifetime";
    report.error(undefined, "lifetime may not live long enough", span, {
      label: `this requires ${describe(from)} to outlive ${describe(to)}`,
      help: isStatic ? undefined : help,
    });
  }
}

export function checkUniversals(report: Reporter, graph: RegionGraph, { universals, promises }: Boundary): void {
  let known: RegionGraph | undefined;
  for (const [region, from] of universals) {
    if (region === STATIC || region === CALLER || from.choices) continue;
    const reached = graph.reach(region);
    for (const target of reached.keys()) {
      const to = universals.get(target);
      if (!to || target === CALLER || target === region) continue;
      known ??= promises?.();
      const promised = (known as RegionGraph).reach(region);
      if ([STATIC, target, ...(to.choices ?? [])].some((enough) => promised.has(enough))) continue;
      reportTooShort(report, from, to, target === STATIC, blame(reached, target) as Cause);
      return;
    }
  }
}

function mayBeStatic(owner: Def, param: GenericParam): boolean {
  const bounds = writtenBounds(owner, param);
  const traits = [
    ...traitPaths(bounds).flatMap((path) => traitOfPath(path) ?? []),
    ...(param.owner.kind === "trait" ? [param.owner] : []),
  ];
  return lifetimeBounds(bounds).length > 0 || traits.some(hasOutlivesBound);
}

function paramsIn(ty: Ty): GenericParam[] {
  if (ty.kind === "param") return ty.head.kind === "typeParam" ? [ty.head] : [];
  return ty.kind === "adt" || ty.kind === "tuple" || ty.kind === "array" ? ty.args.flatMap(paramsIn) : [];
}

/** Only bounds that come to `'static` are checked. */
export function checkTypeBounds(report: Reporter, graph: RegionGraph, bounds: readonly TypeBound[]): void {
  for (const { ty, region, cause } of bounds) {
    const param = paramsIn(ty).find((each) => !mayBeStatic(report.owner, each));
    if (!param || !graph.reach(region).has(STATIC) || !report.isNew(param)) continue;
    report.error("E0310", `the parameter type \`${param.name}\` may not live long enough`, cause.span, {
      label: "this requires it to hold no borrowed data",
      help: `add the bound \`${param.name}: 'static\``,
    });
  }
}
