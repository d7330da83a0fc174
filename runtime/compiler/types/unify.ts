/** Inference variables and unification. Every change goes on a trail, so any attempt can be taken back. */
import type { Span } from "../syntax/span.ts";
import { HAS_ALIAS, HAS_ERROR, HAS_PARAM, HAS_VARIABLE, type Ty, type Variable, variableType, withArgs } from "./ty.ts";

/** Follows bound variables at the top of a type. */
export function shallow(ty: Ty): Ty {
  let current = ty;
  while (current.kind === "variable" && current.head.value) current = current.head.value;
  return current;
}

/** Replaces every bound variable in a type. */
export function resolveType(ty: Ty): Ty {
  if (!(ty.flags & HAS_VARIABLE)) return ty;
  if (ty.kind === "variable") return ty.head.value ? resolveType(ty.head.value) : ty;
  const args = resolveTypes(ty.args);
  return args === ty.args ? ty : withArgs(ty, args);
}

/** Gives back the same array when nothing changes. */
export function resolveTypes(types: readonly Ty[]): readonly Ty[] {
  let changed: Ty[] | undefined;
  for (let i = 0; i < types.length; i++) {
    const resolved = resolveType(types[i]);
    if (resolved === types[i]) continue;
    changed ??= [...types];
    changed[i] = resolved;
  }
  return changed ?? types;
}

export function collectVariables(ty: Ty, found: Variable[]): void {
  if (!(ty.flags & HAS_VARIABLE)) return;
  const top = shallow(ty);
  if (top.kind === "variable") found.push(top.head);
  else for (const arg of top.args) collectVariables(arg, found);
}

/** A variable that could still be anything, unlike `{integer}`. */
export function isUnknown(ty: Ty): boolean {
  return ty.kind === "variable" && ty.head.sort === "general";
}

function occurs(variable: Variable, ty: Ty): boolean {
  if (!(ty.flags & HAS_VARIABLE)) return false;
  const top = shallow(ty);
  return top.kind === "variable" ? top.head === variable : top.args.some((arg) => occurs(variable, arg));
}

/** Whether the types are the same already, with no need to bind anything. */
export function isIdentical(left: Ty, right: Ty): boolean {
  const a = shallow(left);
  const b = shallow(right);
  if (a === b) return true;
  if (a.head !== b.head || a.kind !== b.kind || !((a.flags | b.flags) & HAS_VARIABLE)) return false;
  return a.args.length === b.args.length && a.args.every((arg, index) => isIdentical(arg, b.args[index]));
}

/** A quick test, binding nothing, that is false only if no instance of `template` can equal `actual`. */
export function mayMatch(template: Ty, actual: Ty): boolean {
  if (template === actual || template.kind === "param") return true;
  if (template.kind === "projection" || template.kind === "unevaluated") return true;
  const top = shallow(actual);
  if (top.kind === "variable") return top.head.sort === "general" || top.head.sort === template.kind;
  if (top.kind === "error") return true;
  if (top.kind !== template.kind || top.head !== template.head || top.args.length !== template.args.length)
    return false;
  return mayMatchAll(template.args, top.args);
}

export function mayMatchAll(templates: readonly Ty[], actuals: readonly Ty[]): boolean {
  for (let i = 0; i < templates.length; i++) if (!mayMatch(templates[i], actuals[i])) return false;
  return true;
}

export class InferenceTable {
  /** Bound variables, and other changes with the means to undo them. */
  private readonly trail: (Variable | (() => void))[] = [];

  /** Grows with each binding, so it also tells whether anything was learnt since an earlier reading. */
  get mark(): number {
    return this.trail.length;
  }

  rollBack(mark: number): void {
    while (this.trail.length > mark) {
      const change = this.trail.pop();
      if (typeof change === "function") change();
      else if (change) change.value = undefined;
    }
  }

  onRollBack(undo: () => void): void {
    this.trail.push(undo);
  }

  /** Runs an experiment and forgets whatever it bound. */
  probe<T>(experiment: () => T): T {
    const { mark } = this;
    const result = experiment();
    this.rollBack(mark);
    return result;
  }

  /** Makes the types equal, or changes nothing and returns false. */
  unify(a: Ty, b: Ty): boolean {
    const { mark } = this;
    if (this.equate(a, b)) return true;
    this.rollBack(mark);
    return false;
  }

  unifyAll(a: readonly Ty[], b: readonly Ty[]): boolean {
    const { mark } = this;
    if (this.equateAll(a, b)) return true;
    this.rollBack(mark);
    return false;
  }

  /**
   * Finds generic arguments that make `templates` equal `actuals`. Most parameters are read straight off the actual
   * types, which saves making variables for them. An alias in a template cannot be matched, so it is handed to `defer`.
   */
  matchTemplates(
    templates: readonly Ty[],
    actuals: readonly Ty[],
    parameterCount: number,
    span: Span,
    defer: (template: Ty, actual: Ty) => void,
  ): Ty[] | undefined {
    const args = new Array<Ty | undefined>(parameterCount).fill(undefined);
    const match = (template: Ty, actual: Ty): boolean => {
      if (!(template.flags & (HAS_PARAM | HAS_ALIAS))) return this.equate(template, actual);
      if (template.kind === "param") {
        const known = args[template.head.index];
        if (known) return this.equate(known, actual);
        args[template.head.index] = actual;
        return true;
      }
      if (template.kind === "projection" || template.kind === "unevaluated") {
        defer(template, actual);
        return true;
      }
      let top = shallow(actual);
      if (top.kind === "error") return true;
      if (top.kind === "variable") {
        const skeleton = withArgs(
          template,
          template.args.map(() => variableType("general", span)),
        );
        if (!this.equate(top, skeleton)) return false;
        top = skeleton;
      }
      const { kind, head, args: parts } = top;
      if (kind !== template.kind || head !== template.head || parts.length !== template.args.length) return false;
      return template.args.every((part, index) => match(part, parts[index]));
    };
    const { mark } = this;
    if (templates.every((template, index) => match(template, actuals[index]))) {
      return args.map((arg) => arg ?? variableType("general", span));
    }
    this.rollBack(mark);
    return undefined;
  }

  private equate(left: Ty, right: Ty): boolean {
    const a = shallow(left);
    const b = shallow(right);
    if (a === b) return true;
    if (a.kind === "variable" && a.head.sort === "general") return this.bind(a.head, b);
    if (b.kind === "variable") return this.bind(b.head, a);
    if (a.kind === "variable") return this.bind(a.head, b);
    if (a.kind === "error" || b.kind === "error") return true;
    if (a.kind !== b.kind || a.head !== b.head) return false;
    return ((a.flags | b.flags) & (HAS_VARIABLE | HAS_ERROR)) !== 0 && this.equateAll(a.args, b.args);
  }

  private equateAll(a: readonly Ty[], b: readonly Ty[]): boolean {
    if (a.length !== b.length) return false;
    for (let i = 0; i < a.length; i++) if (!this.equate(a[i], b[i])) return false;
    return true;
  }

  private bind(variable: Variable, value: Ty): boolean {
    if (variable.sort === "general") {
      if (occurs(variable, value)) return false;
    } else if (value.kind !== "error" && variable.sort !== (value.kind === "variable" ? value.head.sort : value.kind)) {
      return false;
    }
    variable.value = value;
    this.trail.push(variable);
    return true;
  }
}
