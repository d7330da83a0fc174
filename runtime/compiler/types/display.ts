/** Types and predicates as a user would write them. */
import type { Predicate, TraitRef } from "./predicate.ts";
import type { DynTy, Ty } from "./ty.ts";

function list(types: readonly Ty[]): string {
  return types.map(displayType).join(", ");
}

function withArguments(name: string, args: readonly Ty[]): string {
  return args.length > 0 ? `${name}<${list(args)}>` : name;
}

function callSyntax(name: string, parameters: readonly Ty[], result: Ty | undefined): string {
  const shown = result && displayType(result);
  return `${name}(${list(parameters)})${shown && shown !== "()" ? ` -> ${shown}` : ""}`;
}

function isCallTrait(name: string | undefined): boolean {
  return name === "fn" || name === "fn_mut" || name === "fn_once";
}

function displayDyn({ head: { trait, bindings }, args }: DynTy): string {
  if (!trait) return "dyn Send";
  if (isCallTrait(trait.attributes.lang)) return `dyn ${callSyntax(trait.name, args[0].args, args[1])}`;
  const firstBinding = args.length - bindings.length;
  const shown = args.map(
    (arg, at) => `${at < firstBinding ? "" : `${bindings[at - firstBinding].name} = `}${displayType(arg)}`,
  );
  return `dyn ${trait.name}${shown.length > 0 ? `<${shown.join(", ")}>` : ""}`;
}

export function displayType(ty: Ty): string {
  const { args } = ty;
  switch (ty.kind) {
    case "integer":
      return ty.head.name;
    case "float":
      return `f${ty.head}`;
    case "bool":
    case "char":
    case "str":
      return ty.kind;
    case "never":
      return "!";
    case "adt":
      return withArguments(ty.head.name, args);
    case "reference":
      return `&${ty.head ? "mut " : ""}${displayType(args[0])}`;
    case "pointer":
      return `*${ty.head ? "mut" : "const"} ${displayType(args[0])}`;
    case "tuple":
      return `(${list(args)}${args.length === 1 ? "," : ""})`;
    case "array":
      return `[${displayType(args[0])}; ${displayType(args[1])}]`;
    case "slice":
      return `[${displayType(args[0])}]`;
    case "function":
      return `fn {${withArguments(ty.head.name, args)}}`;
    case "functionPointer":
      return callSyntax(ty.head ? "unsafe fn" : "fn", args.slice(0, -1), args[args.length - 1]);
    case "closure": {
      const { file, start } = ty.head.span;
      const { line, column } = file.position(start);
      return `{closure@${file.path}:${line}:${column}}`;
    }
    case "dyn":
      return displayDyn(ty);
    case "param":
      return ty.head.name;
    case "projection":
      return `<${displayType(args[0])} as ${ty.head.container?.name}>::${ty.head.name}`;
    case "opaque": {
      const { file, start, end } = ty.head.span;
      return file.text.slice(start, end).replace(/\s+/g, " ");
    }
    case "value":
      return `${ty.head}`;
    case "variable":
      if (ty.head.value) return displayType(ty.head.value);
      return ty.head.sort === "general" ? "_" : `{${ty.head.sort}}`;
    case "unevaluated":
    case "error":
      return "_";
  }
}

/** The trait with its arguments, without the type that implements it. */
export function displayTrait({ trait, args }: TraitRef): string {
  if (isCallTrait(trait.attributes.lang) && args[1].kind === "tuple")
    return callSyntax(trait.name, args[1].args, undefined);
  const isDefaulted = args.length === 2 && args[1] === args[0] && trait.generics.params[1].defaultType;
  return withArguments(trait.name, isDefaulted ? [] : args.slice(1));
}

export function displayPredicate(predicate: Predicate): string {
  if (predicate.kind === "trait") return `${displayType(predicate.args[0])}: ${displayTrait(predicate)}`;
  return `${displayType(predicate.alias)} == ${displayType(predicate.value)}`;
}
