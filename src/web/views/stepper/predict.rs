//! Predict mode: the step before its choice is made, and afterwards how the user's pick fared.

use yew::{Html, html};

use crate::trace::{Candidate, Choice, Fate, Trace};
use crate::web::dispatch::Dispatch;
use crate::web::sorting::sorted;
use crate::web::state::stepper::{StepperAction, StepperState};
use crate::web::views::widgets::{code, prose};

/// In the order of their texts, which gives nothing away.
pub fn options(choice: &Choice, dispatch: &Dispatch) -> Html {
    let candidates =
        sorted(choice.candidates.iter().enumerate(), |one, other| one.1.literal < other.1.literal);
    let pick = |place| dispatch.on_click(StepperAction::Pick(place));
    html! {
        <div class="riddle" role="group" aria-label="Your prediction">
            for (place, each) in candidates {
                <button onclick={pick(place)}>{ code(&each.literal) }</button>
            }
        </div>
    }
}

pub fn outcome(trace: &Trace, stepper: &StepperState) -> Option<Html> {
    let prediction = stepper.prediction()?;
    let candidates = &trace.steps[stepper.step].choice.as_ref()?.candidates;
    let Candidate { literal, after, score, fate, .. } = candidates.get(prediction.candidate)?;
    let words = match fate {
        Fate::Chosen => "✓ Right.".into(),
        Fate::Tied => format!("✓ As good: `{literal}` ties with it, and only loses the tie-break."),
        _ => format!(
            "✗ Your `{literal}` keeps {} positive and {} negative, and scores {score:.2} against {:.2}.",
            after.positive, after.negative, candidates[0].score
        ),
    };
    let right = stepper.predictions.iter().filter(|each| each.is_right(trace)).count();
    let tally = format!(" {right} of {} so far.", stepper.predictions.len());
    let class = if prediction.is_right(trace) { "outcome right" } else { "outcome" };
    Some(html! { <p {class} role="status">{ prose(&words) }{ tally }</p> })
}
