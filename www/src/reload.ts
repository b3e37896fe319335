// Reloads the page when `scripts/serve --watch` has a newer build. No other build has this script.

/** Filled in by scripts/site/pack.ts. */
declare const BUILD: { name: string };

// An earlier visit may have left a service worker, which shows its own copy whenever the server is slow.
navigator.serviceWorker?.getRegistration().then((registration) => registration?.unregister());

new EventSource("builds").addEventListener("message", ({ data }) => {
  if (data !== BUILD.name) location.reload();
});

export {};
