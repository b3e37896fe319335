// What the Rust page imports, as the global `unless`.

export { copyText, fillScreen, workOffline } from "./browser";
export { Editor } from "./editor";
export { glide } from "./motion";
export { standaloneSvg } from "./svg";
