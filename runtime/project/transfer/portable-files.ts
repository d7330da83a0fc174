import { base64 } from "@scure/base";
import * as v from "valibot";
import type { FileContent } from "../files.ts";

/** A file inside JSON: text as it is, anything else in base64. */
export const portableFile = v.union([
  v.string(),
  v.pipe(
    v.object({ base64: v.pipe(v.string(), v.base64()) }),
    v.transform((file) => base64.decode(file.base64)),
  ),
]);

export function toPortable(content: FileContent): v.InferInput<typeof portableFile> {
  return typeof content === "string" ? content : { base64: base64.encode(content) };
}
