// What the Rust page imports, as the global `unless`.

export { Editor } from "./editor";
export { glide } from "./motion";
export { standaloneSvg } from "./svg";
