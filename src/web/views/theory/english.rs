//! The theory in English, where a click on a phrase edits it.

use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, HtmlInputElement};
use yew::{
    Callback, Html, KeyboardEvent, Properties, SubmitEvent, component, html, use_effect_with, use_node_ref,
    use_state,
};

use super::rules::MAX_SENTENCES;
use crate::service::{Learned, PhraseView, Piece};
use crate::web::dispatch::use_dispatch;
use crate::web::shared::Shared;
use crate::web::state::Action;
use crate::web::views::widgets::{code, figure, prose};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub learned: Shared<Learned>,
}

/// The phrase that is being reworded, and the sentence that it was clicked in.
struct Editing {
    sentence: usize,
    phrase: PhraseView,
}

#[component]
pub fn English(Props { learned }: &Props) -> Html {
    let dispatch = &use_dispatch();
    let editing = use_state(|| None::<Editing>);
    let Some(theory) = &learned.view else { return html! {} };
    let piece = |sentence: usize, Piece { text, phrase }: &Piece| {
        let Some(phrase) = phrase.and_then(|place| theory.phrases.get(place)) else { return prose(text) };
        let (editing, own) = (editing.clone(), phrase.clone());
        let edit = Callback::from(move |()| editing.set(Some(Editing { sentence, phrase: own.clone() })));
        // A button would not break across lines.
        html! {
            <span
                class="phrase"
                role="button"
                tabindex="0"
                title={format!("Change the words for {}", phrase.atom)}
                onclick={edit.reform(|_| ())}
                onkeydown={figure::pressed(edit)}
            >
                { prose(text) }
            </span>
        }
    };
    let form = |phrase: &PhraseView| {
        let (editing, dispatch, atom) = (editing.clone(), dispatch.clone(), phrase.atom.clone());
        let done = Callback::from(move |words: Option<String>| {
            editing.set(None);
            if let Some(words) = words {
                dispatch.now(Action::Reword { atom: atom.clone(), words });
            }
        });
        html! { <Wording key={phrase.atom.clone()} phrase={phrase.clone()} {done} /> }
    };
    html! {
        for (place, node) in theory.tree.iter().take(MAX_SENTENCES).enumerate() {
            <>
                <p class="english">{ for node.pieces.iter().map(|each| piece(place, each)) }</p>
                if let Some(editing) = editing.as_ref().filter(|editing| editing.sentence == place) {
                    { form(&editing.phrase) }
                }
            </>
        }
    }
}

#[derive(PartialEq, Properties)]
struct WordingProps {
    phrase: PhraseView,
    /// Gets the new words, or `None` if the user has thought better of it.
    done: Callback<Option<String>>,
}

/// A variable of the atom that the words leave out. No words at all take the phrase away.
fn unused_variable<'a>(atom: &'a str, words: &str) -> Option<&'a str> {
    let is_gap = |character: char| !character.is_alphanumeric() && character != '_';
    let mut variables = atom.split(is_gap).filter(|word| word.starts_with(char::is_uppercase));
    variables.find(|name| !words.trim().is_empty() && words.split(is_gap).all(|word| word != *name))
}

#[component]
fn Wording(WordingProps { phrase, done }: &WordingProps) -> Html {
    let field = use_node_ref();
    let node = field.clone();
    use_effect_with((), move |()| {
        let opener = gloo::utils::document().active_element();
        if let Some(input) = node.cast::<HtmlInputElement>() {
            _ = input.focus();
        }
        move || {
            if let Some(opener) = opener.as_ref().and_then(|element| element.dyn_ref::<HtmlElement>()) {
                _ = opener.focus();
            }
        }
    });
    let lacking = use_state(|| None::<String>);
    let onsubmit = {
        let (node, done, lacking, atom) = (field.clone(), done.clone(), lacking.clone(), phrase.atom.clone());
        move |event: SubmitEvent| {
            event.prevent_default();
            let words = node.cast::<HtmlInputElement>().map(|input| input.value()).unwrap_or_default();
            match unused_variable(&atom, &words) {
                Some(name) => lacking.set(Some(name.into())),
                None => done.emit(Some(words)),
            }
        }
    };
    let onkeydown = {
        let done = done.clone();
        move |event: KeyboardEvent| {
            if event.key() == "Escape" {
                done.emit(None);
            }
        }
    };
    let hint = if !phrase.atom.contains('(') {
        "it rains"
    } else if phrase.atom.contains(',') {
        "X lives near Y"
    } else {
        "X is old"
    };
    let placeholder = format!("as in “{hint}”");
    html! {
        <form class="wording" {onsubmit} {onkeydown}>
            <label>
                <span class="detail">{ "Words for " }{ code(&phrase.atom) }</span>
                <input ref={field} ~defaultValue={phrase.text.clone()} {placeholder} />
            </label>
            <p class="fault" role="alert">
                if let Some(name) = &*lacking {
                    { prose(&format!("The words must hold `{name}`, as in `{}`.", phrase.atom)) }
                }
            </p>
            <button>{ "Save" }</button>
            <button type="button" class="quiet" onclick={done.reform(|_| None)}>{ "Cancel" }</button>
        </form>
    }
}
