/** Checks that each place that is changed or moved from allows it. This depends only on the place's path. */
import type { DiagnosticDetails } from "../../diagnostics.ts";
import type { Local } from "../../resolve/body.ts";
import type { Span } from "../../syntax/span.ts";
import { displayType } from "../../types/display.ts";
import { implementsTrait } from "../../types/queries.ts";
import type { Ty } from "../../types/ty.ts";
import type { ClosureKind } from "../../types/typed-tree.ts";
import type { Body, RvalueOf } from "../mir.ts";
import type { MirLocal, Place } from "../place.ts";
import { hasDropImpl, isBox } from "../type-properties.ts";
import { type Access, isMutableBorrow, visitStatement } from "../visit.ts";
import { describePlace, makeMutable, placeName } from "./describe.ts";
import type { Reporter } from "./reporter.ts";

export interface PermissionCheck {
  readonly report: Reporter;
  readonly body: Body;
  /** The variables that have needed their `mut` so far. */
  readonly mutated: Set<Local>;
  /** For a closure, the way of calling it that its body must allow. */
  readonly callKind: ClosureKind;
}

/** If a temporary holds what an overloaded `*` or `[]` gave, which of them and on what type. */
function overloadedSource({ blocks }: Body, local: MirLocal): { isIndex: boolean; ty: Ty } | undefined {
  if (local.role !== "temporary") return undefined;
  const definition = blocks
    .flatMap((block) => block.statements)
    .find((each) => each.kind === "assign" && each.place === local.place);
  const callee =
    definition?.kind === "assign" && definition.value.kind === "call" ? definition.value.callee.ty : undefined;
  const trait =
    callee?.kind === "function" && callee.head.kind === "function" ? callee.head.container?.attributes.lang : undefined;
  return callee && /^(deref|index)/.test(trait ?? "")
    ? { isIndex: trait?.startsWith("index") ?? false, ty: callee.args[0] }
    : undefined;
}

function describeOverloaded({ isIndex, ty }: { isIndex: boolean; ty: Ty }): string {
  return `${isIndex ? "index" : "dereference"} of \`${displayType(ty)}\``;
}

/** Why a place cannot be changed: the words that follow its name, and what to do about it. */
interface Obstacle extends DiagnosticDetails {
  readonly reason: string;
}

function pointerObstacle({ body }: PermissionCheck, pointer: Place): Obstacle {
  if (pointer.local.staticDef && !pointer.base) return { reason: "it is an immutable static" };
  if (pointer.local.guarded && !pointer.base) return { reason: "it is immutable for the pattern guard" };
  const overloaded = pointer.base ? undefined : overloadedSource(body, pointer.local);
  if (overloaded) {
    const help = `\`${displayType(overloaded.ty)}\` does not implement \`${overloaded.isIndex ? "IndexMut" : "DerefMut"}\``;
    return { reason: `it is in ${overloaded.isIndex ? "an" : "a"} ${describeOverloaded(overloaded)}`, help };
  }
  if (pointer.ty.kind === "pointer") return { reason: "it is behind a `*const` pointer" };
  const name = placeName(pointer);
  const secondary =
    pointer.base || !name ? [] : [{ span: pointer.local.span, message: `\`${name}\` is a \`&\` reference` }];
  return {
    reason: "it is behind a `&` reference",
    secondary,
    help: `${describePlace(pointer, "the reference")} would have to be \`&mut\``,
  };
}

/** Behind a `&mut`, the path to that reference need only be unshared, and not itself mutable. */
function mutationObstacle(check: PermissionCheck, target: Place): Obstacle | undefined {
  let needsMutableRoot = true;
  for (let place = target; place.base; place = place.base) {
    const pointer = place.base.ty;
    if (place.step?.kind !== "deref" || isBox(pointer)) continue;
    if (!pointer.head) return pointerObstacle(check, place.base);
    if (pointer.kind === "pointer") return undefined;
    needsMutableRoot = false;
  }
  const { variable, role } = target.local;
  if (variable && needsMutableRoot) {
    check.mutated.add(variable);
    if (!variable.isMutable)
      return {
        reason: `${target.base ? `\`${variable.name}\`` : "it"} is not declared as mutable`,
        ...makeMutable(variable),
      };
  }
  if (role !== "captured" || check.callKind !== "fn") return undefined;
  return {
    reason: "it is a captured variable in a `Fn` closure",
    help: "a closure that changes what it captures must be passed as `FnMut`",
  };
}

function checkMutation(check: PermissionCheck, place: Place, access: Access, span: Span): void {
  // Whether a whole variable may be assigned depends on whether it already has been, which the move checker knows.
  if (access === "assign" && !place.base && place.local.role !== "captured") return;
  const obstacle = mutationObstacle(check, place);
  if (!obstacle) return;
  const { reason, ...details } = obstacle;
  const name = describePlace(place, "data");
  if (access === "assign") {
    check.report.error("E0594", `cannot assign to ${name}, as ${reason}`, span, { label: "cannot assign", ...details });
  } else if (!details.fixes || check.report.isNew(place.local.variable)) {
    check.report.error("E0596", `cannot borrow ${name} as mutable, as ${reason}`, span, {
      label: "cannot borrow as mutable",
      ...details,
    });
  }
}

function moveObstacle(
  { report, body, callKind }: PermissionCheck,
  moved: Place,
): [code: string, what: string] | undefined {
  const name = describePlace(moved, "a value");
  for (const { base, step } of moved.path()) {
    if (!base || !step) continue;
    const { ty } = base;
    if (step.kind === "deref" && !isBox(ty)) {
      const overloaded = base.base ? undefined : overloadedSource(body, base.local);
      if (overloaded) return ["E0507", describeOverloaded(overloaded)];
      if (base.local.guarded) return ["E0507", `${name} in pattern guard`];
      if (base.local.staticDef) return ["E0507", `static item ${name}`];
      const pointer = ty.kind === "pointer" ? "a raw pointer" : `a ${ty.head ? "mutable" : "shared"} reference`;
      return ["E0507", `${name}, which is behind ${pointer}`];
    }
    if (step.kind === "field" && ty.kind === "adt" && hasDropImpl(report.cx, ty.head)) {
      return ["E0509", `type \`${displayType(ty)}\`, which implements the \`Drop\` trait`];
    }
    if (step.kind === "index" || ty.kind === "slice")
      return ["E0508", `type \`${displayType(ty)}\`, a non-copy ${ty.kind}`];
  }
  if (moved.local.role !== "captured" || callKind === "fnOnce") return undefined;
  return ["E0507", `${name}, a captured variable in an \`${callKind === "fn" ? "Fn" : "FnMut"}\` closure`];
}

function checkMove(check: PermissionCheck, place: Place, span: Span): void {
  const { report } = check;
  // Moving out of a slice is reported as that, even though the slice is also behind a reference.
  const isFromSlice = place.base?.ty.kind === "slice";
  const obstacle = isFromSlice
    ? ["E0508", `type \`${displayType((place.base as Place).ty)}\`, a non-copy slice`]
    : moveObstacle(check, place);
  if (!obstacle) return;
  const canClone = implementsTrait(report.cx, report.owner, report.cx.langTrait("clone"), [place.ty]);
  report.error(obstacle[0], `cannot move out of ${obstacle[1]}`, span, {
    label: `\`${displayType(place.ty)}\` is moved rather than copied`,
    help: `borrow it with \`&\`${canClone ? ", or copy it with `.clone()`" : ""}`,
  });
}

/** Only a boxed `FnOnce` may be moved without a known size. */
function checkUnsizedArgument({ report }: PermissionCheck, { callee, args: [first] }: RvalueOf<"call">): void {
  if (
    first?.kind !== "move" ||
    first.ty.kind !== "dyn" ||
    (callee.ty.kind === "function" && callee.ty.head.name === "call_once")
  )
    return;
  report.error("E0161", `cannot move a value of type \`${displayType(first.ty)}\``, first.span, {
    label: "its size is not known",
    help: "have the method take `self: Box<Self>`",
  });
}

export function checkPermissions(check: PermissionCheck): void {
  for (const statement of check.body.blocks.flatMap((block) => block.statements)) {
    if (statement.kind !== "assign") continue;
    const { value } = statement;
    if (value.kind === "call") checkUnsizedArgument(check, value);
    // The closure's own body is checked against the variables that it captures.
    if (value.kind === "borrow" && value.capture && !(value.place.local.role === "captured" && check.callKind === "fn"))
      continue;
    visitStatement(statement, (place, access, span) => {
      if (access === "move") checkMove(check, place, value.kind === "use" ? statement.span : span);
      else if (access === "assign" || isMutableBorrow(access)) checkMutation(check, place, access, span);
    });
  }
}
