import type { DiagnosticDetails } from "../diagnostics.ts";
import type { IrData, IrFunction } from "../ir/builder-api.ts";
import type { Graph } from "../ir/graph.ts";
import { CrateCache, CrateMap } from "../resolve/crate-cache.ts";
import type { Crate, StaticDef } from "../resolve/defs.ts";
import { type Span, userFacingSpan } from "../syntax/span.ts";
import type { TypeContext } from "../types/context.ts";
import { isLasting, type Ty } from "../types/ty.ts";
import type { TypedExpr } from "../types/typed-tree.ts";
import type { Callee } from "./calls.ts";

/** Library functions that were optimised ahead of time. */
export interface Precompiled {
  graphOf(key: string, source: IrFunction): Graph | undefined;
}

/**
 * What lowering has produced for the builds that share one set of libraries.
 *
 * Invariant: an entry lasts only as long as the crates that it mentions.
 * Invariant: an `IrFunction` may be built long after it is made, so it reaches the current build only through `cx`. A
 * closure that held an earlier `cx` would keep that whole build alive.
 */
export class Lowering {
  /** By function type. */
  readonly callees = new CrateMap<Ty, Callee>();
  /** By function or closure type. */
  readonly instances = new CrateMap<Ty, IrFunction>();
  /** The functions that stand in where a callee has no address of its own. */
  readonly pointerShims = new CrateMap<Ty, IrFunction>();
  readonly vtableShims = new CrateMap<Ty, IrFunction>();
  readonly dropGlue = new CrateMap<Ty, IrFunction>();
  /** By the pair of the concrete and the `dyn` type. */
  readonly vtables = new CrateMap<Ty, IrData>();
  /** By expression, then by the tuple of generic arguments. */
  readonly constants = new CrateCache<TypedExpr, Map<Ty, IrData | "failed" | "evaluating">>();
  readonly staticAddresses = new CrateMap<StaticDef, IrData>();
  /** By the span of a library's function. */
  readonly locations = new Map<Span, IrData>();
  /** By path. */
  readonly fileNames = new Map<string, IrData>();
  /** By message, of which there is a fixed set. */
  readonly panics = new Map<string, IrFunction>();
  /** Whether something that outlives this build failed in it. A later build must then find the failure afresh. */
  isSpoiled = false;
  precompiled: Precompiled | undefined = undefined;

  constructor(public cx: TypeContext) {}

  /** Reports an error that shows only once `instance`, a type that names what is being lowered, is concrete. */
  error(instance: Ty, code: string | undefined, message: string, span: Span, details?: DiagnosticDetails): void {
    if (span.file.isLibrary && isLasting(instance)) this.isSpoiled = true;
    this.cx.diagnostics.error(code, message, userFacingSpan(span), details);
  }
}

const byCoreCrate = new CrateCache<Crate, Lowering>();

/** The lowering for a build's libraries, which from now on reports to that build. */
export function loweringFor(cx: TypeContext): Lowering {
  const core = cx.crates[0];
  let lowering = byCoreCrate.in(core).get(core);
  if (!lowering || (lowering.isSpoiled && lowering.cx !== cx)) {
    lowering = new Lowering(cx);
    byCoreCrate.in(core).set(core, lowering);
  }
  lowering.cx = cx;
  return lowering;
}
