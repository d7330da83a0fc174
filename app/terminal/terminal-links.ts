import type { ILink, Terminal } from "@xterm/xterm";
import { findLinks, type LinkTarget } from "./find-links.ts";

/** Makes the links in xterm's output clickable, also where they wrap. */
export function provideLinks(
  xterm: Terminal,
  isFile: (path: string) => boolean,
  open: (target: LinkTarget) => void,
): void {
  xterm.registerLinkProvider({
    provideLinks(rowNumber, respond) {
      const { text, cells } = unwrappedLine(xterm, rowNumber - 1);
      const links = findLinks(text, isFile).map(
        (link): ILink => ({
          text: link.text,
          range: { start: cells[link.start], end: cells[link.start + link.text.length - 1] },
          activate: () => open(link.target),
        }),
      );
      respond(links.filter(({ range }) => range.start.y <= rowNumber && rowNumber <= range.end.y));
    },
  });
}

/** The text of the line that passes through `row`, and the 1-based cell of each of its UTF-16 units. */
function unwrappedLine(xterm: Terminal, row: number): { text: string; cells: { x: number; y: number }[] } {
  const buffer = xterm.buffer.active;
  let first = row;
  while (first > 0 && buffer.getLine(first)?.isWrapped) first--;
  let text = "";
  const cells: { x: number; y: number }[] = [];
  for (let y = first; y === first || buffer.getLine(y)?.isWrapped; y++) {
    const line = buffer.getLine(y);
    for (let x = 0; x < xterm.cols; x++) {
      const cell = line?.getCell(x);
      if (cell?.getWidth()) text += cell.getChars() || " ";
      while (cells.length < text.length) cells.push({ x: x + 1, y: y + 1 });
    }
  }
  return { text, cells };
}
