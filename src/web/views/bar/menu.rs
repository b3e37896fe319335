//! What the bar's menus share.

use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::{Callback, MouseEvent};

use crate::web::dispatch::Dispatch;
use crate::web::shelf::ShelfAction;

/// Closes a menu first. An action may remove its own button, too soon for a `popovertarget` on that to act.
pub fn closing(menu: &'static str, action: ShelfAction, dispatch: &Dispatch) -> Callback<MouseEvent> {
    dispatch.on_click(action).reform(move |event| {
        if let Some(menu) = gloo::utils::document().get_element_by_id(menu) {
            _ = menu.unchecked_into::<HtmlElement>().hide_popover();
        }
        event
    })
}
