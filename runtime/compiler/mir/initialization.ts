/** The dataflow analysis of which move paths hold a value. Drop elaboration and the move checker share it. */
import type { VariantDef } from "../resolve/defs.ts";
import type { Block, Body, Statement, Terminator } from "./mir.ts";
import { isOwned, type MovePath, type MovePaths, unitsOf, variantOf } from "./move-paths.ts";
import type { Place } from "./place.ts";
import { type Access, isMutableBorrow, visitStatement, visitTerminator } from "./visit.ts";

/** What may be true of a move path. More than one may be, by different routes. */
export const INITIALIZED = 1;
const NEVER_SET = 2;
export const MOVED = 4;
export const EMPTY = NEVER_SET | MOVED;

/** The possibilities for each move path, by its number. */
export type State = Uint8Array;

export type ChangeVisitor = (path: MovePath, fact: number) => void;

export function factsBelow(state: State, path: MovePath): number {
  let facts = 0;
  for (let index = path.start; index < path.end; index++) facts |= state[index];
  return facts;
}

/** Reports how one access changes the move paths. Each fact goes for the path and all below it. */
export function accessChanges(paths: MovePaths, place: Place, access: Access, change: ChangeVisitor): void {
  // A mutable borrow counts as an assignment, since an enum may change its variant through it.
  const isFilled = access === "assign" || isMutableBorrow(access);
  if (!isFilled && access !== "move" && access !== "drop") return;
  if (!paths.get(place.local.place) || !isOwned(place)) return;
  for (const unit of unitsOf(place)) {
    const path = paths.get(unit);
    if (path) change(path, isFilled ? INITIALIZED : MOVED);
  }
}

export function statementChanges(paths: MovePaths, statement: Statement, change: ChangeVisitor): void {
  if (statement.kind === "live" || statement.kind === "dead") {
    const path = paths.get(statement.local.place);
    if (path) change(path, NEVER_SET);
  } else if (statement.kind !== "drop" || !statement.isReplace) {
    visitStatement(statement, (place, access) => accessChanges(paths, place, access, change));
  }
}

export function applyTo(state: State): ChangeVisitor {
  return (path, fact) => void state.fill(fact, path.start, path.end);
}

/** On the edge where an enum is known to be of some variants, the fields of the others hold nothing to drop. */
function narrow(paths: MovePaths, terminator: Terminator, edge: number, state: State): State {
  if (terminator.kind !== "switchVariant") return state;
  const children = paths.get(terminator.place)?.children;
  if (!children?.length) return state;
  const { variants } = terminator;
  const narrowed = state.slice();
  for (const child of children) {
    const listedAt = variants.indexOf(variantOf(child.place) as VariantDef);
    if (listedAt === edge || (listedAt < 0 && edge === variants.length)) continue;
    for (let index = child.start; index < child.end; index++) narrowed[index] &= ~INITIALIZED;
  }
  return narrowed;
}

function join(into: State, from: State): boolean {
  let added = 0;
  for (let index = 0; index < into.length; index++) {
    added |= from[index] & ~into[index];
    into[index] |= from[index];
  }
  return added !== 0;
}

export function isInitializedOnEntry({ place }: MovePath): boolean {
  return place.local.role === "parameter" || place.local.role === "captured";
}

/** The state at the start of each block. */
export function analyzeInitialization(body: Body, paths: MovePaths): State[] {
  const states = new Array<State>(body.blocks.length);
  states[0] = new Uint8Array(paths.all.length);
  for (const path of paths.all) states[0][path.start] = isInitializedOnEntry(path) ? INITIALIZED : NEVER_SET;
  const state = new Uint8Array(paths.all.length);
  const apply = applyTo(state);
  const isPending = new Uint8Array(body.blocks.length).fill(1);
  const flow = (block: Block): void => {
    state.set(states[block.index]);
    for (const statement of block.statements) statementChanges(paths, statement, apply);
    visitTerminator(block.terminator, (place, access) => accessChanges(paths, place, access, apply));
    for (const [edge, { index }] of block.terminator.targets.entries()) {
      const outgoing = narrow(paths, block.terminator, edge, state);
      if (!states[index]) states[index] = outgoing.slice();
      else if (join(states[index], outgoing)) isPending[index] = 1;
    }
  };
  for (let index = 0; index >= 0; index = isPending.indexOf(1)) {
    isPending[index] = 0;
    flow(body.blocks[index]);
  }
  return states;
}
