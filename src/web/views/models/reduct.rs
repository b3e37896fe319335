//! "Is this an answer set?": the user picks a set, and steps through the definition.

use std::rc::Rc;

use yew::{Callback, Html, Properties, component, html};

use crate::service::{Listing, Reduced, Reduction};
use crate::syntax::words::{agree, count, some_of};
use crate::web::dispatch::{Dispatch, use_dispatch};
use crate::web::shared::Shared;
use crate::web::state::answers::{AnswersAction, AnswersState};
use crate::web::state::job::Slot;
use crate::web::views::widgets::question::Question;
use crate::web::views::widgets::{arrow, code, detail, headings, icons, messages, pages, prose, subheading};

const MAX_PICKABLE: usize = 60;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub answers: Shared<AnswersState>,
    pub listing: Shared<Listing>,
    /// Whether the last test was against the program that is shown.
    pub is_current: bool,
}

#[component]
pub fn Reduct(Props { answers, listing, is_current }: &Props) -> Html {
    let dispatch = &use_dispatch();
    let job = &answers.reduction;
    let own = dispatch.clone();
    let ask = Callback::from(move |set| own.now(AnswersAction::Test(set)));
    let value = answers.candidate.clone();
    html! {
        <div class="reduct" role="group" aria-label="Is this an answer set?">
            { subheading("Is this an answer set?") }
            { detail("Pick or type a set of atoms, facts included.") }
            <div class="atoms">{ pickable(listing, answers.candidate_atoms(), dispatch) }</div>
            <p class="detail">
                if listing.unpickable > 0 {
                    { format!("The other {} must be typed.", count(listing.unpickable, "atom")) }
                }
            </p>
            <Question label="Set of atoms" hint="the empty set" button="Test" {value} {ask} />
            { messages::phase(Slot::Reduce, &job.phase, dispatch) }
            if *is_current {
                if let Some(reduction) = job.answer() {
                    { stages(reduction, answers.stage, dispatch) }
                } else {
                    { messages::list(job.messages().first(), true, dispatch) }
                }
            }
        </div>
    }
}

/// A button for each atom, which puts it in the set or takes it out.
fn pickable(listing: &Shared<Listing>, picked: Vec<String>, dispatch: &Dispatch) -> Html {
    let total = listing.pickable.len();
    let (listing, dispatch) = (listing.clone(), dispatch.clone());
    let toggle = move |place: usize| {
        let atom = &listing.pickable[place];
        let is_in = picked.contains(atom);
        let mut set = picked.clone();
        if is_in {
            set.retain(|other| other != atom);
        } else {
            set.push(atom.clone());
        }
        let onclick = dispatch.on_click(AnswersAction::Test(set.join(", ")));
        html! { <button class="atom" aria-pressed={is_in.to_string()} {onclick}>{ code(atom) }</button> }
    };
    pages::view("atoms to pick", total, MAX_PICKABLE, Rc::new(toggle))
}

/// Stage 0 shows the rules and stage 1 the reduct. Each further one derives an atom of the reduct's least
/// model, and the last gives the verdict.
fn stages(reduction: &Reduction, stage: usize, dispatch: &Dispatch) -> Html {
    let last = reduction.derivation.len() + 2;
    let stage = stage.min(last);
    let go = |stage| dispatch.on_click(AnswersAction::Stage(stage));
    let derived = &reduction.derivation[..stage.saturating_sub(1).min(reduction.derivation.len())];
    let least: Vec<&str> = derived.iter().map(|(atom, _)| &**atom).collect();
    let sentence = if stage == 0 {
        "These ground rules bear on the set.".into()
    } else if stage == last {
        verdict(reduction)
    } else if let Some((atom, rule)) = derived.last() {
        format!("The least model gains `{atom}`, by `{rule}`")
    } else {
        "The reduct drops each rule whose `not` the set contradicts, and strikes `not` from the rest.".into()
    };
    let shows_reduct = stage > 0;
    let unlisted = count(reduction.unlisted, "rule");
    html! {
        <>
            <div class="pager">
                <p class="sentence" aria-live="polite">{ prose(&sentence) }</p>
                { arrow("Back in the test", icons::PREVIOUS, stage > 0, go(stage.saturating_sub(1))) }
                { arrow("Forward in the test", icons::NEXT, stage < last, go(stage + 1)) }
                <button disabled={stage == last} onclick={go(last)}>{ "Verdict" }</button>
            </div>
            if stage > 1 {
                <p>
                    { "Least model: " }
                    { code(&format!("{{ {} }}", least.join(", "))) }
                    if stage == last && reduction.more_derived > 0 {
                        { format!(" and {}", count(reduction.more_derived, "more atom")) }
                    }
                </p>
            }
            <table>
                <thead>
                    <tr>{ headings(if shows_reduct { &["Rule", "In the reduct"] } else { &["Rule"] }) }</tr>
                </thead>
                <tbody>{ for reduction.reduct.iter().map(|rule| row(rule, shows_reduct)) }</tbody>
            </table>
            if reduction.unlisted > 0 {
                { detail(&format!("{unlisted} left out of this list, but not of the verdict.")) }
            }
        </>
    }
}

fn row(Reduced { rule, kept, why }: &Reduced, shows_reduct: bool) -> Html {
    html! {
        <tr class={(shows_reduct && kept.is_none()).then_some("dropped")}>
            <td>{ code(rule) }</td>
            if shows_reduct {
                <td>
                    if let Some(kept) = kept { { code(kept) } } else { { "dropped" } }
                    <small>{ prose(why) }</small>
                </td>
            }
        </tr>
    }
}

fn verdict(reduction: &Reduction) -> String {
    if reduction.stable {
        return "Yes: the least model of the reduct is the set itself, so it is an answer set.".into();
    }
    let mut faults = Vec::new();
    for (atoms, more, fault) in [
        (&reduction.unfounded, reduction.more_unfounded, "in the set but not in the least model"),
        (&reduction.missing, reduction.more_missing, "in the least model but not in the set"),
    ] {
        if !atoms.is_empty() {
            let total = atoms.len() + more;
            faults.push(format!("{} {} {fault}", some_of(atoms, total), agree(total, "is", "are")));
        }
    }
    if let Some(rule) = reduction.violated.first() {
        faults.push(format!("the set breaks the constraint `{}`", rule.trim_end_matches('.')));
    }
    format!("No: {}.", faults.join("; "))
}
