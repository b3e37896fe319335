//! A field with a button, which hands over its text only when it is submitted.

use web_sys::HtmlInputElement;
use yew::{Callback, Html, Properties, SubmitEvent, component, html, use_effect_with, use_node_ref};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub label: &'static str,
    pub hint: &'static str,
    pub button: &'static str,
    /// Put in the field whenever it changes. In between, the field is the user's.
    pub value: String,
    pub ask: Callback<String>,
}

#[component]
pub fn Question(props: &Props) -> Html {
    let field = use_node_ref();
    let node = field.clone();
    use_effect_with(props.value.clone(), move |value| {
        if let Some(input) = node.cast::<HtmlInputElement>() {
            input.set_value(value);
        }
    });
    let (node, ask) = (field.clone(), props.ask.clone());
    let onsubmit = Callback::from(move |event: SubmitEvent| {
        event.prevent_default();
        if let Some(input) = node.cast::<HtmlInputElement>() {
            ask.emit(input.value());
        }
    });
    html! {
        <form class="question" {onsubmit}>
            <input
                ref={field}
                aria-label={props.label}
                placeholder={props.hint}
                autocapitalize="none"
                spellcheck="false"
            />
            <button>{ props.button }</button>
        </form>
    }
}
