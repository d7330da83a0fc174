/** The back half of a build: from checked crates to ELF files. */
import { buildIdl } from "../anchor/idl.ts";
import type { BuildRequest, BuildResult, CompiledProgram, CompiledTest } from "../api.ts";
import { emitProgram } from "../codegen/emit-program.ts";
import type { IrData, IrFunction } from "../ir/builder-api.ts";
import type { SymbolCache } from "../ir/symbol-cache.ts";
import { exportedStatics, mainEntry, programEntry } from "../lower/entry.ts";
import type { Crate, FunctionDef, ModuleDef } from "../resolve/defs.ts";
import type { TypeContext } from "../types/context.ts";
import { signatureOf } from "../types/items.ts";
import type { Predicate } from "../types/predicate.ts";
import { ownPredicates } from "../types/predicates-of.ts";
import { implementsTrait, monomorphize } from "../types/queries.ts";
import { functionType, substituteAll } from "../types/ty.ts";
import type { Analysis } from "./analyze.ts";

export type Artifacts = Pick<BuildResult, "program" | "tests" | "idl">;

function freeFunctions(crate: Crate): FunctionDef[] {
  return crate.items.filter((def): def is FunctionDef => def.kind === "function" && !def.container && def.hasBody);
}

function pathOf(def: FunctionDef | ModuleDef): string[] {
  const parent = def.kind === "module" ? def.parent : def.module;
  return parent ? [...pathOf(parent), def.name] : [];
}

/** `main` and tests are called with nothing, and their result must say whether they succeeded. */
function whyCannotStart(cx: TypeContext, def: FunctionDef): { code: string; reason: string } | undefined {
  if (def.generics.params.length > 0) return { code: "E0131", reason: "cannot be generic" };
  if (def.parameters.length > 0 || def.isUnsafe)
    return { code: "E0308", reason: "must be safe and take no parameters" };
  const args = [functionType(def, []), monomorphize(cx, signatureOf(cx, def).result, [])];
  const holds = (bound: Predicate): boolean =>
    bound.kind !== "trait" || implementsTrait(cx, undefined, bound.trait, substituteAll(bound.args, args));
  if (ownPredicates(cx, cx.langFunction("start")).every(holds)) return undefined;
  return { code: "E0277", reason: "must return `()` or a `Result` whose error is `Debug`" };
}

export function emit({ cx, crate }: Analysis, request: BuildRequest, symbols: SymbolCache): Artifacts {
  const reuse = request.output === "check" ? undefined : symbols.startBuild();
  const compile = (entry: IrFunction, kept?: readonly IrData[]): CompiledProgram | undefined =>
    emitProgram(entry, { optimize: request.optimize ?? true, reuse, kept }, cx.diagnostics);
  const { version = "0.1.0", description } = request.crates.find(({ name }) => name === crate.name) ?? {};
  const describe = (): string | undefined => buildIdl(cx, crate, { version, description });
  const compileStarter = (def: FunctionDef): CompiledProgram | undefined => {
    const objection = whyCannotStart(cx, def);
    if (objection) cx.diagnostics.error(objection.code, `\`${def.name}\` ${objection.reason}`, def.span);
    return objection ? undefined : compile(mainEntry(cx, def));
  };
  const functions = freeFunctions(crate);
  const start = { ...crate.root.span, end: crate.root.span.start };

  switch (request.output) {
    case "check":
      // Some of Anchor's own checks are made while describing the program.
      describe();
      return {};
    case "main": {
      const main = functions.find((def) => def.name === "main" && def.module === crate.root);
      if (!main) cx.diagnostics.error("E0601", `the crate \`${crate.name}\` has no \`main\` function`, start);
      return { program: main && compileStarter(main) };
    }
    case "tests": {
      const tests = functions.flatMap((def): CompiledTest[] => {
        const { test } = def.attributes;
        const program = test && compileStarter(def);
        if (!test || !program) return [];
        const shouldPanic = test.shouldPanic && { expected: test.shouldPanic.expected };
        return [{ ...program, name: pathOf(def).join("::"), isIgnored: test.isIgnored, shouldPanic }];
      });
      return { tests };
    }
    case "program": {
      const entrypoint = functions.find((def) => def.attributes.exportName === "entrypoint");
      if (!entrypoint) {
        const help = "a program needs a `#[program]` module (Anchor) or `entrypoint!(process_instruction);` (native)";
        cx.diagnostics.error(undefined, `the crate \`${crate.name}\` has no entrypoint`, start, { help });
        return {};
      }
      return { program: compile(programEntry(cx, entrypoint), exportedStatics(cx)), idl: describe() };
    }
  }
}
