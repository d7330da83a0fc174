import type { Literal } from "../../resolve/body.ts";
import type { Span } from "../../syntax/span.ts";
import {
  adtType,
  arrayType,
  BOOL,
  CHAR,
  NO_ARGS,
  PRIMITIVE_TYPES,
  referenceType,
  STR,
  type Ty,
  U8,
  valueType,
} from "../ty.ts";
import type { TypedExpr } from "../typed-tree.ts";
import { shallow } from "../unify.ts";
import type { Checker } from "./checker.ts";

const encoder = new TextEncoder();

export function checkLiteral(c: Checker, literal: Literal, expected: Ty | undefined, span: Span): TypedExpr {
  switch (literal.kind) {
    case "integer":
    case "float": {
      const hoped = expected && shallow(expected);
      const suffixed = PRIMITIVE_TYPES.get(literal.suffix ?? "");
      const ty = suffixed ?? (hoped?.kind === literal.kind ? hoped : c.variable(span, literal.kind));
      if (literal.kind === "float") return { kind: "float", ty, span, text: literal.text };
      return { kind: "integer", ty, span, value: literal.value };
    }
    case "bool":
      return { kind: "integer", ty: BOOL, span, value: BigInt(literal.value) };
    case "char":
    case "byte":
      return { kind: "integer", ty: literal.kind === "char" ? CHAR : U8, span, value: BigInt(literal.value) };
    case "string":
      return { kind: "bytes", ty: referenceType(STR, false), span, value: encoder.encode(literal.value) };
    case "byteString": {
      const ty = referenceType(arrayType(U8, valueType(BigInt(literal.value.length))), false);
      return { kind: "bytes", ty, span, value: literal.value };
    }
    case "cString": {
      const ty = referenceType(adtType(c.cx.langAdt("c_str"), NO_ARGS), false);
      return { kind: "bytes", ty, span, value: Uint8Array.of(...literal.value, 0) };
    }
  }
}
