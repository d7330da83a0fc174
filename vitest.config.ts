import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{app,runtime,tools}/**/*.test.{ts,tsx}"],
    exclude: ["**/fixtures/**", "**/templates/*/**", "**/tutorials/content/**", "**/node_modules/**"],
    // Test files in one worker share the compiler's analysed libraries instead of redoing them.
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
