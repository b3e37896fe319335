//! The "Answer sets" view: one answer set at a time, and what holds in all, in some and in none.

use std::rc::Rc;

use yew::{Html, Properties, component, html};

use super::program::ShownProgram;
use super::reduct::Reduct;
use crate::service::{ListedAtom, Listing, Status};
use crate::syntax::Severity;
use crate::syntax::words::{count, grouped, list};
use crate::web::dispatch::{Dispatch, use_dispatch};
use crate::web::shared::Shared;
use crate::web::sorting::sorted_set;
use crate::web::state::answers::{AnswersAction, AnswersState};
use crate::web::state::explanation::ExplanationAction;
use crate::web::state::job::Slot;
use crate::web::state::pane::Pane;
use crate::web::views::widgets::{arrow, clash, code, detail, icons, messages, outdated, pages, picture};

const MAX_DRAWN: usize = 150;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub answers: Shared<AnswersState>,
    pub program: ShownProgram,
    pub has_stale_theory: bool,
    pub is_current: bool,
    pub is_reduction_current: bool,
}

#[component]
pub fn AnswerSets(props: &Props) -> Html {
    let Props { answers, program, .. } = props;
    let dispatch = &use_dispatch();
    let job = &answers.listing;
    // Those about the new background stand under its editor.
    let faults = job.messages().iter().filter(|message| {
        message.severity == Severity::Error
            && message.place.as_ref().is_none_or(|place| place.file != Pane::Trial.file())
    });
    html! {
        <section class="answers" aria-label="Answer sets">
            <div class="options">
                { program.switch(dispatch) }
                if let Some(listing) = job.answer().filter(|listing| listing.clash.is_none()) {
                    { filter(listing, &answers.filter, dispatch) }
                }
            </div>
            { program.trial_editor(dispatch) }
            { messages::phase(Slot::List, &job.phase, dispatch) }
            if props.has_stale_theory {
                { outdated("The theory is out of date: the task has changed since it was found.") }
            }
            { messages::list(faults, props.is_current, dispatch) }
            if let Some(listing) = job.answer() {
                if let Some(report) = &listing.clash {
                    { clash::view(report, dispatch) }
                } else {
                    { answer_set(listing, answers, dispatch) }
                }
                <Reduct {answers} {listing} is_current={props.is_reduction_current} />
            }
        </section>
    }
}

fn filter(listing: &Listing, chosen: &str, dispatch: &Dispatch) -> Html {
    let onchange = dispatch.on_change(|predicate| AnswersAction::Filter(predicate).into());
    html! {
        <select aria-label="Predicate to show" {onchange}>
            <option value="" selected={chosen.is_empty()}>{ "All predicates" }</option>
            for name in sorted_set(listing.atoms.iter().map(|atom| &atom.predicate)) {
                <option value={name.clone()} selected={name == chosen}>{ name }</option>
            }
        </select>
    }
}

fn answer_set(listing: &Shared<Listing>, answers: &AnswersState, dispatch: &Dispatch) -> Html {
    let summary = &listing.summary;
    let total = listing.models.len();
    let page = answers.page.min(total - 1);
    let turn = |page| dispatch.on_click(AnswersAction::Turn(page));
    let has_next = page + 1 < total || (!summary.complete && answers.can_list_more());
    let kind = if summary.status == Status::Optimal { "Optimal answer set" } else { "Answer set" };
    let more = if summary.complete { "" } else { " or more" };
    let title = format!("{kind} {} of {}{more}", grouped(page + 1), grouped(total));
    let levels = summary.cost.iter().zip(&listing.priorities);
    let cost = list(levels.map(|(cost, level)| format!("{cost} at level {level}")), "and");
    let unlisted = count(listing.unlisted, "more atom");
    let is_marked = |mark: usize| Some(listing.marked[page].binary_search(&mark).is_ok());
    html! {
        <>
            <div class="pager">
                <p class="sentence" aria-live="polite">{ title }</p>
                { arrow("Previous answer set", icons::PREVIOUS, page > 0, turn(page.saturating_sub(1))) }
                { arrow("Next answer set", icons::NEXT, has_next, turn(page + 1)) }
            </div>
            if !cost.is_empty() {
                <p>{ format!("It costs {cost}, and none is cheaper.") }</p>
            }
            if let Some(picture) = &listing.picture {
                { picture::view(picture, &is_marked, None) }
            }
            { atom_lists(listing, page, &answers.filter, dispatch) }
            if listing.unlisted > 0 {
                { detail(&format!("{unlisted} left out; #show narrows the list.")) }
            }
        </>
    }
}

fn atom_lists(listing: &Shared<Listing>, page: usize, filter: &str, dispatch: &Dispatch) -> Html {
    let is_filtered = listing.atoms.iter().any(|atom| atom.predicate == filter);
    let group = |title: &'static str, mut places: Vec<usize>| {
        places.retain(|&place| !is_filtered || listing.atoms[place].predicate == filter);
        atoms(title, listing, places, dispatch)
    };
    let those = |holds: fn(&ListedAtom) -> bool| {
        (0..listing.atoms.len()).filter(|&place| holds(&listing.atoms[place])).collect()
    };
    html! {
        <details class="lists" open={listing.picture.is_none()}>
            <summary hidden={listing.picture.is_none()}>{ "The atoms" }</summary>
            { group("In this one", listing.models[page].clone()) }
            <div class="consequences">
                if listing.models.len() > 1 {
                    { group("In all", those(|atom| atom.in_all)) }
                    { group("In some", those(varies)) }
                }
                { group("In none", those(|atom| !atom.in_some)) }
            </div>
        </details>
    }
}

/// Whether it is a brave consequence and no cautious one.
fn varies(atom: &ListedAtom) -> bool {
    atom.in_some && !atom.in_all
}

/// The listing's atoms at these `places`.
fn atoms(title: &'static str, listing: &Shared<Listing>, places: Vec<usize>, dispatch: &Dispatch) -> Html {
    let total = places.len();
    let (listing, dispatch) = (listing.clone(), dispatch.clone());
    let atom = move |number: usize| {
        let atom = &listing.atoms[places[number]];
        let class = if varies(atom) { "atom varies" } else { "atom" };
        let disabled = atom.predicate == "#show";
        let onclick = dispatch.on_click(ExplanationAction::Ask(atom.text.clone()));
        html! { <button {class} title="Why?" {disabled} {onclick}>{ code(&atom.text) }</button> }
    };
    html! {
        <div class="atoms" role="group" aria-label={title}>
            <h3>{ title }<small>{ format!(" · {}", count(total, "atom")) }</small></h3>
            { pages::view("atoms", total, MAX_DRAWN, Rc::new(atom)) }
        </div>
    }
}
