// Makes elements glide from where they stood at the last render to where they stand now.

interface Point {
  x: number;
  y: number;
}

const lastSeen = new WeakMap<Element, Map<string, Point>>();

/** Call after each render of `stage`. Elements are known by their `data-glide`. */
export function glide(stage: HTMLElement): void {
  const before = lastSeen.get(stage);
  const now = new Map<string, Point>();
  const still = matchMedia("(prefers-reduced-motion: reduce)").matches;
  for (const element of stage.querySelectorAll<HTMLElement>("[data-glide]")) {
    const key = element.dataset.glide ?? "";
    const [from, to] = [before?.get(key), { x: element.offsetLeft, y: element.offsetTop }];
    now.set(key, to);
    if (still || !from || (from.x === to.x && from.y === to.y)) continue;
    const start = `translate(${from.x - to.x}px, ${from.y - to.y}px)`;
    element.animate({ transform: [start, "none"] }, { duration: 650, easing: "cubic-bezier(.5, 0, .2, 1)" });
  }
  lastSeen.set(stage, now);
}
