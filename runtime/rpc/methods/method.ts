import type * as v from "valibot";
import { ErrorCode, RpcError } from "../json-rpc.ts";
import type { Node } from "../node.ts";
import { parseParams } from "../params.ts";

export type Method = (node: Node, params: unknown[]) => unknown;

/** Declares a method by the schemas of its parameters. Its options' `minContextSlot`, if any, is checked here. */
export function method<const T extends v.TupleItems>(
  schemas: T,
  run: (node: Node, params: v.InferOutput<v.TupleSchema<T, undefined>>) => unknown,
): Method {
  return (node, params) => {
    const parsed = parseParams(schemas, params);
    const { minContextSlot } = Object((parsed as unknown[]).at(-1)) as { minContextSlot?: number | null };
    const contextSlot = node.ledger.position().slot;
    if (minContextSlot && minContextSlot > contextSlot) {
      throw new RpcError(ErrorCode.minContextSlot, "Minimum context slot has not been reached", { contextSlot });
    }
    return run(node, parsed);
  };
}
