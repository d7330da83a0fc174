import type * as ast from "../syntax/ast.ts";
import type { Binding, Target } from "./binding.ts";
import { isVisibleFrom } from "./defs.ts";
import { describeTarget } from "./errors/describe.ts";
import { markUsed } from "./lookup.ts";
import type { Module } from "./module.ts";

/** Records that `name`, written in `module`, means `binding`, and reports it if that is private or ambiguous. */
export function checkBindingUse(binding: Binding, name: ast.Ident, module: Module): void {
  const { crate } = module;
  const { target, rival } = binding;
  markUsed(binding);
  crate.names?.record(name.span, target);
  if (!isVisibleFrom(binding.visibility, module)) reportPrivate(binding, name, module);
  // The libraries are not laid out exactly as the real crates are, so a clash between two of them proves nothing.
  else if (
    rival &&
    (isUserDefined(target) || isUserDefined(rival.target)) &&
    rival.target.kind !== "error" &&
    target.kind !== "error"
  ) {
    markUsed(rival);
    crate.diagnostics.error("E0659", `\`${name.name}\` is ambiguous`, name.span, {
      label: "two glob imports bring in this name",
      secondary: [binding, rival].flatMap(({ via }) =>
        via ? { span: via.tree.span, message: "it could come from here" } : [],
      ),
      help: "import the one you mean by name",
    });
  }
}

function isUserDefined(target: Target): boolean {
  return "crate" in target && !target.crate.isLibrary;
}

function reportPrivate({ target, via }: Binding, name: ast.Ident, module: Module): void {
  const isConstructor = !via && target.kind === "adt" && isVisibleFrom(target.visibility, module);
  const what = isConstructor ? "tuple struct constructor" : `${describeTarget(target)}${via ? " import" : ""}`;
  const declaration = via?.tree.span ?? ("span" in target ? target.span : undefined);
  const isEditable = declaration && !declaration.file.isLibrary;
  module.crate.diagnostics.error("E0603", `${what} \`${name.name}\` is private`, name.span, {
    label: `private ${what}`,
    secondary: isEditable ? [{ span: declaration, message: `it is ${via ? "imported" : "defined"} here` }] : [],
    help: isConstructor ? "a constructor is private if any field is" : isEditable ? "put `pub` before it" : undefined,
  });
}
