import { expect, it } from "vitest";
import { MemoryStore } from "../../runtime/rpc/memory-store.ts";
import { withPrefix } from "./indexed-store.ts";
import { RetainingStore } from "./retaining-store.ts";

it("keeps what a full disk refuses, and stores it once there is room", async () => {
  const disk = new MemoryStore();
  const outcomes = [];
  let isFull = false;
  const store = new RetainingStore(
    {
      get: (keys) => disk.get(keys),
      scan: (range) => disk.scan(range),
      write: async (entries) => (isFull ? Promise.reject("full") : disk.write(entries)),
    },
    (failure) => outcomes.push(failure),
  );
  await store.write(Object.entries({ a: 1, b: 2, c: 3 }));

  isFull = true;
  await store.write(Object.entries({ a: undefined, d: 4 }));
  await store.write(Object.entries({ d: 5 }));
  expect(await store.get(["a", "b", "d"])).toEqual([undefined, 2, 5]);
  expect(await store.scan({ ...withPrefix(""), limit: 2 })).toEqual(Object.entries({ b: 2, c: 3 }));
  expect(await store.scan({ ...withPrefix(""), limit: 2, reverse: true })).toEqual(Object.entries({ d: 5, c: 3 }));

  isFull = false;
  await store.write(Object.entries({ e: 6 }));
  expect(await disk.scan(withPrefix(""))).toEqual(Object.entries({ b: 2, c: 3, d: 5, e: 6 }));
  expect(outcomes).toEqual([undefined, "full", "full", undefined]);
});
