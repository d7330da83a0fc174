/** Checks that what runs at compile time drops nothing, and leaves nothing writable behind. */

import type { Span } from "../../syntax/span.ts";
import type { TypeContext } from "../../types/context.ts";
import { displayType } from "../../types/display.ts";
import { HAS_PARAM, type Ty } from "../../types/ty.ts";
import { elaborateDrops } from "../elaborate-drops.ts";
import type { Body, RvalueOf } from "../mir.ts";
import { hasDropImpl, hasInteriorMutability } from "../type-properties.ts";
import type { Reporter } from "./reporter.ts";

/** rustc looks at the value of an enum, which may hold nothing to drop, so only types that leave no doubt count. */
function surelyRunsDestructor(cx: TypeContext, ty: Ty): boolean {
  if (ty.kind === "tuple") return ty.args.some((element) => surelyRunsDestructor(cx, element));
  return ty.kind === "adt" && !ty.head.crate.isLibrary && hasDropImpl(cx, ty.head);
}

function checkLastingBorrow(report: Reporter, { borrow, place }: RvalueOf<"borrow">, span: Span): void {
  const { cx, owner } = report;
  if (!place.local.isNeverDropped || place.isIndirect || (owner.kind === "static" && owner.isMutable)) return;
  const { ty } = place;
  const help = "the value of a constant is read-only, and shared by all its uses";
  if (borrow !== "shared" && borrow !== "rawConst") {
    report.error("E0764", `mutable references are not allowed in the final value of a ${owner.kind}`, span, { help });
  } else if (
    !(ty.flags & HAS_PARAM) &&
    ty.kind === "adt" &&
    ty.head.adtKind === "struct" &&
    hasInteriorMutability(cx, ty)
  ) {
    report.error("E0492", `a ${owner.kind} cannot refer to data with interior mutability`, span, { help });
  }
}

export function checkConstantBody(report: Reporter, body: Body): void {
  for (const statement of elaborateDrops(report.cx, body).blocks.flatMap((block) => block.statements)) {
    if (statement.kind === "assign" && statement.value.kind === "borrow") {
      checkLastingBorrow(report, statement.value, statement.span);
    } else if (statement.kind === "drop" && surelyRunsDestructor(report.cx, statement.place.ty)) {
      const { ty, local } = statement.place;
      report.error("E0493", `destructor of \`${displayType(ty)}\` cannot be evaluated at compile-time`, local.span, {
        secondary: [{ span: statement.span, message: "value is dropped here" }],
      });
    }
  }
}
