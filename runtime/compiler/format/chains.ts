/** `a.b.c()?.d()`: on one line if short, else one link to a line. */
import type * as ast from "../syntax/ast.ts";
import { layoutArguments, layoutExpr } from "./expressions.ts";
import {
  concat,
  endsInClosers,
  firstLine,
  isMultiline,
  type Layout,
  lastLine,
  lineCount,
  Shape,
  TAB,
} from "./shape.ts";
import type { Range, Source } from "./source.ts";
import { layoutSegment, nameOf } from "./types.ts";

/** The widest that a chain of several links may be on one line. */
const CHAIN_WIDTH = 60;
/** A last link with this many lines stays on the chain's line even if it would be shorter on its own. */
const TALL_LINK_LINES = 5;

interface Link {
  layout(shape: Shape): Layout;
  /** The `?`s after it. */
  readonly tries: number;
  /** The text before it. */
  readonly gap: Range;
}

function flatten(expr: ast.Expr, tries: number, source: Source): Link[] {
  if (expr.kind === "try") return flatten(expr.operand, tries + 1, source);
  const link = (gap: Range, layout: Link["layout"]): Link => ({
    tries,
    gap,
    layout: (shape) => concat(layout(shape.reserve(tries)), "?".repeat(tries)),
  });
  if (expr.kind === "field") {
    const gap = { start: expr.base.span.end, end: expr.name.span.start };
    return [...flatten(expr.base, 0, source), link(gap, () => `.${nameOf(expr.name)}`)];
  }
  if (expr.kind !== "methodCall")
    return [link({ start: 0, end: 0 }, (shape) => layoutExpr(expr, shape, source)?.replace(/^[\d_]+\.$/, "($&)"))];
  const gap = { start: expr.receiver.span.end, end: expr.method.span.start };
  const layoutCall = (shape: Shape): Layout =>
    layoutArguments(
      concat(".", layoutSegment(expr.method, shape, source, false)),
      "()",
      expr.args,
      expr,
      shape,
      source,
    );
  return [...flatten(expr.receiver, 0, source), link(gap, layoutCall)];
}

export function layoutChain(expr: ast.Expr, shape: Shape, source: Source): Layout {
  const [parent, ...links] = flatten(expr, 0, source);
  const isSingleLink = links.length === 1;
  let root = parent.layout(shape);
  while (
    root !== undefined &&
    links.length > 0 &&
    !isMultiline(root) &&
    root.length <= TAB - (shape.column - shape.indent)
  ) {
    const joined = source.hasComment(links[0].gap) ? undefined : concat(root, links[0].layout(shape.after(root)));
    if (joined === undefined) break;
    root = joined;
    links.shift();
  }
  const last = links.at(-1);
  if (root === undefined || !last) return shape.fit(root);

  const isExtendable = endsInClosers(root);
  const child = isExtendable ? Shape.line(shape.indent) : shape.nested;
  const middle = links.slice(0, -1).map((link) => link.layout(child));
  const leading = concat(root, ...middle);
  if (leading === undefined) return undefined;
  const used = (isExtendable ? lastLine(root).length : leading.length) + last.tries;
  const budget = (isSingleLink ? shape.width : Math.min(shape.width, CHAIN_WIDTH)) - used;
  const ownLine = (): Layout => last.layout(child.reserve(shape.reserved + last.tries));
  if (!isMultiline(leading) && budget > 0 && !links.some(({ gap }) => source.hasComment(gap))) {
    const sameLine = last.layout(shape.reserve(last.tries).skip(used));
    if (sameLine !== undefined && firstLine(sameLine).length <= budget) {
      const alternative = lineCount(sameLine) >= TALL_LINK_LINES ? undefined : ownLine();
      if (alternative === undefined || lineCount(alternative) >= lineCount(sameLine))
        return shape.fit(leading + sameLine);
    }
  }
  if (source.needsOneLineChain) return undefined;
  const texts = [...middle, ownLine()];
  return shape.fit(
    concat(root, ...links.map(({ gap }, index) => concat(commentsIn(gap, child, source), child.newline, texts[index]))),
  );
}

function commentsIn(gap: Range, shape: Shape, source: Source): string {
  const placed = source.commentsIn(gap).map((comment) => {
    const endsLine = !isMultiline(source.slice({ start: gap.start, end: comment.start }));
    return (endsLine ? " " : shape.newline) + source.verbatim(comment, shape.indent);
  });
  return placed.join("");
}
