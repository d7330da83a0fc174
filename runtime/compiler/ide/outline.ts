import { Diagnostics } from "../diagnostics.ts";
import { rangeOf } from "../driver/report.ts";
import type * as ast from "../syntax/ast.ts";
import { parseFile } from "../syntax/parse-file.ts";
import { printNode } from "../syntax/print.ts";
import { joinSpans, type SourceFile } from "../syntax/span.ts";
import type { OutlineSymbol, SymbolKind } from "./api.ts";
import { headerOf, signatureOf } from "./symbols.ts";

export function outline(file: SourceFile): OutlineSymbol[] {
  return outlineItems(parseFile(file, { diagnostics: new Diagnostics(), edition: 2021 }).items);
}

function symbol(
  node: ast.Attributed,
  name: ast.Ident,
  kind: SymbolKind,
  detail?: string,
  children: OutlineSymbol[] = [],
): OutlineSymbol[] {
  const range = rangeOf(joinSpans(node.attributes[0]?.span ?? node.span, node.span));
  return name.name ? [{ name: name.name, kind, detail, range, nameRange: rangeOf(name.span), children }] : [];
}

function outlineFields({ fields }: ast.Fields): OutlineSymbol[] {
  return fields.flatMap((field) => (field.name ? symbol(field, field.name, "field", printNode(field.type)) : []));
}

function outlineItems(items: readonly ast.Item[]): OutlineSymbol[] {
  return items.flatMap((item) => {
    switch (item.kind) {
      case "function": {
        const nested =
          item.body?.statements.flatMap((statement) => (statement.kind === "item" ? statement.item : [])) ?? [];
        return symbol(
          item,
          item.name,
          item.self ? "method" : "function",
          signatureOf(item).label,
          outlineItems(nested),
        );
      }
      case "struct":
      case "union":
        return symbol(item, item.name, "struct", undefined, outlineFields(item));
      case "enum": {
        const variants = item.variants.flatMap((each) =>
          symbol(each, each.name, "variant", undefined, outlineFields(each)),
        );
        return symbol(item, item.name, "enum", undefined, variants);
      }
      case "const":
      case "static":
        return symbol(item, item.name, "constant", printNode(item.type));
      case "typeAlias":
        return symbol(item, item.name, "type", item.type && printNode(item.type));
      case "trait":
      case "module":
        return symbol(item, item.name, item.kind, undefined, outlineItems(item.body?.items ?? []));
      case "impl":
        return symbol(
          item,
          { name: headerOf(item), span: item.headerSpan },
          "impl",
          undefined,
          outlineItems(item.body.items),
        );
      case "externBlock":
        return outlineItems(item.body.items);
      case "macroRules":
        return symbol(item, item.name, "macro");
      default:
        return [];
    }
  });
}
