//! Why an atom holds, or why it does not.

use web_sys::{Element, ScrollIntoViewOptions, ScrollLogicalPosition};
use yew::{Callback, Html, Properties, component, html, use_effect_with, use_node_ref};

use super::widgets::question::Question;
use super::widgets::{clash, code, code_link, messages, outdated, prose, truth};
use crate::engine::wfs::Truth;
use crate::service::{Explanation, Kind, Quoted, Reason};
use crate::web::dispatch::{Dispatch, use_dispatch};
use crate::web::shared::Shared;
use crate::web::state::explanation::{ExplanationAction, ExplanationState};
use crate::web::state::job::Slot;

/// Reasons are folded away after each so many levels.
const LEVELS_PER_FOLD: usize = 5;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub explanation: Shared<ExplanationState>,
    /// Names the model that is on show, as in "in answer set 2", or is empty.
    pub model: String,
    pub is_current: bool,
    pub has_stale_theory: bool,
}

#[component]
pub fn Why(Props { explanation, model, is_current, has_stale_theory }: &Props) -> Html {
    let dispatch = &use_dispatch();
    let ExplanationState { atom, job, .. } = &**explanation;
    let is_asked = !atom.is_empty();
    let answer = if is_asked { job.answer() } else { None };
    let scope = match answer.and_then(|answer| answer.example.as_ref()) {
        Some(name) => format!("in example {name}"),
        None => model.clone(),
    };
    let own = dispatch.clone();
    let ask = Callback::from(move |atom| own.now(ExplanationAction::Ask(atom)));
    html! {
        <section class="why" aria-label="Why">
            <h2>{ "Why, or why not? " }<small>{ scope }</small></h2>
            <Question
                label="Atom to explain"
                hint="an atom or an example"
                button="Explain"
                value={atom.clone()}
                {ask}
            />
            { messages::phase(Slot::Explain, &job.phase, dispatch) }
            if let Some(answer) = answer {
                <Answer atom={atom.clone()} {answer} {has_stale_theory} />
            } else if is_asked && job.is_refused() {
                { messages::list(job.messages().first(), *is_current, dispatch) }
            }
        </section>
    }
}

#[derive(PartialEq, Properties)]
struct AnswerProps {
    atom: String,
    answer: Shared<Explanation>,
    has_stale_theory: bool,
}

#[component]
fn Answer(AnswerProps { atom, answer, has_stale_theory }: &AnswerProps) -> Html {
    let dispatch = &use_dispatch();
    let element = use_node_ref();
    let node = element.clone();
    // The click that asked the question may be far away.
    use_effect_with(atom.clone(), move |_| {
        if let Some(element) = node.cast::<Element>() {
            let options = ScrollIntoViewOptions::new();
            options.set_block(ScrollLogicalPosition::Nearest);
            element.scroll_into_view_with_scroll_into_view_options(&options);
        }
    });
    let lacking = match answer.example {
        Some(_) => "No answer set extends this example.",
        None => "There is no answer set.",
    };
    let verdict = |lead: &str, rules: &[Quoted]| {
        html! {
            <>
                <p class="forbidden">{ lead }{ if rules.is_empty() { "." } else { ", because of:" } }</p>
                { clash::quoted(rules, dispatch) }
            </>
        }
    };
    html! {
        <div ref={element}>
            if *has_stale_theory {
                { outdated("This uses a theory that is out of date.") }
            }
            { messages::list(answer.hints.first(), false, dispatch) }
            if let Some(reason) = &answer.reason {
                <ul class="reasons">{ line(reason, 1, dispatch) }</ul>
            } else if let Some(found) = &answer.contradiction {
                { clash::contradiction(found, dispatch) }
            } else if let Some(found) = &answer.clash {
                <div class="clash"><p>{ lacking }</p>{ clash::rules(found, dispatch) }</div>
            } else {
                <p>{ "A limit was reached before there was an answer set to explain." }</p>
            }
            if let Some(rules) = &answer.forbidden_by {
                { verdict("No answer set holds it", rules) }
            }
            if let Some(rules) = &answer.required_by {
                { verdict("Every answer set holds it", rules) }
            }
        </div>
    }
}

/// A reason and those that it rests on. The first has `level` 1.
fn line(reason: &Reason, level: usize, dispatch: &Dispatch) -> Html {
    let deeper = reason.because.iter().map(|inner| line(inner, level + 1, dispatch));
    let deeper = html! { <ul>{ for deeper }</ul> };
    html! {
        <li>
            if !reason.is_rule() {
                { claim(reason, dispatch) }
            }
            if let Some(rule) = &reason.rule {
                <p class="instance">{ code(rule) }</p>
            }
            <p class="detail">
                { prose(&reason.english) }
                { ". " }
                { messages::place(reason.place.as_ref(), dispatch) }
            </p>
            if !reason.because.is_empty() {
                if level.is_multiple_of(LEVELS_PER_FOLD) {
                    <details><summary>{ "Go deeper" }</summary>{ deeper }</details>
                } else {
                    { deeper }
                }
            }
        </li>
    }
}

fn claim(reason: &Reason, dispatch: &Dispatch) -> Html {
    let value = if reason.undefined {
        Truth::Undefined
    } else if reason.holds {
        Truth::True
    } else {
        Truth::False
    };
    html! {
        <p class="claim">
            if reason.kind == Kind::Deeper {
                { code_link(&reason.claim, dispatch.on_click(ExplanationAction::Ask(reason.claim.clone()))) }
            } else {
                { code(&reason.claim) }
            }
            if reason.kind != Kind::Example {
                { truth(value) }
            }
        </p>
    }
}
