/** Blocks. Their items are visible throughout, so statement macros are expanded before any statement is lowered. */
import { configureAttributes } from "../../expand/cfg.ts";
import type * as ast from "../../syntax/ast.ts";
import { parseStatements } from "../../syntax/parser/statements.ts";
import type { Span } from "../../syntax/span.ts";
import { isInert } from "../attributes.ts";
import type { Block, Expr, JumpTarget, Statement } from "../body.ts";
import { Collector } from "../collector.ts";
import { reportUnresolvedMacro } from "../errors/unresolved-macro.ts";
import { expandCall } from "../macro-calls.ts";
import { type MacroScope, Module } from "../module.ts";
import type { Scope } from "../scope.ts";
import { lowerExpr } from "./expressions.ts";
import { lowerBindingPattern } from "./patterns.ts";
import { lowerType } from "./types.ts";

/** A statement that is no macro call, with the macros that it can see. */
interface FlatStatement {
  readonly statement: ast.Statement;
  readonly macroScope: MacroScope | undefined;
  readonly depth: number;
  /** The macro that the statement defines. */
  readonly definition: object | undefined;
}

export function lowerBlock(
  block: ast.Block,
  scope: Scope,
  flavor: Block["flavor"] = "plain",
  target?: JumpTarget,
  span: Span = block.span,
): Block {
  const { ribs, module: outerModule, macroScope, depth } = scope;
  const flattener = new Flattener(scope, span);
  const flat = flattener.run(block.statements);
  const { module } = flattener;
  if (module) scope.ribs = { kind: "block", module, parent: ribs };

  const statements: Statement[] = [];
  let tail: Expr | undefined;
  for (const [index, entry] of flat.entries()) {
    const { statement, definition } = entry;
    scope.macroScope = entry.macroScope;
    scope.depth = entry.depth;
    if (definition) scope.ribs = { kind: "macro", definition, parent: scope.ribs };
    else if (statement.kind === "let") statements.push(lowerLet(statement, scope));
    else if (statement.kind === "expression") {
      const { hasSemicolon } = statement;
      const value = lowerExpr(statement.value, scope);
      if (!hasSemicolon && index === flat.length - 1) tail = value;
      else statements.push({ kind: "expression", value, hasSemicolon, span: statement.span });
    }
  }

  if (module) module.enclosingRibs = scope.ribs;
  scope.ribs = ribs;
  scope.module = outerModule;
  scope.macroScope = macroScope;
  scope.depth = depth;
  return { kind: "block", span, statements, tail, flavor, target, module };
}

function lowerLet(statement: ast.Statement & { readonly kind: "let" }, scope: Scope): Statement {
  const type = statement.type && lowerType(statement.type, scope);
  const initializer = statement.initializer && lowerExpr(statement.initializer, scope);
  const otherwise = statement.otherwise && lowerBlock(statement.otherwise, scope);
  return {
    kind: "let",
    pattern: lowerBindingPattern(statement.pattern, scope),
    type,
    initializer,
    otherwise,
    span: statement.span,
  };
}

/** Applies `cfg`, collects items and expands statement macros. It leaves `scope.module` at the block's own. */
class Flattener {
  module: Module | undefined = undefined;
  private collector: Collector | undefined = undefined;
  private readonly output: FlatStatement[] = [];

  constructor(
    private readonly scope: Scope,
    private readonly span: Span,
  ) {}

  run(statements: readonly ast.Statement[]): FlatStatement[] {
    this.flatten(statements, false);
    this.collector?.finish();
    return this.output;
  }

  /** `endsWithSemicolon` says that these came from a macro call with a `;` after it. */
  private flatten(statements: readonly ast.Statement[], endsWithSemicolon: boolean): void {
    const { scope } = this;
    // Items come first, since a macro may be called above the import or module that it comes from.
    const entries: FlatStatement[] = [];
    for (const [index, written] of statements.entries()) {
      if (!isEnabled(written.attributes, scope)) continue;
      const isTerminated = endsWithSemicolon && index === statements.length - 1 && "hasSemicolon" in written;
      const statement = isTerminated ? { ...written, hasSemicolon: true } : written;
      const before = scope.macroScope;
      if (statement.kind === "item") this.collect(statement.item);
      else if (statement.kind === "macro") scope.macroScope = { macro: undefined, parent: before };
      const { macroScope, depth } = scope;
      entries.push({ statement, macroScope, depth, definition: macroScope === before ? undefined : macroScope?.macro });
    }
    const last = scope.macroScope;
    for (const entry of entries) {
      if (entry.statement.kind === "macro") this.expand(entry.statement, entry.macroScope as MacroScope);
      else this.output.push(entry);
    }
    scope.macroScope = last;
  }

  private expand(statement: ast.Statement & { readonly kind: "macro" }, placeholder: MacroScope): void {
    const { scope } = this;
    const { call, hasSemicolon, span } = statement;
    scope.macroScope = placeholder.parent;
    this.collector?.expand(false);
    const failure: ast.Statement = {
      kind: "expression",
      value: { kind: "error", span },
      hasSemicolon,
      attributes: [],
      span,
    };
    const statements = expandCall(call, scope, (p) => parseStatements(p, "optionalAtEnd")) ?? [failure];
    scope.depth++;
    this.flatten(statements, hasSemicolon);
    scope.depth--;
    placeholder.parent = scope.macroScope;
  }

  private collect(item: ast.Item): void {
    const { scope } = this;
    if (!this.collector) {
      this.collector = new Collector(scope.crate);
      this.module = new Module(scope.crate, scope.module, { name: "{block}", span: this.span }, undefined, "public");
      this.collector.modules.push(this.module);
      scope.module = this.module;
    }
    scope.macroScope = this.collector.collect([item], {
      module: scope.module,
      macroScope: scope.macroScope,
      depth: scope.depth,
    });
  }
}

/** Applies the `cfg` of a statement, expression, arm or field, none of which can have attribute macros. */
export function isEnabled(attributes: readonly ast.Attribute[], scope: Scope): boolean {
  if (attributes.length === 0) return true;
  const configured = configureAttributes(attributes, scope.crate);
  const stray = configured?.find((attribute) => !isInert(attribute));
  if (stray) reportUnresolvedMacro({ segments: stray.path }, "attribute", scope);
  return configured !== undefined;
}
