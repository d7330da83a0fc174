import type * as ast from "../../syntax/ast.ts";
import { parsePattern } from "../../syntax/parser/patterns.ts";
import type { Span } from "../../syntax/span.ts";
import type { Expr, Local, Pattern } from "../body.ts";
import { describeTarget } from "../errors/describe.ts";
import { lookupLexical } from "../lookup.ts";
import { lintLocalName } from "../naming-lints.ts";
import { checkBindingUse } from "../privacy.ts";
import { hygieneOf, type Scope } from "../scope.ts";
import type { Path } from "../type-ref.ts";
import { isEnabled } from "./blocks.ts";
import { lowerExpr } from "./expressions.ts";
import { lookupInRibs } from "./names.ts";
import { lowerExpansion, nested } from "./nesting.ts";
import { fitsUse } from "./path-uses.ts";
import { lowerPath, resolvedPath } from "./paths.ts";

type NamePattern = Extract<ast.Pattern, { kind: "name" }>;

export function declareLocal(local: Local, scope: Scope): void {
  scope.ribs = { kind: "local", local, parent: scope.ribs };
  scope.crate.names?.record(local.span, local);
  if (!scope.crate.isLibrary) lintLocalName(local, scope.owner);
}

/** Lowers a pattern, and brings its variables into scope. */
export function lowerBindingPattern(pattern: ast.Pattern, scope: Scope): Pattern {
  const lowering = new PatternLowering(scope);
  const lowered = lowering.lower(pattern);
  lowering.declare();
  return lowered;
}

export function lowerParameterPatterns(
  parameters: readonly { readonly pattern: ast.Pattern }[],
  scope: Scope,
): Pattern[] {
  const lowering = new PatternLowering(scope);
  const lowered = parameters.map(({ pattern }) => lowering.lowerParameter(pattern));
  lowering.declare();
  return lowered;
}

/** The elements of a tuple pattern without its `..`, and where that stood. */
export function splitAtRest<T extends { readonly span: Span }>(
  elements: readonly T[],
  isRest: (element: T) => boolean,
  scope: Scope,
): { others: T[]; rest: number | undefined } {
  const rest = elements.findIndex(isRest);
  const second = elements.find((element, index) => index > rest && isRest(element));
  if (second) scope.error(undefined, "`..` can only be used once in a pattern", second.span);
  return { others: elements.filter((element) => !isRest(element)), rest: rest < 0 ? undefined : rest };
}

function isSameVariable(local: Local, { name, span }: ast.Ident): boolean {
  return local.name === name && hygieneOf(local.span) === hygieneOf(span);
}

function isSliceRest(pattern: ast.Pattern): boolean {
  return pattern.kind === "rest" || (pattern.kind === "name" && pattern.subpattern?.kind === "rest");
}

class PatternLowering {
  /** Every variable met, with how it was first bound. The alternatives of an or-pattern share these. */
  private readonly all = new Map<Local, NamePattern>();
  /** Those that are bound in the alternative being lowered. */
  private bound: Local[] = [];
  private boundByEarlierParameters = 0;

  constructor(private readonly scope: Scope) {}

  declare(): void {
    for (const local of this.all.keys()) declareLocal(local, this.scope);
  }

  lowerParameter(pattern: ast.Pattern): Pattern {
    this.boundByEarlierParameters = this.bound.length;
    return this.lower(pattern);
  }

  lower(pattern: ast.Pattern): Pattern {
    return nested(pattern, this.scope, () => this.lowerForm(pattern));
  }

  private lowerForm(pattern: ast.Pattern): Pattern {
    const { scope } = this;
    const { span } = pattern;
    switch (pattern.kind) {
      case "name":
        return this.lowerName(pattern, pattern.subpattern);
      case "literal":
        return this.lowerLiteral(pattern.value, span);
      case "range":
        return {
          kind: "range",
          start: this.lowerBound(pattern.start),
          end: this.lowerBound(pattern.end),
          isInclusive: pattern.isInclusive,
          span,
        };
      case "path":
        return { kind: "path", path: lowerPath(pattern.path, "unitPattern", scope), span };
      case "tuple":
        return { kind: "tuple", ...this.lowerElements(pattern.elements), span };
      case "tupleStruct":
        return {
          kind: "tupleStruct",
          path: lowerPath(pattern.path, "tuplePattern", scope),
          ...this.lowerElements(pattern.elements),
          span,
        };
      case "struct": {
        const path = lowerPath(pattern.path, "struct", scope);
        const fields = pattern.fields
          .filter(({ attributes }) => isEnabled(attributes, scope))
          .map(({ name, pattern: value }) => ({ name: name.name, nameSpan: name.span, value: this.lower(value) }));
        return { kind: "struct", path, fields, hasRest: pattern.hasRest, span };
      }
      case "reference":
        return { kind: "reference", isMutable: pattern.isMutable, pointee: this.lower(pattern.pointee), span };
      case "slice":
        return this.lowerSlice(pattern.elements, span);
      case "or":
        return this.lowerAlternatives(pattern.alternatives, span);
      case "macro":
        return lowerExpansion(pattern.call, scope, parsePattern, (inner) => this.lower(inner));
      case "rest":
        scope.error(undefined, "`..` can only be used inside a tuple or slice pattern", span);
        return { kind: "error", span };
      default:
        return { kind: pattern.kind, span };
    }
  }

  private lowerLiteral(written: ast.Expr, span: Span): Pattern {
    const value = this.lowerBound(written) as Expr;
    if (value.kind === "error") return { kind: "error", span };
    return value.kind === "path" ? { kind: "path", path: value.path, span } : { kind: "literal", value, span };
  }

  private lowerBound(written: ast.Expr | undefined): Expr | undefined {
    const value = written && lowerExpr(written, this.scope);
    if (!value || value.kind === "literal" || value.kind === "error") return value;
    if (value.kind === "unary" && value.operator === "-" && value.operand.kind === "literal") return value;
    if (value.kind !== "path") this.scope.error(undefined, "a pattern cannot hold an arbitrary expression", value.span);
    else if (value.path.kind !== "resolved" || value.path.target.kind !== "local") return value;
    else
      this.scope.error("E0080", "a pattern cannot use a value known only at run time", value.span, {
        help: "use an `if` guard",
      });
    return { kind: "error", span: value.span };
  }

  private lowerElements(written: readonly ast.Pattern[]): { elements: Pattern[]; rest: number | undefined } {
    const { others, rest } = splitAtRest(written, ({ kind }) => kind === "rest", this.scope);
    return { elements: others.map((element) => this.lower(element)), rest };
  }

  private lowerSlice(written: readonly ast.Pattern[], span: Span): Pattern {
    const { others, rest: index = others.length } = splitAtRest(written, isSliceRest, this.scope);
    const prefix = others.slice(0, index).map((element) => this.lower(element));
    const middle = written.find(isSliceRest);
    const rest: Pattern | undefined =
      middle?.kind === "name" ? this.lowerName(middle, undefined) : middle && { kind: "wildcard", span: middle.span };
    return { kind: "slice", prefix, rest, suffix: others.slice(index).map((element) => this.lower(element)), span };
  }

  private lowerAlternatives(written: readonly ast.Pattern[], span: Span): Pattern {
    const before = this.bound;
    const sets: Local[][] = [];
    const alternatives = written.map((alternative) => {
      this.bound = [...before];
      const lowered = this.lower(alternative);
      sets.push(this.bound);
      return lowered;
    });
    this.bound = [...new Set(sets.flat())];
    for (const local of this.bound) {
      const lacking = alternatives.find((_, index) => !sets[index].includes(local));
      if (!lacking) continue;
      this.scope.error("E0408", `variable \`${local.name}\` is not bound in all patterns`, lacking.span, {
        label: `this does not bind \`${local.name}\``,
        secondary: [{ span: local.span, message: "bound here" }],
        help: /^[A-Z]/.test(local.name) ? "if you meant a variant or constant, write its whole path" : undefined,
      });
    }
    return { kind: "or", alternatives, span };
  }

  private lowerName(pattern: NamePattern, writtenSubpattern: ast.Pattern | undefined): Pattern {
    const { name, span } = pattern;
    const path = this.resolveConstant(pattern);
    if (path) return path.kind === "error" ? { kind: "error", span } : { kind: "path", path, span };
    const local = this.bind(pattern);
    const byReference = pattern.isByReference ? (pattern.isMutable ? "mutable" : "shared") : undefined;
    if (local.span !== name.span) this.scope.crate.names?.record(name.span, local);
    return {
      kind: "binding",
      local,
      byReference,
      subpattern: writtenSubpattern && this.lower(writtenSubpattern),
      span,
    };
  }

  /** The path that a name stands for, unless it is a new variable. */
  private resolveConstant({ name, span, isByReference, isMutable, subpattern }: NamePattern): Path | undefined {
    const { scope } = this;
    if (lookupInRibs(name, "value", scope.ribs)?.target.kind === "constParam") {
      scope.error("E0158", "a const parameter cannot be used in a pattern", span, { help: "use an `if` guard" });
      return { kind: "error", span };
    }
    const binding = lookupLexical(scope.module, name.name, "value");
    const target = binding?.target;
    if (!binding || !target || target.kind === "function" || target.kind === "macro") return undefined;
    if (target.kind === "error") return /^[A-Z]/.test(name.name) ? { kind: "error", span } : undefined;
    if (target.kind === "variant" && target.shape === "record") return undefined;
    if (fitsUse(target, "unitPattern") && !isByReference && !isMutable && !subpattern) {
      checkBindingUse(binding, name, scope.module);
      return resolvedPath(target, span);
    }
    const help = fitsUse(target, "tuplePattern") ? `to match it, write \`${name.name}(..)\`` : "choose another name";
    scope.error("E0530", `a variable cannot shadow the ${describeTarget(target)} \`${name.name}\``, name.span, {
      help,
    });
    return undefined;
  }

  private bind(pattern: NamePattern): Local {
    const { scope } = this;
    const { name, isByReference, isMutable } = pattern;
    const index = this.bound.findIndex((each) => isSameVariable(each, name));
    if (index >= 0 && name.name !== "") {
      const [code, place] =
        index < this.boundByEarlierParameters ? ["E0415", "this parameter list"] : ["E0416", "the same pattern"];
      scope.error(code, `identifier \`${name.name}\` is bound more than once in ${place}`, name.span);
    }
    for (const [local, first] of index < 0 ? this.all : []) {
      if (!isSameVariable(local, name)) continue;
      if (first.isByReference !== isByReference || first.isMutable !== isMutable) {
        scope.error("E0409", `variable \`${name.name}\` is bound in different ways across \`|\``, name.span);
      }
      this.bound.push(local);
      return local;
    }
    const local: Local = { kind: "local", name: name.name, span: name.span, isMutable: isMutable && !isByReference };
    this.all.set(local, pattern);
    this.bound.push(local);
    return local;
  }
}
