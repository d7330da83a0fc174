/** Finds the cheapest way to an analysis of the project as it is now. */
import type { BuildRequest } from "../api.ts";
import type { Compiler } from "../compiler.ts";
import type { Analysis } from "../driver/analyze.ts";
import { areSameFiles, isSameProject } from "../driver/requests.ts";
import { directoryOf } from "../syntax/file-path.ts";
import type { Span } from "../syntax/span.ts";
import { getOrCreate } from "../types/memo.ts";
import { asBodyEdit, type BodyEdit } from "./body-edit.ts";
import { editedItems, focusOn } from "./item-edit.ts";
import { Semantics } from "./semantics.ts";
import { touches } from "./text-change.ts";

export class Snapshots {
  private latest: Analysis | undefined = undefined;
  private edited: { readonly files: BuildRequest["files"]; readonly edit: BodyEdit } | undefined = undefined;
  private readonly semantics = new WeakMap<Analysis | BodyEdit, Semantics>();

  constructor(private readonly compiler: Compiler) {}

  /** A crash may leave the libraries' caches half filled, and the next build must not inherit them. */
  guarded<T>(query: () => T): T {
    try {
      return query();
    } catch (error) {
      this.latest = undefined;
      this.edited = undefined;
      this.compiler.reset();
      throw error;
    }
  }

  /** The analyses at hand that are of this project, though perhaps of other text. */
  recent(request: BuildRequest): Analysis[] {
    return [this.compiler.lastAnalysis, this.latest].flatMap((each) =>
      each && isSameProject(each.request, request) ? each : [],
    );
  }

  whole(request: BuildRequest): Analysis | undefined {
    const { compiler } = this;
    const known = this.recent(request).find((each) => areSameFiles(each.request.files, request.files));
    if (known) return known;
    const { lastAnalysis } = compiler;
    const analysis = compiler.analyze(request);
    // Problems are rechecked against the build's analysis, which has no tests in it.
    if (request.output === "tests") compiler.lastAnalysis = lastAnalysis;
    this.latest = typeof analysis === "string" ? undefined : analysis;
    return this.latest;
  }

  private bodyEdit(request: BuildRequest): BodyEdit | undefined {
    const bases = this.recent(request);
    const { edited } = this;
    if (edited && bases.includes(edited.edit.base) && areSameFiles(edited.files, request.files)) return edited.edit;
    for (const base of bases) {
      const edit = asBodyEdit(base, request.files);
      if (!edit) continue;
      this.edited = { files: request.files, edit };
      return edit;
    }
    return undefined;
  }

  wholeSemantics(analysis: Analysis): Semantics {
    return getOrCreate(this.semantics, analysis, () => Semantics.of(analysis));
  }

  /**
   * May rest on an analysis of older text, so its symbols' spans have to go through `Semantics.locate`. With `place`,
   * it may know only the names in the item there.
   */
  currentSemantics(request: BuildRequest, place?: Span): Semantics | undefined {
    const isAtHand = this.recent(request).some((each) => areSameFiles(each.request.files, request.files));
    const edit = isAtHand ? undefined : this.bodyEdit(request);
    if (edit) return getOrCreate(this.semantics, edit, () => this.wholeSemantics(edit.base).after(edit));
    const [base] = this.recent(request);
    const edited = base && place && !isAtHand ? editedItems(base, request.files) : undefined;
    if (place && edited?.some((span) => touches(span, place)))
      return Semantics.of(base.recollect(request.files, focusOn(edited)));
    const analysis = this.whole(request);
    return analysis && this.wholeSemantics(analysis);
  }
}

/** Aims at the crate that holds `path`, with any tests switched on, so that they are navigated and renamed too. */
export function requestFor(project: BuildRequest, path: string): BuildRequest {
  const holders = project.crates.filter(({ rootFile }) => path.startsWith(`${directoryOf(rootFile)}/`));
  const [holder] = holders.sort((a, b) => b.rootFile.length - a.rootFile.length);
  const isTarget = !holder || holder.name === project.target;
  const hasTests = Object.entries(project.files).some(
    ([name, text]) => name.endsWith(".rs") && /#\[(?:cfg\(.*)?\btest\b/.test(text),
  );
  return {
    ...project,
    ...(isTarget ? {} : { target: holder.name, features: undefined }),
    output: hasTests ? "tests" : "check",
  };
}
