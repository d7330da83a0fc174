import * as current from "borsh";
import * as legacy from "borsh-legacy";

/** Both generations of borsh. Up to 0.7 a schema was a `Map`, which tells the calls apart. */
export function create(): object {
  const either =
    (name: "serialize" | "deserialize") =>
    (schema: unknown, ...rest: unknown[]): unknown =>
      Reflect.apply((schema instanceof Map ? legacy : current)[name], undefined, [schema, ...rest]);
  const { default: _, ...legacyExports }: Record<string, unknown> = legacy;
  return { ...legacyExports, serialize: either("serialize"), deserialize: either("deserialize") };
}
