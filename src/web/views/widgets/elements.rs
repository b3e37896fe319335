//! The commonest bits of markup. Each element in `html!` is compiled where it stands, so a call is also less
//! to download.

use yew::{Callback, Html, MouseEvent, html};

use super::icons::icon;
use super::text::code;
use crate::engine::wfs::Truth;

fn paragraph(class: &'static str, text: &str) -> Html {
    html! { <p {class}>{ text }</p> }
}

/// The main thing that a view has to say.
pub fn sentence(text: &str) -> Html {
    paragraph("sentence", text)
}

/// Small print.
pub fn detail(text: &str) -> Html {
    paragraph("detail", text)
}

/// A warning that what is shown is old or incomplete.
pub fn outdated(text: &str) -> Html {
    paragraph("outdated", text)
}

pub fn subheading(text: &str) -> Html {
    html! { <h3>{ text }</h3> }
}

pub fn button(label: &str, onclick: Callback<MouseEvent>) -> Html {
    html! { <button {onclick}>{ label }</button> }
}

/// A button that looks like a link.
pub fn link(label: &str, onclick: Callback<MouseEvent>) -> Html {
    html! { <button class="link" {onclick}>{ label }</button> }
}

pub fn code_link(text: &str, onclick: Callback<MouseEvent>) -> Html {
    html! { <button class="link" {onclick}>{ code(text) }</button> }
}

/// One of a row of buttons, of which one is pressed.
pub fn toggle(label: &str, is_pressed: bool, onclick: Callback<MouseEvent>) -> Html {
    html! { <button aria-pressed={is_pressed.to_string()} {onclick}>{ label }</button> }
}

/// A button that turns a page, with the icon that has this `path`.
pub fn arrow(label: &str, path: &'static str, is_enabled: bool, onclick: Callback<MouseEvent>) -> Html {
    html! { <button aria-label={label.to_owned()} disabled={!is_enabled} {onclick}>{ icon(path) }</button> }
}

pub fn headings(names: &[&str]) -> Html {
    names.iter().map(|&name| html! { <th>{ name }</th> }).collect()
}

pub fn cells(texts: &[&str]) -> Html {
    texts.iter().map(|&text| html! { <td>{ text }</td> }).collect()
}

/// A cell that says yes or no.
pub fn tick(holds: bool) -> Html {
    html! { <td>if holds { { "✓" } } else { <span class="unseen">{ "no" }</span> }</td> }
}

pub fn truth(truth: Truth) -> Html {
    let (class, mark) = match truth {
        Truth::True => ("truth true", "✓ true"),
        Truth::False => ("truth false", "✗ false"),
        Truth::Undefined => ("truth undefined", "? undefined"),
    };
    html! { <span {class}>{ mark }</span> }
}
