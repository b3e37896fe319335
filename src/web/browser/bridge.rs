//! What the page calls in `www/src`.

use wasm_bindgen::prelude::{Closure, JsValue, wasm_bindgen};
use web_sys::Element;

#[wasm_bindgen(js_namespace = unless)]
extern "C" {
    pub type Editor;

    #[wasm_bindgen(constructor)]
    pub fn new(parent: &Element, label: &str, hint: &str, on_change: &Closure<dyn Fn(String)>) -> Editor;

    #[wasm_bindgen(method, js_name = setText)]
    pub fn set_text(this: &Editor, text: &str);

    #[wasm_bindgen(method, js_name = setNames)]
    pub fn set_names(this: &Editor, names: JsValue);

    #[wasm_bindgen(method, js_name = setMarks)]
    pub fn set_marks(this: &Editor, marks: JsValue);

    #[wasm_bindgen(method)]
    pub fn reveal(this: &Editor, from: usize, to: usize, replacement: Option<String>);

    #[wasm_bindgen(method)]
    pub fn destroy(this: &Editor);

    pub fn glide(stage: &Element);

    #[wasm_bindgen(js_name = copyText)]
    pub fn copy_text(text: &str, told: &JsValue);

    #[wasm_bindgen(js_name = holdFile)]
    pub fn hold_file(key: &str, bytes: &[u8]);

    #[wasm_bindgen(js_name = storeFile)]
    pub fn store_file(key: &str, told: &JsValue);

    #[wasm_bindgen(js_name = releaseFile)]
    pub fn release_file(key: &str);

    #[wasm_bindgen(js_name = fetchFile)]
    pub fn fetch_file(key: &str, told: &JsValue);

    #[wasm_bindgen(js_name = askToPersist)]
    pub fn ask_to_persist();

    #[wasm_bindgen(js_name = readFiles)]
    pub fn read_files(source: &JsValue, told: &JsValue);

    #[wasm_bindgen(js_name = fillScreen)]
    pub fn fill_screen(is_wanted: bool);

    #[wasm_bindgen(js_name = workOffline)]
    pub fn work_offline();

    #[wasm_bindgen(js_name = standaloneSvg)]
    pub fn standalone_svg(inside: &Element) -> Option<String>;
}
