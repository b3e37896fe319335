//! The "Well-founded" view: the alternating fixpoint a half round at a time, beside the program's answer
//! sets.

use yew::{Html, Properties, component, html};

use super::program::ShownProgram;
use crate::engine::wfs::Truth;
use crate::service::{Fixpoint, FixpointRow};
use crate::syntax::Severity;
use crate::syntax::words::count;
use crate::web::dispatch::{Dispatch, use_dispatch};
use crate::web::shared::Shared;
use crate::web::state::answers::{AnswersAction, AnswersState};
use crate::web::state::explanation::ExplanationAction;
use crate::web::state::job::Slot;
use crate::web::views::widgets::icons::{self, icon};
use crate::web::views::widgets::{clash, code, detail, headings, messages, prose, tick, truth};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub answers: Shared<AnswersState>,
    pub program: ShownProgram,
    pub is_current: bool,
}

#[component]
pub fn WellFounded(Props { answers, program, is_current }: &Props) -> Html {
    let dispatch = &use_dispatch();
    let job = &answers.fixpoint;
    let faults = job.messages().iter().filter(|message| message.severity == Severity::Error);
    html! {
        <section class="answers fixpoint" aria-label="Well-founded model">
            <div class="options">{ program.switch(dispatch) }</div>
            { program.trial_editor(dispatch) }
            { messages::phase(Slot::Fixpoint, &job.phase, dispatch) }
            { messages::list(faults, *is_current, dispatch) }
            if let Some(fixpoint) = job.answer() {
                { half_round(fixpoint, answers.round, dispatch) }
            }
        </section>
    }
}

fn half_round(fixpoint: &Fixpoint, round: Option<usize>, dispatch: &Dispatch) -> Html {
    let last = fixpoint.sentences.len() - 1;
    let round = round.unwrap_or(last).min(last);
    let go = |label: &'static str, path, to: usize| {
        let disabled = to == round;
        let onclick = dispatch.on_click(AnswersAction::Round(to));
        html! { <button aria-label={label} title={label} {disabled} {onclick}>{ icon(path) }</button> }
    };
    let contradiction = if round == last { fixpoint.contradiction.as_ref() } else { None };
    html! {
        <>
            <p class="where">{ format!("Half round {round} of {last}") }</p>
            <div class="pager">
                <p class="sentence" aria-live="polite">{ prose(&fixpoint.sentences[round]) }</p>
                { go("First half round", icons::FIRST, 0) }
                { go("Previous half round", icons::PREVIOUS, round.saturating_sub(1)) }
                { go("Next half round", icons::NEXT, (round + 1).min(last)) }
            </div>
            if let Some(contradiction) = contradiction {
                { clash::contradiction(contradiction, dispatch) }
            }
            if !fixpoint.rows.is_empty() {
                <div class="scroller" tabindex="0">
                    <table class="figures">
                        <thead>
                            <tr>
                                { headings(&["Literal", "Well-founded"]) }
                                for number in 1..=fixpoint.answer_sets.0 {
                                    { headings(&[&format!("Answer set {number}")]) }
                                }
                            </tr>
                        </thead>
                        <tbody>{ for fixpoint.rows.iter().map(|each| row(each, round, dispatch)) }</tbody>
                    </table>
                </div>
            }
            { detail(&remarks(fixpoint)) }
        </>
    }
}

fn row(row: &FixpointRow, round: usize, dispatch: &Dispatch) -> Html {
    let is_just_decided = row.stage == round && row.truth != Truth::Undefined;
    let onclick = dispatch.on_click(ExplanationAction::Ask(row.literal.clone()));
    html! {
        <tr class={is_just_decided.then_some("chosen")}>
            <th scope="row"><button class="link" title="Why?" {onclick}>{ code(&row.literal) }</button></th>
            <td>
                if row.stage <= round { { truth(row.truth) } } else { <span class="truth">{ "open" }</span> }
            </td>
            for &holds in &row.in_answer_sets {
                { tick(holds) }
            }
        </tr>
    }
}

fn remarks(fixpoint: &Fixpoint) -> String {
    let (shown, is_complete) = fixpoint.answer_sets;
    let sets = count(shown, "answer set");
    let mut text = if !is_complete {
        format!("The first {sets} are shown, and there may be more.")
    } else if shown == 0 {
        "The program has no answer set.".into()
    } else {
        format!("It has {sets}. What is true here is in each, and what is false is in none.")
    };
    text += " Facts, and literals that no rule could reach, are not listed.";
    if fixpoint.unlisted > 0 {
        text += &format!(" Nor are {}.", count(fixpoint.unlisted, "other"));
    }
    text
}
