import type { Element } from "./lists.ts";
import { joinAll, type Layout, type Shape } from "./shape.ts";
import { inside, type Range, type Row, type Source } from "./source.ts";

/** The widest that the fields of a struct expression or pattern may be on one line. */
const STRUCT_LITERAL_WIDTH = 18;

/** `Name { fields, ..rest }`, as an expression or a pattern. */
export function layoutFields(
  name: Layout,
  fields: readonly Element[],
  rest: Element | undefined,
  range: Range,
  shape: Shape,
  source: Source,
  isPattern = false,
): Layout {
  if (name === undefined) return undefined;
  const elements = rest ? [...fields, rest] : fields;
  const room = shape.nested.reserve(1);
  const texts = elements.map((element) => element.layout(room));
  const oneLine = joinAll(texts, ", ");
  if (oneLine === undefined) return undefined;
  if (source.commentsAround(elements, inside(range)).length === 0) {
    if (elements.length === 0) return `${name} {}`;
    const counted = isPattern && rest ? texts.slice(0, -1).join(", ") : oneLine;
    if (room.limit(STRUCT_LITERAL_WIDTH).fitOnLine(counted) !== undefined) {
      return (
        shape.fitOnLine(`${name} { ${oneLine} }`) ??
        `${name} {${room.newline}${oneLine}${rest ? "" : ","}${shape.newline}}`
      );
    }
  }
  const keepsLastBare =
    source.isInMacro &&
    !/,\s*$/.test(
      source.slice({ start: elements.at(-1)?.end ?? range.start, end: range.end - 1 }).replace(/\/\/.*/g, ""),
    );
  const rows = elements.map(({ start, end }, index): Row => {
    const isBare = index === elements.length - 1 && (rest !== undefined || keepsLastBare);
    return { start, end, text: `${texts[index]}${isBare ? "" : ","}` };
  });
  return `${name} ${source.braced(rows, range, shape, "fields")}`;
}
