//! The learned theory as code, as English and as a tree, and the examples that it misses.

mod english;
mod frame;
mod rules;
mod verdict;

use yew::{Html, Properties, component, html};

use self::english::English;
pub use self::frame::{exports, heading};
pub use self::rules::marked_step;
use self::rules::{MAX_RULES, MAX_SENTENCES, Rules};
use super::widgets::{code, detail, prose, subheading};
use crate::learners;
use crate::service::{ImpasseReport, Learned, Report, TheoryView};
use crate::syntax::words::{count, grouped, some_of};
use crate::task::Ability;
use crate::web::dispatch::{Dispatch, use_dispatch};
use crate::web::shared::Shared;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub learned: Option<Shared<Learned>>,
    pub is_outdated: bool,
    pub pointed: Option<usize>,
    /// From [`marked_step`], so that other steps leave the props as they are.
    pub step: Option<usize>,
}

#[component]
pub fn Theory(props: &Props) -> Html {
    let dispatch = &use_dispatch();
    let has_theory = |learned: &Learned| learned.view.is_some() || !learned.report.theory.is_empty();
    let with_theory = props.learned.as_ref().filter(|learned| has_theory(learned));
    html! {
        <section class="theory" aria-label="Theory">
            { heading(with_theory.is_some() && props.is_outdated) }
            if let Some(learned) = with_theory {
                if let Some(view) = &learned.view {
                    { checked(learned, view, props, dispatch) }
                } else {
                    { code(&learned.report.theory) }
                }
                if learned.model.is_some() {
                    { exports(has_defaults(&learned.report), dispatch) }
                }
            } else if let Some(learned) = &props.learned {
                { no_theory(&learned.report) }
            } else {
                { detail("No theory yet.") }
            }
        </section>
    }
}

/// Whether a theory is of defaults and exceptions, with no loop through `not`.
fn has_defaults(report: &Report) -> bool {
    let learner = learners::named(&report.learner);
    !learner.is_some_and(|learner| learner.can(Ability::Worlds) || learner.can(Ability::ThreeValues))
}

fn checked(learned: &Shared<Learned>, view: &TheoryView, props: &Props, dispatch: &Dispatch) -> Html {
    let report = &learned.report;
    let rules = Rules { view, pointed: props.pointed, step: props.step, dispatch };
    let remark = |text: &str| html! { <p class="detail">{ prose(text) }</p> };
    let hint = if view.phrases.is_empty() { "" } else { "Click a phrase to change its words." };
    html! {
        <>
            { rules.list() }
            if view.rules.is_empty() {
                { detail("It has no rules.") }
            } else if view.rules.len() > MAX_RULES {
                { detail(&unlisted(view.rules.len(), MAX_RULES)) }
            }
            for text in &view.remarks {
                { remark(text) }
            }
            { verdict::view(learned, !props.is_outdated, dispatch) }
            if let Some(why) = &report.unproved {
                { remark(why) }
            }
            if let Some(figures) = report.three_valued {
                { detail(&figures.in_words()) }
            }
            if !report.ties.is_empty() {
                { ties(&report.ties) }
            }
            if let Some((title, theory)) = &learned.beside {
                { subheading(&format!("Beside it, {title} finds")) }
                { program(theory) }
            }
            if !view.tree.is_empty() {
                { subheading("In English") }
                <English {learned} />
                { detail(&(unlisted(view.tree.len(), MAX_SENTENCES) + hint)) }
                if has_defaults(report) {
                    { subheading("Defaults and exceptions") }
                    { rules.tree() }
                }
            }
        </>
    }
}

/// Empty if all are drawn.
fn unlisted(total: usize, drawn: usize) -> String {
    if total > drawn { format!("An export has {} more. ", grouped(total - drawn)) } else { String::new() }
}

fn program(text: &str) -> Html {
    html! { <pre class="rules">{ code(text.trim_end()) }</pre> }
}

fn ties(theories: &[String]) -> Html {
    html! {
        <details class="ties" open=true>
            <summary>{ format!("{} with the same score", count(theories.len(), "other")) }</summary>
            for theory in theories.iter().take(MAX_SENTENCES) {
                { program(theory) }
            }
        </details>
    }
}

fn no_theory(report: &Report) -> Html {
    if let Some(impasse) = &report.impasse {
        nearest_miss(impasse)
    } else if let Some(why) = &report.unproved {
        html! { <p>{ prose(why) }</p> }
    } else {
        detail("This run gave no theory.")
    }
}

fn nearest_miss(impasse: &ImpasseReport) -> Html {
    let nearest = impasse.nearest.as_ref().map(|nearest| {
        let missed = some_of(nearest.uncovered.iter().map(|miss| &miss.example), nearest.uncovered.len());
        html! {
            <>
                { subheading("The nearest miss") }
                { program(if nearest.theory.trim_end().is_empty() { "% no rules" } else { &nearest.theory }) }
                <p class="detail">{ prose(&format!("It misses {missed}.")) }</p>
            </>
        }
    });
    html! { <><p class="verdict wrong">{ "✗ There is no solution" }</p>{ nearest }</> }
}
