//! A button that asks for files.

use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, HtmlInputElement};
use yew::{Event, Html, TargetCast, html};

use crate::web::browser::files::{self, Use};
use crate::web::dispatch::Dispatch;

const TABLES: &str = ".csv,.tsv,.tab,.txt,.data,.arff,.xlsx,.xlsm";

#[derive(Clone, Copy, PartialEq)]
pub enum Wanted {
    Table,
    Files,
    Folder,
}

pub fn chooser(label: &str, wanted: Wanted, use_them: Use, dispatch: &Dispatch) -> Html {
    let dispatch = dispatch.clone();
    let onchange = move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        files::read(&input, &dispatch, use_them);
        input.set_value("");
        if let Ok(Some(menu)) = input.closest("[popover]") {
            _ = menu.unchecked_into::<HtmlElement>().hide_popover();
        }
    };
    let accept = match wanted {
        Wanted::Table => Some(TABLES.to_owned()),
        Wanted::Files => Some(format!(".las,.lp,.json,.pl,.b,.f,.n,{TABLES}")),
        Wanted::Folder => None,
    };
    html! {
        <label class="button">
            { label }
            <input
                class="unseen"
                type="file"
                multiple={wanted == Wanted::Files}
                webkitdirectory={wanted == Wanted::Folder}
                {accept}
                {onchange}
            />
        </label>
    }
}
