/** Conditional compilation: `#[cfg]` and `#[cfg_attr]`. */
import type * as ast from "../syntax/ast.ts";
import { stringValue } from "../syntax/attributes.ts";
import { parseMeta } from "../syntax/parser/attributes.ts";
import { Parser, type ParseSession } from "../syntax/parser/parser.ts";
import type { Span } from "../syntax/span.ts";
import type { Tokens } from "../syntax/token.ts";

export interface CfgSession extends ParseSession {
  readonly cfg: ReadonlySet<string>;
}

/** Evaluates the inside of `cfg(...)`. */
export function evaluateCfg(predicate: Tokens, span: Span, session: CfgSession): boolean {
  const results = new Parser(session, predicate, span).list((p) => parsePredicate(p, session));
  if (results.length !== 1) session.diagnostics.error(undefined, "`cfg` takes exactly one predicate", span);
  return results[0] === true;
}

function parsePredicate(p: Parser, session: CfgSession): boolean {
  if (p.at("true") || p.at("false")) return p.next().text === "true";
  const { name, args, value, span } = parseMeta(p);
  if (value) {
    const text = stringValue(value);
    if (text === undefined) p.report("the value in a `cfg` predicate must be a string", value.span, undefined, "E0565");
    return session.cfg.has(`${name}="${text}"`);
  }
  if (!args) return session.cfg.has(name);
  const operands = new Parser(session, args, span).list((inner) => parsePredicate(inner, session));
  if (name === "all") return operands.every(Boolean);
  if (name === "any") return operands.some(Boolean);
  if (name !== "not") p.report(`invalid predicate \`${name}\``, span, undefined, "E0537");
  else if (operands.length !== 1) p.report("`not` takes exactly one predicate", span, undefined, "E0536");
  return !operands[0];
}

function isConditional({ name }: ast.Attribute): boolean {
  return name === "cfg" || name === "cfg_attr";
}

/** The attributes with `cfg_attr` expanded and `cfg` removed, or undefined if what they are on is switched off. */
export function configureAttributes(
  attributes: readonly ast.Attribute[],
  session: CfgSession,
): readonly ast.Attribute[] | undefined {
  if (attributes.length === 0 || !attributes.some(isConditional)) return attributes;
  const kept: ast.Attribute[] = [];
  for (const attribute of attributes) {
    const { name, args = [], span, isInner } = attribute;
    if (name === "cfg") {
      if (!evaluateCfg(args, span, session)) return undefined;
    } else if (name === "cfg_attr") {
      const p = new Parser(session, args, span);
      if (!parsePredicate(p, session) || !p.expect(",")) continue;
      const added = p.list((list) => ({ ...parseMeta(list), isInner }));
      const configured = configureAttributes(added, session);
      if (!configured) return undefined;
      kept.push(...configured);
    } else kept.push(attribute);
  }
  return kept;
}

function configureNode<T extends ast.Attributed>(node: T, session: CfgSession): T | undefined {
  const attributes = configureAttributes(node.attributes, session);
  return attributes && (attributes === node.attributes ? node : { ...node, attributes });
}

export function configureList<T extends ast.Attributed>(nodes: readonly T[], session: CfgSession): readonly T[] {
  if (!nodes.some((node) => node.attributes.some(isConditional))) return nodes;
  return nodes.flatMap((node) => configureNode(node, session) ?? []);
}

/** Applies `cfg` to an item, and to its fields, variants or parameters. */
export function configureItem(original: ast.Item, session: CfgSession): ast.Item | undefined {
  const item = configureNode(
    original.span.file.isLibrary || original.span.expansion ? original : withRareCfgs(original, session),
    session,
  );
  switch (item?.kind) {
    case "struct":
    case "union":
      return configureFields(item, session);
    case "enum":
      return { ...item, variants: configureList(item.variants, session).map((each) => configureFields(each, session)) };
    case "function": {
      const parameters = configureList(item.parameters, session);
      return parameters === item.parameters ? item : { ...item, parameters };
    }
    default:
      return item;
  }
}

/** Inner attributes count as the item's own. No library has any, or a `cfg` on a generic parameter. */
function withRareCfgs(item: ast.Item, session: CfgSession): ast.Item {
  const merged = withInnerAttributesMoved(item);
  if (!("generics" in merged)) return merged;
  const params = configureList(merged.generics.params, session);
  return params === merged.generics.params ? merged : { ...merged, generics: { ...merged.generics, params } };
}

/** They leave the body, or one that is taken off the item as a macro would come back, without end. */
function withInnerAttributesMoved(item: ast.Item): ast.Item {
  const body = item.kind !== "module" && "body" in item ? item.body : undefined;
  if (!body || body.innerAttributes.length === 0) return item;
  const attributes = [...item.attributes, ...body.innerAttributes];
  return { ...item, attributes, body: { ...body, innerAttributes: [] } } as ast.Item;
}

function configureFields<T extends ast.Fields>(owner: T, session: CfgSession): T {
  const fields = configureList(owner.fields, session);
  return fields === owner.fields ? owner : { ...owner, fields };
}
