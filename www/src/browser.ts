// What the browser may refuse or lack: the clipboard, the full screen, and working offline.

export function copyText(text: string, told: (isCopied: boolean) => void): void {
  Promise.resolve()
    .then(() => navigator.clipboard.writeText(text))
    .then(
      () => told(true),
      () => told(false),
    );
}

export function fillScreen(isWanted: boolean): void {
  if (isWanted === Boolean(document.fullscreenElement)) return;
  const change = isWanted ? document.documentElement.requestFullscreen?.() : document.exitFullscreen();
  change?.catch(() => undefined);
}

/** How long the lesson has the network to itself, in milliseconds. */
const HEAD_START = 3000;

export function workOffline(): void {
  const address = document.querySelector<HTMLMetaElement>("meta[name=offline]")?.content;
  if (!address) return;
  new Promise((go) => setTimeout(go, HEAD_START))
    .then(() => navigator.serviceWorker.register(address))
    .catch(() => undefined);
}
