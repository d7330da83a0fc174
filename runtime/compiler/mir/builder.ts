/** The state of MIR construction: blocks, locals, and the scopes that decide when values are dropped. */
import type { JumpTarget, Local } from "../resolve/body.ts";
import type { BodyOwner } from "../resolve/defs.ts";
import type { Span } from "../syntax/span.ts";
import type { TypeContext } from "../types/context.ts";
import { isCopy } from "../types/queries.ts";
import type { Ty } from "../types/ty.ts";
import type { Closure, TypedExpr } from "../types/typed-tree.ts";
import type { Block, Operand, Rvalue, Statement, Terminator } from "./mir.ts";
import { type LocalRole, MirLocal, type Place } from "./place.ts";
import { needsDrop } from "./type-properties.ts";

/** What leaving a scope does, last first. */
export interface Scope {
  readonly depth: number;
  readonly cleanups: { readonly kind: "drop" | "dead"; readonly local: MirLocal }[];
}

/** A block to jump to, and how many scopes are open there. */
export interface Exit {
  readonly block: Block;
  readonly depth: number;
}

export interface Breakable {
  readonly destination: Place;
  readonly onBreak: Exit;
  readonly onContinue: Exit | undefined;
}

const NO_TARGETS: readonly Block[] = [];

function isScalar(ty: Ty): boolean {
  const { kind } = ty;
  return kind === "reference" || kind === "integer" || kind === "bool" || kind === "pointer" || kind === "char";
}

export class Builder {
  readonly locals: MirLocal[] = [];
  readonly blocks: Block[] = [];
  readonly closures = new Set<Closure>();
  readonly entry: Block;
  readonly returnBlock: Block;
  readonly result: Place;
  block: Block;
  /** In a guard, a variable that is bound by value stands for the part of the scrutinee that it will take. */
  readonly variables = new Map<Local, Place>();
  readonly breakables = new Map<JumpTarget, Breakable>();
  /** The expressions whose temporaries a `let` keeps alive, with the scope that they last for. */
  readonly extended = new Map<TypedExpr, Scope>();
  /** The expression that this body evaluates at compile time, if that is its purpose. */
  constantRoot: TypedExpr | undefined = undefined;
  /** It is never left, so what it holds is never dropped. */
  readonly staticScope: Scope = { depth: -1, cleanups: [] };
  /** Where temporaries go. */
  temporaryScope: Scope = this.staticScope;
  private readonly scopes: Scope[] = [];
  private readonly operandScopes = new Map<MirLocal, Scope>();

  constructor(
    readonly cx: TypeContext,
    readonly owner: BodyOwner,
    resultType: Ty,
    readonly span: Span,
  ) {
    this.entry = this.newBlock();
    this.block = this.entry;
    this.returnBlock = this.newBlock();
    this.returnBlock.terminator = { kind: "return", targets: NO_TARGETS, span: endOf(span) };
    this.result = this.newLocal("result", resultType, span).place;
  }

  newBlock(): Block {
    const terminator: Terminator = { kind: "unreachable", targets: NO_TARGETS, span: this.span };
    const block: Block = { index: -1, statements: [], terminator, isCold: false, isLoopHead: false };
    this.blocks.push(block);
    return block;
  }

  newLocal(role: LocalRole, ty: Ty, span: Span, variable?: Local): MirLocal {
    const local = new MirLocal(this.locals.length, role, ty, span, variable);
    this.locals.push(local);
    return local;
  }

  /** A variable that this body does not declare belongs to the code around a closure. */
  variable(variable: Local, ty: Ty): Place {
    let place = this.variables.get(variable);
    if (!place) {
      place = this.newLocal("captured", ty, variable.span, variable).place;
      this.variables.set(variable, place);
    }
    return place;
  }

  push(statement: Statement): void {
    this.block.statements.push(statement);
  }

  assign(place: Place, value: Rvalue, span: Span): void {
    this.push({ kind: "assign", place, value, span });
  }

  terminate(terminator: Terminator): void {
    this.block.terminator = terminator;
  }

  goto(target: Block, span: Span): void {
    this.terminate({ kind: "goto", targets: [target], span });
  }

  /** Whatever is built next cannot be reached. */
  diverge(): void {
    this.block = this.newBlock();
  }

  isCopy(ty: Ty): boolean {
    return ty.kind === "reference" ? !ty.head : isScalar(ty) || isCopy(this.cx, this.owner, ty);
  }

  /** Copies or moves, as the place's type demands. */
  consume(place: Place, span: Span): Operand {
    return { kind: this.isCopy(place.ty) ? "copy" : "move", ty: place.ty, place, span };
  }

  /** Macros of the libraries keep their own edition wherever they are used. */
  isEdition2024(span: Span): boolean {
    return this.owner.crate.edition >= 2024 && span.file.isLibrary === this.owner.crate.isLibrary;
  }

  get depth(): number {
    return this.scopes.length;
  }

  get innermostScope(): Scope {
    return this.scopes[this.scopes.length - 1];
  }

  pushScope(): Scope {
    const scope: Scope = { depth: this.scopes.length, cleanups: [] };
    this.scopes.push(scope);
    return scope;
  }

  popScope(span: Span): void {
    this.cleanUp(this.scopes.pop() as Scope, span, true);
  }

  /** Runs `build` in a scope that ends its temporaries. */
  withTemporaries(span: Span, build: () => void): void {
    const outer = this.temporaryScope;
    this.temporaryScope = this.pushScope();
    build();
    this.popScope(span);
    this.temporaryScope = outer;
  }

  /** Leaves every scope that is not open at `exit`, and jumps there. */
  jumpOut(exit: Exit, span: Span): void {
    for (let depth = this.scopes.length - 1; depth >= exit.depth; depth--) {
      this.cleanUp(this.scopes[depth], span, exit.block !== this.returnBlock);
    }
    this.goto(exit.block, span);
    this.diverge();
  }

  private cleanUp({ cleanups }: Scope, span: Span, endsStorage: boolean): void {
    if (cleanups.length === 0) return;
    const end = endOf(span);
    for (let index = cleanups.length - 1; index >= 0; index--) {
      const { kind, local } = cleanups[index];
      if (kind === "drop") this.push({ kind, place: local.place, isReplace: false, span: end });
      else if (endsStorage) this.push({ kind, local, span: end });
    }
  }

  startStorage(local: MirLocal): void {
    this.push({ kind: "live", local, span: local.span });
  }

  /** Has `scope` drop the local and end its storage. */
  schedule(local: MirLocal, scope: Scope): void {
    local.isNeverDropped = scope === this.staticScope;
    scope.cleanups.push({ kind: "dead", local });
    if (!isScalar(local.place.ty) && needsDrop(this.cx, local.place.ty)) scope.cleanups.push({ kind: "drop", local });
  }

  /** A temporary that is used once and never borrowed. `release` ends it early. */
  operandTemporary(ty: Ty, span: Span, fill: (place: Place) => void): Operand {
    const local = this.newLocal("temporary", ty, span);
    if (isScalar(ty)) {
      fill(local.place);
    } else {
      this.startStorage(local);
      fill(local.place);
      this.schedule(local, this.innermostScope);
      this.operandScopes.set(local, this.innermostScope);
    }
    return { kind: "move", ty, place: local.place, span };
  }

  /** Says that an operand has been consumed, so later exits need not drop it. */
  release(operand: Operand): void {
    if (operand.kind !== "move") return;
    const { local } = operand.place;
    const cleanups = this.operandScopes.get(local)?.cleanups;
    if (!cleanups) return;
    for (let index = cleanups.length - 1; index >= 0; index--) {
      if (cleanups[index].local !== local) continue;
      if (cleanups.splice(index, 1)[0].kind === "dead") break;
    }
    this.push({ kind: "dead", local, span: operand.span });
  }
}

/** The last character of a span: the closing brace or semicolon at which values are dropped. */
export function endOf(span: Span): Span {
  return { file: span.file, start: Math.max(span.start, span.end - 1), end: span.end, expansion: span.expansion };
}
