import { buildSite } from "../../tools/prepare.js";

export default async function globalSetup(): Promise<void> {
  if (!process.env.TIDEPOOL_SITE) await buildSite();
}
