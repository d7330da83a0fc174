import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import react from "@vitejs/plugin-react";
import { defineConfig, type Plugin, transformWithOxc } from "vite";

const checks = { bundlerTimings: false };

export default defineConfig({
  // Relative addresses let the built site work from any folder of any host.
  base: "./",
  plugins: [react(), serviceWorker()],
  resolve: {
    // monaco-vim's browser build holds a second Monaco, and its module build names Monaco's files by their old paths.
    alias: [
      { find: /^monaco-vim$/, replacement: fileURLToPath(import.meta.resolve("monaco-vim")) },
      { find: /^monaco-editor\/esm\/vs\//, replacement: "monaco-editor/" },
    ],
  },
  // TypeScript asks for perf_hooks only under Node.
  worker: { format: "es", rolldownOptions: { checks, external: ["perf_hooks"] } },
  build: {
    target: "es2023",
    chunkSizeWarningLimit: 8000,
    reportCompressedSize: false,
    rolldownOptions: { checks },
  },
  // Found late, as they would be in a worker or a lazy panel, dependencies make the development server reload the page.
  optimizeDeps: { entries: ["app/**/*.{ts,tsx}", "!**/*.test.ts"] },
});

/** Writes `service-worker.js`, which lists every file of the built site. */
function serviceWorker(): Plugin {
  return {
    name: "tidepool-service-worker",
    apply: "build",
    async writeBundle({ dir = "dist" }, bundle) {
      const hashes = readdirSync(dir, { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile())
        .map((entry) => join(entry.parentPath, entry.name))
        .sort()
        .map((file) => [relative(dir, file).replaceAll("\\", "/"), `sha256-${sha256(readFileSync(file))}`]);
      const files = Object.fromEntries(hashes);
      const entry = Object.values(bundle).find((output) => output.type === "chunk" && output.isEntry)?.fileName;
      const release = JSON.stringify({ id: sha256(JSON.stringify(files)), entry, files });
      const source = readFileSync(new URL("app/offline/service-worker.ts", import.meta.url), "utf8");
      // Not every browser runs a service worker as a module.
      const { code } = await transformWithOxc(source.replace("export {};", ""), "service-worker.ts", {
        sourceType: "script",
      });
      writeFileSync(join(dir, "service-worker.js"), `const RELEASE = ${release};\n${code}`);
    },
  };
}

function sha256(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("base64");
}
