import type { Inspector, SourceLine } from "../inspect/inspector.ts";
import { monaco } from "./monaco.ts";
import { pathOf } from "./project-models.ts";

/** Shows the profiler's costs, coverage, and the debugger's line and breakpoints in the editor. */
export function showInspection(editor: monaco.editor.IStandaloneCodeEditor, inspector: Inspector): void {
  const decorations = editor.createDecorationsCollection();

  function update(): void {
    const model = editor.getModel();
    const { signatures, costs, coverage, pausedAt, breakpoints } = inspector.store.getState();
    const isDebugging = signatures.debugger !== undefined;
    const isHere = (place: SourceLine | undefined): place is SourceLine =>
      model !== null && place?.path === pathOf(model.uri);
    const on = ({ line }: SourceLine, options: monaco.editor.IModelDecorationOptions) => ({
      range: new monaco.Range(line, 1, line, 1),
      options,
    });
    const unitsByLine = new Map(costs.filter(isHere).map(({ line, units }) => [line, units]));
    const covered = (kind: "ran" | "missed"): SourceLine[] =>
      coverage.flatMap((file) => file[kind].map((line) => ({ path: file.path, line })));
    decorations.set([
      ...covered("ran")
        .filter(isHere)
        .map((place) => on(place, { linesDecorationsClassName: "line-ran" })),
      ...covered("missed")
        .filter(isHere)
        .map((place) =>
          on(place, { linesDecorationsClassName: "line-missed", isWholeLine: true, className: "line-missed-tint" }),
        ),
      ...costs
        .filter(isHere)
        .map((cost) => on(cost, { lineNumberClassName: cost.units >= costs[0].units / 4 ? "line-hot" : "line-warm" })),
      ...[pausedAt].filter(isHere).map((place) => on(place, { isWholeLine: true, className: "line-paused" })),
      ...(isDebugging ? breakpoints : [])
        .filter(isHere)
        .map((place) => on(place, { glyphMarginClassName: "breakpoint" })),
    ]);
    const withCost = (line: number): string =>
      `${unitsByLine.has(line) ? `${unitsByLine.get(line)?.toLocaleString("en-US")} CU` : ""}${String(line).padStart(5, "\u00a0")}`;
    const hasCosts = unitsByLine.size > 0;
    editor.updateOptions({
      glyphMargin: isDebugging,
      lineNumbers: hasCosts ? withCost : "on",
      lineNumbersMinChars: hasCosts ? 16 : 4,
    });
  }

  function toggleBreakpoint(line: number | undefined): void {
    const model = editor.getModel();
    if (model && line) inspector.toggleBreakpoint({ path: pathOf(model.uri), line });
  }

  inspector.store.subscribe(update);
  editor.onDidChangeModel(update);
  editor.onMouseDown(({ target }) => {
    if (target.type === monaco.editor.MouseTargetType.GUTTER_GLYPH_MARGIN)
      toggleBreakpoint(target.position?.lineNumber);
  });
  editor.addCommand(monaco.KeyCode.F9, () => toggleBreakpoint(editor.getPosition()?.lineNumber));
}
