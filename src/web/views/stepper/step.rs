//! One step: where it stands, what it says, its rule, its examples and its workings.

use yew::{Html, html};

use super::chips::Chips;
use super::{outline, predict, rules, workings};
use crate::service::Learned;
use crate::syntax::words::{count, grouped};
use crate::trace::{Step, Trace};
use crate::web::dispatch::Dispatch;
use crate::web::shared::Shared;
use crate::web::state::stepper::StepperState;
use crate::web::views::widgets::{explained, outdated, witness};

/// Workings with a longer literal or row than these take the pseudocode's room too.
const MAX_NARROW_LITERAL: usize = 26;
const MAX_NARROW_ROW: usize = 44;

/// `trace` is that of `learned`.
pub fn view(learned: &Shared<Learned>, trace: &Trace, stepper: &StepperState, dispatch: &Dispatch) -> Html {
    // A choice that is still to be predicted is shown as things stood a step before.
    let hidden = stepper.hidden_choice(trace);
    let shown = if hidden.is_some() { stepper.step.saturating_sub(1) } else { stepper.step };
    let step = &trace.steps[shown];
    let sentence = if hidden.is_some() { "Which literal comes next?" } else { &step.sentence };
    let number =
        format!("{}, step {} of {}", trace.learner, grouped(stepper.step + 1), grouped(trace.steps.len()));
    let is_in_exception = trace.path(stepper.step).into_iter().any(|call| call.is_exception);
    html! {
        <div class={if is_in_exception { "step in-exception" } else { "step" }}>
            <div class="where">
                { outline::breadcrumb(trace, stepper.step, dispatch) }
                <span class="count">{ number }</span>
            </div>
            <p class="sentence" aria-live="polite">{ explained(sentence) }</p>
            { predict::outcome(trace, stepper).unwrap_or_default() }
            { rules::view(step) }
            { witness::list(&step.witnesses) }
            if step.examples.is_some() {
                <Chips {learned} step={shown} pointed={stepper.pointed} />
            }
            if trace.omitted > 0 && stepper.step + 1 == trace.steps.len() {
                { omission(trace.omitted) }
            }
            <div class={if is_wide(step) { "workings wide" } else { "workings" }}>
                <div>
                    if let Some(choice) = hidden {
                        { predict::options(choice, dispatch) }
                    } else {
                        { workings::view(learned, trace, stepper, dispatch) }
                    }
                </div>
                { outline::pseudocode(trace, trace.steps[stepper.step].line) }
            </div>
        </div>
    }
}

fn omission(steps: usize) -> Html {
    outdated(&format!("The trace leaves out {}. The theory is complete.", count(steps, "later step")))
}

fn is_wide(step: &Step) -> bool {
    let mut candidates = step.choice.iter().flat_map(|choice| &choice.candidates);
    let mut rows = step.table.iter().flat_map(|table| &table.rows);
    step.program.is_some()
        || candidates.any(|candidate| candidate.literal.len() > MAX_NARROW_LITERAL)
        || rows.any(|row| row.concat().len() > MAX_NARROW_ROW)
}
