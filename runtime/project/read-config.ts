import { parse, TomlError } from "smol-toml";
import * as v from "valibot";
import { UserError } from "./user-error.ts";

export function parseToml<T>(path: string, text: string, schema: v.GenericSchema<unknown, T>): T {
  try {
    return validate(path, parse(text, { integersAsBigInt: "asNeeded" }), schema);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const reason = error.message.split("\n")[0].replace("Invalid TOML document: ", "");
    throw new UserError(`${reason}\n --> ${path}:${error.line}:${error.column}\n${error.codeblock.trimEnd()}`);
  }
}

export function parseJson<T>(path: string, text: string, schema: v.GenericSchema<unknown, T>): T {
  return validate(path, text, v.pipe(v.string(), v.parseJson(), schema));
}

function validate<T>(path: string, value: unknown, schema: v.GenericSchema<unknown, T>): T {
  const result = v.safeParse(schema, value);
  if (result.success) return result.output;
  const key = v.getDotPath(result.issues[0]);
  throw new UserError(`${path}${key ? `, at \`${key}\`` : ""}: ${result.issues[0].message}`);
}
