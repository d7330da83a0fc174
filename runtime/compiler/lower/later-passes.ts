import { closureInfo } from "../mir/bodies.ts";
import type { LaterPasses } from "../types/context.ts";
import { evaluateInteger } from "./constants.ts";

export const laterPasses: LaterPasses = {
  evaluateInteger,
  captureTypes: (cx, closure) => closureInfo(cx, closure).captures.map((capture) => capture.ty),
};
