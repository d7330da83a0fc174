import type { DeriveMacro, MacroContext, Splice } from "../expand/macro-api.ts";
import type * as ast from "../syntax/ast.ts";
import { findAttribute, stringValue } from "../syntax/attributes.ts";
import { SourceFile } from "../syntax/span.ts";
import { type Tokens, tokensOf } from "../syntax/token.ts";
import {
  allFields,
  callSiteName,
  fieldName,
  implHeader,
  mentions,
  type Option,
  optionsOf,
  parseOptions,
  refuse,
  typeParameters,
} from "./shared.ts";

type Direction = "serialize" | "deserialize";

const HELPERS = ["borsh", "borsh_skip", "borsh_init"];
const ITEM_OPTIONS = ["use_discriminant", "init", "crate"];
const FIELD_OPTIONS = ["skip", "bound", "serialize_with", "deserialize_with", "schema"];

export const borshSerialize: DeriveMacro = {
  kind: "derive",
  helpers: HELPERS,
  expand(item, context) {
    if (!isSupported(item, context)) return undefined;
    const { quote } = context;
    const writer = callSiteName(context, "writer");
    const self = callSiteName(context, "self");
    const write = (field: ast.Field, value: Splice): Splice => {
      if (isSkipped(field)) return undefined;
      const function_ =
        sourceOption(field, "serialize_with", context) ?? "$crate::__private::BorshSerialize::serialize";
      return context.quoteAt(field.type.span)`${function_}(${value}, ${writer})?;`;
    };
    let body: Splice;
    if (item.kind === "enum") {
      const tags = variantTags(item, context);
      const arms = item.variants.map((variant, position) => {
        const bindings = variant.fields.map((_, index) => callSiteName(context, `_${index}`));
        const pattern = variant.fields.map((field, index) => [fieldName(field, index), ":", bindings[index], ","]);
        return quote`Self::${variant.name} { ${pattern} } => {
          <u8 as $crate::__private::BorshSerialize>::serialize(&(${tags[position]}), ${writer})?;
          ${variant.fields.map((field, index) => write(field, bindings[index]))}
        }`;
      });
      body = arms.length > 0 ? quote`match ${self} { ${arms} }` : undefined;
    } else {
      body = item.fields.map((field, index) => write(field, ["&", self, ".", fieldName(field, index)]));
    }
    // A generated struct that is only checked when used passes that on.
    const laziness = findAttribute(item.attributes, "check_when_used");
    return quote`${laziness} ${implHeader(item, quote`$crate::__private::BorshSerialize`, bounds(item, "serialize", context))} {
      fn serialize<__W: $crate::__private::Write>(&${self}, ${writer}: &mut __W) -> $crate::__private::Result<()> {
        ${body}
        $crate::__private::Ok(())
      }
    }`;
  },
};

export const borshDeserialize: DeriveMacro = {
  kind: "derive",
  helpers: HELPERS,
  expand(item, context) {
    if (!isSupported(item, context)) return undefined;
    const { quote } = context;
    const reader = callSiteName(context, "reader");
    const read = (fields: readonly ast.Field[]): Splice =>
      fields.map((field, index) => {
        const at = context.quoteAt(field.type.span);
        if (isSkipped(field)) return at`${fieldName(field, index)}: $crate::__private::Default::default(),`;
        const custom = sourceOption(field, "deserialize_with", context);
        return custom
          ? at`${fieldName(field, index)}: ${custom}(${reader})?,`
          : at`${fieldName(field, index)}: $crate::__private::BorshDeserialize::deserialize_reader(${reader})?,`;
      });
    let value: Splice;
    if (item.kind === "enum") {
      const arms = variantTags(item, context).map((tag, position) => {
        const { name, fields } = item.variants[position];
        const pattern = typeof tag === "number" ? tag : quote`tag if tag == (${tag})`;
        return quote`${pattern} => Self::${name} { ${read(fields)} },`;
      });
      value = quote`match <u8 as $crate::__private::BorshDeserialize>::deserialize_reader(${reader})? {
        ${arms}
        tag => return $crate::__private::Err($crate::__private::unknown_variant(tag)),
      }`;
    } else value = quote`Self { ${read(item.fields)} }`;
    const init = findOption(item, "init")?.value ?? findAttribute(item.attributes, "borsh_init")?.args;
    if (init) value = quote`{ let mut value = ${value}; value.${init}(); value }`;
    return quote`${implHeader(item, quote`$crate::__private::BorshDeserialize`, bounds(item, "deserialize", context))} {
      #[allow(unreachable_patterns, unreachable_code)]
      fn deserialize_reader<__R: $crate::__private::Source>(${reader}: &mut __R) -> $crate::__private::Result<Self> {
        $crate::__private::Ok(${value})
      }
    }`;
  },
};

function findOption(node: ast.Attributed, name: string): Option | undefined {
  return optionsOf(node.attributes, "borsh").find((option) => option.name === name);
}

function isSkipped(field: ast.Field): boolean {
  return (
    field.attributes.length > 0 && Boolean(findOption(field, "skip") ?? findAttribute(field.attributes, "borsh_skip"))
  );
}

/** The tokens of Rust source that an option holds in a string. */
function quotedSource(option: Option | undefined, context: MacroContext): Tokens | undefined {
  const text = option && stringValue(context.parseExpr(option.value));
  return text === undefined ? undefined : context.lex(new SourceFile("#[borsh(...)]", text, false));
}

function sourceOption(field: ast.Field, name: string, context: MacroContext): Tokens | undefined {
  return quotedSource(findOption(field, name), context);
}

/** Both derives check, so that each is safe alone. Equal reports are merged when printed. */
function isSupported(item: ast.AdtItem, context: MacroContext): boolean {
  const unknown = [
    ...optionsOf(item.attributes, "borsh").filter(({ name }) => !ITEM_OPTIONS.includes(name)),
    ...allFields(item).flatMap((field) =>
      optionsOf(field.attributes, "borsh").filter(({ name }) => !FIELD_OPTIONS.includes(name)),
    ),
  ];
  if (unknown.length > 0)
    return refuse(context, `unknown \`borsh\` option \`${unknown[0].name}\``, unknown[0].span) ?? false;
  if (item.kind === "union") return refuse(context, "Borsh cannot encode a union", item.name.span) ?? false;
  if (item.kind !== "enum") return true;
  if (item.variants.length > 256)
    return refuse(context, "Borsh allows an enum at most 256 variants", item.name.span) ?? false;
  const isAmbiguous = item.variants.some(({ discriminant }) => discriminant) && !findOption(item, "use_discriminant");
  if (!isAmbiguous || context.libraryCfg.has("borsh_v0")) return true;
  const help =
    "add `#[borsh(use_discriminant = true)]` to store these numbers, or `false` to store each variant's position";
  return (
    refuse(context, "Borsh needs to be told whether to use this enum's discriminants", item.name.span, help) ?? false
  );
}

function variantTags(item: ast.EnumItem, context: MacroContext): Splice[] {
  if (findOption(item, "use_discriminant")?.value[0]?.text !== "true")
    return item.variants.map((_, position) => position);
  let base: ast.Expr | undefined;
  let offset = -1;
  return item.variants.map(({ discriminant }) => {
    [base, offset] = discriminant ? [discriminant, 0] : [base, offset + 1];
    return base ? context.quote`${base} as u8 + ${offset}` : offset;
  });
}

function bounds(item: ast.AdtItem, direction: Direction, context: MacroContext): Splice[] {
  const parameters = typeParameters(item);
  if (parameters.length === 0) return [];
  const trait = direction === "serialize" ? "BorshSerialize" : "BorshDeserialize";
  return allFields(item).flatMap((field): Splice[] => {
    const written = parseOptions(findOption(field, "bound")?.value ?? []).find(({ name }) => name === direction);
    if (written) return [quotedSource(written, context) ?? []].filter((tokens) => tokens.length > 0);
    const skipped = isSkipped(field);
    const isMarker = field.type.kind === "path" && field.type.path.segments.at(-1)?.name === "PhantomData";
    if (isMarker || (skipped && direction === "serialize")) return [];
    return parameters
      .filter(({ name }) => mentions(tokensOf(field.type), new Set([name])))
      .map((parameter) => context.quote`${parameter}: $crate::__private::${skipped ? "Default" : trait}`);
  });
}
