const NAME_KEYS = new Set(["name", "path", "account", "relations", "generic"]);

export function camelCase(name: string): string {
  return name
    .replace(/([A-Z]+)([A-Z][a-z])/g, "$1_$2")
    .replace(/([a-z\d])([A-Z])/g, "$1_$2")
    .toLowerCase()
    .replace(/^[\s_-]+/, "")
    .replace(/[\s_-]+(.?)/g, (_, letter: string) => letter.toUpperCase())
    .replace(/\d[a-z]/g, (text) => text.toUpperCase());
}

/** The module that Anchor tests import from `target/types`: the IDL in camel case, as a type and as a value. */
export function idlTypesModule(idlJson: string): string {
  const convert = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(convert);
    return typeof value === "string" ? value.split(".").map(camelCase).join(".") : value;
  };
  const idl: { metadata: { name: string } } = JSON.parse(idlJson, (key, value) =>
    NAME_KEYS.has(key) ? convert(value) : value,
  );
  const typeName = idl.metadata.name.replace(/^./, (letter) => letter.toUpperCase());
  const literal = JSON.stringify(idl, null, 2);
  return `// Written by \`build\`.\nexport type ${typeName} = ${literal};\n\nexport const IDL: ${typeName} = ${literal};\n`;
}
