import type { Notices } from "../notices/notices.ts";
import { siteUrl } from "../workers/generated-assets.ts";

/** Whether this page is served from the service worker's copy of the site. */
export function isStoredOffline(): boolean {
  try {
    return Boolean(navigator.serviceWorker?.controller);
  } catch {
    // A sandboxed frame may not even ask.
    return false;
  }
}

/** Installs the service worker that keeps the whole site, and offers each new release once all of it has arrived. */
export async function workOffline(notices: Notices): Promise<void> {
  if (import.meta.env.DEV || !("serviceWorker" in navigator)) return;
  const { serviceWorker } = navigator;
  const registration = await serviceWorker.register(`${siteUrl()}service-worker.js`).catch(() => undefined);
  if (!registration) return;

  function offerUpdate(): void {
    const waiting = registration?.waiting;
    if (!waiting || !registration.active) return;
    notices.show({
      message: "A new version of Tidepool is ready.",
      action: { label: "Reload", run: () => waiting.postMessage("take over") },
    });
  }

  // Every tab reloads when a new release takes over, as none may load a part of it into the old one.
  let isControlled = serviceWorker.controller !== null;
  serviceWorker.addEventListener("controllerchange", () => {
    if (isControlled) location.reload();
    isControlled = true;
  });
  const watchInstall = (): void => registration.installing?.addEventListener("statechange", offerUpdate);
  registration.addEventListener("updatefound", watchInstall);
  watchInstall();
  offerUpdate();
}
