//! What all pictures share: saving as SVG, and parts that work by keyboard.

use web_sys::Element;
use yew::{Callback, Html, KeyboardEvent, MouseEvent, TargetCast, html};

use crate::web::browser::{bridge, files};

/// Saves the picture in the figure that it stands in.
pub fn save_button(name: &'static str) -> Html {
    let onclick = move |event: MouseEvent| {
        if let Some(text) = bridge::standalone_svg(&event.target_unchecked_into::<Element>()) {
            files::download(&format!("{name}.svg"), &text);
        }
    };
    html! { <button class="link save-picture" {onclick}>{ "Save as SVG" }</button> }
}

/// Enter and the space bar act on a part of a picture as they would on a button.
pub fn pressed(act: Callback<()>) -> Callback<KeyboardEvent> {
    Callback::from(move |event: KeyboardEvent| {
        if matches!(&*event.key(), "Enter" | " ") {
            event.prevent_default();
            act.emit(());
        }
    })
}
