//! Predict mode: the step before its choice is made, and afterwards how the user's pick fared.

use yew::{Html, classes, html};

use crate::trace::{Candidate, Choice, Fate, Trace};
use crate::web::reducer::Action;
use crate::web::state::State;
use crate::web::teaching::Teach;
use crate::web::views::Send;
use crate::web::views::text::{code, prose};

/// In the order of their texts, which gives nothing away.
pub fn options(choice: &Choice, send: &Send) -> Html {
    let mut candidates: Vec<(usize, &Candidate)> = choice.candidates.iter().enumerate().collect();
    candidates.sort_by_key(|(_, each)| &each.literal);
    html! {
        <div class="riddle" role="group" aria-label="Your prediction">
            for (place, each) in candidates { <button onclick={send.on(Action::Teach(Teach::Pick(place)))}>{ code(&each.literal) }</button> }
        </div>
    }
}

pub fn outcome(state: &State, trace: &Trace) -> Option<Html> {
    let (picks, choice) = (state.teaching.predictions.as_ref()?, trace.steps[state.step].choice.as_ref()?);
    let is_right = |step: usize, pick: usize| {
        let picked = trace.steps.get(step).and_then(|step| step.choice.as_ref()?.candidates.get(pick));
        picked.is_some_and(|each| matches!(each.fate, Fate::Chosen | Fate::Tied))
    };
    let (pick, best) = (*picks.get(&state.step)?, &choice.candidates[0]);
    let Candidate { literal, after, score, fate, .. } = choice.candidates.get(pick)?;
    let words = match fate {
        Fate::Chosen => "✓ Right.".into(),
        Fate::Tied => format!("✓ As good: `{literal}` ties with it, and only loses the tie-break."),
        _ => format!(
            "✗ Your `{literal}` keeps {} positive and {} negative, and scores {score:.2} against {:.2}.",
            after.positive, after.negative, best.score
        ),
    };
    let tally = format!(
        " {} of {} so far.",
        picks.iter().filter(|&(&step, &pick)| is_right(step, pick)).count(),
        picks.len()
    );
    Some(
        html! { <p class={classes!("outcome", is_right(state.step, pick).then_some("right"))} role="status">{ prose(&words) }{ tally }</p> },
    )
}
