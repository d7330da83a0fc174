import type { MarkedToken, Token, Tokens } from "marked";
import { createElement, Fragment, type ReactNode } from "react";
import { TutorialCode } from "./tutorial-code.tsx";

/**
 * Markdown as React elements. A tutorial may come from a stranger, so no HTML is ever parsed, images are not fetched,
 * and only HTTP links are links.
 */
export function Markdown({ tokens }: { tokens: readonly Token[] }): ReactNode {
  return all(tokens);
}

/** The list never reorders, so its children are passed without keys. */
function element(tag: string | typeof Fragment, children: readonly ReactNode[]): ReactNode {
  return createElement(tag, null, ...children);
}

function all(tokens: readonly Token[] = [], tag: string | typeof Fragment = Fragment): ReactNode {
  return element(tag, (tokens as MarkedToken[]).map(render));
}

function render(token: MarkedToken): ReactNode {
  switch (token.type) {
    case "heading":
      return all(token.tokens, "h4");
    case "paragraph":
      return all(token.tokens, "p");
    case "blockquote":
    case "strong":
    case "em":
    case "del":
      return all(token.tokens, token.type);
    case "list":
      return element(
        token.ordered ? "ol" : "ul",
        token.items.map((item) => all(item.tokens, "li")),
      );
    case "table":
      return table(token);
    case "code":
      return <TutorialCode token={token} />;
    case "codespan":
      return <code>{token.text}</code>;
    case "link":
      if (!/^https?:\/\//i.test(token.href)) return all(token.tokens);
      return (
        <a href={token.href} target="_blank" rel="noopener noreferrer">
          {all(token.tokens)}
        </a>
      );
    case "text":
      return token.tokens ? all(token.tokens) : token.text;
    case "escape":
    case "image":
      return token.text;
    case "br":
    case "hr":
      return createElement(token.type);
    case "space":
    case "def":
      return null;
    default:
      return token.raw;
  }
}

function table({ header, rows }: Tokens.Table): ReactNode {
  const row = (cells: readonly Tokens.TableCell[], tag: string): ReactNode =>
    element(
      "tr",
      cells.map((cell) => all(cell.tokens, tag)),
    );
  return element("table", [
    element("thead", [row(header, "th")]),
    element(
      "tbody",
      rows.map((cells) => row(cells, "td")),
    ),
  ]);
}
