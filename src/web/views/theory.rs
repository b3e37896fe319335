//! The learned theory as code, as English and as a tree, and the examples that it misses.

use std::rc::Rc;

use yew::{Html, classes, html};

use super::english::English;
use super::text::{code, prose};
use super::{Send, impasse, messages, pages};
use crate::learners;
use crate::service::{Download, Language, Learned, Node, Report, RuleView, Status, TheoryView};
use crate::syntax::words::{count, grouped};
use crate::task::Ability;
use crate::web::reducer::{Action, Move};
use crate::web::state::State;

/// The most rules and examples that are drawn. An export holds everything.
const MAX_DRAWN: usize = 150;

pub fn view(state: &State, send: &Send) -> Html {
    let learned =
        state.learned().filter(|learned| learned.view.is_some() || !learned.report.theory.is_empty());
    html! {
        <section class="theory" aria-label="Theory">
            { heading(learned.is_some() && state.is_outdated()) }
            if let Some(learned) = learned {
                if let Some(view) = &learned.view {
                    { checked(state, learned, view, send) }
                } else {
                    { code(&learned.report.theory) }
                }
                { learned.model.as_ref().map(|_| exports(has_defaults(&learned.report), send)) }
            } else if let Some(why) = state.learned().and_then(|learned| learned.report.impasse.as_ref()) {
                { impasse::nearest(why) }
            } else if let Some(why) = state.learned().and_then(|learned| learned.report.unproved.as_ref()) {
                <p>{ prose(why) }</p>
            } else {
                <p class="detail">{ if state.learned().is_some() { "This run gave no theory." } else { "No theory yet." } }</p>
            }
        </section>
    }
}

pub fn heading(is_outdated: bool) -> Html {
    html! {
        <h2>
            { "Theory " }
            if is_outdated {
                <small class="outdated">{ "out of date" }</small>
            }
        </h2>
    }
}

/// The current step, if it made a rule that is drawn.
pub fn marked_step(state: &State) -> Option<usize> {
    fn is_marked(nodes: &[Node], is_made: &dyn Fn(usize) -> bool) -> bool {
        nodes
            .iter()
            .take(MAX_DRAWN / 5)
            .any(|node| is_made(node.rule) || is_marked(&node.exceptions, is_made))
    }
    let view = state.learned()?.view.as_ref()?;
    let is_made = |place: usize| view.rules[place].step == Some(state.step);
    ((0..view.rules.len().min(MAX_DRAWN)).any(is_made) || is_marked(&view.tree, &is_made))
        .then_some(state.step)
}

fn is_for_worlds(report: &Report) -> bool {
    learners::named(&report.learner).is_some_and(|learner| learner.can(Ability::Worlds))
}

/// Whether a theory is of defaults and exceptions, with no loop through `not`.
fn has_defaults(report: &Report) -> bool {
    !is_for_worlds(report)
        && !learners::named(&report.learner).is_some_and(|learner| learner.can(Ability::ThreeValues))
}

pub fn exports(with_prolog: bool, send: &Send) -> Html {
    let languages = [
        ("clingo", Language::Clingo),
        ("Prolog", Language::Prolog),
        ("English", Language::English),
        ("LaTeX", Language::Latex),
    ];
    let all = languages
        .into_iter()
        .filter(|&(_, language)| with_prolog || language != Language::Prolog)
        .map(|(name, language)| (name, Download::Export(language)))
        .chain([("Model", Download::Model)]);
    html! {
        <p class="detail exports" role="group" aria-label="Export">
            { "Export:" }
            for (name, content) in all { <button class="link" onclick={send.on(Action::Download(content))}>{ name }</button> }
        </p>
    }
}

fn checked(state: &State, learned: &Learned, view: &TheoryView, send: &Send) -> Html {
    let line = |(place, rule): (usize, &RuleView)| {
        html! { <li>{ pointer(state, view, place, code(&rule.text), send) }</li> }
    };
    let sentences: Vec<_> = view.tree.iter().take(MAX_DRAWN / 5).map(|node| node.pieces.clone()).collect();
    html! {
        <>
            <ul class="rules">{ for view.rules.iter().enumerate().take(MAX_DRAWN).map(line) }</ul>
            { view.rules.is_empty().then(|| html! { <p class="detail">{"It has no rules."}</p> }) }
            if let Some(more) = unlisted(view.rules.len(), MAX_DRAWN) {
                <p class="detail">{ more }</p>
            }
            { for view.remarks.iter().map(|remark| html! { <p class="detail">{prose(remark)}</p> }) }
            { verdict(learned, !state.is_outdated(), send) }
            { learned.report.unproved.as_ref().map(|why| html! { <p class="detail">{ prose(why) }</p> }) }
            { learned.report.three_valued.map(|figures| html! { <p class="detail">{ figures.in_words() }</p> }) }
            if !learned.report.ties.is_empty() {
                <details class="ties" open=true>
                    <summary>{ format!("{} with the same score", count(learned.report.ties.len(), "other")) }</summary>
                    for tie in learned.report.ties.iter().take(MAX_DRAWN / 5) { <pre class="rules">{ code(tie.trim_end()) }</pre> }
                </details>
            }
            if let Some((title, theory)) = &learned.beside {
                <h3>{ format!("Beside it, {title} finds") }</h3>
                <pre class="rules">{ code(theory.trim_end()) }</pre>
            }
            if !view.tree.is_empty() {
                <h3>{ "In English" }</h3>
                <English {sentences} phrases={view.phrases.clone()} send={send.clone()} />
                <p class="detail">
                    { unlisted(view.tree.len(), MAX_DRAWN / 5) }
                    { (!view.phrases.is_empty()).then_some("Click a phrase to change its words.") }
                </p>
                if has_defaults(&learned.report) {
                    <h3>{ "Defaults and exceptions" }</h3>
                    { tree(state, view, &view.tree, true, send) }
                }
            }
        </>
    }
}

fn unlisted(total: usize, drawn: usize) -> Option<String> {
    (total > drawn).then(|| format!("An export has {} more. ", grouped(total - drawn)))
}

/// A rule, however it is drawn: pointing lights up its examples, and a click goes to the step that made it.
fn pointer(state: &State, view: &TheoryView, place: usize, face: Html, send: &Send) -> Html {
    let step = view.rules[place].step;
    let class = classes!(
        "rule",
        (state.pointed == Some(place)).then_some("lit"),
        (step == Some(state.step)).then_some("fresh")
    );
    let (enter, leave) = (Action::Point(Some(place)), Action::Point(None));
    html! {
        <button
            {class}
            title={step.map(|step| format!("Made at step {}", step + 1))}
            onclick={step.map(|step| send.on(Action::Go(Move::To(step))))}
            onmouseenter={send.on(enter.clone())}
            onfocus={send.on(enter)}
            onmouseleave={send.on(leave.clone())}
            onblur={send.on(leave)}
        >
            { face }
        </button>
    }
}

fn tree(state: &State, view: &TheoryView, nodes: &[Node], is_top: bool, send: &Send) -> Html {
    let item = |node: &Node| {
        let word = if is_top {
            html! { <>{ code(&node.head) }{ " if" }</> }
        } else {
            html! { { "unless" } }
        };
        let face = html! { <><span class="word">{ word }</span>{ " " }{ prose(&node.case) }</> };
        html! {
            <li>
                { pointer(state, view, node.rule, face, send) }
                { (!node.exceptions.is_empty()).then(|| tree(state, view, &node.exceptions, false, send)) }
            </li>
        }
    };
    html! { <ul class="tree">{ for nodes.iter().take(MAX_DRAWN / 5).map(item) }</ul> }
}

fn verdict(learned: &Learned, is_current: bool, send: &Send) -> Html {
    let Report { uncovered, score, status, .. } = &learned.report;
    let optimal = score.filter(|_| *status == Status::Optimal).map(|score| {
        html! { <p class="verdict right">{ format!("✓ Optimal: nothing scores less than {score}") }</p> }
    });
    if uncovered.is_empty() {
        return html! {
            if is_current { { optimal }<p class="verdict right">{ "✓ Checked: it gets every example right" }</p> }
        };
    }
    let (misses, can_ask, send) = (uncovered.clone(), !is_for_worlds(&learned.report), send.clone());
    let item = move |place: usize| {
        let miss = &misses[place];
        let ask = can_ask.then(|| send.on(Action::Ask(miss.example.clone())));
        let name = ask.map_or_else(
            || code(&miss.example),
            |onclick| html! { <button class="link" {onclick}>{ code(&miss.example) }</button> },
        );
        html! {
            <p>{ name }{ ": " }{ prose(&miss.reason) }{ " " }{ messages::place(miss.place.as_ref(), &send) }</p>
        }
    };
    // Some learners pay for examples on purpose.
    let paid = score
        .filter(|_| {
            learners::named(&learned.report.learner).is_some_and(|learner| learner.can(Ability::Prices))
        })
        .map(|_| uncovered.iter().filter_map(|miss| miss.penalty).map(u64::from).sum::<u64>());
    let examples = count(uncovered.len(), "example");
    html! {
        <div class={classes!("verdict", paid.is_none().then_some("wrong"))}>
            { optimal.filter(|_| is_current) }
            <p>{ paid.map_or(format!("✗ {examples} not covered"), |paid| format!("It pays {paid} for {examples}:")) }</p>
            <div class="misses">{ pages::view("examples", uncovered.len(), MAX_DRAWN / 5, Rc::new(item)) }</div>
        </div>
    }
}
