import * as v from "valibot";
import { decodeBase58 } from "../chain/base58.ts";
import { U64_MAX } from "../chain/bytes.ts";
import { invalidParams } from "./json-rpc.ts";

/** A check whose message is Agave's own, and so is passed on as it stands. */
const VERBATIM = "!";

function base58OfSize(size: number, maxLength: number) {
  return v.pipe(
    v.string(),
    v.rawCheck<string>(({ dataset, addIssue }) => {
      if (!dataset.typed) return;
      const bytes = dataset.value.length > maxLength ? [] : decodeBase58(dataset.value);
      if (bytes?.length !== size) addIssue({ message: `${VERBATIM}Invalid param: ${bytes ? "WrongSize" : "Invalid"}` });
    }),
  );
}

export const address = base58OfSize(32, 44);
export const signature = base58OfSize(64, 88);

export const u64 = v.pipe(
  v.union(
    [v.pipe(v.number(), v.integer(), v.minValue(0)), v.pipe(v.string(), v.regex(/^\d{1,20}$/))],
    "expected a u64",
  ),
  v.transform((value) => BigInt(value)),
  v.maxValue(U64_MAX),
);

/** A slot, size or count. Those past 2^53 round, which leaves them just as far out of range. */
export const count = v.pipe(u64, v.transform(Number));

export function listOf<T extends v.GenericSchema>(item: T, limit: number) {
  return v.pipe(v.array(item), v.maxLength(limit, `${VERBATIM}Too many inputs provided; max ${limit}`));
}

const COMMITMENTS = ["processed", "confirmed", "finalized", "recent", "single", "singleGossip", "root", "max"] as const;

/** A method's trailing options. Every level of commitment means the same here, as every block is final at once. */
export function config<T extends v.ObjectEntries>(entries: T) {
  const schema = v.object({
    commitment: v.nullish(v.picklist(COMMITMENTS)),
    minContextSlot: v.nullish(count),
    ...entries,
  });
  return v.pipe(
    v.optional(v.unknown(), null),
    v.transform((value) => value ?? {}),
    schema,
  );
}

export const flag = v.nullish(v.boolean(), false);

export function parseParams<const T extends v.TupleItems>(
  schemas: T,
  params: unknown[],
): v.InferOutput<v.TupleSchema<T, undefined>> {
  const result = v.safeParse(v.tuple(schemas), params, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  if (issue.message.startsWith(VERBATIM)) throw invalidParams(issue.message.slice(VERBATIM.length));
  throw invalidParams(`Invalid params: ${issue.message.slice(0, 300)} (at params.${v.getDotPath(issue)}).`);
}
