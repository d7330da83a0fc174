import { NEVER, type Ty } from "../ty.ts";
import type { TypedExpr } from "../typed-tree.ts";
import type { Checker } from "./checker.ts";
import { coerce, coercionTarget, functionPointerFor, tryCoerce, valueSpan } from "./coerce.ts";

interface Branch {
  value: TypedExpr;
  readonly store: (value: TypedExpr) => void;
}

/** Finds the common type of an `if`'s branches, a `match`'s arms, an array's elements or a loop's breaks. */
export class Merger {
  private readonly branches: Branch[] = [];
  private readonly isFixed: boolean;
  private merged: Ty | undefined = undefined;

  constructor(
    private readonly c: Checker,
    private readonly hint: Ty | undefined,
    /** Names the branches in the error for ones that disagree. */
    private readonly description?: string,
  ) {
    this.merged = coercionTarget(c, hint);
    this.isFixed = this.merged !== undefined;
  }

  /** What to expect of the next branch. */
  get expected(): Ty | undefined {
    if (this.isFixed) return this.merged;
    return this.hint && this.c.resolve(this.hint).kind !== "variable" ? this.hint : undefined;
  }

  /** `store` receives the branch again whenever it is coerced. */
  add(value: TypedExpr, store: (value: TypedExpr) => void): void {
    const branch = { value, store };
    if (!this.c.isNever(value.ty)) {
      if (!this.merged) this.merged = value.ty;
      else if (this.isFixed) branch.value = coerce(this.c, value, this.merged);
      else branch.value = tryCoerce(this.c, value, this.merged) ?? this.widen(value, this.merged);
    }
    this.branches.push(branch);
  }

  finish(): Ty {
    const { c, branches } = this;
    const ty = this.merged && branches.some(({ value }) => !c.isNever(value.ty)) ? this.merged : NEVER;
    for (const { value, store } of branches) store(c.isNever(value.ty) ? coerce(c, value, ty) : value);
    return ty;
  }

  /** Coerces the earlier branches to suit `value`, or all of them to a function pointer. */
  private widen(value: TypedExpr, merged: Ty): TypedExpr {
    const { c } = this;
    const earlier = this.branches.filter((branch) => !c.isNever(branch.value.ty));
    const areCallable = functionPointerFor(c, c.resolve(merged), value.span);
    const target = (areCallable && functionPointerFor(c, c.resolve(value.ty), value.span)) ?? value.ty;
    if (tryCoerce(c, earlier[0].value, target)) {
      this.merged = target;
      for (const branch of earlier) branch.value = coerce(c, branch.value, target);
      return coerce(c, value, target);
    }
    const secondary = [{ span: valueSpan(earlier[0].value), message: "expected because of this" }];
    const notes = this.description ? [`${this.description} must have the same type`] : [];
    c.mismatch(merged, value.ty, valueSpan(value), { secondary, notes });
    return value;
  }
}
