// Makes a picture of the page into a file that needs no style sheet.

const PAINT = [
  "fill",
  "fill-opacity",
  "stroke",
  "stroke-width",
  "stroke-dasharray",
  "stroke-linecap",
  "opacity",
];
const TYPE = ["font-family", "font-size", "font-weight", "text-anchor", "dominant-baseline"];
const GEOMETRY: Record<string, string[]> = { rect: ["x", "y", "width", "height"], circle: ["r"] };
const INTERACTION = ["class", "style", "role", "tabindex"];

function copyLook(from: Element, to: Element): void {
  const look = getComputedStyle(from);
  const shape = GEOMETRY[from.tagName] ?? [];
  for (const name of INTERACTION) to.removeAttribute(name);
  for (const name of [...PAINT, ...(from.tagName === "text" ? TYPE : []), ...shape]) {
    to.setAttribute(name, look.getPropertyValue(name).replaceAll(/(\d)px/g, "$1"));
  }
  if (look.transform !== "none") to.setAttribute("transform", look.transform);
}

/** The picture in the figure that holds `inside`, in light colours whatever the page's. */
export function standaloneSvg(inside: Element): string | undefined {
  const picture = inside.closest("figure")?.querySelector("svg");
  if (!picture) return undefined;
  const { style } = document.documentElement;
  const copy = picture.cloneNode(true) as SVGSVGElement;
  const parts = [copy, ...copy.querySelectorAll("*")];
  style.colorScheme = "light";
  [picture, ...picture.querySelectorAll("*")].forEach((part, place) => {
    copyLook(part, parts[place] ?? copy);
  });
  style.colorScheme = "";
  return new XMLSerializer().serializeToString(copy);
}
