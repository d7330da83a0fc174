/** Explains to the user why an obligation does not hold. */
import type { TraitDef } from "../resolve/defs.ts";
import type { Attribute } from "../syntax/ast.ts";
import { displayPredicate, displayTrait, displayType } from "./display.ts";
import { project } from "./normalize.ts";
import { type TraitRef, traitRef, traitRefOfProjection } from "./predicate.ts";
import { selectUncached } from "./select.ts";
import { type Cause, newSink, type Obligation, type Solver } from "./solver.ts";
import { isUnknown, resolveTypes, shallow } from "./unify.ts";
import { describeDef } from "./wording.ts";

const DERIVABLE = new Set([
  ...["Debug", "Clone", "Copy", "PartialEq", "Eq", "PartialOrd", "Ord", "Hash", "Default"],
  ...["BorshSerialize", "BorshDeserialize"],
]);

const CULPRIT_SEARCH_DEPTH = 8;

/** A library's hidden helper trait, which would mean nothing to the user. */
function isInternal({ crate, syntax }: TraitDef): boolean {
  const isHiding = ({ span }: Attribute): boolean => span.file.text.slice(span.start, span.end).includes("doc(hidden)");
  return crate.isLibrary && syntax?.attributes.some(isHiding) === true;
}

function publicGoal({ predicate, parent }: Obligation): TraitRef {
  const goal = predicate.kind === "trait" ? predicate : traitRefOfProjection(predicate.alias);
  return parent && isInternal(goal.trait) ? publicGoal(parent) : goal;
}

/** The innermost failing predicate: `Foo: Debug` says more than `Vec<Foo>: Debug`. */
function culprit(solver: Solver, failed: TraitRef, cause: Cause): TraitRef {
  return solver.table.probe(() => {
    let goal = traitRef(failed.trait, resolveTypes(failed.args));
    for (let depth = 0; depth < CULPRIT_SEARCH_DEPTH && !isUnknown(goal.args[0]); depth++) {
      const sink = newSink(cause);
      if (typeof selectUncached(solver, goal, sink) === "string") break;
      const inner = sink.obligations
        .map(({ predicate }) => predicate)
        .find((each): each is TraitRef => each.kind === "trait" && solver.evaluate(each, cause.span) === "fails");
      if (!inner || isInternal(inner.trait)) break;
      goal = traitRef(inner.trait, resolveTypes(inner.args));
    }
    return goal;
  });
}

function rootOf(obligation: Obligation): Obligation {
  return obligation.parent ? rootOf(obligation.parent) : obligation;
}

function headline(goal: TraitRef, root: TraitRef | undefined, { usage }: Cause): string {
  const self = `\`${displayType(goal.args[0])}\``;
  const [outer, other] = (root ?? goal).args.map((arg) => `\`${displayType(arg)}\``);
  if (usage === "try") return `\`?\` cannot convert the error ${other} to ${outer}`;
  if (usage === "for") return `${outer} is not an iterator`;
  if (usage === "index") {
    const [container, index] = (root ?? goal).trait.name === "SliceIndex" ? [other, outer] : [outer, other];
    return `the type ${container} cannot be indexed by ${index}`;
  }
  if (usage && other) return `no implementation of \`${usage.operator}\` for ${outer} and ${other}`;
  switch (goal.trait.attributes.lang) {
    case "sized":
      return `the size of ${self} is not known at compile time`;
    case "iterator":
      return `${self} is not an iterator`;
    case "fn":
    case "fn_mut":
    case "fn_once":
      return `expected something callable as \`${displayTrait(goal)}\`, found ${self}`;
    default:
      if (goal.trait.name === "Display" || goal.trait.name === "Debug") {
        return `${self} doesn't implement \`${goal.trait.name}\``;
      }
      return `the trait bound \`${displayPredicate(goal)}\` is not satisfied`;
  }
}

function advice({ trait, args }: TraitRef): string | undefined {
  const self = shallow(args[0]);
  if (trait.name === "Display") return "to print it for debugging, use `{:?}`";
  if (trait.name === "SliceIndex" && self.kind === "integer")
    return "an index is a `usize`: convert it with `as usize`";
  if (trait.name === "Default" && self.kind === "array") return "arrays have `Default` only up to 32 elements";
  if (self.kind === "param") return `add the bound \`${self.head.name}: ${trait.name}\``;
  if (self.kind === "adt" && !self.head.crate.isLibrary && DERIVABLE.has(trait.name)) {
    return `put \`#[derive(${trait.name})]\` on \`${self.head.name}\``;
  }
  return undefined;
}

function codeOf({ trait, args }: TraitRef): string {
  const self = shallow(args[0]);
  if (!trait.attributes.lang?.startsWith("fn") || (self.kind !== "closure" && self.kind !== "function")) return "E0277";
  const count =
    self.kind === "closure"
      ? self.head.parameterTypes
      : self.head.kind === "function"
        ? self.head.parameters
        : self.head.fields;
  return count.length === shallow(args[1]).args.length ? "E0631" : "E0593";
}

export function reportUnproved(solver: Solver, obligation: Obligation): void {
  const { predicate, cause } = obligation;
  const { diagnostics } = solver.cx;
  if (solver.hasOverflowed) {
    const message = `overflow while proving \`${displayPredicate(rootOf(obligation).predicate)}\``;
    diagnostics.error("E0275", message, cause.span);
    solver.hasOverflowed = false;
    return;
  }
  if (predicate.kind === "projection") {
    const actual = solver.table.probe(() => {
      const value = project(solver, predicate.alias, newSink(cause));
      return typeof value === "string" ? undefined : displayType(value);
    });
    if (actual !== undefined) {
      const message = `expected \`${displayType(predicate.alias)}\` to be \`${displayType(predicate.value)}\`, found \`${actual}\``;
      diagnostics.error("E0271", message, cause.span);
      return;
    }
  }
  const goal = culprit(solver, publicGoal(obligation), cause);
  const outermost = rootOf(obligation).predicate;
  const root = outermost.kind === "trait" ? outermost : traitRefOfProjection(outermost.alias);
  const notes: string[] = [];
  if (displayPredicate(root) !== displayPredicate(goal)) notes.push(`needed for \`${displayPredicate(root)}\``);
  if (cause.requiredBy?.name) notes.push(`required by a bound of ${describeDef(cause.requiredBy)}`);
  diagnostics.error(codeOf(goal), headline(goal, root, cause), cause.span, {
    label: `\`${displayTrait(goal)}\` is not implemented for \`${displayType(goal.args[0])}\``,
    notes,
    help: advice(goal),
  });
}
