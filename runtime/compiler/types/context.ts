import type { Diagnostics } from "../diagnostics.ts";
import type { Local } from "../resolve/body.ts";
import type {
  AdtDef,
  AnonymousConstDef,
  BodyOwner,
  ConstDef,
  Crate,
  Def,
  FunctionDef,
  ModuleDef,
  TraitDef,
  VariantDef,
} from "../resolve/defs.ts";
import type { Span } from "../syntax/span.ts";
import type { Ty } from "./ty.ts";
import type { Closure } from "./typed-tree.ts";

/** What the type checker needs from later passes. The driver supplies it, so imports still point one way. */
export interface LaterPasses {
  /** The value of an integer, `bool` or `char` constant, or undefined once the failure is reported. */
  evaluateInteger(cx: TypeContext, def: AnonymousConstDef | ConstDef, args: readonly Ty[]): bigint | undefined;
  /** The types of what a closure holds, in terms of its owner's generic parameters. */
  captureTypes(cx: TypeContext, closure: Closure): readonly Ty[];
}

/** A name that only types can resolve. The editor looks it up again when asked about it. */
export interface MemberUse {
  readonly form: "field" | "method" | "path" | "record";
  /** The receiver, or the type before `::` or `{`. It may hold variables, bound by the end of the body. */
  readonly ty: Ty;
  readonly variant?: VariantDef;
  readonly name: string;
  readonly span: Span;
  readonly owner: BodyOwner;
  readonly module: ModuleDef;
}

/** One build's view of the crates. Results that can outlive the build are cached on definitions and types. */
export class TypeContext {
  /** The user's items that some other item has named. */
  readonly usedItems = new Set<Def>();
  /** For the editor, and of user crates only. */
  readonly memberUses: MemberUse[] = [];
  readonly localTypes = new Map<Local, Ty>();
  private readonly langItems = new Map<string, Def>();

  constructor(
    /** Every crate in the build, dependencies first. */
    readonly crates: readonly Crate[],
    readonly diagnostics: Diagnostics,
    readonly later: LaterPasses,
  ) {
    for (const crate of crates) for (const [name, def] of crate.langItems) this.langItems.set(name, def);
  }

  langItem(name: string): Def {
    const def = this.langItems.get(name);
    if (!def) throw new Error(`the libraries lack the lang item \`${name}\``);
    return def;
  }

  langTrait(name: string): TraitDef {
    return this.langItem(name) as TraitDef;
  }

  langAdt(name: string): AdtDef {
    return this.langItem(name) as AdtDef;
  }

  langFunction(name: string): FunctionDef {
    return this.langItem(name) as FunctionDef;
  }
}
