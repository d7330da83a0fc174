import { test as base, expect } from "@playwright/test";
import { IdePage } from "./ide-page.ts";
import { type LoopbackServer, serveSite } from "./site-server.ts";

interface Fixtures {
  /** A first visit, ready for use. */
  ide: IdePage;
  /** The origins besides the site's that this test's pages may reach. */
  allowedOrigins: Set<string>;
}

export const test = base.extend<Fixtures, { site: LoopbackServer }>({
  site: [
    async ({ browserName: _ }, use) => {
      const server = await serveSite();
      await use(server);
      server.close();
    },
    { scope: "worker" },
  ],

  /** Every test blocks requests to other origins, and fails over one, or over an uncaught error in a page. */
  allowedOrigins: [
    async ({ context, site }, use) => {
      const allowed = new Set([new URL(site.url).origin]);
      const faults: string[] = [];
      await context.route(
        (url) => url.protocol.startsWith("http") && !allowed.has(url.origin),
        (route) => {
          faults.push(`Requested ${route.request().url()}`);
          return route.abort();
        },
      );
      context.on("weberror", (error) => faults.push(error.error().stack ?? error.error().message));
      await use(allowed);
      expect(faults).toEqual([]);
    },
    { auto: true },
  ],

  ide: async ({ page, site }, use) => use(await new IdePage(page).open(site.url)),
});

export { expect };
