// The service worker. It keeps one whole build, and every file but the page is named after its contents.
// So a page gets the files of its own build, from here or from the server, and never those of another.

declare const self: ServiceWorkerGlobalScope;
/** Filled in by scripts/site/pack.ts. */
declare const BUILD: { name: string; files: string[] };

/** How long the server gets to send a newer page, in milliseconds. */
const PATIENCE = 3000;
const prefix = `unless ${self.registration.scope} `;
const own = prefix + BUILD.name;

/** Fails as a whole if any file is missing, as it is when the server has moved on to another build. */
async function install(): Promise<void> {
  const cache = await caches.open(own);
  await cache.addAll([new Request("./", { cache: "reload" }), ...BUILD.files]);
}

/** Runs only once no tab has an older build open. */
async function activate(): Promise<void> {
  const older = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== own);
  await Promise.all(older.map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function page(request: Request): Promise<Response> {
  const late = new Promise<undefined>((give) => setTimeout(give, PATIENCE));
  const fresh = fetch(request.url, { cache: "no-cache", redirect: "manual" });
  const first = await Promise.race([fresh.catch(() => undefined), late]);
  return first && first.status < 400 ? first : ((await caches.match("./", { cacheName: own })) ?? fresh);
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("fetch", (event) => {
  const { request } = event;
  const path = request.url.slice(self.registration.scope.length).split(/[?#]/)[0];
  if (request.mode !== "navigate") {
    event.respondWith(caches.match(request, { ignoreVary: true }).then((kept) => kept ?? fetch(request)));
  } else if (path === "" || path === "index.html") {
    event.respondWith(page(request));
  }
});

export {};
